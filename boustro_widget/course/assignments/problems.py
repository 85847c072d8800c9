"""Makes a student's problems from the seed and the id alone, and gives credit for work."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from itertools import count
from typing import Any, NamedTuple

from ...combinatorics.counting import path_count
from ...combinatorics.paths import PlowPath
from ...exact.computation import finish
from ...models.entries import Entries
from ...models.practice import checked_attempts, is_right
from ...models.snapshots import FORMAT, Snapshot, stored_input
from ...plowing.plow import DOUBLE, SINGLE, Wiring
from ...sequences.coercion import sequence
from .students import identity

# Changing these, or the order of the draws, would misgrade notebooks that are handed out already.
TRIANGLE_ROWS, INVERSE_ROWS, DOUBLE_OX_ROWS, PATH_ROW = 6, 5, 4, 8
FORCED_ROWS = 2  # Every path enters rows 1 and 2 at k = 1.
LONGEST_ANSWER = 100  # characters

Draw = Callable[[int], int]  # It returns a number below the one that it is given.
Signature = tuple[str, ...]


class Problem(NamedTuple):
    title: str
    task: str
    snapshot: Snapshot  # This is all that the student gets.
    key: dict[Any, int]  # The answers are filed by a blank's place, or by a path's row.

    def credit(self, work: Snapshot) -> int | None:
        """Count the entries of `work` that are right, or return None if it is untouched.

        Raise ValueError, TypeError or IndexError if the entries cannot be read.
        """
        state = work["state"]
        if self.snapshot["widget"] == "path":
            arrivals = PlowPath(PATH_ROW, PATH_ROW, 0, state.get("arrivals")).arrivals
            if list(arrivals) == self.snapshot["state"]["arrivals"]:
                return None
            return sum(arrivals[row - 1] == k for row, k in self.key.items())
        attempts = checked_attempts(state.get("attempts", {}), "attempts").entries
        typed = {a.place: a.typed for a in attempts if len(a.typed) <= LONGEST_ANSWER}
        right = [is_right(typed.get(place, ""), str(x), "") for place, x in self.key.items()]
        return sum(right) if attempts else None


def signature(snapshot: Any) -> Signature | None:
    """Identify a snapshot's problem, whatever was done in it. Return None for any other JSON."""
    try:
        widget, state = snapshot["widget"], snapshot["state"]
        if widget == "path":
            parts = [widget, *state["goal"]]
        else:
            rule = bool(state.get("inverse")), state.get("word") or ""
            parts = [widget, *rule, *snapshot["input"]["terms"]]
    except (KeyError, TypeError, AttributeError):
        return None
    return tuple(map(str, parts)) if all(isinstance(part, str | int) for part in parts) else None


def problems(seed: int, student: str) -> list[Problem]:
    draws = count()

    def below(bound: int) -> int:
        # A hash, unlike `random`, is the same in every Python.
        text = json.dumps([seed, identity(student), next(draws)])
        return int.from_bytes(hashlib.sha256(text.encode()).digest(), "big") % bound

    return [
        Problem(
            "Plow the field",
            "The inputs are given. Follow the furrow, and fill in every blank: each entry is the "
            "one before it, plus the one above the step between them.",
            *_fields(below, SINGLE, TRIANGLE_ROWS),
        ),
        Problem(
            "Find the inputs",
            "Only the outputs are given. Fill in every blank: work back along each furrow, "
            "and subtract where the ox added.",
            *_fields(below, SINGLE, INVERSE_ROWS, inverse=True),
        ),
        Problem(
            "Plow with two oxen",
            "Each field follows the rule of problem 1. A messenger carries the last entry of one "
            "field's row across the gap, where it starts the other's. Fill in every blank.",
            *_fields(below, DOUBLE, DOUBLE_OX_ROWS),
        ),
        _path(below),
    ]


def _fields(
    below: Draw, wiring: Wiring, rows: int, inverse: bool = False
) -> tuple[Snapshot, dict[Any, int]]:
    # No input is 0, which would spare a student a sum, and no inverse has a negative entry.
    entries = Entries(sequence([1 + below(9) for _ in range(rows)]), wiring)
    if inverse:
        entries = Entries(sequence(entries.first_results(rows)), wiring, inverse=True)
    blanks = [p for n in range(rows) for p in entries.places_in(n) if p != entries.given_place(n)]
    snapshot = {
        "format": FORMAT,
        "widget": "triangle" if wiring == SINGLE else "double-ox",
        "state": {"rows": rows, "inverse": inverse, "practice": True, "locked": True},
        "input": stored_input(entries, rows),
    }
    return snapshot, {place: finish(entries.value(place)) for place in blanks}


def _path(below: Draw) -> Problem:
    n = PATH_ROW
    goal = PlowPath.from_rank(n, n, 0, below(path_count(n, n, 0)))
    key = {row: k for row, k in enumerate(goal.arrivals, 1) if row > FORCED_ROWS}
    # The start is wrong in every row that counts. Each can be entered at k = 1 and 2 at least.
    start = [1] * FORCED_ROWS
    for row, right in key.items():
        wrong = [k for k in range(1, row - start[-1] + 1) if k != right]
        start.append(wrong[below(len(wrong))])
    state = {"n": n, "k": n, "i": 0, "arrivals": start, "goal": list(goal.permutation)}
    return Problem(
        "Find the path",
        f"Move the path on the graph until its permutation is "
        f"{', '.join(map(str, goal.permutation))}. Each of rows {FORCED_ROWS + 1} to {n} "
        "earns a point if the path enters it at the right place.",
        {"format": FORMAT, "widget": "path", "state": state},
        key,
    )
