"""These are the exercises of lesson 6, on the double ox."""

from __future__ import annotations

from operator import add
from typing import Any

from ...functions import double_ox_transform, messenger
from .exercise import Exercise, in_x, plain_x


def _sums(*pairs: str) -> list[list[Any]]:
    """Return the terms of a sum for each pair: "am" gives those of a + m."""
    import sympy

    a = list(sympy.symbols("a0:8"))
    named = {"a": a, "m": messenger(a), "b": double_ox_transform(a)}
    return [list(map(add, named[pair[0]], named[pair[1]])) for pair in pairs]


EXERCISES = {
    "sum": Exercise(
        lambda: _sums("am", "mb"),
        hints=(
            "The input is F(n,0) + G(n,0), and the output is F(n,n) + G(n,n).",
            "F runs from a(n) to m(n), and G from m(n) to b(n). Add term by term: + joins lists.",
        ),
        slips={"The input and the output have changed places.": lambda: _sums("mb", "am")},
        parts=("sum_input", "sum_output"),
    ),
    "difference": Exercise(
        lambda n: (-1) ** n,
        hints=(
            "With D = F - G, the rules give D(n+1,k+1) = D(n+1,k) - D(n,n-k).",
            "The wrong sign is on the row above. How must sign(n + 1) be related to sign(n)?",
        ),
        cases=range(8),
        other_cases=lambda chance: range(start := chance.randrange(8, 50), start + 6),
        slips={
            "That mends the rule, but sign(2) must be 1.": lambda n: -((-1) ** n),
            "In Python, -1**n is -(1**n). Put brackets round the -1.": lambda n: -1,
        },
    ),
    "factor": Exercise(
        in_x(lambda cos, sin: (1 - sin) / cos),
        hints=(
            "Multiplying term n by (-1)^n changes x to -x in the e.g.f.",
            "Write Theorem 1 for the mended triangle, and then change x to -x on both sides.",
        ),
        slips={
            "That is the factor of the sum. The signs change x to -x.": in_x(
                lambda cos, sin: (1 + sin) / cos
            ),
            "The sign is wrong: at x = 0, H must be 1.": in_x(lambda cos, sin: (sin - 1) / cos),
        },
        read=plain_x,
    ),
    "solve": Exercise(
        in_x(lambda cos, sin: (sin / cos, 1 / cos)),
        hints=("Multiply out both right sides, and collect the terms in A and those in M.",),
        slips={
            "P and Q have changed places.": in_x(lambda cos, sin: (1 / cos, sin / cos)),
            "The left sides are 2M and 2B, so halve.": in_x(
                lambda cos, sin: (2 * sin / cos, 2 / cos)
            ),
        },
        read=plain_x,
        parts=("P", "Q"),
    ),
}
