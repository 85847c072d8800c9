"""These are the exercises of lesson 9, on snakes and other furrows."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise, permutations, product
from math import comb, prod
from random import Random

from ...sequences.classics import bernoulli
from .exercise import Cases, Exercise


def _last_row(word: str) -> list[int]:
    row = [1]
    for letter in word:
        way = 1 if letter == "U" else -1
        row = list(accumulate(row[::way], initial=0))[::way]
    return row


def _rises_first(x: Sequence[int]) -> bool:
    return all((u < v) == (j % 2 == 0) for j, (u, v) in enumerate(pairwise(x)))


def _is_even(x: Sequence[int]) -> bool:
    return prod(x) > 0


def _signed(sizes: Sequence[int]) -> list[tuple[int, ...]]:
    return list(product(*((size, -size) for size in sizes)))


def _longer(chance: Random) -> Cases:
    """Most signed permutations fail at once, so these are chosen to rise and fall in turn."""
    found = [x for _ in range(20) for x in _signed(chance.sample(range(1, 7), 6))]
    return [(x,) for x in found[:20] + list(filter(_rises_first, found))]


EXERCISES = {
    "last-row": Exercise(
        _last_row,
        hints=(
            "Each letter makes the row one longer. After U it starts with 0; after D it ends so.",
            "Entry j of the new row is sum(row[:j]) for U. What is it for D?",
        ),
        cases=["".join(word) for n in range(1, 6) for word in product("UD", repeat=n)],
        other_cases=lambda chance: ["".join(chance.choices("UD", k=n)) for n in range(6, 14)],
        slips={
            "The row is back to front: U sums from the left, and D from the right.": lambda word: (
                _last_row(word)[::-1]
            )
        },
    ),
    "mountains": Exercise(
        lambda u, d: comb(u + d, u),
        hints=("Which value is at the peak? Once you choose those on its left, what is free?",),
        cases=list(product(range(6), repeat=2)),
        other_cases=lambda chance: [(u, chance.randint(6, 15)) for u in range(6, 12)],
        slips={"The peak's value is fixed, so do not choose it.": lambda u, d: comb(u + d + 1, u)},
    ),
    "type-d": Exercise(
        lambda x: _is_even(x) and -x[1] < x[0] and _rises_first(x),
        hints=(
            "There are three tests: the minus signs, -x₂ < x₁, and the rises and falls.",
            "In Python x₁ is x[0]. The word of x must be UDUD…, cut to the right length.",
        ),
        cases=[(x,) for n in (2, 3, 4) for p in permutations(range(1, n + 1)) for x in _signed(p)],
        other_cases=_longer,
        slips={
            "The number of minus signs must be even.": lambda x: -x[1] < x[0] and _rises_first(x),
            "The condition -x₂ < x₁ is missing.": lambda x: _is_even(x) and _rises_first(x),
        },
    ),
    "bernoulli": Exercise(
        lambda k: bernoulli(2 * k),
        hints=("Give Fraction two integers, the top and the bottom. A / would make a float.",),
        cases=range(1, 15),
        other_cases=lambda chance: chance.sample(range(15, 40), 6),
        slips={
            "The sign is missing.": lambda k: abs(bernoulli(2 * k)),
            "The sign is (-1)^(k-1), so B(2) is positive.": lambda k: -bernoulli(2 * k),
        },
        allows=("zigzag",),
    ),
}
