"""These are the exercises of lesson 5, on what the numbers count."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, islice, permutations
from numbers import Integral
from typing import Any

from ...functions import eigensequence, transform
from ..checking.checks import insist
from .borrowing import MOST_ITEMS
from .exercise import Exercise, Function, terms

_PLOWS = ("transform", "zigzag", "sequence", "Triangle")


def _labels_in(structure: Any) -> Iterator[int]:
    if isinstance(structure, Integral):
        yield int(structure)
    elif isinstance(structure, Iterable) and not isinstance(structure, str):
        for part in islice(structure, MOST_ITEMS):
            yield from _labels_in(part)


def _by_labels(committees: Function) -> Function:
    """A committee may be a tuple, a set or anything else that holds its members."""

    def members(labels: tuple[int, ...]) -> Any:
        found = committees(labels)
        if isinstance(found, str) or not isinstance(found, Iterable):
            return found
        listed = [sorted(_labels_in(each)) for each in islice(found, MOST_ITEMS)]
        if [] in listed and labels:
            insist(f"given {labels}, one of your structures holds none of the labels")
        return listed

    return members


def _ways(teams: int, n: int) -> Any:
    return transform([teams**k for k in range(n + 1)])[n]


EXERCISES = {
    "committees": Exercise(
        lambda labels: [labels] if len(labels) == 2 else [],
        hints=(
            "Everyone in labels must be on the committee. For how many labels can that be?",
            "Return a list of structures: one that holds the labels, or none at all.",
        ),
        cases=[(tuple(range(1, n + 1)),) for n in range(5)] + [((2, 5),)],
        other_cases=lambda chance: [
            (tuple(sorted(chance.sample(range(6, 30), n))),) for n in (1, 2, 2, 3, 6)
        ],
        slips={
            "A structure must use all the labels: bw.splits does the choosing.": lambda labels: (
                list(combinations(labels, 2))
            ),
            "A committee has no order, so list it once.": lambda labels: (
                [labels for _ in permutations(labels)] if len(labels) == 2 else []
            ),
            "Put the labels inside a list: together they are one structure.": lambda labels: (
                [[label] for label in labels] if len(labels) == 2 else []
            ),
        },
        read=_by_labels,
    ),
    "teams": Exercise(
        lambda n: _ways(2, n),
        hints=(
            "In how many ways can k people each choose red or blue? That is a(k).",
            "Term n of the transform needs n + 1 terms of the input.",
        ),
        cases=range(9),
        other_cases=lambda chance: chance.sample(range(9, 25), 4),
        slips={
            "That is for one team. Each person outside the line has two.": lambda n: _ways(1, n),
            "The transform counts the line already, so a(k) is for the teams.": lambda n: _ways(
                3, n
            ),
        },
        allows=_PLOWS,
    ),
    "shifting": Exercise(
        eigensequence,
        hints=(
            "Add one term at a time. Each is an output of the terms that you have already.",
            "With s = len(start), term j is b(j - s).",
        ),
        cases=[([1], 8), ([1, 0], 10), ([0, 1], 10), ([2, -1, 3], 12)],
        other_cases=lambda chance: [(terms(chance, s), s + 9) for s in (1, 2, 3, 4)],
        slips={
            "n counts all the terms, with those of start.": lambda start, n: eigensequence(
                start, n + len(start)
            )
        },
        allows=_PLOWS,
    ),
    "excess": Exercise(
        lambda i, c: (i + 1) * c,
        hints=("In the sum for b(i + 1), only the terms with k = i and k = i + 1 are left.",),
        cases=[(i, c) for i in range(6) for c in (1, 5, -2)],
        other_cases=lambda chance: [(i, chance.randint(6, 99)) for i in range(6, 12)],
        slips={
            "The binomial coefficient is missing.": lambda i, c: c,
            "Look again at the binomial coefficient: the row is i + 1.": lambda i, c: i * c,
        },
    ),
}
