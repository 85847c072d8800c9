"""The catalogue's sequences, from their definitions."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from ..mathematics.kernels import Kernel, table
from ..mathematics.plow import plow
from ..mathematics.work import finish


def recurrence(first: int, second: int, rule: Callable[[int, int, int], int]) -> Iterator[int]:
    """a(n) = rule(n, a(n-1), a(n-2))."""
    for n in itertools.count(2):
        yield first
        first, second = second, rule(n, second, first)


def bell() -> Iterator[int]:
    """Peirce's triangle is plowed too, but always in one direction."""
    row = [1]
    while True:
        yield row[0]
        row = plow(row[-1], row)


def partitions() -> Iterator[int]:
    """By Euler's pentagonal number theorem."""
    known = [1]
    for n in itertools.count(1):
        yield known[-1]
        known.append(
            sum(
                known[n - pentagonal] * (1 if k % 2 else -1)
                for k in range(1, math.isqrt(n) + 1)
                for pentagonal in (k * (3 * k - 1) // 2, k * (3 * k + 1) // 2)
                if pentagonal <= n
            )
        )


def primes() -> Iterator[int]:
    return (n for n in itertools.count(2) if all(n % d for d in range(2, math.isqrt(n) + 1)))


def shifts_two_places() -> Iterator[int]:
    """The paper's Example 4."""
    term, following = 1, 0
    row: list[int] = []
    while True:
        yield term
        row = plow(term, reversed(row))
        term, following = following, row[-1]


def kernel_term(n: int, kernel: Kernel = Kernel.ZIGZAG) -> int:
    # Terms are asked for in turn, and a table is cheaper made in long stretches.
    return finish(table(kernel, n // 128 * 128 + 128))[n]


def bernoulli(n: int) -> Fraction:
    """B(1) = -1/2, and B(2k) = (-1)^(k-1) 2k E(2k-1) / (4^k (4^k - 1))."""
    if n == 0 or n % 2:
        return Fraction({0: 2, 1: -1}.get(n, 0), 2)
    return Fraction((1 if n % 4 else -1) * n * kernel_term(n - 1), 2**n * (2**n - 1))


def genocchi(n: int) -> int:
    """G(n) = 2 (1 - 2^n) B(n), so that G(1) = 1 and G(2) = -1."""
    return int(2 * (1 - 2**n) * bernoulli(n))
