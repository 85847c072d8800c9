"""Measures how unlikely it is that an entry of the OEIS agrees with some terms by chance."""

from __future__ import annotations

import functools
import math
from collections import Counter
from itertools import pairwise

MARGIN_BITS = 8  # One search in 2^8 may then find a chance match.
_HIGHEST_DIFFERENCE = 3


def bits_needed(trials: int) -> float:
    """Return the evidence that a match needs, when it is the best of so many comparisons."""
    return math.log2(trials) + MARGIN_BITS


@functools.lru_cache(maxsize=256)  # Many entries may agree with the same terms.
def bits(terms: tuple[int, ...]) -> float:
    """Estimate the information in the terms, as the cost of the cheapest way to write them.

    Many entries begin with a plain pattern, so a term that follows one counts for little.

    >>> bits(tuple(range(40))) < 2 < 30 < bits((31, 41, 59, 26, 53, 58, 97, 93))
    True
    """
    ways = [list(terms)]
    for _ in range(_HIGHEST_DIFFERENCE):
        ways.append([y - x for x, y in pairwise([0, *ways[-1]])])
    padded = [0, 0, *terms]
    triples = list(zip(padded, padded[1:], terms, strict=False))
    ways.append([z - x for x, _, z in triples])  # This suits terms that alternate.
    ways.append([z - (y * y // x if x else 0) for x, y, z in triples])  # This suits a fixed ratio.
    return min(map(_cost, ways))


def _cost(values: list[int]) -> float:
    """Each distinct value costs its length, and the repeats cost their entropy."""
    counts = Counter(values)
    repeats = [count - 1 for count in counts.values() if count > 1]
    total = sum(repeats)
    return sum(map(int.bit_length, counts)) + sum(n * math.log2(total / n) for n in repeats)
