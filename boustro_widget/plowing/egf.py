"""Theorems 1 and 2 on exponential generating functions, with SymPy."""

from __future__ import annotations

import importlib
from fractions import Fraction
from types import ModuleType

from ..exact import Term, plainest
from ..exact.limits import checked_size
from ..series.sympy_series import elementary_terms
from .fast.factors import messenger_factor, output_factor

MOST_TERMS = 1000


def output_egf(
    egf: Term, x: Term = None, *, double_ox: bool = False, oxen: int | None = None
) -> Term:
    """The e.g.f. of the output, from that of the input. `x` is needed only among several symbols.

    >>> from sympy import exp, symbols
    >>> output_egf(exp(symbols("x")))
    (tan(x) + sec(x))*exp(x)
    """
    r = output_factor(1 + bool(double_ox) if oxen is None else oxen).fields
    if double_ox and r != 2:
        raise ValueError(f"double_ox=True means oxen=2, not {r}; give only one of them")
    sympy, egf, x = _prepared(egf, x)
    if r == 2:  # as the paper writes it
        return egf * (sympy.cos(x) + sympy.sin(x)) / (sympy.cos(x) - sympy.sin(x))
    return egf * (sympy.sec(r * x) + sympy.tan(r * x))


def messenger_egf(egf: Term, x: Term = None, *, oxen: int = 2, j: int = 1) -> Term:
    """The e.g.f. of what a row carries after j fields, from that of the input.

    >>> messenger_egf(1, oxen=3)
    (sin(x) + cos(2*x))/cos(3*x)
    """
    factor = messenger_factor(oxen, j)
    r, j = factor.fields, factor.crossed
    sympy, egf, x = _prepared(egf, x)
    if (r, j) == (2, 1):  # as the paper writes it
        return egf / (sympy.cos(x) - sympy.sin(x))
    return egf * (sympy.cos((r - j) * x) + sympy.sin(j * x)) / sympy.cos(r * x)


def egf_terms(egf: Term, n: int, x: Term = None) -> list[Term]:
    """The first n terms of the sequence with this e.g.f.

    >>> egf_terms(messenger_egf(1), 6)
    [1, 1, 3, 11, 57, 361]
    """
    sympy, egf, x = _prepared(egf, x)
    n = checked_size(n, "n", MOST_TERMS, "transform goes further")
    if (found := elementary_terms(egf, x, n)) is not None:
        return found
    # Expanding leaves exp(-1) exp(exp(x)), whose parts alone have no rational terms.
    if (found := elementary_terms(sympy.powsimp(egf), x, n)) is not None:
        return found
    series = sympy.expand(sympy.series(egf, x, 0, max(n, 1)).removeO())
    if not series.is_polynomial(x):
        raise ValueError(f"{egf} has no power series at {x} = 0, so it is not an e.g.f.")
    terms = (sympy.expand(series.coeff(x, k) * sympy.factorial(k)) for k in range(n))
    return [plainest(Fraction(t.p, t.q)) if t.is_Rational else t for t in terms]


def _prepared(egf: Term, x: Term) -> tuple[ModuleType, Term, Term]:
    try:
        sympy = importlib.import_module("sympy")
    except ImportError as error:
        raise ImportError("e.g.f.s need SymPy, which the 'symbolic' extra installs") from error
    if not isinstance(egf, sympy.Expr | int | Fraction):  # SymPy would evaluate text
        raise TypeError(f"an e.g.f. is a SymPy expression such as exp(x), not {type(egf).__name__}")
    egf = sympy.sympify(egf, strict=True)
    if x is None:
        symbols = egf.free_symbols or {sympy.Symbol("x")}
        candidates = [symbol for symbol in symbols if symbol.name == "x"] or list(symbols)
        if len(candidates) > 1:
            raise ValueError(f"{egf} has several symbols; say which is the variable with x=")
        x = candidates[0]
    if not isinstance(x, sympy.Symbol):
        raise TypeError(f"x must be a SymPy symbol, not {type(x).__name__}")
    return sympy, egf, x
