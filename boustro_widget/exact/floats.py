"""Floats that stand for integers, as in `numpy.ones(30)`, are added as integers."""

from __future__ import annotations

import inspect
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence

from . import Term

WHOLE_BITS = 53  # Floats hold every integer of this many bits.


def is_whole(term: Term) -> bool:
    return type(term) is int or (type(term) is float and term.is_integer())


def first_whole_float(terms: Sequence[Term]) -> int | None:
    """Return the index of the first float, if there is one and every term is whole."""
    types = list(map(type, terms))
    return types.index(float) if float in types and all(map(is_whole, terms)) else None


def as_integers(terms: Sequence[Term]) -> list[int]:
    for i, term in enumerate(terms):
        if warn_if_rounded(term, i):
            break
    return list(map(int, terms))


def as_float_if_small(value: int) -> int | float:
    """Return a float if a float can hold every digit, and otherwise keep the integer."""
    return float(value) if value.bit_length() <= WHOLE_BITS else value


def as_results(values: list[int], first_float: int) -> list[int | float]:
    return [*values[:first_float], *map(as_float_if_small, values[first_float:])]


def warn_if_rounded(term: Term, index: int, bits: int = WHOLE_BITS) -> bool:
    rounded = type(term) is float and abs(term) >= 2**bits
    if rounded:
        _warn(f"term {index} is a float past 2^{bits}, so it may have been rounded already")
    return rounded


def warn_if_digits_are_lost(terms: Iterable[Term], results: Iterable[Term]) -> None:
    """Warn of rounding in complex numbers and float arrays, which have no exact type."""
    too_long = any(abs(part) >= 2**bits for result in results for part, bits in _parts(result))
    if too_long and all(is_whole(t) or _has_whole_parts(t) for t in terms):
        _warn("the results are too long for floats, so their last digits may be wrong")


def _has_whole_parts(term: Term) -> bool:
    return {part % 1 for part, _ in _parts(term)} == {0}


def _parts(value: Term) -> Iterator[tuple[float, int]]:
    """Yield each float in `value`, with its bits of precision."""
    if isinstance(value, float | complex):
        yield from ((value.real, WHOLE_BITS), (value.imag, WHOLE_BITS))
    elif getattr(getattr(value, "dtype", None), "kind", None) in ("f", "c"):
        bits = sys.modules["numpy"].finfo(value.dtype).nmant + 1
        for half in (value.real, value.imag):
            yield from ((part, bits) for part in half.ravel().tolist())


def _warn(cause: str) -> None:
    # Point at the caller's own line, however deep in this package the cause was found.
    level, frame, package = 1, inspect.currentframe(), __name__.partition(".")[0]
    while frame and frame.f_globals.get("__name__", "").startswith(f"{package}."):
        level, frame = level + 1, frame.f_back
    warnings.warn(f"{cause}; give integers to keep every digit", RuntimeWarning, stacklevel=level)
