"""Computes transforms modulo any integer, as products of e.g.f.s that hold no long numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate

from ..exact import Term, bigints, floats
from ..exact.computation import Computation, stage
from ..exact.limits import MAX_ROW, check_bytes, whole_number
from .fast.factors import Factor
from .transforms import transformed

PRODUCTS_FROM = 150  # Fewer terms are quicker to transform exactly, and then reduce.
COPIES = 8  # A product takes the memory of this many packed series.


def checked_modulus(value: object) -> int:
    modulus = whole_number(value, "modulus")
    if modulus < 2:
        raise ValueError("modulus must be 2 or more; leave it out to keep every digit")
    return modulus


def as_integers(terms: Sequence[Term], modulus: int) -> list[int]:
    """Return integers that are congruent to the terms, and smaller in size than the modulus."""
    found = []
    for i, term in enumerate(terms):
        if type(term) is not int:
            term = _residue(term, i, modulus)
        found.append(term if -modulus < term < modulus else term % modulus)
    return found


def _residue(term: Term, i: int, modulus: int) -> int:
    if floats.is_whole(term):
        floats.warn_if_rounded(term, i)
        return int(term)
    if not hasattr(term, "denominator"):
        raise TypeError(
            f"term {i} is a {type(term).__name__}; a modulus needs integers or fractions"
        )
    numerator, denominator = int(term.numerator), int(term.denominator)
    if math.gcd(denominator, modulus) > 1:
        raise ValueError(
            f"term {i} has no residue, since its denominator shares a factor with the modulus"
        )
    return numerator * pow(denominator, -1, modulus)


def reduced(terms: Sequence[int], factor: Factor, modulus: int) -> Computation[list[int]]:
    """Compute the residues of the transform, whose e.g.f. is A (cos (r-j)x + sin jx) / cos rx."""
    count = len(terms)
    if count < PRODUCTS_FROM or count <= min(2 * modulus.bit_length(), MAX_ROW + 1):
        return [value % modulus for value in (yield from transformed(terms, factor))]
    ring = _Ring(modulus, count)
    r, j = factor.fields, factor.crossed
    secant = yield from stage(ring.inverse(ring.waves(r, 0)), 0, 0.6)
    values = ring.product(secant, ring.waves(r - j, j), count)
    yield 0.8
    return ring.product(terms, values, count)


class _Ring:
    """Multiplies and inverts e.g.f.s of up to `count` terms, modulo `modulus`.

    A product of e.g.f.s divides by k!, which may have no inverse. So write k! = S(k) U(k), where
    S has the primes of the modulus. U can be inverted. What is left of C(n,k) is
    S(n) / S(k) S(n-k), an integer with at most a factor n for each prime. That makes the sum
    small enough to be found exactly, modulo a larger number in which S can be inverted.
    """

    def __init__(self, modulus: int, count: int) -> None:
        self.modulus, self.count = modulus, count
        shared, primes = [1] * count, 0
        for p in range(2, count):
            if shared[p] == 1 and modulus % p == 0:
                primes, power = primes + 1, p
                while power < count:
                    shared[power::power] = [part * p for part in shared[power::power]]
                    power *= p
        self.outer = modulus**2 * count ** (primes + 1) + 1 if primes else modulus
        self.width = (2 * self.outer.bit_length() + count.bit_length()) // 8 + 1
        size = COPIES * count * self.width
        check_bytes(size, "so many terms with so long a modulus", "ask for fewer terms")
        self.units = _factorials([k // part for k, part in enumerate(shared)], modulus)
        self.shares = _factorials(shared, self.outer) if primes else None

    def waves(self, u: int, v: int) -> list[int]:
        """Return the terms of cos ux + sin vx."""
        terms = [1, v % self.modulus]
        squares = (-u * u, -v * v)
        for n in range(2, self.count):
            terms.append(terms[-2] * squares[n % 2] % self.modulus)
        return terms

    def inverse(self, f: list[int]) -> Computation[list[int]]:
        """Compute 1 / f, where f starts with 1.

        Newton's step y (2 - f y) doubles the terms of y.
        """
        y = [1]
        for halvings in reversed(range((self.count - 1).bit_length())):
            count = -(-self.count >> halvings)
            error = self.product(f[:count], y, count)
            yield 0.75 * count / self.count
            y = self.product(y, [1, *(-term for term in error[1:])], count)
            yield count / self.count
        return y

    def product(self, f: Sequence[int], g: Sequence[int], count: int) -> list[int]:
        width = self.width
        whole = int(self._packed(f) * self._packed(g))
        data = whole.to_bytes(max(count, len(f) + len(g)) * width, "little")
        starts = range(0, count * width, width)
        sums = [int.from_bytes(data[start : start + width], "little") for start in starts]
        if self.shares:
            sums = _times(sums, self.shares[0], self.outer)
        return _times(sums, self.units[0], self.modulus)

    def _packed(self, f: Sequence[int]) -> int:
        """Pack the coefficients side by side in one integer, with room for those of a product."""
        values = _times(f, self.units[1], self.modulus)
        if self.shares:
            values = _times(values, self.shares[1], self.outer)
        data = b"".join([value.to_bytes(self.width, "little") for value in values])
        return bigints.big_type()(int.from_bytes(data, "little"))


def _times(values: Sequence[int], weights: Sequence[int], modulus: int) -> list[int]:
    return [value * weight % modulus for value, weight in zip(values, weights, strict=False)]


def _factorials(parts: list[int], modulus: int) -> tuple[list[int], list[int]]:
    """Return the product of parts[1..k] for each k, and the inverses of those products."""

    def times(product: int, part: int) -> int:
        return product * part % modulus

    products = [*accumulate(parts[1:], times, initial=1)]
    inverses = [*accumulate(parts[:0:-1], times, initial=pow(products[-1], -1, modulus))]
    return products, inverses[::-1]
