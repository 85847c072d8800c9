"""Theorems 1 and 2 act here on exponential generating functions, as text or in SymPy."""

from __future__ import annotations

import importlib
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from types import ModuleType

from ..exact import Term, plainest
from ..exact.arithmetic import OPERATIONS
from ..exact.limits import checked_size
from ..exact.numerals import quoted
from ..language.generating import series_tree
from ..language.tree import Numbers, evaluate
from ..plowing.fast.factors import messenger_factor, output_factor
from ..series.sympy_series import elementary_terms
from .coercion import sequence
from .lazy import LazySequence

MOST_TERMS = 1000

_LABEL = re.compile(r"(?i)g\.? ?f\b|generating function|expansion of|taylor series")
_SYMPY_NAMES = {"ln": "log", "lambertw": "LambertW"}
_OPERATORS: dict[str, Callable[..., Term]] = {
    **{symbol: OPERATIONS[symbol] for symbol in ("+", "-", "*", "/", "negative")},
    "^": operator.pow,
    "brackets": operator.pos,
}


def output_egf(
    egf: Term, x: Term = None, *, double_ox: bool = False, oxen: int | None = None
) -> Term:
    """Find the output's e.g.f. from the input's. `x` is needed only among several symbols.

    >>> from sympy import exp, symbols
    >>> output_egf(exp(symbols("x")))
    (tan(x) + sec(x))*exp(x)
    >>> output_egf("E.g.f.: e^(2x).")
    (tan(x) + sec(x))*exp(2*x)
    """
    r = output_factor(1 + bool(double_ox) if oxen is None else oxen).fields
    if double_ox and r != 2:
        raise ValueError(f"double_ox=True means oxen=2, not {r}; give only one of them")
    sympy, egf, x = _prepared(egf, x)
    if r == 2:  # The paper writes it in this form.
        return egf * (sympy.cos(x) + sympy.sin(x)) / (sympy.cos(x) - sympy.sin(x))
    return egf * (sympy.sec(r * x) + sympy.tan(r * x))


def messenger_egf(egf: Term, x: Term = None, *, oxen: int = 2, j: int = 1) -> Term:
    """Find the e.g.f. of what a row carries after j fields, from that of the input.

    >>> messenger_egf(1, oxen=3)
    (sin(x) + cos(2*x))/cos(3*x)
    """
    factor = messenger_factor(oxen, j)
    r, j = factor.fields, factor.crossed
    sympy, egf, x = _prepared(egf, x)
    if (r, j) == (2, 1):  # The paper writes it in this form.
        return egf / (sympy.cos(x) - sympy.sin(x))
    return egf * (sympy.cos((r - j) * x) + sympy.sin(j * x)) / sympy.cos(r * x)


def egf_terms(egf: Term, n: int, x: Term = None) -> list[Term]:
    """Return the first n terms of the sequence with this e.g.f.

    >>> egf_terms(messenger_egf(1), 6)
    [1, 1, 3, 11, 57, 361]
    """
    n = checked_size(n, "n", MOST_TERMS, "transform goes further")
    sympy, egf, x = _prepared(egf, x)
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
    if not (x is None or isinstance(x, sympy.Symbol)):
        raise TypeError(f"x must be a SymPy symbol, not {type(x).__name__}")
    if isinstance(egf, str):  # Our own parser reads it, since SymPy's would run it as code.
        found = _typed(egf)
        is_constant = not found.endless  # "E.g.f.: 1" is read as a label and one term.
        egf = found[0] if is_constant else _expression(found, sympy, x)
    if not isinstance(egf, sympy.Expr | int | Fraction):
        raise TypeError(
            f"an e.g.f. is text or a SymPy expression, such as exp(x), not {type(egf).__name__}"
        )
    egf = sympy.sympify(egf, strict=True)
    if x is None:
        symbols = egf.free_symbols or {sympy.Symbol("x")}
        candidates = [symbol for symbol in symbols if symbol.name == "x"] or list(symbols)
        if len(candidates) > 1:
            raise ValueError(f"{egf} has several symbols; say which is the variable with x=")
        x = candidates[0]
    return sympy, egf, x


def _typed(text: str) -> LazySequence:
    """Read text as `sequence` does, with its limits and errors. The label may be left out."""
    found = sequence(text if _LABEL.search(text) else f"e.g.f. {text}")
    is_egf = (found.text or "").startswith("e.g.f. ") or found.length == 1
    if found.recipe.steps or not is_egf:
        raise ValueError(f"{quoted(text)} is not just an e.g.f.; write it as: e.g.f. exp(x)")
    return found


def _expression(found: LazySequence, sympy: ModuleType, x: Term) -> Term:
    """Build in SymPy an e.g.f. that `sequence` has accepted. Its variable becomes x, if given."""
    node, variable = series_tree(str(found.text).removeprefix("e.g.f. "))
    return evaluate(node, {variable: x or sympy.Symbol(variable)}, _Symbolic(sympy))


class _Symbolic:
    """This algebra gives each operation of a generating function its meaning in SymPy."""

    def __init__(self, sympy: ModuleType) -> None:
        self._sympy = sympy

    def constant(self, number: Fraction) -> Term:
        return self._sympy.Rational(number)

    def number(self, value: Term) -> Fraction:
        if not (value := self._sympy.simplify(value)).is_Rational:
            raise ValueError("only a number can be a bound, or go with !, mod or rounding")
        return Fraction(value.p, value.q)

    def apply(self, operation: str, arguments: list[Term]) -> Term:
        if operation == "pi":
            return self._sympy.pi
        if operation in _OPERATORS:
            return _OPERATORS[operation](*arguments)
        if operation in OPERATIONS and operation != "sqrt":
            return self.constant(Numbers({}).apply(operation, list(map(self.number, arguments))))
        name = _SYMPY_NAMES.get(operation, operation.replace("arc", "a"))
        return getattr(self._sympy, name)(*arguments)
