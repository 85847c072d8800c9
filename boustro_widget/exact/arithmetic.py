"""The exact operations of a formula. Each refuses a huge result before computing it."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction

from .limits import MAX_TERM_DIGITS, is_too_long

TOO_LONG = f"a value is past the limit of {MAX_TERM_DIGITS:,} digits"


def within_limit(value: Fraction | int) -> Fraction:
    if is_too_long(value.numerator) or is_too_long(value.denominator):
        raise ValueError(TOO_LONG)
    return Fraction(value)


def _refuse_past_limit(digits: float) -> None:
    if digits > MAX_TERM_DIGITS + 1:
        raise ValueError(TOO_LONG)


def _whole(value: Fraction, role: str) -> int:
    if value.denominator != 1:
        raise ValueError(f"{role} must be an integer for the result to be exact")
    return value.numerator


def _log_factorial(n: int) -> float:
    return math.lgamma(min(n, 10**15) + 1) / math.log(10)


def power(base: Fraction, exponent: Fraction) -> Fraction:
    times = _whole(exponent, "an exponent")
    size = max(abs(base.numerator), base.denominator)
    if size == 1 and abs(times) > 2:  # 0, 1 or -1: only the sign and parity matter
        times = (2 - times % 2) * (1 if times > 0 else -1)
    _refuse_past_limit(min(abs(times), 10**15) * math.log10(size))
    return base**times


def factorial(value: Fraction) -> int:
    n = _whole(value, "the number before !")
    if n < 0:
        raise ValueError("a negative number has no factorial")
    _refuse_past_limit(_log_factorial(n))
    return math.factorial(n)


def double_factorial(value: Fraction) -> int:
    n = _whole(value, "the number before !!")
    if n < -1:
        raise ValueError("a number below -1 has no double factorial")
    _refuse_past_limit(_log_factorial(max(n, 0)) / 2)
    return math.prod(range(n, 0, -2))


def binomial(top: Fraction, bottom: Fraction) -> int:
    n, k = _whole(top, "a binomial's top"), _whole(bottom, "a binomial's bottom")
    if k < 0 or 0 <= n < k:
        return 0
    if n < 0:
        return (-1 if k % 2 else 1) * binomial(Fraction(k - n - 1), bottom)
    k = min(k, n - k)
    _refuse_past_limit(min(k, 10**15) * math.log10(2))
    if n < 10**12:
        _refuse_past_limit(_log_factorial(n) - _log_factorial(k) - _log_factorial(n - k))
    else:
        _refuse_past_limit(k * math.log10(n - k) - _log_factorial(k))
    return math.comb(n, k)


def nearest(value: Fraction) -> int:
    if value.denominator == 2:
        raise ValueError("a half can be rounded either way; write floor(… + 1/2) to round it up")
    return round(value)


def _of_integers(function: Callable[[int, int], int]) -> Callable[[Fraction, Fraction], int]:
    return lambda x, y: function(_whole(x, "an argument"), _whole(y, "an argument"))


Operation = Callable[..., Fraction | int]

OPERATORS: dict[str, Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "mod": operator.mod,
    "^": power,
    "!": factorial,
    "!!": double_factorial,
}

# Each function, with the number of its arguments.
FUNCTIONS: dict[str, tuple[Operation, int]] = {
    "binomial": (binomial, 2),
    "binom": (binomial, 2),
    "c": (binomial, 2),
    "factorial": (factorial, 1),
    "floor": (math.floor, 1),
    "ceil": (math.ceil, 1),
    "ceiling": (math.ceil, 1),
    "round": (nearest, 1),
    "abs": (abs, 1),
    "min": (min, 2),
    "max": (max, 2),
    "gcd": (_of_integers(math.gcd), 2),
    "lcm": (_of_integers(math.lcm), 2),
}
