"""These are the exercises of lesson 8, on going deep."""

from __future__ import annotations

import math

from ...combinatorics.counting import zigzag
from .exercise import Exercise

EXERCISES = {
    "residues": Exercise(
        lambda n, m: zigzag(n) % m,
        hints=("Plow as in lesson 1, and take each sum modulo m as soon as you make it.",),
        cases=[(n, m) for n in (0, 1, 5, 12, 100) for m in (2, 7, 1000)],
        other_cases=lambda chance: [
            (chance.randint(20, 99), chance.randint(11, 999)) for _ in range(5)
        ],
        slips={
            "No remainder was taken.": lambda n, m: zigzag(n),
            "You plow one row too many: [1] is row 0.": lambda n, m: zigzag(n + 1) % m,
        },
    ),
    "period": Exercise(
        lambda p: p - 1 if p % 4 == 1 else 2 * (p - 1),
        hints=(
            "In a cell of its own, print bw.zigzag(n) % p for n from 1 to 40. Try 3, 5, 7 and 13.",
            "Compare each period with p - 1.",
        ),
        cases=[3, 5, 7, 11, 13, 17, 19, 23, 29],
        other_cases=lambda chance: [
            *chance.sample([37, 41, 53, 61, 73, 89, 97], 3),
            *chance.sample([31, 43, 47, 59, 67, 71, 79], 3),
        ],
        slips={
            "That holds only when p % 4 is 1.": lambda p: p - 1,
            "That is a period, but not always the shortest.": lambda p: 2 * (p - 1),
        },
    ),
    "limit": Exercise(
        lambda c: math.exp(c * math.pi / 2),
        hints=("The limit is A(π/2). What is the e.g.f. of 1, c, c², c³, …?",),
        cases=[0, 1, 2, 3, -1],
        other_cases=lambda chance: [-2, *chance.sample(range(4, 12), 3)],
        slips={
            "The e.g.f. is taken at π/2, not at 1.": math.exp,
            "The e.g.f. is taken at π/2, not at 2/π.": lambda c: math.exp(2 * c / math.pi),
        },
        tolerance=1e-6,
    ),
}
