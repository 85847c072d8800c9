"""The exact operations of a formula. Each refuses a huge result before computing it."""

from __future__ import annotations

import functools
import math
import operator
from collections.abc import Callable
from fractions import Fraction

from .limits import MAX_TERM_DIGITS, is_too_long

LAST_STIRLING_ROW = 500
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


def binomial(top: Fraction, bottom: Fraction) -> Fraction | int:
    n, k = top.numerator, _whole(bottom, "a binomial's bottom")
    if top.denominator != 1 and k >= 0:
        step = top.denominator
        _refuse_past_limit(min(k, 10**15) * math.log10(abs(n) + k * step))
        return Fraction(math.prod(range(n, n - k * step, -step)), step**k * math.factorial(k))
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


def _floor_of_root(value: Fraction) -> int:
    if value < 0:
        raise ValueError("a negative number has no square root")
    return math.isqrt(math.floor(value))


def _ceiling_of_root(value: Fraction) -> int:
    root = _floor_of_root(value)
    return root + (root * root < value)


def _nearest_to_root(value: Fraction) -> int:
    twice = _floor_of_root(4 * value)
    return nearest(Fraction(twice, 2)) if twice * twice == 4 * value else (twice + 1) // 2


def square_root(value: Fraction) -> Fraction:
    root = Fraction(_floor_of_root(value * value.denominator**2), value.denominator)
    if root * root != value:
        raise ValueError("a square root is not exact; round it, as in floor(sqrt(n))")
    return root


@functools.cache
def _stirling_row(kind: int, n: int) -> tuple[int, ...]:
    if n == 0:
        return (1,)
    above = (0, *_stirling_row(kind, n - 1), 0)
    return tuple(above[k] + (k if kind == 2 else 1 - n) * above[k + 1] for k in range(n + 1))


def _stirling(kind: int, n: int, k: int) -> int:
    """Those of the first kind have signs, as in the OEIS."""
    if not 0 <= n <= LAST_STIRLING_ROW:
        raise ValueError(
            f"a Stirling number's row must be from 0 to the limit of {LAST_STIRLING_ROW}"
        )
    for row in range(0, n, 50):  # The cache is filled in steps, to keep the recursion shallow.
        _stirling_row(kind, row)
    return _stirling_row(kind, n)[k] if 0 <= k <= n else 0


class TwoMeaningsError(ValueError):
    """The notation has two readings, which differ for this value."""


def _in_other_brackets(value: Fraction) -> Fraction:
    """[x] may be the floor of x, and {x} what is left. Around an integer, they only group."""
    if value.denominator != 1:
        raise TwoMeaningsError(
            "square or curly brackets around a fraction are ambiguous; "
            "write floor(…) to round it down, or (…) to keep it"
        )
    return value


def _of_integers(function: Callable[[int, int], int]) -> Callable[[Fraction, Fraction], int]:
    return lambda x, y: function(_whole(x, "an argument"), _whole(y, "an argument"))


Operation = Callable[..., Fraction | int]

_OPERATORS: dict[str, Operation] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "^": power,
    "!": factorial,
    "!!": double_factorial,
    "negative": operator.neg,
    "brackets": _in_other_brackets,
    "floor sqrt": _floor_of_root,
    "ceil sqrt": _ceiling_of_root,
    "round sqrt": _nearest_to_root,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}

# Each function comes with the number of its arguments.
_FUNCTIONS: dict[str, tuple[Operation, int]] = {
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
    "mod": (operator.mod, 2),
    "sqrt": (square_root, 1),
    "stirling1": (_of_integers(functools.partial(_stirling, 1)), 2),
    "stirling2": (_of_integers(functools.partial(_stirling, 2)), 2),
}
OPERATIONS = _OPERATORS | {name: function for name, (function, _) in _FUNCTIONS.items()}
ARGUMENT_COUNTS = {name: count for name, (_, count) in _FUNCTIONS.items()}
