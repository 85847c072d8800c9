"""These are the exercises of lesson 2, on the transform."""

from __future__ import annotations

from itertools import accumulate
from math import comb
from random import Random

from ...combinatorics.counting import zigzag
from ...functions import inverse_transform, transform
from .exercise import Cases, Exercise, in_x, plain_x, terms


def _lists(chance: Random) -> Cases:
    return [terms(chance, count) for count in (2, 5, 9, 12)]


def _without_turning(a: list[int]) -> list[int]:
    row: list[int] = []
    return [(row := list(accumulate(row, initial=term)))[-1] for term in a]


EXERCISES = {
    "plow": Exercise(
        transform,
        hints=(
            "Keep only the last row. Each term of a starts a new row, whose end is an output.",
            "This is next_row from lesson 1, with the term in the place of 0. Start from [].",
        ),
        cases=[[7], [1, 1, 1, 1], [3, -1, 4, 1, -5, 9], [0, 2, 0, 0, 7, 1, 8, 2]],
        other_cases=_lists,
        slips={"The ox turns: add up the row above from its end.": _without_turning},
    ),
    "unplow": Exercise(
        inverse_transform,
        hints=("Start from by_formula, above. What does the second formula have that it lacks?",),
        cases=[[7], [1, 2, 4, 9], [2, 7, 1, 8, 2, 8], [0, 0, 1, 0, -3, 0, 0, 5]],
        other_cases=_lists,
        slips={
            "The signs are missing: without (-1)^(n-k), this plows forwards again.": transform,
            "The sign goes with n - k, not with k.": lambda b: [
                (-1) ** n * term for n, term in enumerate(inverse_transform(b))
            ],
        },
        allows=("zigzag",),
    ),
    "input-egf": Exercise(
        in_x(lambda cos, sin: 1 - sin),
        hints=("The output's e.g.f. is cos x. What do you multiply by to undo the transform?",),
        slips={
            "You went forwards. To go back, multiply by sec x - tan x.": in_x(
                lambda cos, sin: 1 + sin
            ),
            "That is the e.g.f. of the output.": in_x(lambda cos, sin: cos),
        },
        read=plain_x,
    ),
    "growth": Exercise(
        lambda: comb(8, 3) * zigzag(5),
        hints=(
            "Only one term of the sum for b(8) holds a(3). What is it multiplied by?",
            "Take n = 8 and k = 3 in Theorem 1. From E(0), the zigzags are 1, 1, 1, 2, 5, 16.",
        ),
        slips={
            "The binomial coefficient is missing.": lambda: zigzag(5),
            "The zigzag number is missing.": lambda: comb(8, 3),
            "The zigzag number is E(n - k), not E(k).": lambda: comb(8, 3) * zigzag(3),
        },
        is_number=True,
    ),
}
