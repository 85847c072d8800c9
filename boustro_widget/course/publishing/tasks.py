"""Prepares exercises for a page without Python. A number gets a box, and the rest a fold."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any

from .. import exercises, lessons

Cell = dict[str, Any]
_QUESTION = re.compile(r"^\*\*(?:(\d+)\.|A written proof)", re.MULTILINE)


def marked(cells: list[Cell]) -> list[Cell]:
    """Return a student's cells, with what the template is to do noted in `metadata.task`."""
    done: list[Cell] = []
    for group in _groups(cells):
        if not _is_work(group[0]):
            done += group
        elif form := _form(group[-1]):
            done.append(_with(group[-1], form=form))
        else:
            question, number = _take_question(done)
            first, *rest = question or group  # An empty answer and its check add nothing.
            name = f"Exercise {number}" if number else "An exercise"
            is_written = group[0]["cell_type"] == "markdown"
            summary = f"{name} to write out" if is_written else f"{name} needs Python"
            done += [_with(first, summary=summary), *rest]
            done[-1] = _with(done[-1], closes=True)
    return done


def digest(salt: str, answer: int | Fraction) -> str:
    """Hash an answer with FNV-1a, as `js/src/hosts/page/answers.ts` does.

    This hides it from a glance, and no more.
    """
    value = 0xCBF29CE484222325
    for byte in f"{salt}:{answer}".encode():
        value = (value ^ byte) * 0x100000001B3 % 2**64
    return f"{value:x}"


def _is_answer(cell: Cell) -> bool:
    is_stub = re.search("YOUR (CODE|ANSWER) HERE", cell["source"])
    return bool(is_stub or cell["metadata"].get("nbgrader", {}).get("solution"))


def _exercise(cell: Cell) -> str:
    return str(cell["metadata"].get("boustro", {}).get("exercise", ""))


def _is_work(cell: Cell) -> bool:
    return _is_answer(cell) or lessons.is_exercise(cell) or bool(_exercise(cell))


def _groups(cells: list[Cell]) -> list[list[Cell]]:
    """Put each cell in a group of its own, except that checks go with the answer before them."""
    groups: list[list[Cell]] = []
    for cell in cells:
        if groups and _is_work(groups[-1][0]) and _is_work(cell) and not _is_answer(cell):
            groups[-1].append(cell)
        else:
            groups.append([cell])
    return groups


def _form(check: Cell) -> dict[str, object] | None:
    name = _exercise(check)
    if (answer := exercises.number_answer(name)) is None:
        return None
    return {"salt": name, "digest": digest(name, answer), "hints": list(exercises.hints(name))}


def _take_question(before: list[Cell]) -> tuple[list[Cell], str]:
    """Cut a question off the end of the prose. Other prose may be the lesson itself."""
    place = len(before) - 1
    while place >= 0 and before[place]["cell_type"] == "code" and _is_plain(before[place]):
        place -= 1  # Step back over the question's data.
    if place < 0 or not _is_plain(prose := before[place]):
        return [], ""
    if not (starts := list(_QUESTION.finditer(prose["source"]))):
        return [], ""
    cut, data = starts[-1].start(), before[place + 1 :]
    before[place:] = [prose | {"source": prose["source"][:cut]}]
    return [prose | {"source": prose["source"][cut:], "metadata": {}}, *data], starts[-1][1]


def _is_plain(cell: Cell) -> bool:
    return not ("task" in cell["metadata"] or lessons.is_reveal(cell) or _is_work(cell))


def _with(cell: Cell, **task: object) -> Cell:
    marks = cell["metadata"].get("task", {}) | task
    return cell | {"metadata": cell["metadata"] | {"task": marks}}
