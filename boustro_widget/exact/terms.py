"""Makes one term safe to add: exact types stay exact, and nothing can wrap or concatenate."""

from __future__ import annotations

import copy
import math
import numbers
import sys
from fractions import Fraction
from types import ModuleType

from . import Term, plainest
from .floats import warn_if_rounded
from .limits import MAX_TERM_DIGITS, is_too_long

_UNREGISTERED = ("xmpz", "fmpz", "fmpq")


def as_term(value: object, index: int) -> Term:
    term = value if type(value) is int else _converted(value, index)
    if type(term) in (int, Fraction) and (
        is_too_long(term.numerator) or is_too_long(term.denominator)
    ):
        raise ValueError(f"term {index} is past the limit of {MAX_TERM_DIGITS:,} digits")
    return term


def own_copy(value: Term) -> Term:
    """Copy `value` if it could be changed in place, so that no caller can alter a cache."""
    if type(value) is int or not _is_mutable(value):
        return value
    # Immutable attributes, such as its ring, may be compared by identity, so they are not copied.
    kept = {id(p): p for p in getattr(value, "__dict__", {}).values() if not _is_mutable(p)}
    try:
        return copy.deepcopy(value, kept)
    except TypeError:  # FLINT's matrices and polynomials can be copied only by arithmetic.
        return value * 1 if type(value).__module__.startswith("flint") else copy.copy(value)


def _is_mutable(value: object) -> bool:
    return type(value).__hash__ is None or hasattr(value, "__setitem__")


def as_rational(term: Term) -> int | Fraction | None:
    """Convert a rational of SymPy, gmpy2 or FLINT to Python's. Return None for any other term.

    >>> from sympy import Rational, sqrt
    >>> as_rational(Rational(2, 4)), as_rational(Rational(4, 2)), as_rational(sqrt(2))
    (Fraction(1, 2), 2, None)
    """
    if type(term) is int:
        return term
    # A polynomial has a numerator too, so the type is checked. FLINT registers with no ABC.
    if not isinstance(term, numbers.Rational) and type(term).__name__ not in _UNREGISTERED:
        return None
    rational: int | Fraction = plainest(Fraction(int(term.numerator), int(term.denominator)))
    return rational


def _converted(value: Term, index: int) -> Term:
    # A value can be of NumPy's or decimal's types only if they have been imported.
    numpy, decimal = sys.modules.get("numpy"), sys.modules.get("decimal")
    if numpy is not None and isinstance(value, numpy.generic | numpy.ndarray):
        if numpy.ma.is_masked(value):
            raise ValueError(f"term {index} is masked; a sequence cannot have gaps")
        if value.ndim:
            return _array(numpy, value, index)
        if value.dtype.kind == "f" and value.itemsize < 8 and value.item().is_integer():
            warn_if_rounded(value.item(), index, numpy.finfo(value.dtype).nmant + 1)
        value = value.item()
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Fraction):
        return plainest(Fraction(int(value.numerator), int(value.denominator)))
    _check_finite(value, index)
    # Sums of Decimals would be rounded.
    if decimal is not None and isinstance(value, decimal.Decimal):
        if abs(value.adjusted()) > MAX_TERM_DIGITS:
            raise ValueError(f"term {index} is not a number of at most {MAX_TERM_DIGITS:,} digits")
        return plainest(Fraction(value))
    if isinstance(value, str | bytes):
        raise TypeError(
            f"term {index} is text, which cannot be added; "
            "give numbers, or the whole sequence as one text such as '1, 1, 2'"
        )
    if isinstance(value, list | tuple) or not hasattr(value, "__add__"):
        raise TypeError(
            f"term {index} is a {type(value).__name__}, which cannot be added as a number; "
            "terms may be numbers, SymPy expressions, arrays or matrices"
        )
    return own_copy(value)


def _check_finite(value: Term, index: int) -> None:
    if not _is_finite(value):
        raise ValueError(f"term {index} is NaN or infinite, or holds such a value; give a number")


def _is_finite(value: Term) -> bool:
    if isinstance(value, float | complex):
        return math.isfinite(value.real) and math.isfinite(value.imag)
    libraries = {str(kind.__module__).partition(".")[0] for kind in type(value).__mro__}
    if "numpy" in libraries:
        return bool(sys.modules["numpy"].isfinite(value).all())
    if "sympy" in libraries:
        if getattr(value, "is_Matrix", False) and hasattr(value, "values"):
            return all(map(_is_finite, value.values()))
        # Only terms and factors are checked, since a sum up to infinity may well be finite.
        if getattr(value, "is_Add", False) or getattr(value, "is_Mul", False):
            return all(map(_is_finite, value.args))
        sympy = sys.modules["sympy"]
        return not any(value is bad for bad in (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo))
    if "mpmath" in libraries:
        parts = value if hasattr(value, "rows") else [value]
        return all(part == part and abs(part) != math.inf for part in parts)
    if libraries & {"decimal", "gmpy2", "flint"} and hasattr(value, "is_finite"):
        return bool(value.is_finite())
    return True


def _array(numpy: ModuleType, value: Term, index: int) -> Term:
    if value.dtype.kind in "fc":
        _check_finite(value, index)
        return value.copy()
    exact = numpy.frompyfunc(lambda entry: as_term(entry, index), 1, 1)
    return exact(value)
