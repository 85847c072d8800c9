"""These are the exercises of lesson 10, on any number of oxen."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import comb
from random import Random
from typing import Any

from ...combinatorics.counting import zigzag
from .exercise import Cases, Exercise, Function, plain_x, terms

_PARTS = [(r, j) for r in range(1, 5) for j in range(1, r + 1)]


def _other_parts(chance: Random) -> Cases:
    return [(r, chance.randint(1, r)) for r in chance.sample(range(5, 13), 4)]


def _waves(even: int, odd: int, sign: int = 1) -> Any:
    import sympy

    x = sympy.Symbol("x")
    return sympy.cos(even * x) + sign * sympy.sin(odd * x)


def _egf(i: int) -> Any:
    import sympy

    return sympy.Symbol(f"M_{i}")


def _link(before: int, across: int, sign: int = 1) -> Any:
    import sympy

    x = sympy.Symbol("x")
    return (_egf(before) + sign * sympy.sin(x) * _egf(across)) / sympy.cos(x)


def _read_link(answer: Function) -> Function:
    return lambda r, j: plain_x(answer(_egf, r, j))


def _harvest(a: Sequence[int], r: int, power: Callable[[int, int], int]) -> list[int]:
    return [
        sum(comb(n, k) * a[k] * r ** power(n, k) * zigzag(n - k) for k in range(n + 1))
        for n in range(len(a))
    ]


EXERCISES = {
    "numerator": Exercise(
        lambda r, j: _waves(r - j, j),
        hints=(
            "The terms of cos(cx) are 1, 0, -c², 0, c⁴, … What are those of sin(cx)?",
            "Add a cosine and a sine. With three oxen and j = 1, they are cos(2x) and sin(x).",
        ),
        cases=[(1, 0), (3, 0), *_PARTS],
        other_cases=_other_parts,
        slips={
            "The cosine and the sine have changed places.": lambda r, j: _waves(j, r - j),
            "That fits three oxen only. Use r.": lambda r, j: _waves(3 - j, j),
            "The sine has the wrong sign.": lambda r, j: _waves(r - j, j, -1),
        },
        read=lambda answer: lambda r, j: plain_x(answer(r, j)),
    ),
    "partner": Exercise(
        lambda r, j: (r - j, r + 1 - j),
        hints=(
            "Part i of a row runs from messenger i - 1 to messenger i. Which i is the partner?",
        ),
        cases=_PARTS,
        other_cases=_other_parts,
        slips={
            "p and q have changed places.": lambda r, j: (r + 1 - j, r - j),
            "A part starts with the messenger before it.": lambda r, j: (r + 1 - j, r + 2 - j),
        },
    ),
    "link": Exercise(
        lambda r, j: _link(j - 1, r - j),
        hints=(
            "The sum has the factor sec x + tan x, and the difference sec x - tan x.",
            "With p and q from exercise 2, M(q) drops out. Collect M(j - 1) and M(p), and halve.",
        ),
        cases=_PARTS,
        other_cases=_other_parts,
        slips={
            "Use the partner's input, not its output.": lambda r, j: _link(j - 1, r + 1 - j),
            "The factors have changed places.": lambda r, j: _link(r - j, j - 1),
            "The left side is 2M(j), so halve.": lambda r, j: 2 * _link(j - 1, r - j),
            "The tangent has the wrong sign.": lambda r, j: _link(j - 1, r - j, -1),
        },
        read=_read_link,
        case_words="r = {} and j = {}",
    ),
    "harvest": Exercise(
        lambda a, r: _harvest(a, r, lambda n, k: n - k),
        hints=(
            "Changing x to rx multiplies term n of an e.g.f. by r^n.",
            "Start from the sum in Theorem 1. Only its zigzag numbers change.",
        ),
        cases=[(a, r) for a in ([1, 0, 0, 0, 0], [1] * 6, [3, -1, 4, 1, -5]) for r in range(1, 5)],
        other_cases=lambda chance: [(terms(chance, 9), r) for r in chance.sample(range(5, 30), 4)],
        slips={
            "That is one ox. Where is r?": lambda a, r: _harvest(a, r, lambda n, k: 0),
            "The power of r belongs to the zigzag number, not to the row.": lambda a, r: _harvest(
                a, r, lambda n, k: n
            ),
        },
        allows=("zigzag",),
    ),
}
