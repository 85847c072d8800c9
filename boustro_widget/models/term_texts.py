"""Converts a term to the text that a snapshot keeps, and back. No such text is ever run.

A rational is its digits, and a float starts with ≈. Anything else is a tree, written as JSON.
"""

from __future__ import annotations

import importlib
import json
import math
from typing import Any

from ..exact import Term
from ..exact.numerals import exact_text, quoted, read_number
from ..exact.terms import as_rational

MOST_NODES = 20_000
DEEPEST = 30
_CONSTANTS = {"Pi": "pi", "Exp1": "E", "ImaginaryUnit": "I"} | {
    name: name for name in ("GoldenRatio", "EulerGamma", "Catalan")
}
_OPERATIONS = (
    *("Add", "Mul", "Pow", "exp", "log", "Abs", "factorial", "binomial"),
    *("sin", "cos", "tan", "sec", "csc", "cot", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
)
_MATRICES = {"MutableDenseMatrix": "Matrix", "ImmutableDenseMatrix": "ImmutableMatrix"}

Tree = str | list[Any]


def stored_text(term: Term) -> str:
    """
    >>> import sympy
    >>> from fractions import Fraction
    >>> stored_text(Fraction(1, 3)), stored_text(0.1), stored_text(sympy.sqrt(2))
    ('1/3', '≈0.1', '["Pow", "2", "1/2"]')
    """
    tree = _tree(term)
    return tree if isinstance(tree, str) else json.dumps(tree, ensure_ascii=False)


def stored_term(text: object) -> Term:
    if not isinstance(text, str):
        raise ValueError(f"a term must be text, not {type(text).__name__}")
    if not text.startswith("["):
        return _leaf(text)
    try:
        if text.count(",") > MOST_NODES:
            raise ValueError(f"it is past the limit of {MOST_NODES:,} parts")
        return _built(json.loads(text), 0)
    except ImportError as error:
        raise ValueError(f"restoring this term needs {error.name}") from None
    except (ValueError, TypeError, LookupError, RecursionError, AttributeError) as error:
        raise ValueError(f"{quoted(text)} is not a stored term: {error}") from None


def _tree(term: Term) -> Tree:
    kind = type(term).__name__
    if (rational := as_rational(term)) is not None:
        return exact_text(rational)
    if isinstance(term, float | complex):
        return f"≈{term!r}"
    if kind == "ndarray":
        return ["array", list(term.shape), term.dtype.name, *map(_tree, term.ravel().tolist())]
    if hasattr(term, "free_symbols"):
        if kind in _MATRICES:
            return [_MATRICES[kind], list(term.shape), *map(_tree, term)]
        if kind == "Symbol":
            assumed = {} if term == type(term)(term.name) else term.assumptions0
            return ["Symbol", term.name, *[dict(sorted(assumed.items()))] * bool(assumed)]
        if kind == "Float":
            return ["Float", str(term)]
        if type(type(term)).__name__ == "UndefinedFunction":
            return ["Function", kind, *map(_tree, term.args)]
        if kind in _CONSTANTS or kind in _OPERATIONS:
            return [kind, *map(_tree, term.args)]
    raise ValueError(
        f"a snapshot cannot hold a {kind}; it holds numbers, arrays, and SymPy's matrices and "
        "elementary expressions"
    )


def _leaf(text: str) -> Term:
    if text.startswith("≈") and len(text) < 80:
        return complex(text[1:]) if "j" in text else float(text[1:])
    return read_number(text)


def _built(tree: Tree, depth: int) -> Term:
    if depth > DEEPEST:
        raise ValueError(f"it is nested past the limit of {DEEPEST} levels")
    if isinstance(tree, str):
        return _leaf(tree)
    head, *parts = tree
    if head == "array" and parts[1] in ("object", "float32", "float64", "complex64", "complex128"):
        items = [_built(part, depth + 1) for part in parts[2:]]
        return importlib.import_module("numpy").array(items, parts[1]).reshape(parts[0])
    sympy = importlib.import_module("sympy")

    def arguments(trees: list[Tree]) -> list[Term]:
        return [sympy.sympify(_built(part, depth + 1), strict=True) for part in trees]

    if head in _CONSTANTS:
        return getattr(sympy, _CONSTANTS[head])
    if head == "Symbol":
        return sympy.Symbol(parts[0], **(parts[1] if parts[1:] else {}))
    if head == "Function" and isinstance(parts[0], str):
        return sympy.Function(parts[0])(*arguments(parts[1:]))
    if head == "Float" and len(parts[0]) < 1000 and 1e-300 < abs(float(parts[0])) < math.inf:
        return sympy.Float(parts[0])
    if head in _MATRICES.values() and math.prod(map(int, parts[0])) == len(parts) - 1 > 0:
        return getattr(sympy, head)(*map(int, parts[0]), arguments(parts[1:]))
    if head not in _OPERATIONS:
        raise ValueError(f"{quoted(str(head))} is not known")
    operands = arguments(parts)
    if head == "Pow":
        _refuse_unworked_power(*operands)
    # Nothing is evaluated, since a few characters could ask for the factorial of a billion.
    return getattr(sympy, head)(*operands, evaluate=False)


def _refuse_unworked_power(base: Term, exponent: Term) -> None:
    """Refuse a power that SymPy would have expanded, since the first sum would compute it."""
    if not exponent.is_Number or abs(exponent) < 1:
        return
    spreads = (base.is_Mul or base.is_Pow) and (exponent.is_Integer or abs(exponent) > 100)
    if base.is_Number or spreads:
        raise ValueError("it has a power that is not worked out")
