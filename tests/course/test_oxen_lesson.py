"""Lesson 10 keeps its answers back, and its checks fail when they should."""

import re

import pytest
import sympy

import boustro_widget as bw
from boustro_widget.course import lessons
from tests.driving import ROOT

LESSON = ROOT / "notebooks/10-any-number-of-oxen.ipynb"
x, r, j = sympy.symbols("x r j")
cos, sin, sec, tan = sympy.cos, sympy.sin, sympy.sec, sympy.tan


@pytest.fixture(scope="module")
def names():
    """What the solved lesson defines."""
    found = {}
    for cell in lessons.read(LESSON)["cells"]:
        if cell["cell_type"] == "code" and "check_exercise" not in cell["source"]:
            exec(cell["source"], found)
    return found


def test_the_formula_comes_after_the_exercise_that_asks_for_it():
    text = "\n".join(cell["source"] for cell in lessons.student_copy(LESSON)["cells"])
    before, after = text.split('check_exercise("numerator"')
    for answer in (r"\sin jx", "powers of $r - j$"):
        assert answer not in before
        assert answer in after


def test_nothing_in_view_hints_at_the_first_prediction():
    cells = lessons.student_copy(LESSON)["cells"]
    text = re.sub("<details>.*?</details>", "", "\n".join(c["source"] for c in cells), flags=re.S)
    assert not re.search(r"\brx\b|\b3x\b|r \* x|r\^n|denominator", text)
    printed = [output.get("text", "") for cell in cells for output in cell.get("outputs", [])]
    assert not re.search(r"\b(27|81|243|405|3888)\b", "".join(map("".join, printed)))


def test_the_rule_fails_if_odd_rows_are_read_from_the_first_field(names, monkeypatch):
    assert names["follows_the_rule"](3, 1, 1, 0)
    monkeypatch.setitem(names, "F", lambda fields, j, n, k: fields[j - 1][n, k])
    assert not names["follows_the_rule"](3, 1, 1, 0)


@pytest.mark.parametrize(
    ("name", "wrong", "check", "arguments"),
    [
        ("numerator", lambda r, j: cos(j * x) + sin((r - j) * x), "fits_any_input", (3, 1)),
        ("numerator", lambda r, j: cos((r - j) * x) - sin(j * x), "guess_obeys", (r, j)),
        ("numerator", lambda r, j: cos((3 - j) * x) + sin(j * x), "guess_obeys", (r, j)),
        ("numerator", lambda r, j: 0 * x, "guess_obeys", (r, j)),
        ("partner", lambda r, j: (r + 1 - j, r - j), "has_these_ends", (3, 1, 1)),
        ("partner", lambda r, j: (r + 1 - j, r - j), "has_these_ends", (3, 1, -1)),
        ("link", lambda M, r, j: sec(x) * M(j - 1) - tan(x) * M(r - j), "oxen_obey", (3, 1)),
        ("link", lambda M, r, j: sec(x) * M(j - 1) - tan(x) * M(r - j), "guess_obeys", (r, j)),
        ("link", lambda M, r, j: M(j), "one_solution", (3,)),
    ],
)
def test_a_check_fails_on_a_wrong_answer(names, monkeypatch, name, wrong, check, arguments):
    assert names[check](*arguments)
    monkeypatch.setitem(names, name, wrong)
    assert not names[check](*arguments)


def test_the_checks_accept_secants_and_tangents(names, monkeypatch):
    monkeypatch.setitem(names, "link", lambda M, r, j: sec(x) * M(j - 1) + tan(x) * M(r - j))
    assert names["oxen_obey"](3, 1)
    assert names["guess_obeys"](r, j)
    assert names["one_solution"](3)


@pytest.mark.parametrize("lowest", [1, 2, 3])
def test_the_library_lists_the_same_snakes(names, lowest):
    ours = [snake for snake in names["coloured_snakes"](3, 4) if snake[0][0] <= lowest]
    listed = bw.snakes("B", 4, oxen=3, j=lowest)
    assert sorted(ours) == sorted([(c + 1, size) for c, size in snake] for snake in listed)
    assert len(ours) == bw.springer("B", 4, oxen=3, j=lowest) == [205, 352, 405][lowest - 1]
