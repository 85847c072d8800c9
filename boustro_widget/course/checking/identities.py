"""Says whether two SymPy expressions are the same as mathematics."""

from __future__ import annotations

import numbers
import sys
from typing import Any

# These are in 97ths. Some are negative, so that |x| is not taken for x.
_POINTS = (31, -59, 113, -211, 389, -997)


def is_symbolic(value: Any) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Expr)


def are_identical(first: Any, second: Any) -> bool:
    """Compare by expanding, or else by values at some points, as `simplify` misses identities.

    >>> from sympy import pi, sec, symbols, tan
    >>> x = symbols("x")
    >>> are_identical(sec(x) - tan(x), tan(pi / 4 - x / 2)), are_identical(abs(x), x)
    (True, False)
    """
    import sympy

    # Text is never handed to SymPy, which would run it.
    if not all(is_symbolic(v) or isinstance(v, numbers.Number) for v in (first, second)):
        return False
    first, second = sympy.sympify(first), sympy.sympify(second)
    if first == second:
        return True
    if first.is_Matrix or second.is_Matrix:
        return bool(first.expand() == second.expand())
    difference = sympy.expand(first - second)
    if difference.is_Number:
        return bool(difference.is_zero)
    symbols = sorted(difference.free_symbols, key=str)
    for turn in range(len(_POINTS)):
        point = {symbol: _value(symbol, turn, place) for place, symbol in enumerate(symbols)}
        rough, fine = (difference.subs(point).evalf(digits, maxn=digits) for digits in (40, 80))
        if not (fine.is_number and fine.is_finite and difference.is_commutative):
            return bool(sympy.simplify(difference) == 0)
        # Rounding noise shrinks as digits are added. A true difference stays, however small.
        if fine != 0 and abs(rough - fine) < abs(fine) / 10**6:
            return False
    return True


def _value(symbol: Any, turn: int, place: int) -> Any:
    """Choose a test value that keeps to what is assumed of the symbol."""
    import sympy

    count = _POINTS[(turn + place) % len(_POINTS)] + 2 * place**2
    if symbol.is_nonnegative or symbol.is_nonpositive:
        count = abs(count) if symbol.is_nonnegative else -abs(count)
    if not symbol.is_integer:
        return sympy.Rational(count, 97)
    return sympy.Integer(count + (1 if symbol.is_even else 0 if symbol.is_odd else turn))
