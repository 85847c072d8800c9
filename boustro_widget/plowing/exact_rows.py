"""Computes the exact entries of any number of fields, when they are asked for."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from fractions import Fraction

from ..exact import Term, bigints, floats, plainest
from ..exact.computation import Computation, stage
from ..exact.limits import check_bytes
from .cache import RowCache
from .fast import convolution
from .fast.factors import Factor
from .fast.shortcuts import GMP_FROM
from .plow import Rows, Wiring
from .transforms import transformed

CACHE_BYTES = 128 * 2**20
SHORTCUTS_FROM = 600  # From this row on, one entry is quicker to find by formula than by plowing.
NEAR = 24  # This many rows are quicker to plow than to skip.


def bytes_of(value: Term) -> int:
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


class ExactRows:
    """Plows the fields of `wiring` from the terms `term(0)`, `term(1)`, ..."""

    def __init__(
        self, wiring: Wiring, term: Callable[[int], Term], cache_bytes: int = CACHE_BYTES
    ) -> None:
        self.wiring = wiring
        self.term = term
        self._cache = RowCache(wiring.empty(), _bytes_of_rows, cache_bytes)
        self._ends: dict[Factor, list[int]] = {}
        # This holds how many terms are known to be whole, and the index of the first float among
        # them.
        self._whole = (0, math.inf)
        self._twin: ExactRows | None = None
        self._warned = False

    def changed_from(self, i: int, term: Callable[[int], Term]) -> ExactRows:
        """Return the fields for new terms, which agree with the old ones before term i."""
        changed = ExactRows(self.wiring, term)
        changed._cache = self._cache.above(i)
        changed._ends = {factor: ends[:i] for factor, ends in self._ends.copy().items()}
        return changed

    def rows(self, n: int) -> Computation[Rows]:
        """Return row n of each field. The lists belong to the cache: do not change them."""
        above, below = self._cache.around(n)
        if below and 4 * (below[0] - n) < n - above[0] and type(below[1][0][-1]) is int:
            return self._cache.walk(below, n, lambda m, r: self.wiring.previous_rows(m + 1, r))
        return self._cache.walk(above, n, lambda m, r: self.wiring.next_rows(m, self.term(m), r))

    def entry(self, field: int, n: int, k: int) -> Computation[Term]:
        if n >= SHORTCUTS_FROM and not self.wiring.word and not self._is_near(n):
            terms = yield from self.integer_terms(n + 1)
            if terms is not None:
                start, end = self._edge_factors(field, n)
                if k in (0, n):
                    return (yield from self._edge_term(end if k else start, terms))
                if n >= GMP_FROM and bigints.optional("gmpy2"):
                    return (yield from self._from_edges(field, terms, k))
        return plainest((yield from self.rows(n))[field][k])

    def unrounded_entry(self, field: int, n: int, k: int) -> Computation[Term]:
        """Compute an entry as `entry` does, but add whole floats as integers."""
        twin = yield from self._in_integers(n)
        if twin is None:
            entry = yield from self.entry(field, n, k)
            floats.warn_if_digits_are_lost(map(self.term, range(n + 1)), [entry])
            return entry
        if (field, k) == (self.wiring.order(n)[0], 0):
            return self.term(n)
        return floats.as_float_if_small((yield from twin.entry(field, n, k)))

    def unrounded_row(self, field: int, n: int) -> Computation[list[Term]]:
        """Return row n as a new list. Whole floats are added as integers, and lose no digits."""
        twin = yield from self._in_integers(n)
        if twin is None:
            row = list(map(plainest, (yield from self.rows(n))[field]))
            floats.warn_if_digits_are_lost(map(self.term, range(n + 1)), (row[0], row[-1]))
            return row
        row = list(map(floats.as_float_if_small, (yield from twin.rows(n))[field]))
        return [self.term(n), *row[1:]] if field == self.wiring.order(n)[0] else row

    def check_size(self, rows: int) -> None:
        """Refuse if the first rows of a field, all at once, would take too much memory."""
        total, longest, growing = 0.0, 0, False
        for n in range(rows):
            term = self.term(n)
            longest = max(longest, bytes_of(term))
            growing = growing or ((hasattr(term, "denominator") or floats.is_whole(term)) and term)
            # Rows grow as n! (2 fields / pi)^n. 4 bytes hold 30 bits.
            growth = math.lgamma(n + 1) + n * math.log(2 * self.wiring.fields / math.pi)
            total += (n + 1) * (longest + (growth / math.log(2) / 7.5 if growing else 0))
            check_bytes(total, f"more than {n:,} rows of these", "take one at a time, with row(n)")

    def _in_integers(self, n: int) -> Computation[ExactRows | None]:
        """Return the same fields over `int`, if terms 0..n are whole and one of them is a float."""
        count, first_float = self._whole
        while count <= n and floats.is_whole(term := self.term(count)):
            if type(term) is float:
                first_float = min(first_float, count)
                self._warned = self._warned or floats.warn_if_rounded(term, count)
            count += 1
            self._whole = count, first_float
            if count % 16 == 0:
                yield 0.0
        if not first_float <= n < count:
            return None
        if self._twin is None:
            self._twin = ExactRows(self.wiring, lambda i: int(self.term(i)), self._cache.budget)
        return self._twin

    def integer_terms(self, count: int) -> Computation[list[int] | None]:
        """Return the first terms, or None if one of them is not an integer."""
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

    def _edge_factors(self, field: int, n: int) -> tuple[Factor | None, Factor]:
        """Return the transforms that give the start and the end of row n. None means the input."""
        fields, crossed = self.wiring.fields, self.wiring.order(n).index(field)
        return Factor(fields, crossed) if crossed else None, Factor(fields, crossed + 1)

    def _edge_term(self, factor: Factor | None, terms: list[int]) -> Computation[int]:
        known = terms if factor is None else self._ends.get(factor, [])
        if factor is None or len(known) >= len(terms):
            return known[len(terms) - 1]
        return (yield from convolution.one_term(terms, factor))

    def _edge(self, factor: Factor | None, terms: list[int]) -> Computation[list[int]]:
        if factor is None:
            return terms
        known = self._ends.get(factor, [])
        if len(terms) - len(known) > NEAR:
            known = yield from transformed(terms, factor)
        while len(known) < len(terms):
            known = [*known, (yield from convolution.one_term(terms[: len(known) + 1], factor))]
        self._ends[factor] = known
        return known

    def _from_edges(self, field: int, terms: list[int], k: int) -> Computation[int]:
        """Compute T(n,k) from the two edges of the field.

        T(n,k) = sum C(k,t) c(t), where c is start(n), end(n-1), -start(n-2), -end(n-3), ...
        """
        n = len(terms) - 1
        starts = yield from stage(self._edge(self._edge_factors(field, n)[0], terms), 0, 0.1)
        ends = yield from stage(self._edge(self._edge_factors(field, n - 1)[1], terms), 0.1, 0.95)
        values = [(ends if t % 2 else starts)[n - t] for t in range(k + 1)]
        signs = [-1 if t % 4 > 1 else 1 for t in range(k + 1)]
        return (yield from stage(convolution.binomial_sum(k, values, signs), 0.95, 1))
