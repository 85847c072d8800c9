"""Tells a student where an answer first goes wrong, and never what the right one is."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Set
from typing import Any

from ..sequences.numerals import exact_text, shown


class WrongAnswerError(AssertionError):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this in the place of a traceback."""
        return [str(self)]


def check(answer: Any, expected: Any, cases: Iterable[Any] | None = None) -> None:
    """Raise an AssertionError that says where `answer` first differs from `expected`.

    Both are numbers, lists or sets. With `cases`, both are functions, and are tried on each case;
    a case that is a tuple holds several arguments.

    >>> check(lambda n: n * n, lambda n: sum(range(1, 2 * n, 2)), range(9))
    Right, in all 9 cases.
    """
    if cases is None:
        if callable(expected) and not hasattr(expected, "expand"):
            raise TypeError("to compare two functions, give the cases to try, such as range(8)")
        _insist(_fault(answer, expected))
        print("Right.")
        return
    calls = [case if isinstance(case, tuple) else (case,) for case in cases]
    if not calls:
        raise ValueError("there are no cases, so nothing would be checked")
    if not callable(answer):
        _insist("it should be a function")
    for arguments in calls:
        fault = _fault(answer(*arguments), expected(*arguments))
        _insist(fault and f"given {', '.join(map(_brief, arguments))}, {fault}")
    print(f"Right, in all {len(calls)} cases." if len(calls) > 1 else "Right.")


def _insist(fault: str) -> None:
    if fault:
        raise WrongAnswerError(f"Not yet: {fault}.")


def _fault(answer: Any, expected: Any, where: str = "") -> str:
    subject = f"item {where} of your answer" if where else "your answer"
    if answer is None and expected is not None:
        return f"{subject} is None, so a return may be missing"
    if isinstance(expected, Set | list | tuple | range | Iterator):
        if isinstance(answer, str) or not isinstance(answer, Iterable):
            return f"{subject} should hold several items, as a list does"
        wanted = list(expected)
        given = list(itertools.islice(answer, len(wanted) + 1))  # it may have no end
        if isinstance(expected, Set):
            return _fault_in_set(given, expected, subject)
        for place, pair in enumerate(zip(given, wanted, strict=False)):
            if fault := _fault(*pair, f"{where}[{place}]"):
                return fault
        if len(given) != len(wanted):
            ending = "stops too soon" if len(given) < len(wanted) else "goes on too long"
            return f"{subject} is right as far as it can be compared, but {ending}"
        return ""
    if isinstance(answer, float) and not isinstance(expected, float):
        return f"{subject} is a float, which may be rounded; use // or Fraction in the place of /"
    return "" if _equal(answer, expected) else f"{subject}, {_brief(answer)}, is wrong"


def _fault_in_set(given: list[Any], expected: Set[Any], subject: str) -> str:
    seen = set()
    for item in (tuple(item) if isinstance(item, list) else item for item in given):
        if item not in expected:
            return f"{subject} holds {_brief(item)}, which does not belong"
        if item in seen:
            return f"{subject} holds {_brief(item)} twice"
        seen.add(item)
    return "" if len(seen) == len(expected) else f"all of {subject} belongs, but some are missing"


def _equal(answer: Any, expected: Any) -> bool:
    if any(hasattr(value, "is_commutative") for value in (answer, expected)):  # SymPy
        answer, expected = (getattr(v, "expand", lambda v=v: v)() for v in (answer, expected))
    same = answer == expected
    return bool(same.all() if hasattr(same, "all") else same)


def _brief(value: Any) -> str:
    text = str(shown(value)) if type(value) is int else exact_text(value)
    return text if len(text) <= 60 else f"{text[:59]}…"
