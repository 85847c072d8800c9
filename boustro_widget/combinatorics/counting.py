"""Computes the zigzag and Entringer numbers, and the paper's Propositions 1 to 4."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..exact.computation import finish
from ..exact.limits import MAX_ROW, check_row, checked_cell, natural_number, whole_number
from ..plowing.fast.convolution import binomial_sum
from ..plowing.fast.factors import Factor, table
from ..plowing.plow import plow


def zigzag(n: int, *, max_row: int = MAX_ROW) -> int:
    """Return E(n), the number of down-up permutations of 1..n (A000111).

    >>> [zigzag(n) for n in range(8)]
    [1, 1, 1, 2, 5, 16, 61, 272]
    """
    n = natural_number(n, "n")
    check_row(n, max_row)
    return finish(table(Factor.ZIGZAG, n + 1))[n]


def entringer(n: int, k: int, *, max_row: int = MAX_ROW) -> int:
    """Return E(n,k): how many down-up permutations of 1..n+1 start with k+1 (A008281).

    This is Proposition 3, whose sum holds for k < n only.

    >>> [entringer(4, k) for k in range(5)], zigzag(4)
    ([0, 2, 4, 5, 5], 5)
    """
    n, k = checked_cell(n, k, max_row)
    zigzags = finish(table(Factor.ZIGZAG, n + 1))
    if k == n:
        return zigzags[n]
    signs = [(0, 1, 0, -1)[t % 4] for t in range(k + 1)]
    return finish(binomial_sum(k, zigzags[::-1], signs))


def checked_ends(n: int, k: int, i: int, max_row: int = MAX_ROW) -> tuple[int, int, int]:
    n, k = checked_cell(n, k, max_row)
    i = whole_number(i, "the start i")
    if not 0 <= i <= n:
        raise IndexError(f"a path to row {n} starts at T(i,0) with i = 0..{n}, not i = {i}")
    return n, k, i


def path_count(n: int, k: int, i: int, *, max_row: int = MAX_ROW) -> int:
    """Count the paths from T(i,0) to T(n,k). This is pi(n,k,i), the coefficient of a(i) in T(n,k).

    >>> path_count(5, 5, 0), path_count(9, 9, 4), path_count(4, 3, 0), path_count(6, 4, 2)
    (16, 2016, 5, 69)
    """
    n, k, i = checked_ends(n, k, i, max_row)
    if k == n:  # Propositions 1 and 2
        return math.comb(n, i) * zigzag(n - i, max_row=max_row)
    if i == 0:  # Proposition 3
        return entringer(n, k, max_row=max_row)
    return sum(math.prod(factors) for factors in proposition_4(n, k, i))


def proposition_4(n: int, k: int, i: int) -> Iterator[tuple[int, int, int]]:
    """Yield C(k,s), C(n-k,n-i-s) and pi(n-i,s,0), for each s at which neither binomial is 0."""
    row = [1]
    for _ in range(n - i):
        row = plow(0, reversed(row))
    for s in range(max(0, k - i), min(k, n - i) + 1):
        yield math.comb(k, s), math.comb(n - k, n - i - s), row[s]
