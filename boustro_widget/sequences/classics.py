"""The catalogue's sequences are computed here from their definitions."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from operator import itemgetter

from ..exact import bigints
from ..exact.computation import finish
from ..plowing.fast.factors import Factor, table
from ..plowing.fast.shortcuts import GMP_FROM
from ..plowing.plow import Row, plow


class Recurrence:
    """This draws a(n) = rule(n, a(n-1), a(n-2)), and keeps few terms on the way to a far one."""

    STRIDE = 256

    def __init__(self, first: int, second: int, rule: Callable[[int, int, int], int]) -> None:
        self._rule = rule
        self._latest = (0, first, second)
        self._kept = {0: self._latest}

    def __call__(self, i: int) -> int:
        n, term, following = self._kept[min(i // self.STRIDE, len(self._kept) - 1)]
        if n < self._latest[0] <= i:
            n, term, following = self._latest
        while n < i:
            n, term, following = n + 1, following, self._rule(n + 2, following, term)
            if n % self.STRIDE == 0:
                self._kept[n // self.STRIDE] = (n, term, following)
        self._latest = (n, term, following)
        return term


class RowByRow:
    """Term n is read off row n of a triangle. An interrupt loses only the row in progress."""

    def __init__(
        self, first: Row, following: Callable[[Row], Row], read: Callable[[Row], int]
    ) -> None:
        self._following, self._read = following, read
        self._latest = (0, first)
        self._terms: dict[int, int] = {}

    def __call__(self, i: int) -> int:
        while i not in self._terms:
            n, row = self._latest
            self._terms[n] = int(self._read(row))
            if n == GMP_FROM:
                row = list(map(bigints.big_type(), row))
            self._latest = (n + 1, self._following(row))
        return self._terms[i]


def bell() -> RowByRow:
    """Peirce's triangle is plowed too, but always in one direction."""
    return RowByRow([1], lambda row: plow(row[-1], row), itemgetter(0))


def fubini() -> RowByRow:
    """Entry k of a row counts the ordered partitions into k blocks."""

    def following(row: Row) -> Row:
        return [k * (x + y) for k, (x, y) in enumerate(itertools.pairwise([0, *row, 0]))]

    return RowByRow([1], following, sum)


def shifts_two_places() -> RowByRow:
    """This is the paper's Example 4. The input's next term is kept at the head of each row."""
    return RowByRow([0, 1], lambda row: [row[-1], *plow(row[0], row[:0:-1])], itemgetter(1))


def partitions() -> Iterator[int]:
    """Count partitions by Euler's pentagonal number theorem."""
    known = [1]
    # The terms at the first lags are subtracted, and those at the second are added.
    lags: tuple[list[int], list[int]] = ([], [])
    for k in itertools.count(1):
        first, second, following = (j * (3 * j - 1) // 2 for j in (k, -k, k + 1))
        for n in range(first, following):
            yield known[-1]
            if n in (first, second):
                lags[k % 2].append(-n)
            less, more = (sum(map(known.__getitem__, group)) for group in lags)
            known.append(more - less)


def primes() -> Iterator[int]:
    """Run the sieve of Eratosthenes, over twice the range each time."""
    start = 2
    while True:
        sieve = bytearray([1]) * (2 * start)
        for d in range(2, math.isqrt(len(sieve)) + 1):
            if sieve[d]:
                sieve[d * d :: d] = bytes(len(range(d * d, len(sieve), d)))
        yield from itertools.compress(range(start, len(sieve)), sieve[start:])
        start *= 2


def factor_term(n: int, factor: Factor = Factor.ZIGZAG) -> int:
    # Terms are asked for in turn, and a table is cheaper made in long stretches.
    return finish(table(factor, n // 128 * 128 + 128))[n]


def bernoulli(n: int) -> Fraction:
    """B(1) = -1/2, and B(2k) = (-1)^(k-1) 2k E(2k-1) / (4^k (4^k - 1))."""
    if n == 0 or n % 2:
        return Fraction({0: 2, 1: -1}.get(n, 0), 2)
    return Fraction((1 if n % 4 else -1) * n * factor_term(n - 1), 2**n * (2**n - 1))


def genocchi(n: int) -> int:
    """G(n) = 2 (1 - 2^n) B(n), so that G(1) = 1 and G(2) = -1."""
    return int(2 * (1 - 2**n) * bernoulli(n))
