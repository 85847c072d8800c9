"""A student calls these functions to check an exercise, and to get its hints."""

from __future__ import annotations

import contextlib
import copy
import difflib
import math
from random import Random
from typing import Any

from ...exact.limits import whole_number
from ..checking.checks import UNWRITTEN, WrongAnswerError
from ..checking.faults import brief, fault
from . import EXERCISES
from .borrowing import BorrowedError, watched_call
from .exercise import Exercise, Function

Call = tuple[Any, ...]


def check_exercise(name: str, answer: Any, *, seed: int | None = None) -> None:
    """Raise an AssertionError that says what is wrong with the answer to a lesson's exercise.

    With a `seed`, a function is tried on other cases, drawn from it. That is for hidden tests.

    >>> check_exercise("excess", lambda i, c: c + i * c)
    Right, in all 18 cases.
    """
    exercise = _find(name)
    cases = exercise.cases
    if seed is not None:
        chance = Random(f"{name} {whole_number(seed, 'seed')}")
        cases = exercise.other_cases(chance) if exercise.other_cases else cases
    calls = [case if isinstance(case, tuple) else (case,) for case in cases]
    try:
        found = _judged(exercise, answer, calls)
    except NotImplementedError:
        found = f"Not yet: {UNWRITTEN}."
    except BorrowedError as borrowed:
        allowed = ", ".join(f"bw.{each}" for each in exercise.allows or ()) or "nothing from bw"
        found = f"Not yet: your answer calls {borrowed}. This exercise allows {allowed}."
    except WrongAnswerError as error:
        found = str(error)
    if found:
        raise WrongAnswerError(f'{found}\nFor a hint, run bw.hint("{name}") in a new cell.')
    print(f"Right, in all {len(calls)} cases." if calls else "Right.")


def hint(name: str, number: int = 1) -> None:
    """Print a hint for a lesson's exercise. A second one, where there is one, gives more away."""
    hints, number = _find(name).hints, whole_number(number, "number")
    if not 1 <= number <= len(hints):
        there = "only hint 1" if len(hints) == 1 else f"hints 1 to {len(hints)}"
        raise ValueError(f"{name!r} has {there}, and no hint {number}")
    print(hints[number - 1])
    if number < len(hints):
        print(f'For another, run bw.hint("{name}", {number + 1}).')


def _find(name: str) -> Exercise:
    if not isinstance(name, str):
        raise TypeError(f"an exercise's name is text, such as 'zigzag', not {type(name).__name__}")
    if name not in EXERCISES:
        close = difflib.get_close_matches(name, EXERCISES, n=1)
        advice = f"did you mean {close[0]!r}?" if close else "its check cell has the name"
        raise ValueError(f"there is no exercise {name!r}; {advice}")
    return EXERCISES[name]


def _judged(exercise: Exercise, answer: Any, calls: list[Call]) -> str:
    if calls and not callable(answer):
        return "Not yet: your answer should be a function."
    answer = exercise.read(answer) if exercise.read else answer
    # Each call gets its own copy, since a function may change a list that it is given.
    results = [
        (call, watched_call(answer, copy.deepcopy(call), exercise.allows)) for call in calls
    ] or [((), watched_call(lambda: answer, (), None))]

    def first_fault(reference: Function) -> str:
        for call, result in results:
            if found := _fault(exercise, result, reference(*call)):
                words = exercise.case_words or ", ".join(["{}"] * len(call))
                return f"given {words.format(*map(brief, call))}, {found}" if call else found
        return ""

    if not (found := first_fault(exercise.right)):
        return ""
    advice = (words for words, slip in exercise.slips.items() if not first_fault(slip))
    return f"Not yet: {found}. {next(advice, '')}".rstrip()


def _fault(exercise: Exercise, result: Any, right: Any) -> str:
    if exercise.parts:
        if not (isinstance(result, tuple | list) and len(result) == len(exercise.parts)):
            return f"your answer should be {' and '.join(exercise.parts)}, as a tuple"
        return next(filter(None, map(fault, result, right, exercise.parts)), "")
    if exercise.tolerance and getattr(result, "ndim", 0) == 0:
        with contextlib.suppress(TypeError, OverflowError):  # The value may not be a real number.
            if math.isclose(result, right, rel_tol=exercise.tolerance, abs_tol=exercise.tolerance):
                return ""
    return fault(result, right, "your answer")
