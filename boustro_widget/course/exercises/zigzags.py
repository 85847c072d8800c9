"""These are the exercises of lesson 1, on zigzag permutations."""

from __future__ import annotations

from itertools import accumulate

from ...combinatorics.counting import entringer, zigzag
from ...combinatorics.paths import PlowPath, paths
from .exercise import Exercise


def _row(n: int) -> list[int]:
    return [entringer(n, k) for k in range(n + 1)]


EXERCISES = {
    "next-row": Exercise(
        lambda row: _row(len(row)),
        hints=(
            "The new row starts with 0, and is one entry longer than the old.",
            "Go through reversed(row), and add each entry to the last one of the new row.",
        ),
        cases=[_row(n) for n in range(9)],
        other_cases=lambda chance: [_row(n) for n in chance.sample(range(9, 19), 4)],
        slips={
            "The ox turns: add up the old row from its end.": lambda row: [0, *accumulate(row)],
            "The 0 that starts the row is missing.": lambda row: list(accumulate(row[::-1])),
        },
    ),
    "zigzag": Exercise(
        zigzag,
        hints=("Row 0 is [1]. Make the next row n times, and look at the end of the last.",),
        cases=range(31),
        other_cases=lambda chance: chance.sample(range(31, 70), 5),
        slips={
            "You plow one row too many: [1] is row 0.": lambda n: zigzag(n + 1),
            "You plow one row too few: [1] is row 0.": lambda n: zigzag(max(n - 1, 0)),
        },
    ),
    "first-value": Exercise(
        lambda: entringer(6, 3),
        hints=(
            "E(n,k) counts permutations of 1 to n + 1 that start with k + 1. What are n and k?",
            "Rows count from 0, and so does k, from the 0 that starts the row.",
        ),
        slips={
            "Those start with 5: entry k counts the first value k + 1.": lambda: entringer(6, 4),
            "Those are of 1 to 8: row n is for n + 1 values.": lambda: entringer(7, 3),
            "E(n,k) is for n + 1 values, of which the first is k + 1.": lambda: entringer(7, 4),
        },
        is_number=True,
    ),
    "flip": Exercise(
        lambda p: [len(p) + 1 - value for value in p],
        hints=("Each value keeps its place. The largest becomes 1, and 1 becomes the largest.",),
        cases=[(path.permutation,) for n in range(2, 7) for path in paths(n, n, 0)],
        other_cases=lambda chance: [
            (PlowPath.random(n, n, 0, chance.randrange(10**9)).permutation,) for n in range(7, 13)
        ],
        slips={
            "That is back to front. Change the values, not their places.": lambda p: p[::-1],
            "The values must still run from 1 to n.": lambda p: [len(p) - value for value in p],
        },
    ),
}
