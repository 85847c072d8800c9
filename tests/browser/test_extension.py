"""The JupyterLab extension. Expected numbers are the paper's, or the plain loop's."""

import copy

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import ROOT, choose, entry, type_sequence
from tests.notebooks_in_lab import (
    PANEL,
    fill_in,
    opened,
    picture_in,
    run_cell,
    snapshot_in,
    widget_cell,
)

PRACTICE = "bw.TriangleWidget('ones', 3, practice=True)"


def test_every_widget_is_alive_on_opening_and_looking_changes_nothing(lab):
    sources = ["bw.TriangleWidget('ones', 30)", "bw.DoubleOxWidget('unit', 4)", "bw.PathWidget(5)"]
    with opened(lab, *map(run_cell, sources)) as notebook:
        notebook.expect_stored(3)
        triangle = notebook.widgets.first
        entry(triangle, 4, 4).click()
        expect(triangle.get_by_role("status")).to_contain_text("= 24")
        triangle.locator(".b-scroller").evaluate("e => e.scrollTop = 3000")
        expect(entry(triangle, 29, 0)).to_have_text("1")
        lab.page.wait_for_timeout(1000)  # for a scroll to settle
        expect(notebook.pictures).to_have_count(0)
        assert (
            "widget"
            not in " ".join(
                notebook.panel.locator(".jp-RenderedText:visible").all_inner_texts()
            ).lower()
        )
        assert not notebook.is_changed


def test_edits_without_a_kernel_are_saved_with_their_picture(lab):
    cells = [run_cell("bw.TriangleWidget('ones', 5)"), run_cell("bw.PathWidget(5)")]
    with opened(lab, *cells) as notebook:
        notebook.expect_stored(2)
        triangle = notebook.widgets.first
        notebook.widgets.last.get_by_label("Next path").click()
        fill_in(triangle, 0, 0, 2)
        assert notebook.is_changed
        triangle.get_by_label("Add a row").click()
        saved = notebook.save().cells
        assert bw.restore(snapshot_in(saved[0])).output == [
            2,
            3,
            5,
            11,
            29,
            93,
        ]  # A000667 + A000111
        assert bw.restore(snapshot_in(saved[1])).path.rank == 1
        for new, old in zip(saved, cells, strict=True):
            assert picture_in(new).tobytes() != picture_in(old).tobytes()
            texts = [[o.data["text/plain"] for o in cell.outputs] for cell in (new, old)]
            assert texts[0] == texts[1]
        lab.close()
        notebook.open().expect_stored(2)
        expect(entry(triangle, 5, 5)).to_have_text("93")


def test_two_views_agree_and_cells_can_be_moved_deleted_and_brought_back(lab):
    with opened(lab, run_cell("bw.TriangleWidget('ones', 4)"), new_code_cell("1")) as notebook:
        notebook.expect_stored()
        lab.command("docmanager:clone")
        notebook.expect_stored(2)
        type_sequence(notebook.widgets.last, "unit")
        expect(entry(notebook.widgets, 3, 3)).to_have_text(["2", "2"])
        lab.page.evaluate(f"{PANEL}.dispose()")
        notebook.open()
        notebook.on_cell(0, "move-cell-down")
        expect(entry(notebook.widgets, 3, 3)).to_have_text("2")
        notebook.on_cell(1, "delete-cell")
        expect(notebook.widgets).to_have_count(0)
        lab.command("notebook:undo-cell-action")
        notebook.widgets.get_by_label("Add a row").click()
        assert bw.restore(snapshot_in(widget_cell(notebook.save()))).output == [1, 1, 1, 2, 5]


def test_a_live_widget_is_saved_outlives_its_kernel_and_yields_to_its_code(lab):
    boxed = new_code_cell("import ipywidgets\nipywidgets.VBox([bw.TriangleWidget('unit', 3)])")
    with opened(lab, run_cell("bw.TriangleWidget('ones', 5)"), boxed, kernel=True) as notebook:
        lab.command("notebook:run-all-cells")
        notebook.expect_live(2)
        first, second = notebook.widgets.first, notebook.widgets.last
        ran = notebook.save().cells[0]
        assert ran.outputs[1].metadata["image/png"]["alt"].endswith("1, 2, 4, 9, 24")  # Python's
        type_sequence(first, "n^2")
        expect(entry(first, 4, 0)).to_have_text("16")
        saved = notebook.save().cells[0]
        assert snapshot_in(saved)["input"]["text"] == "n^2"
        assert picture_in(saved).tobytes() != picture_in(ran).tobytes()
        expect(notebook.pictures).to_have_count(0)
        lab.python("w.rows = 6")
        expect(entry(first, 5, 0)).to_have_text("25")
        notebook.restart()
        expect(notebook.widgets).to_have_count(2)
        for widget in (first, second):
            widget.get_by_label("Add a row").click()
        expect(entry(first, 6, 0)).to_have_text("36")
        expect(entry(second, 3, 3)).to_have_text("2")
        type_sequence(first, "bell[1:]")
        first.get_by_role("button", name="Run the cells up to here").click()
        expect(entry(first, 4, 4)).to_have_text("24")
        assert lab.value("w.rows") == 5
        lab.page.evaluate(f"{PANEL}.sessionContext.shutdown()")
        expect(notebook.widgets).to_have_count(2)
        choose(first, "Inverse")
        expect(entry(first, 4, 4)).to_have_text("1")


