"""A sketch finds the first and last digits of deep integer entries, without big numbers.

Three triangles are plowed: the entries in floats, rescaled by a power of two each row; the same
for |a|, which bounds the rounding error however much cancels; and the residues. The first two are
the parts of a complex number, since NumPy then sums both in the time of one.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...exact import Term
from ...exact.computation import Computation
from ..cache import RowCache
from ..plow import Rows, Wiring

Floats = NDArray[np.float64]
ROUNDING = 2.0**-53
# This is added to each magnitude, so that the bound on rounding also covers underflow.
UNDERFLOW_ALLOWANCE = 2.0**-900
SHARE_TOLERANCE = 0.001
CACHE_BYTES = 48 * 2**20
LANDMARK_BITS = 4  # A row is never dropped if its number has at most this many significant bits.


class NotIntegersError(ValueError):
    pass


class Estimate(NamedTuple):
    """The entry lies in low..high, and leaves `residue` modulo the sketch's modulus."""

    low: int
    high: int
    residue: int

    def negated(self) -> Estimate:
        return Estimate(-self.high, -self.low, -self.residue)

    def minus(self, other: Estimate) -> Estimate:
        return Estimate(self.low - other.high, self.high - other.low, self.residue - other.residue)


class SketchedRow(NamedTuple):
    n: int
    # Each field has a complex array, with values as real parts and magnitudes as imaginary parts.
    floats: Rows
    residues: Rows
    exponent: int

    @property
    def error_ratio(self) -> float:
        """Bound the rounding error of an entry, as a fraction of its magnitude.

        No path has more additions than there are entries. The factor 2 covers second-order error.
        """
        return 2 * ROUNDING * (len(self.floats) * (self.n + 1) * (self.n + 2) // 2 + 4)

    def estimate(self, field: int, k: int) -> Estimate:
        both = complex(self.floats[field][k])
        error = both.imag * self.error_ratio
        low, high = -self._floor(error - both.real), self._floor(both.real + error)
        return Estimate(low, high, int(self.residues[field][k]))

    def digit_counts(self, field: int) -> Floats:
        """Return log10 |entry|, at least 0, or NaN where cancellation leaves the size in doubt."""
        size, error = np.abs(self.floats[field].real), self.floats[field].imag * self.error_ratio
        with np.errstate(divide="ignore"):
            logs = np.maximum(np.log10(size) + self.exponent * math.log10(2), 0)
            sure = (size > 2 * error) | (np.log2(error) + self.exponent < -1)
        return np.where(sure, logs, np.nan)

    def shares(self) -> list[Floats]:
        """Divide each |entry| by the largest in the whole row. A share in doubt is NaN."""
        row = np.stack(self.floats)
        size, error = np.abs(row.real), row.imag * self.error_ratio
        low, high = np.maximum(size - error, 0), size + error
        if high.max() < math.ldexp(1, -self.exponent):  # Integers below 1 are all zero.
            return list(np.zeros_like(size))
        with np.errstate(all="ignore"):
            sure = high / low.max() - low / high.max() < SHARE_TOLERANCE
            return list(np.where(sure, size / size.max(), np.nan))

    def _floor(self, scaled: float) -> int:
        numerator, denominator = scaled.as_integer_ratio()
        return (numerator << self.exponent) >> (denominator.bit_length() - 1)


def _scaled_furrow(scale: float, start: complex, above: NDArray[Any]) -> NDArray[np.complex128]:
    row = np.empty(len(above) + 1, np.complex128)
    row[0], row[1:] = start, above
    row.view(np.float64)[2:] *= scale
    return np.add.accumulate(row, out=row)


def _reduced_furrow(modulus: int, start: int, above: NDArray[Any]) -> NDArray[np.int64]:
    row = np.empty(len(above) + 1, np.int64)
    row[0], row[1:] = start, above
    np.add.accumulate(row, out=row)
    row -= row // modulus * modulus  # This is quicker than %.
    return row


def _bytes_of(row: SketchedRow) -> int:
    return sum(array.nbytes for array in (*row.floats, *row.residues))


def _landmark(n: int) -> int:
    """Return the nearest row at or above row n that is never dropped."""
    dropped = max(n.bit_length() - LANDMARK_BITS, 0)
    return n >> dropped << dropped


class Sketch:
    def __init__(self, wiring: Wiring, term: Callable[[int], Term], modulus: int) -> None:
        self.modulus = modulus
        self._wiring = wiring
        self.term = term
        empty = (np.empty(0, np.int64),) * wiring.fields
        self._cache = RowCache(SketchedRow(-1, empty, empty, 0), _bytes_of, CACHE_BYTES)
        # An overview floods the cache. Without these, a window onto it would start from row 0.
        self._landmarks: dict[int, SketchedRow] = {}

    def row(self, n: int) -> Computation[SketchedRow]:
        start, mark = self._cache.around(n)[0], _landmark(n)
        if start[0] < mark and mark in self._landmarks:
            start = mark, self._landmarks[mark]
        return self._cache.walk(start, n, self._next)

    def _next(self, n: int, above: SketchedRow) -> SketchedRow:
        term = self.term(n)
        if type(term) is not int:
            raise NotIntegersError(f"this needs integer terms, and term {n} is not an integer")
        largest = max((f[-1].imag for f in above.floats if len(f)), default=0.0)
        exponent = max(above.exponent + math.frexp(largest)[1], term.bit_length(), 0)
        scale = math.ldexp(1, above.exponent - exponent)
        surplus = max(term.bit_length() - 64, 0)
        value = math.ldexp(term >> surplus, surplus - exponent)
        start = complex(value, abs(value) + UNDERFLOW_ALLOWANCE)
        plow = partial(self._wiring.next_rows, n)
        floats = plow(start, above.floats, partial(_scaled_furrow, scale))
        residues = plow(term % self.modulus, above.residues, partial(_reduced_furrow, self.modulus))
        row = SketchedRow(n, floats, residues, exponent)
        if n == _landmark(n):
            self._landmarks[n] = row
        return row
