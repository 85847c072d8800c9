"""From a roster to a sheet of grades, by way of a student in JupyterLab."""

import csv
import re

from playwright.sync_api import expect

import boustro_widget as bw
from boustro_widget.cli import main
from tests import oracles
from tests.driving import entry
from tests.notebooks_in_lab import visiting


def given(widget):
    cells = widget.locator(".b-given")
    expect(cells.first).to_be_visible()
    return [
        n for _, n in sorted(cells.evaluate_all("c => c.map(e => [+e.dataset.n, +e.textContent])"))
    ]


def undone(outputs):
    inputs = []
    for b in outputs:
        inputs.append(b - oracles.output([*inputs, 0])[-1])
    return inputs


def type_along(widget, first, values):
    """Enter moves on to the next blank."""
    first.click()
    for value in values:
        widget.page.keyboard.type(f"{value}\n")
    expect(widget.get_by_role("status")).to_have_text(f"All {len(values)} entries are right.")


def test_an_assignment_solved_without_python_gets_full_marks(lab):
    folder, roster = lab.folder / "unit", lab.folder / "roster.csv"
    roster.write_text("student\ns001\ns002\n")
    assert main(["assign", str(roster), str(folder), "--seed", "7"]) == 0
    [mine] = folder.glob("s001*.ipynb")

    def grades():
        sheet = lab.folder / "grades.csv"
        options = ["--roster", str(roster), "--seed", "7", "-o", str(sheet)]
        assert main(["grade", str(folder), *options]) == 0
        rows = csv.DictReader(sheet.read_text(encoding="utf-8-sig").splitlines())
        return [(row["student"], int(row["score"]) / int(row["out_of"])) for row in rows]

    with visiting(lab, f"unit/{mine.name}") as notebook:
        notebook.expect_stored(4)
        triangle, inverse, oxen, path = notebook.widgets.all()
        expect(notebook.widgets.get_by_role("button")).to_have_count(0)
        entry(triangle, 0, 0).press("-")
        expect(triangle.locator("canvas:visible")).to_have_count(0)

        entry(triangle, 1, 1).click()
        lab.page.keyboard.type("a0+a1\n")
        expect(triangle.get_by_role("status")).to_have_text("Type a number.")
        lab.page.keyboard.press("Escape")

        rows = oracles.triangle(given(triangle))
        type_along(triangle, entry(triangle, 1, 1), [x for row in rows for x in row[1:]])
        rows = oracles.triangle(undone(given(inverse)))
        type_along(inverse, entry(inverse, 1, 0), [x for row in rows for x in row[-2::-1]])
        left, right, _, _ = oracles.double_ox(given(oxen))
        rows = [right[n] + left[n] if n % 2 else left[n] + right[n] for n in range(len(left))]
        type_along(oxen, entry(oxen, 0, 0, "right"), [x for row in rows for x in row[1:]])
        goal = re.findall(r"\d+", path.get_by_text("Find the path whose").inner_text())
        arrivals = bw.PlowPath.from_permutation(list(map(int, goal))).arrivals
        for n, k in reversed(list(enumerate(arrivals, 1))):
            path.locator(f'[data-n="{n}"][data-k="{k}"]').click()
        expect(path.get_by_role("status")).to_have_text("That is the path.")
        notebook.save()
        assert grades() == [("s001", 1), ("s002", 0)]

        lab.close()
        notebook.open(kernel=True)
        lab.command("notebook:clear-all-cell-outputs")
        lab.command("notebook:run-all-cells")
        notebook.expect_live(4)
        expect(notebook.widgets.get_by_text(re.compile("are right|is the path"))).to_have_count(4)
        expect(notebook.widgets.get_by_label("More options").first).to_be_hidden()
        notebook.save()
        assert grades() == [("s001", 1), ("s002", 0)]
