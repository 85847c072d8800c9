"""Defines the transforms that `identify` tries. Each can be named, applied and undone."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from operator import mul
from typing import NamedTuple

from ..exact import Term
from ..exact.computation import finish
from ..plowing.fast.factors import Factor
from ..plowing.modular import as_integers, reduced
from ..plowing.plow import Wiring
from ..plowing.transforms import alternated, signed, transformed

HEAD = 32  # A guess is made from this many terms, and the others only test it.
MOST_TIMES = 3
MOST_OXEN = 4


class Operation(NamedTuple):
    """An operation plows with `oxen` oxen, and reads each row after `crossed` of their fields."""

    oxen: int = 1
    crossed: int = 1
    times: int = 1
    inverse: bool = False

    def describe(self, source: str) -> str:
        """Name the result of this operation on `source`.

        >>> Operation(times=2).describe("1, then bell")
        'transform, twice, of (1, then bell)'
        """
        if not self.times:
            return source
        if self.crossed == self.oxen:
            name = ("", "double-ox ", "three-ox ", "four-ox ")[self.oxen - 1] + "transform"
        else:
            name = "messenger" + f" {self.crossed} of {self.oxen} oxen" * (self.oxen > 2)
        name = "inverse " * self.inverse + name + ("", ", twice,", ", three times,")[self.times - 1]
        return f"{name} of ({source})" if "," in source or "=" in source else f"{name} of {source}"

    def apply(self, terms: list[Term], modulus: int = 0) -> list[Term]:
        """Transform the terms. With a modulus, the results are only congruent to the true ones."""
        factor = Factor(self.oxen, self.crossed)
        terms = as_integers(terms, modulus) if modulus else terms
        terms = alternated(terms) if self.inverse else terms
        for _ in range(self.times):
            terms = finish(
                reduced(terms, factor, modulus) if modulus else transformed(terms, factor)
            )
        return alternated(terms) if self.inverse else terms

    def stream(self, terms: Iterator[Term]) -> Iterator[Term]:
        """Transform the terms a row at a time, so that they need have no end."""
        for _ in range(self.times):
            terms = self._plowed(terms)
        return terms

    def _plowed(self, terms: Iterator[Term]) -> Iterator[Term]:
        wiring = Wiring(self.oxen)
        rows = wiring.empty()
        for n, term in enumerate(terms):
            rows = wiring.next_rows(n, signed(n * self.inverse, term), rows)
            yield signed(n * self.inverse, rows[wiring.order(n)[self.crossed - 1]][-1])

    def undo(self, terms: list[Term]) -> list[Term]:
        """Return the input that gives these terms."""
        rows = _undoing(self, HEAD * math.ceil(len(terms) / HEAD))  # Few sizes are then cached.
        return [sum(map(mul, row, terms)) for row in rows[: len(terms)]]

    def echo(self, i: int, count: int) -> list[int]:
        """Return what `undo` adds to its first `count` terms when term i is 1 too large."""
        return [row[i] if i < len(row) else 0 for row in _undoing(self, HEAD)[:count]]


@functools.lru_cache(maxsize=64)
def _undoing(operation: Operation, count: int) -> list[list[int]]:
    """Row n has the weight of each output in a(n). They come from the reciprocal of the e.g.f."""
    factor = operation.apply([1] + [0] * (count - 1))
    reciprocal = [1]
    for n in range(1, count):
        reciprocal.append(-sum(math.comb(n, k) * reciprocal[k] * factor[n - k] for k in range(n)))
    return [[math.comb(n, k) * reciprocal[n - k] for k in range(n + 1)] for n in range(count)]


NOTHING = Operation(times=0)
TRANSFORM = Operation()
INVERSE = Operation(inverse=True)
DOUBLE_OX = Operation(2, 2)
COMMON = (TRANSFORM, INVERSE, DOUBLE_OX, Operation(2, 1), Operation(2, 2, inverse=True))
RARE = (
    *(Operation(1, 1, k, back) for back in (False, True) for k in range(2, MOST_TIMES + 1)),
    *(Operation(r, j) for r in range(3, MOST_OXEN + 1) for j in range(r, 0, -1)),
    *(Operation(r, r, inverse=True) for r in range(3, MOST_OXEN + 1)),
)
OPERATIONS = (NOTHING, *COMMON, *RARE)