def test_practice_survives_everything_but_starting_again(lab):
    with opened(
        lab, run_cell(PRACTICE), new_code_cell("print(w.progress)"), kernel=True
    ) as notebook:
        widget, counted = notebook.widgets, notebook.panel.locator(".jp-Cell").last
        fill_in(widget, 1, 1, 2)
        lab.command("notebook:run-all-cells")
        expect(counted).to_contain_text("solved=1, total=3")
        notebook.expect_live()
        fill_in(widget, 2, 1, 3)
        type_sequence(widget, "unit")
        expect(entry(widget, 1, 1)).to_have_text("")
        type_sequence(widget, "1, 1, 1")
        expect(entry(widget, 2, 1)).to_have_text("3")
        lab.command("notebook:clear-all-cell-outputs")
        notebook.save()
        lab.close()
        notebook.open(kernel=True)
        lab.command("notebook:run-all-cells")
        expect(counted).to_contain_text("solved=2, total=3")
        notebook.expect_live()
        widget.get_by_role("button", name="Start again").click()
        widget.get_by_role("button", name="Wipe").click()
        lab.command("notebook:run-all-cells")
        expect(counted).to_contain_text("solved=0, total=3")


def test_what_needs_python_keeps_its_picture_and_says_so(lab):
    sources = ["bw.TriangleWidget([0.5, 0.1])", "bw.TriangleWidget('ones', 1000)"]
    with opened(lab, *map(run_cell, sources)) as notebook:
        expect(notebook.panel.get_by_text("The widget needs Python.")).to_have_count(2)
        expect(notebook.pictures).to_have_count(2)


def test_a_damaged_snapshot_leaves_the_picture_and_the_notebook(lab):
    sound = run_cell("bw.TriangleWidget('ones', 3)")
    changes = [
        lambda s: s.update(format=2),
        lambda s: s.update(state=[]),
        lambda s: s.update(widget="constructor"),
        lambda s: s["input"].update(terms=["1", {}]),
        lambda s: s["input"].update(terms=["1"] * 600_000),
        lambda s: s["input"].update(text=None, label="<img src=x onerror=alert(1)>"),  # harmless
    ]
    cells = [new_code_cell(outputs=copy.deepcopy(sound.outputs)) for _ in changes]
    for cell, change in zip(cells, changes, strict=True):
        change(snapshot_in(cell))
    cells[-1].metadata["boustro"] = {"work": [7, None, {"widget": "triangle", "input": 3}]}
    with opened(lab, *cells) as notebook:
        notebook.expect_stored()
        expect(notebook.pictures).to_have_count(len(changes) - 1)
        expect(notebook.widgets.get_by_placeholder("<img src=x")).to_be_visible()
        assert not notebook.is_changed
        assert [cell.outputs for cell in notebook.save().cells] == [cell.outputs for cell in cells]


def test_a_released_notebook_opens_on_its_pictures(lab):
    cells = nbformat.read(ROOT / "tests/released/33230a9.ipynb", as_version=4).cells
    stored = sum("image/png" in o.get("data", {}) for c in cells for o in c.get("outputs", []))
    with opened(lab, *cells) as notebook:
        expect(notebook.pictures).to_have_count(stored)
        expect(notebook.panel.locator(".b-stored")).to_have_count(0)
        assert stored > 0 and not notebook.is_changed


@pytest.mark.parametrize(
    ("source", "code"),
    [
        ("'bell', 4", "bw.TriangleWidget('bell with term 1 = 7', rows=4, selected=(1, 0))"),
        ("'n^2', 4", "bw.TriangleWidget('n^2 with term 1 = 7', rows=4, selected=(1, 0))"),
        ("[3, 4, 5], 3", "bw.TriangleWidget('3, 7, 5', rows=3, selected=(1, 0))"),
    ],
)
def test_copying_as_python_is_the_same_with_and_without_a_kernel(lab, source, code):
    def copied(widget):
        fill_in(widget, 1, 0, 7)
        entry(widget, 1, 0).click()
        choose(widget, "Copy as Python")
        return lab.clipboard(widget)

    assert copied(lab.show(f"w = bw.TriangleWidget({source}); w")) == code
    with opened(lab, run_cell(f"bw.TriangleWidget({source})")) as notebook:
        assert copied(notebook.widgets) == code
