"""A student's work reaches the file, or the page says that it will not."""

import json
import subprocess
import sys

import nbformat
from playwright.sync_api import expect

from boustro_widget.cli import main
from tests.driving import entry, jupyter
from tests.notebooks_in_lab import METADATA, PANEL, fill_in, opened, run_cell, visiting

WARNING = "Your work is not being saved here"
PRACTICE = "bw.TriangleWidget('ones', 3, practice=True)"


def assign(folder):
    (folder / "one.csv").write_text("student\ns001\n")
    assert main(["assign", str(folder / "one.csv"), str(folder / "warned")]) == 0
    return "warned/s001.ipynb"


def test_a_set_problem_warns_only_where_it_is_not_saved(lab, browser, tmp_path):
    with visiting(lab, assign(lab.folder)) as notebook:
        expect(notebook.widgets).to_have_count(4)
        expect(notebook.widgets.get_by_text(WARNING).locator("visible=true")).to_have_count(0)
    with jupyter(browser, tmp_path, extension=False) as bare:
        bare.start().open(assign(tmp_path))
        bare.command("notebook:run-all-cells")
        expect(bare.page.get_by_text(WARNING).locator("visible=true")).to_have_count(4)


def test_a_number_that_is_typed_and_not_entered_is_saved(lab):
    with opened(lab, run_cell(PRACTICE)) as notebook:
        entry(notebook.widgets, 1, 1).click()
        lab.page.keyboard.type("2")
        lab.page.keyboard.press("Control+s")
        path = lab.folder / notebook.name
        lab.page.wait_for_function(f"!{PANEL}.context.model.dirty")
        [work] = nbformat.read(path, as_version=4).cells[0].metadata["boustro"]["work"]
        assert work["state"]["attempts"]["entries"] == [[0, 1, 1, "2"]]


def test_an_instructors_entries_neither_show_nor_count_under_nbgrader(lab):
    def nbgrader(*arguments):
        command = [sys.executable, "-m", "nbgrader", *arguments, "--CourseDirectory.course_id=ox"]
        subprocess.run(command, cwd=course, check=True)

    course = lab.folder / "course"
    marks = {"schema_version": 3, "solution": False, "locked": True, "grade": True, "points": 1}
    check = nbformat.v4.new_code_cell(
        "print(w.progress)", metadata={"nbgrader": {**marks, "grade_id": "check"}}
    )
    source = nbformat.v4.new_notebook(cells=[run_cell(PRACTICE), check], metadata=METADATA)
    (course / "source/plow").mkdir(parents=True)
    nbformat.write(source, course / "source/plow/a.ipynb")
    with visiting(lab, "course/source/plow/a.ipynb") as notebook:
        fill_in(notebook.widgets, 1, 1, 2)
        notebook.save()
    nbgrader("generate_assignment", "plow")
    untouched = (course / "release/plow/a.ipynb").read_bytes()
    assert json.loads(untouched)["cells"][0]["metadata"]["boustro"]["work"]
    for student in ("idle", "keen"):
        (course / f"submitted/{student}/plow").mkdir(parents=True)
        (course / f"submitted/{student}/plow/a.ipynb").write_bytes(untouched)
    with visiting(lab, "course/submitted/keen/plow/a.ipynb", kernel=True) as notebook:
        lab.command("notebook:run-all-cells")
        expect(notebook.panel.get_by_text("solved=0")).to_be_visible()
        expect(entry(notebook.widgets, 1, 1)).to_have_text("")
        fill_in(notebook.widgets, 1, 1, 2)
        notebook.save()
    nbgrader("autograde", "plow")
    for student, solved in (("idle", 0), ("keen", 1)):
        graded = nbformat.read(course / f"autograded/{student}/plow/a.ipynb", as_version=4)
        assert f"solved={solved}" in graded.cells[1].outputs[0].text
