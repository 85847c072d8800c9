"""The exact entries of one field or two, computed lazily."""

from __future__ import annotations

import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import bigints, convolution
from .cache import RowCache
from .kernels import Kernel
from .plow import Rows, Wiring
from .transforms import GMP_FROM, plainest, transformed
from .work import Work, stage

CACHE_BYTES = 128 * 2**20
SHORTCUTS_FROM = 600  # the row from which one entry is quicker by formula than by plowing
NEAR = 24  # rows that are quicker to plow than to skip


def bytes_of(value: Any) -> int:
    if type(value) is Fraction:
        return 48 + sys.getsizeof(value.numerator) + sys.getsizeof(value.denominator)
    if type(value) in (int, float, complex):
        return sys.getsizeof(value)
    if getattr(value, "dtype", None) == "O":
        return sys.getsizeof(value) + sum(map(bytes_of, value.flat))
    # Other rings keep their contents in attributes, which `getsizeof` does not follow.
    parts = getattr(value, "args", None) or getattr(value, "__dict__", {}).values()
    return sys.getsizeof(value) + sum(map(sys.getsizeof, parts))


def _bytes_of_rows(rows: Rows) -> int:
    # The end of a row is an int only if all of the row is.
    return sum(
        sys.getsizeof(row) + sum(map(sys.getsizeof if type(row[-1]) is int else bytes_of, row))
        for row in rows
    )


class Fields:
    """The fields that `wiring` plows from the terms `term(0)`, `term(1)`, ..."""

    def __init__(
        self, wiring: Wiring, term: Callable[[int], Any], cache_bytes: int = CACHE_BYTES
    ) -> None:
        self.wiring = wiring
        self.term = term
        self._cache = RowCache(wiring.empty(), _bytes_of_rows, cache_bytes)
        self._ends: dict[Kernel, list[int]] = {}

    def changed_from(self, i: int, term: Callable[[int], Any]) -> Fields:
        """The fields for terms that agree with these before term i."""
        changed = Fields(self.wiring, term)
        changed._cache = self._cache.above(i)
        changed._ends = {kernel: ends[:i] for kernel, ends in self._ends.copy().items()}
        return changed

    def rows(self, n: int) -> Work[Rows]:
        """Row n of each field. The lists belong to the cache: do not change them."""
        above, below = self._cache.around(n)
        if below and 4 * (below[0] - n) < n - above[0] and type(below[1][0][-1]) is int:
            return self._cache.walk(below, n, lambda m, r: self.wiring.previous_rows(m + 1, r))
        return self._cache.walk(above, n, lambda m, r: self.wiring.next_rows(m, self.term(m), r))

    def entry(self, field: int, n: int, k: int) -> Work[Any]:
        if n >= SHORTCUTS_FROM and not self.wiring.word and not self._is_near(n):
            terms = yield from self.integer_terms(n + 1)
            if terms is not None:
                start, end = self._edge_kernels(field, n)
                if k in (0, n):
                    return (yield from self._edge_term(end if k else start, terms))
                if n >= GMP_FROM and bigints.optional("gmpy2"):
                    return (yield from self._from_edges(field, terms, k))
        return plainest((yield from self.rows(n))[field][k])

    def integer_terms(self, count: int) -> Work[list[int] | None]:
        """The first terms, or None if one of them is not an integer."""
        terms = []
        for i in range(count):
            terms.append(self.term(i))
            if type(terms[-1]) is not int:
                return None
            if i % 16 == 15:
                yield 0.0
        return terms

    def _is_near(self, n: int) -> bool:
        above, below = self._cache.around(n)
        return n - above[0] <= NEAR or (below is not None and below[0] - n <= NEAR)

    def _edge_kernels(self, field: int, n: int) -> tuple[Kernel | None, Kernel]:
        """Which transforms of the input start and end a row. None is the input itself."""
        if not self.wiring.double:
            return None, Kernel.ZIGZAG
        if self.wiring.order(n)[0] == field:
            return None, Kernel.MESSENGER
        return Kernel.MESSENGER, Kernel.DOUBLE_OX

    def _edge_term(self, kernel: Kernel | None, terms: list[int]) -> Work[int]:
        known = terms if kernel is None else self._ends.get(kernel, [])
        if kernel is None or len(known) >= len(terms):
            return known[len(terms) - 1]
        return (yield from convolution.one_term(terms, kernel))

    def _edge(self, kernel: Kernel | None, terms: list[int]) -> Work[list[int]]:
        if kernel is None:
            return terms
        known = self._ends.get(kernel, [])
        if len(terms) - len(known) > NEAR:
            known = yield from transformed(terms, kernel)
        while len(known) < len(terms):
            known = [*known, (yield from convolution.one_term(terms[: len(known) + 1], kernel))]
        self._ends[kernel] = known
        return known

    def _from_edges(self, field: int, terms: list[int], k: int) -> Work[int]:
        """T(n,k) = sum C(k,t) c(t), where c is start(n), end(n-1), -start(n-2), -end(n-3), ..."""
        n = len(terms) - 1
        starts = yield from stage(self._edge(self._edge_kernels(field, n)[0], terms), 0, 0.1)
        ends = yield from stage(self._edge(self._edge_kernels(field, n - 1)[1], terms), 0.1, 0.95)
        values = [(ends if t % 2 else starts)[n - t] for t in range(k + 1)]
        signs = [-1 if t % 4 > 1 else 1 for t in range(k + 1)]
        return (yield from stage(convolution.binomial_sum(k, values, signs), 0.95, 1))
