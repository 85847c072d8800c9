"""This finds the terms of a SymPy e.g.f. with our series, since SymPy's take minutes for 50."""

from __future__ import annotations

import functools
from fractions import Fraction

from ..exact import Term, plainest
from ..exact.budget import Budget
from .elementary import Elementary, Value
from .power_series import Ring
from .surds import rational


class _Unmetered(Budget):
    """The caller limits the number of terms, and giving up would only leave them to SymPy."""

    def count(self, work: float) -> None:
        pass


def elementary_terms(egf: Term, x: Term, count: int) -> list[Term] | None:
    """Return the first terms, or None unless the e.g.f. is elementary and they are rational."""
    ring = Ring(exponential=True)
    ring.work = _Unmetered()
    algebra = Elementary(ring, x.name)
    try:
        series = algebra.regular(_value(egf, x, algebra), "it")
        return [plainest(rational(series.term(n), "a term")) for n in range(count)]
    except ValueError:
        return None


def _value(f: Term, x: Term, algebra: Elementary) -> Value:
    def values(*parts: Term) -> list[Value]:
        return [_value(part, x, algebra) for part in parts]

    if f.is_Rational:
        return algebra.constant(Fraction(f.p, f.q))
    if f == x:
        return algebra.x()
    if f.is_Add:
        return functools.reduce(algebra.sum, values(*f.args))
    if f.is_Mul:
        # One quotient is cheaper than a reciprocal and a product.
        below = [part for part in f.args if part.is_Pow and part.exp.is_negative]
        above = values(*(part for part in f.args if part not in below)) or [algebra.constant(1)]
        divisors = values(*(part.base**-part.exp for part in below))
        return functools.reduce(
            algebra.quotient, divisors, functools.reduce(algebra.product, above)
        )
    if f.is_Pow:
        return algebra.power(*values(*f.args))
    function = algebra.functions.get(type(f).__name__.lower())
    # A user's own Function("exp") has the name of SymPy's, but not its module.
    if function and str(type(f).__module__).startswith("sympy.functions.") and len(f.args) == 1:
        return function(*values(*f.args))
    raise ValueError("the e.g.f. is not elementary")
