"""This applies arithmetic and elementary functions to series, which may have a pole on the way."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from ..exact import arithmetic
from .power_series import Ring, Series
from .surds import Number, Surd, rational

MOST_ZEROS = 200  # A divisor or a base may start with so many, besides its plain powers of x.
MOST_SHIFT = 10_000
MOST_ROOT = 1000

# Each function is a quotient of 1, the sine and the cosine. An h after it makes them hyperbolic.
_QUOTIENTS = {"sin": "s1", "cos": "c1", "tan": "sc", "cot": "cs", "sec": "1c", "csc": "1s"}
# Each inverse has the derivative (1 + sign x^2)^exponent.
_INVERSES = {"sin": (-1, -0.5), "sinh": (1, -0.5), "tan": (1, -1.0), "tanh": (-1, -1.0)}
# These are the squared sines of 0, Pi/6, Pi/4 and Pi/3.
_SQUARED_SINES = {Fraction(k, 12): Fraction(j, 4) for j, k in enumerate((0, 2, 3, 4))}
_ONLY_IN_ANGLES = "Pi may only turn an angle, by a multiple of Pi/4 or Pi/6, as in tan(x/2 + Pi/4)"


class Value(NamedTuple):
    """A value is x^shift times a series, plus a multiple of π that only an angle may have."""

    series: Series
    shift: int = 0
    pi: Fraction = Fraction(0)


class Elementary:
    """These are the operations of a generating function, whether it is typed or from SymPy."""

    def __init__(self, ring: Ring, variable: str) -> None:
        self._ring, self._variable = ring, variable
        self.functions: dict[str, Callable[[Value], Value]] = {
            "sqrt": lambda f: self._rational_power(f, Fraction(1, 2)),
            "exp": self._exp,
            "log": self._log,
            "ln": self._log,
            "lambertw": lambda f: Value(
                ring.lambert(self._starting_at(0, f, "the argument of LambertW"))
            ),
            "pi": lambda _: Value(ring.constant(0), pi=Fraction(1)),
        }
        for name in (*_QUOTIENTS, *(f"{name}h" for name in _QUOTIENTS)):
            self.functions[name] = functools.partial(self._circular, name)
        for name in _INVERSES:
            inverse = functools.partial(self._inverse, name)
            self.functions |= {f"arc{name}": inverse, f"a{name}": inverse}

    def constant(self, value: Number) -> Value:
        return Value(self._ring.constant(value))

    def x(self) -> Value:
        return Value(self._ring.constant(1), 1)

    def sum(self, f: Value, g: Value, sign: int = 1) -> Value:
        shift = min(f.shift, g.shift)
        one, other = (self._ring.shifted(h.series, h.shift - shift) for h in (f, g))
        return Value(self._ring.sum(one, other, sign), shift, f.pi + sign * g.pi)

    def product(self, f: Value, g: Value) -> Value:
        pi = f.pi * _number(g) if f.pi else g.pi and g.pi * _number(f)
        return self._value(self._ring.product(f.series, g.series), f.shift + g.shift, pi)

    def quotient(self, f: Value, g: Value) -> Value:
        g = self._without_zeros(g, "a divisor")
        pi = f.pi and f.pi / _number(g)
        return self._value(self._ring.quotient(f.series, g.series), f.shift - g.shift, pi)

    def power(self, f: Value, g: Value) -> Value:
        exponent = self.regular(g, "an exponent")
        start = rational(exponent.term(0), "an exponent")
        if exponent.degree == 0:
            return self._rational_power(f, start)
        self._starting_at(1, f, "the base of a power that varies")
        return self.product(
            self._rational_power(f, start),
            self._exp(self.product(self.sum(g, self.constant(start), -1), self._log(f))),
        )

    def regular(self, f: Value, role: str) -> Series:
        """Return f as a power series. If a pole does not cancel, the error names `role`."""
        _refuse_pi(f)
        if any(f.series.term(n) for n in range(-f.shift)):
            raise ValueError(
                f"{role} has a pole at {self._variable} = 0, so it has no power series"
            )
        return self._ring.shifted(f.series, f.shift)

    def _value(self, series: Series, shift: int, pi: Fraction = Fraction(0)) -> Value:
        if abs(shift) > MOST_SHIFT:
            raise ValueError(f"a power of {self._variable} is past the limit of {MOST_SHIFT:,}")
        return Value(series, shift, pi)

    def _without_zeros(self, f: Value, role: str) -> Value:
        _refuse_pi(f)
        for n in range(MOST_ZEROS + 1):
            if f.series.term(n):
                return Value(self._ring.shifted(f.series, -n), f.shift + n)
        raise ValueError(
            f"{role} is zero, or starts with more than the limit of {MOST_ZEROS} zeros"
        )

    def _starting_at(self, start: int, f: Value, role: str) -> Series:
        series = self.regular(f, role)
        if series.term(0) != start:
            raise ValueError(
                f"{role} must be {start} at {self._variable} = 0, for the terms to be rational"
            )
        return series

    def _rational_power(self, f: Value, exponent: Fraction) -> Value:
        _refuse_pi(f)
        if exponent == 0:
            return self.constant(1)
        if exponent > 0 and f.series.degree == 0 and f.series.term(0) == 0:
            return self.constant(0)
        series, shift, _ = self._without_zeros(f, "the base of a power")
        if (shift * exponent).denominator != 1:
            raise ValueError(f"a root leaves a fractional power of {self._variable}")
        first = rational(series.term(0), "the base of a power")
        start: Number
        if exponent.denominator == 2 and first > 0:
            start = arithmetic.power(first, exponent - Fraction(1, 2)) * self._square_root(first)
        else:
            parts = (_root(part, exponent.denominator) for part in first.as_integer_ratio())
            start = arithmetic.power(Fraction(*parts), Fraction(exponent.numerator))
        if series.degree == 0:
            return self._value(self._ring.constant(start), int(shift * exponent))
        return self._value(self._ring.power(series, exponent, start), int(shift * exponent))

    def _square_root(self, value: Fraction) -> Number:
        whole = value.numerator * value.denominator
        if (root := math.isqrt(whole)) ** 2 == whole:
            return Fraction(root, value.denominator)
        d = self._ring.radicand = self._ring.radicand or whole
        if (root := math.isqrt(whole * d)) ** 2 != whole * d:
            raise ValueError(
                "it has the irrational roots of two unrelated numbers; one is the limit"
            )
        return Surd(0, Fraction(root, d * value.denominator), d)

    def _exp(self, f: Value) -> Value:
        return Value(self._ring.exp(self._starting_at(0, f, "the argument of exp")))

    def _log(self, f: Value) -> Value:
        ring, series = self._ring, self._starting_at(1, f, "the argument of log")
        return Value(ring.integral(ring.quotient(ring.slope(series), series)))

    def _circular(self, name: str, f: Value) -> Value:
        series = self._starting_at(0, Value(f.series, f.shift), f"the argument of {name}")
        sign = 1 if name.endswith("h") else -1
        quarters, rest = divmod(f.pi % 2, Fraction(1, 2))
        if f.pi and (sign > 0 or rest not in _SQUARED_SINES):
            raise ValueError(_ONLY_IN_ANGLES)
        sine, cosine = (Value(self._ring.wave(series, sign, start)) for start in (0, 1))
        if rest:
            # In sin over cos, a factor of both makes no difference, and may save a root.
            scale = 1 / _SQUARED_SINES[rest] if name in ("tan", "cot") else 1
            s, c = (
                self.constant(self._square_root(scale * square))
                for square in (_SQUARED_SINES[rest], 1 - _SQUARED_SINES[rest])
            )
            sine, cosine = (
                self.sum(self.product(sine, c), self.product(cosine, s)),
                self.sum(self.product(cosine, c), self.product(sine, s), -1),
            )
        for _ in range(quarters):
            sine, cosine = cosine, self.sum(self.constant(0), sine, -1)
        named = {"s": sine, "c": cosine, "1": self.constant(1)}
        return self.quotient(*(named[part] for part in _QUOTIENTS[name.removesuffix("h")]))

    def _inverse(self, name: str, f: Value) -> Value:
        ring, series = self._ring, self._starting_at(0, f, f"the argument of arc{name}")
        sign, exponent = _INVERSES[name]
        base = ring.sum(ring.constant(1), ring.product(series, series), sign)
        slope = ring.product(ring.slope(series), ring.power(base, Fraction(exponent), 1))
        return Value(ring.integral(slope))


def _refuse_pi(f: Value) -> None:
    if f.pi:
        raise ValueError(_ONLY_IN_ANGLES)


def _number(f: Value) -> Fraction:
    """Return f as a rational number, since nothing else may multiply π."""
    if f.pi or f.shift or f.series.degree:
        raise ValueError(_ONLY_IN_ANGLES)
    return rational(f.series.term(0), "a factor of Pi")


def _root(number: int, degree: int) -> int:
    if degree == 1 or number == 1:
        return number
    if number > 0 and degree <= MOST_ROOT:
        # Newton's method starts from just above the root.
        scale = max(number.bit_length() // degree - 40, 0)
        root = (int(2 ** (math.log2(number) / degree - scale) * 1.000001) + 1) << scale
        while (better := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
            root = better
        if root**degree == number:
            return root
    raise ValueError("a root is irrational or of a negative number, so the terms are not rational")
