"""The catalogue's continued fractions are computed in integer arithmetic."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator

from ..exact import bigints

SLACK = 1 << 32  # Every constant here errs by less than this, in units of its last bit.
GMP_BITS = 4096  # Below this, importing gmpy2 costs more than it saves.


def of_e(n: int) -> int:
    """The quotients follow Euler's pattern: 2, 1, 2, 1, 1, 4, 1, 1, 6, ..."""
    return 2 * (n + 1) // 3 if n % 3 == 2 else 1 + (n == 0)


def of_pi() -> Iterator[int]:
    """Machin's formula gives π."""
    return _quotients(lambda bits: 16 * _arctan(5, bits, -1) - 4 * _arctan(239, bits, -1))


def of_gamma() -> Iterator[int]:
    return _quotients(_gamma)


def negative_pell(m: int) -> int:
    """Return 0 if m is a square, 1 if x^2 - m y^2 = -1 can be solved, and otherwise -1.

    It can be solved just when the continued fraction of the root of m has an odd period.
    """
    root = math.isqrt(m)
    if root * root == m:
        return 0
    p, q, sign = root, m - root * root, 1
    while q != 1:
        p = (root + p) // q * q - p
        q, sign = (m - p * p) // q, -sign
    return sign


def _quotients(scaled: Callable[[int], int]) -> Iterator[int]:
    """A quotient is sure when both ends of an interval round the constant have it."""
    bits, given = 256, 0
    while True:
        value = scaled(bits)
        low, high = (_euclid(value + error, _one(bits)) for error in (-SLACK, SLACK))
        for one, other in itertools.islice(zip(low, high, strict=False), given, None):
            if one != other:
                break
            given += 1
            yield int(one)
        bits *= 2


def _one(bits: int) -> int:
    return (bigints.big_type()(1) if bits >= GMP_BITS else 1) << bits


def _euclid(top: int, bottom: int) -> Iterator[int]:
    while bottom:
        quotient, rest = divmod(top, bottom)
        yield quotient
        top, bottom = bottom, rest


def _arctan(q: int, bits: int, sign: int) -> int:
    """Return 2^bits times the arctangent of 1/q, or with a sign of 1 the hyperbolic one."""
    total, power, k = 0, _one(bits) // q, 0
    while power:
        total += sign**k * (power // (2 * k + 1))
        power, k = power // (q * q), k + 1
    return total


def _gamma(bits: int) -> int:
    """Return 2^bits times Euler's constant. Brent and McMillan's sums err by about e^(-4n)."""
    doublings = (bits // 5).bit_length()
    square = 4**doublings  # This is n^2, where n is a power of 2 so that only log 2 is needed.
    top = a = -doublings * 2 * _arctan(3, bits, 1)
    bottom = b = _one(bits)
    k = 0
    while b:
        k += 1
        b = b * square // (k * k)
        a = (a * square // k + b) // k
        top, bottom = top + a, bottom + b
    return (top << bits) // bottom
