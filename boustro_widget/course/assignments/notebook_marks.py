"""Marks one notebook against the problems that its student was set."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from .handouts import source
from .problems import Problem, signature
from .submissions import Cell

_LAYOUT = re.compile(r"""[\s,'"]""")  # A code formatter may change these characters.


class Marks(NamedTuple):
    """Marks compare as tuples, and the greater are the better."""

    score: int = 0
    is_touched: bool = False
    found: int = 0  # This many problems were found.
    notes: tuple[str, ...] = ()


def marks_of(cells: Sequence[Cell], problems: Sequence[Problem]) -> Marks:
    each = [_marks(cells, problem, number) for number, problem in enumerate(problems, 1)]
    return Marks(
        sum(marks.score for marks in each),
        any(marks.is_touched for marks in each),
        sum(marks.found for marks in each),
        tuple(note for marks in each for note in marks.notes),
    )


def _marks(cells: Sequence[Cell], problem: Problem, number: int) -> Marks:
    """Mark the best of the cells that hold the problem, since one may be a copy."""
    ours, code = signature(problem.snapshot), _LAYOUT.sub("", source(problem))
    credits, faults, found = [], set(), 0
    for cell in cells:
        is_as_set = "restore" in cell.source and _LAYOUT.sub("", cell.source) == code
        saved = [held[ours] for held in (cell.work, cell.shown) if ours in held]
        if not (saved or is_as_set):
            continue
        found = 1
        if not is_as_set:
            faults.add("has altered code")
        if ours in cell.shown and problem.snapshot["state"].get("locked"):
            state = cell.shown[ours]["state"]
            if not (state.get("locked") and state.get("practice")):
                faults.add("was unlocked")
        if cell.shown and ours not in cell.shown:
            faults.add("shows other numbers")
        for work in saved:
            try:
                credits.append(problem.credit(work))
                break
            except (ValueError, TypeError, IndexError):
                faults.add("has damaged entries")
    if not found:
        faults.add("is missing or altered")
    earned = [credit for credit in credits if credit is not None]
    notes = (f"problem {number} {' and '.join(sorted(faults))}",) if faults else ()
    return Marks(max(earned, default=0), bool(earned), found, notes)
