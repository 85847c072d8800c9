"""Tells a student where an answer first goes wrong, and never what the right one is."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Iterable
from typing import Any

from .faults import brief, fault

MOST_CASES = 1_000_000
UNWRITTEN = "write your answer in the cell above"


class WrongAnswerError(AssertionError):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this in the place of a traceback."""
        return [str(self)]


def check(
    answer: Any, expected: Any, cases: Iterable[Any] | None = None, *, about: str = "your answer"
) -> None:
    """Raise an AssertionError that says where `answer` first differs from `expected`.

    Both are numbers, expressions, lists or sets. With `cases`, both are functions, and are tried
    on each case; a case that is a tuple holds several arguments. `about` names what is compared.

    >>> check(lambda n: n * n, lambda n: sum(range(1, 2 * n, 2)), range(9))
    Right, in all 9 cases.
    """
    right = "Right" if about == "your answer" else f"Right about {about}"
    if cases is None:
        if callable(expected) and not hasattr(expected, "expand"):
            raise TypeError("to compare two functions, give the cases to try, such as range(8)")
        insist(fault(answer, expected, about))
        print(f"{right}.")
        return
    tried = itertools.islice(cases, MOST_CASES + 1)
    calls = [case if isinstance(case, tuple) else (case,) for case in tried]
    if len(calls) > MOST_CASES:
        raise ValueError(f"the cases go past the limit of {MOST_CASES:,}")
    if not calls:
        raise ValueError("there are no cases, so nothing would be checked")
    if not callable(answer):
        insist(f"{about} should be a function")
    for arguments in calls:
        # Each gets its own copy, since a function may change a list that it is given.
        try:
            given = answer(*copy.deepcopy(arguments))
        except NotImplementedError:
            raise WrongAnswerError(f"Not yet: {UNWRITTEN}.") from None
        found = fault(given, expected(*copy.deepcopy(arguments)), about)
        insist(found and f"given {', '.join(map(brief, arguments))}, {found}")
    print(f"{right}, in all {len(calls)} cases." if len(calls) > 1 else f"{right}.")


def insist(found: str) -> None:
    if found:
        raise WrongAnswerError(f"Not yet: {found}.")
