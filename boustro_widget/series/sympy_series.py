"""The terms of elementary e.g.f.s, by recurrences. SymPy's `series` takes minutes for 50 terms.

A series is the list of its derivatives at 0, as far as they are known.
"""

from __future__ import annotations

import functools
from fractions import Fraction

from ..exact import Term, plainest

Series = list[Term]
SPARE = 8  # terms, since each x that cancels in a quotient costs one

# Each function as a quotient of 1, the sine and the cosine. An h after it makes them hyperbolic.
_QUOTIENTS = {"sin": "s1", "cos": "c1", "tan": "sc", "cot": "cs", "sec": "1c", "csc": "1s"}


class _NotElementaryError(Exception):
    pass


def elementary_terms(egf: Term, x: Term, count: int) -> Series | None:
    """The first terms of a SymPy expression, or None where these methods do not reach."""
    try:
        terms = _series(egf, x, count + SPARE)
    except _NotElementaryError:
        return None
    return terms[:count] if len(terms) >= count else None


def _series(f: Term, x: Term, count: int) -> Series:
    if f.is_Rational:
        return _constant(plainest(Fraction(f.p, f.q)), count)
    if f == x:
        return [int(n == 1) for n in range(count)]
    if f.is_Add:
        parts = (_series(part, x, count) for part in f.args)
        return [plainest(sum(terms)) for terms in zip(*parts, strict=False)]
    if f.is_Mul or f.is_Pow:
        sides: tuple[list[Series], list[Series]] = ([], [])
        for factor in f.as_ordered_factors():
            part = _series(factor.base if factor.is_Pow else factor, x, count)
            if factor.is_Pow and not factor.exp.is_Rational:
                raise _NotElementaryError
            exponent = Fraction(factor.exp.p, factor.exp.q) if factor.is_Pow else Fraction(1)
            sides[exponent < 0].append(_power(part, abs(exponent)))
        top = functools.reduce(_product, sides[0], _constant(1, count))
        return functools.reduce(_quotient, sides[1], top)
    name = type(f).__name__
    if type(f).__module__.startswith("sympy.functions.") and len(f.args) == 1:
        inner = _series(f.args[0], x, count)
        if name == "log" and inner[0] == 1:
            return [0, *_quotient(inner[1:], inner)]
        if name == "exp" and inner[0] == 0:
            return _exp(inner)
        if name.removesuffix("h") in _QUOTIENTS and inner[0] == 0:
            sine, cosine = _sine_and_cosine(inner, 1 if name.endswith("h") else -1)
            named = {"s": sine, "c": cosine, "1": _constant(1, count)}
            return _quotient(*(named[letter] for letter in _QUOTIENTS[name.removesuffix("h")]))
    raise _NotElementaryError


def _constant(value: Term, count: int) -> Series:
    return [value] + [0] * (count - 1)


def _leibniz(f: Series, g: Series, n: int) -> Term:
    """Derivative n of f g, leaving out any part that needs more of g than there is."""
    total, binomial = 0, 1
    for k in range(n + 1):
        if f[k] and n - k < len(g) and g[n - k]:
            total += binomial * f[k] * g[n - k]
        binomial = binomial * (n - k) // (k + 1)
    return plainest(total)


def _product(f: Series, g: Series) -> Series:
    return [_leibniz(f, g, n) for n in range(min(len(f), len(g)))]


def _quotient(f: Series, g: Series) -> Series:
    while f and g and f[0] == g[0] == 0:
        f, g = ([plainest(Fraction(t, n)) for n, t in enumerate(h[1:], 1)] for h in (f, g))
    if not (f and g and g[0]):
        raise _NotElementaryError
    y: Series = []
    for n in range(min(len(f), len(g))):
        y.append(plainest(Fraction(f[n] - _leibniz(g, y, n), g[0])))
    return y


def _power(f: Series, exponent: Fraction) -> Series:
    if exponent.denominator > 1:
        if f[0] != 1:
            raise _NotElementaryError
        return _exp([0, *(plainest(exponent * t) for t in _quotient(f[1:], f))])
    y = f
    for digit in bin(exponent.numerator)[3:]:
        y = _product(y, y)
        y = _product(y, f) if digit == "1" else y
    return y


def _exp(f: Series) -> Series:
    """y' = f' y."""
    y, slope = [1], f[1:]
    for n in range(len(slope)):
        y.append(_leibniz(slope, y, n))
    return y


def _sine_and_cosine(f: Series, sign: int) -> tuple[Series, Series]:
    """s' = f' c, and c' = sign f' s."""
    sine, cosine, slope = [0], [1], f[1:]
    for n in range(len(slope)):
        sine.append(_leibniz(slope, cosine, n))
        cosine.append(sign * _leibniz(slope, sine, n))
    return sine, cosine
