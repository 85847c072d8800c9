"""A generating function may pass through numbers a + b√d on its way to rational terms."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ..exact.budget import Rational


@dataclass(frozen=True)
class Surd:
    """A surd is irrational, so it is never 0. Those of one generating function share one d."""

    a: Rational
    b: Rational
    d: int

    def __add__(self, other: Number) -> Number:
        a, b = parts(other)
        return _number(self.a + a, self.b + b, self.d)

    def __mul__(self, other: Number) -> Number:
        if not isinstance(other, Surd):
            return _number(self.a * other, self.b * other, self.d)
        a = self.a * other.a + self.b * other.b * self.d
        return _number(a, self.a * other.b + self.b * other.a, self.d)

    def __sub__(self, other: Number) -> Number:
        return self + -1 * other

    def __rsub__(self, other: Rational) -> Number:
        return -1 * self + other

    def __radd__(self, other: Rational) -> Number:
        return self + other

    def __rmul__(self, other: Rational) -> Number:
        return self * other


Number = Fraction | int | Surd


def parts(value: Number) -> tuple[Rational, Rational]:
    return (value.a, value.b) if isinstance(value, Surd) else (value, 0)


def divided(top: Number, bottom: Number) -> Number:
    if isinstance(bottom, Surd):
        norm = bottom.a**2 - bottom.b**2 * bottom.d
        return divided(top * Surd(bottom.a, -bottom.b, bottom.d), norm)
    return top * Fraction(1, bottom) if isinstance(top, Surd) else Fraction(top, bottom)


def rational(value: Number, role: str) -> Fraction:
    if isinstance(value, Surd):
        raise ValueError(f"{role} is irrational")
    return Fraction(value)


def _number(a: Rational, b: Rational, d: int) -> Number:
    return Surd(a, b, d) if b else a
