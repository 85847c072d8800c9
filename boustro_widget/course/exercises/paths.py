"""These are the exercises of lesson 3, on paths and permutations."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from ...combinatorics.counting import zigzag
from ...combinatorics.paths import PlowPath, paths
from .exercise import Exercise

_SHORT = [path for n in range(1, 7) for path in paths(n, n, 0)]
_BY_HAND = (1, 1, 1, 3, 2, 2)
_FIRST_PRINTED = "That is the rule as first printed. The bottom star counts from the right."
_BOTTOM_UP = "Read the stars from the bottom row up."


def _long(chance: Random) -> list[PlowPath]:
    return [PlowPath.random(n, n, 0, chance.randrange(10**9)) for n in range(7, 15)]


def _stars(arrivals: Sequence[int]) -> Sequence[int]:
    return PlowPath(len(arrivals), len(arrivals), 0, tuple(arrivals)).stars


def _as_first_printed(arrivals: Sequence[int]) -> list[int]:
    return [len(arrivals) + 1 - star for star in _stars(arrivals)]


def _arrivals(permutation: Sequence[int]) -> Sequence[int]:
    return PlowPath.from_permutation(permutation).arrivals


EXERCISES = {
    "by-hand": Exercise(
        lambda: _stars(_BY_HAND),
        hints=(
            "Start from the last arrival: f(6) = 2 stars the second of six boxes from the right.",
            "In each later row, change sides, and count only the boxes that have no star below.",
        ),
        slips={
            _FIRST_PRINTED: lambda: _as_first_printed(_BY_HAND),
            _BOTTOM_UP: lambda: _stars(_BY_HAND)[::-1],
        },
    ),
    "stars": Exercise(
        _stars,
        hints=(
            "Take the arrivals last first, and remove one label from the free ones for each.",
            "The f-th from the right is free.pop(-f), and from the left free.pop(f - 1).",
        ),
        cases=[(path.arrivals,) for path in _SHORT],
        other_cases=lambda chance: [(path.arrivals,) for path in _long(chance)],
        slips={_FIRST_PRINTED: _as_first_printed, _BOTTOM_UP: lambda f: _stars(f)[::-1]},
    ),
    "arrivals": Exercise(
        _arrivals,
        hints=(
            "When a star was placed, the free labels were that star and those after it.",
            "Find its place among them, from the right and the left in turn. The first gives f(n).",
        ),
        cases=[(path.permutation,) for path in _SHORT],
        other_cases=lambda chance: [(path.permutation,) for path in _long(chance)],
        slips={
            "The first star gives f(n), which comes last.": lambda p: _arrivals(p)[::-1],
            "Boxes count from 1, not from 0.": lambda p: [f - 1 for f in _arrivals(p)],
        },
    ),
    "noticed": Exercise(
        lambda n: zigzag(n - 1),
        hints=("A path that enters row n at place 1 left row n - 1 at which place?",),
        cases=range(2, 12),
        other_cases=lambda chance: chance.sample(range(12, 40), 5),
        slips={"That counts all the paths, whatever f(n) is.": zigzag},
        allows=("zigzag", "entringer"),
    ),
}
