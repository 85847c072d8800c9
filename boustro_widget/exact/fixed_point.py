"""Computes constants to any precision. A number here is an integer, in units of 2^-bits."""

from __future__ import annotations

import math

from . import bigints

_SPARE = 32  # These extra bits absorb the rounding in a few hundred products.


def power(base: int, exponent: int, bits: int) -> int:
    result = base
    for digit in bin(exponent)[3:]:
        result = result * result >> bits
        if digit == "1":
            result = result * base >> bits
    return result


def sines(parts: int, bits: int) -> list[int]:
    """Return sin(2 pi k / parts) for each k below `parts`, to within a few units."""
    big, known, wide = bigints.big_type(), 48, bits + _SPARE
    angle = 2 * math.pi / parts
    x, y = (big(round(f(angle) * 2**known)) for f in (math.cos, math.sin))
    # Each step of Newton's method on z^parts = 1 nearly doubles the correct bits.
    while known < wide:
        gained = min(known - 16, wide - known)
        x, y, known = x << gained, y << gained, known + gained
        u, v = _powers(x, y, parts, known)[-1]
        u -= 1 << known
        x, y = x - (x * u - y * v >> known) // parts, y - (x * v + y * u >> known) // parts
    return [v >> _SPARE for _, v in _powers(x, y, parts - 1, wide)]


def _powers(x: int, y: int, last: int, bits: int) -> list[tuple[int, int]]:
    """Return (x + iy)^k for k from 0 to `last`."""
    found = [(1 << bits, 0)]
    for _ in range(last):
        u, v = found[-1]
        found.append((u * x - v * y >> bits, u * y + v * x >> bits))
    return found


def pi(bits: int) -> int:
    """Return pi 2^bits to within a few units, by the Chudnovskys' series."""

    def split(low: int, high: int) -> tuple[int, int, int]:
        if high - low == 1:
            p = -(6 * low - 5) * (2 * low - 1) * (6 * low - 1)
            return p, low**3 * (640320**3 // 24), p * (545140134 * low + 13591409)
        p, q, r = split(low, (low + high) // 2)
        p2, q2, r2 = split((low + high) // 2, high)
        return p * p2, q * q2, r * q2 + p * r2

    _, q, r = split(1, bits // 47 + 3)
    return 426880 * math.isqrt(10005 << (2 * bits)) * q // (13591409 * q + r)
