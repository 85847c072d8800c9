"""These are the exercises of lesson 4, on every entry."""

from __future__ import annotations

from math import comb

from ...combinatorics.counting import entringer, path_count
from .exercise import Exercise, terms

_DIGITS = [3, 1, 4, 1, 5, 9, 2, 6]


def _entry(a: list[int], n: int, k: int) -> int:
    return sum(path_count(n, k, i) * a[i] for i in range(n + 1))


def _without_last_s(n: int, k: int, i: int) -> int:
    return path_count(n, k, i) - comb(k, n - i) * entringer(n - i, n - i)


EXERCISES = {
    "proposition-4": Exercise(
        path_count,
        hints=(
            "The reduced diagram has n - i stars above its bottom one. How large can s be?",
            "Let s run from 0 to n - i. comb gives 0 when there are too few to choose from.",
        ),
        # The last case is out of reach of the lesson's brute force.
        cases=[(n, k, i) for n in range(7) for k in range(n + 1) for i in range(n + 1)]
        + [(12, 7, 3)],
        other_cases=lambda chance: [
            (n, chance.randint(0, n), chance.randint(0, n)) for n in range(13, 21)
        ],
        slips={"The term with s = n - i is missing: range stops one short.": _without_last_s},
        allows=("entringer", "zigzag"),
    ),
    "entry": Exercise(
        _entry,
        hints=("Each input a[i] reaches T(n,k) once for each path. Which i can reach row n?",),
        cases=[(_DIGITS, n, k) for n in range(8) for k in range(n + 1)],
        other_cases=lambda chance: [
            (terms(chance, 14), n, chance.randint(0, n)) for n in range(8, 14)
        ],
        slips={
            "The row's own input, a[n], is missing.": lambda a, n, k: _entry(a, n, k) - a[n],
        },
        allows=("path_count", "entringer", "zigzag"),
    ),
    "shortfall": Exercise(
        lambda n: (1, 0, -1, 0)[n % 4],
        hints=(
            "In a cell of its own, print E(n) - entringer_sum(n, n) for n from 0 to 11.",
            "The pattern depends only on n % 4.",
        ),
        cases=range(30),
        other_cases=lambda chance: range(start := chance.randrange(30, 200), start + 8),
        slips={
            "That is what must be taken away.": lambda n: (-1, 0, 1, 0)[n % 4],
            "For some even n, the sum is too large.": lambda n: 1 - n % 2,
        },
    ),
    "two-below": Exercise(
        lambda n, k: path_count(n, k, n - 2),
        hints=(
            "Put i = n - 2 in Proposition 4. Then s is 0, 1 or 2.",
            "Row 2 of the Entringer numbers is 0, 1, 1, so two terms are left.",
        ),
        cases=[(n, k) for n in range(2, 9) for k in range(n + 1)] + [(12, 5)],
        other_cases=lambda chance: [(n, chance.randint(2, n)) for n in range(13, 21)],
        slips={
            "The paths with s = 2 are missing.": lambda n, k: k * (n - k),
            "The paths with s = 1 are missing.": lambda n, k: comb(k, 2),
        },
    ),
}
