import json
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pypandoc
import pytest
from nbgrader.api import Gradebook

from boustro_widget import cli
from boustro_widget.course import lessons
from boustro_widget.course.exercises import EXERCISES
from tests.driving import ROOT

SOURCES = sorted((ROOT / "notebooks").glob("*.ipynb"))
each_lesson = pytest.mark.parametrize("path", SOURCES[1:], ids=lambda path: path.stem)


def marks(cell):
    return cell["metadata"].get("nbgrader", {})


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.stem)
def test_a_notebook_shows_pictures_wherever_it_is_read(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    for cell in notebook.cells:
        assert "NBVAL" not in cell.source
        if cell.cell_type == "code" and "Widget(" in cell.source:
            assert any("image/png" in output.get("data", {}) for output in cell.outputs)


@each_lesson
def test_a_student_copy_has_exercises_and_no_answers(path):
    student = lessons.student_copy(path)
    nbformat.validate(student)
    exercises = [cell for cell in student["cells"] if marks(cell).get("solution")]
    reveals = [cell for cell in student["cells"] if lessons.is_reveal(cell)]
    assert 3 <= len(exercises) <= 5
    assert reveals
    for cell in exercises:
        is_code = cell["cell_type"] == "code"
        assert ("raise NotImplementedError" if is_code else "YOUR ANSWER HERE") in cell["source"]
    assert not any(cell.get("outputs") for cell in exercises + reveals)
    assert not re.search("SOLUTION|Mark scheme|HIDDEN", json.dumps(student))


def test_a_check_cell_only_names_its_exercise_and_hands_in_the_answer():
    names = []
    for cell in (cell for path in SOURCES for cell in lessons.student_copy(path)["cells"]):
        if marks(cell).get("grade") and cell["cell_type"] == "code":
            names.append(name := cell["metadata"]["boustro"]["exercise"])
            assert re.fullmatch(rf'bw.check_exercise\("{name}", [\w(, )]+\)', cell["source"])
    assert sorted(names) == sorted(EXERCISES)


@pytest.mark.parametrize(
    ("lesson", "answer"),
    [
        (2, "Divide term"),
        (2, "nothing is left to explode"),
        (3, "**Proposition 1.**"),
        (3, "Callan pointed"),
        (4, "For even $n$"),
        (6, "2^n E(n)"),
        (8, "4.8104"),
        (8, "sine"),
        (8, "math.sin"),
        (9, "alternating words"),
        (10, "3^n E(n)"),
        (10, r"\sin jx"),
        (10, "sin(j * x)"),
    ],
)
def test_the_answer_to_a_prediction_is_not_in_view(lesson, answer):
    text = "\n".join(cell["source"] for cell in lessons.student_copy(SOURCES[lesson])["cells"])
    assert answer not in re.sub("<details>.*?</details>", "", text, flags=re.DOTALL)


def test_copying_the_lessons_overwrites_nothing(tmp_path, capsys):
    (tmp_path / SOURCES[1].name).write_text("my work")
    assert cli.main(["lessons", str(tmp_path)]) == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == [path.name for path in SOURCES]
    assert (tmp_path / SOURCES[1].name).read_text() == "my work"
    assert capsys.readouterr().out.count("kept") == 1


def test_a_wrong_plow_rule_fails_every_lesson(tmp_path):
    """The ox is made to forget to turn. Each lesson must fail on a stored output, not an error."""
    startup = tmp_path / "profile_default/startup"
    startup.mkdir(parents=True)
    (startup / "wrong.py").write_text(
        "from boustro_widget.plowing import plow\n"
        "right = plow.accumulate\n"
        "plow.accumulate = lambda above, initial: right(list(above)[::-1], initial=initial)\n"
    )
    for path in SOURCES:
        notebook = nbformat.read(path, as_version=4)
        notebook.cells = [cell for cell in notebook.cells if not marks(cell)][:14]
        nbformat.write(notebook, tmp_path / path.name)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "--color=no"]
    environment = os.environ | {"IPYTHONDIR": str(tmp_path)}
    ran = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    mismatched = {
        report.split(".ipynb")[0].split()[-1]
        for report in ran.stdout.split("\n____")
        if "Cell outputs differ" in report
    }
    assert mismatched == {path.stem for path in SOURCES}


def practice(entries):
    """The cells of an instructor's own practice exercise, with these entries saved in them."""
    common = {"schema_version": 3, "solution": False, "locked": True}
    widget = nbformat.v4.new_code_cell(
        "field = bw.TriangleWidget([1, 2], rows=2, practice=True)\nfield",
        metadata={"nbgrader": {**common, "grade": False, "grade_id": "field"}},
    )
    if entries:
        widget.metadata["boustro"] = {
            "work": [
                {
                    "format": 1,
                    "widget": "triangle",
                    "state": {"rows": 2, "practice": True, "attempts": {"entries": entries}},
                    "input": {"text": None, "offset": 0, "terms": ["1", "2"], "ends": True},
                }
            ]
        }
    check = nbformat.v4.new_code_cell(
        "assert field.progress.solved == field.progress.total",
        metadata={"nbgrader": {**common, "grade": True, "grade_id": "field-check", "points": 100}},
    )
    return [widget, check]


@pytest.mark.parametrize("solved", [True, False])
def test_nbgrader_gives_full_marks_or_none(tmp_path, solved):
    def nbgrader(*arguments):
        command = [sys.executable, "-m", "nbgrader", *arguments, "--CourseDirectory.course_id=ox"]
        subprocess.run(command, cwd=tmp_path, check=True)

    def write(folder, read, entries):
        """The lessons as one notebook, which spares a kernel's start for each."""
        joined = read(SOURCES[1])
        joined["cells"] = [
            {**cell, "id": f"{path.stem}-{cell['id']}"}
            for path in SOURCES[1:]
            for cell in read(path)["cells"]
        ] + practice(entries)
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "lessons.ipynb").write_bytes(lessons.as_bytes(joined))

    write("source/plow", lessons.read, [])
    entry = [0, 1, 1, "3"] if solved else [0, 1, 1, "4", True]  # a stored mark counts for nothing
    write("submitted/student/plow", lessons.read if solved else lessons.student_copy, [entry])
    nbgrader("generate_assignment", "plow")
    nbgrader("autograde", "plow")
    cells = [cell for path in SOURCES for cell in lessons.read(path)["cells"]]
    points = sum(marks(cell).get("points", 0) for cell in cells if cell["cell_type"] == "code")
    with Gradebook(f"sqlite:///{tmp_path}/gradebook.db", "ox") as book:
        submission = book.find_submission("plow", "student")
        assert submission.score == (points + 100 if solved else 0)
        assert submission.max_written_score == 17
    assert points > 0


@pytest.mark.parametrize(("form", "picture"), [("markdown", "!["), ("latex", r"\adjustimage")])
def test_exports_keep_the_pictures(tmp_path, form, picture):
    tools = str(Path(pypandoc.__file__).parent / "files")
    environment = os.environ | {"PATH": os.pathsep.join([tools, os.environ["PATH"]])}
    command = ["nbconvert", "--execute", f"--to={form}", f"--output-dir={tmp_path}", SOURCES[0]]
    subprocess.run([sys.executable, "-m", *command], env=environment, check=True)
    (exported,) = tmp_path.glob("00-tour.*")
    assert len(list(tmp_path.rglob("*.png"))) == 5
    assert exported.read_text(encoding="utf-8").count(picture) >= 5
