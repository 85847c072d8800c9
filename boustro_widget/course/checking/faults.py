"""Finds where an answer first differs from the right one, whatever form each is in."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any

from ...exact.numerals import exact_text, shown
from .identities import are_identical, is_symbolic

_EXACT_BITS = {"float16": 11, "float32": 24}  # Other floats have at least 53.


def fault(answer: Any, expected: Any, about: str, where: str = "") -> str:
    """Describe the first difference in words, or return "" if there is none."""
    subject = f"item {where} of {about}" if where else about
    if answer is None and expected is not None:
        return f"{subject} is None, so a return may be missing"
    answer, expected = _unwrapped(answer), _unwrapped(expected)
    if isinstance(expected, Set | list | tuple | range | Iterator) or _is_array(expected):
        if isinstance(answer, str) or not isinstance(answer, Iterable):
            return f"{subject} should hold several items, as a list does"
        wanted = list(expected)
        given = list(itertools.islice(answer, len(wanted) + 1))  # The answer may have no end.
        if isinstance(expected, Set):
            return _fault_in_set(given, expected, subject)
        if isinstance(answer, set | frozenset | Mapping):
            return f"{subject} should be in order, as a list is"
        for place, pair in enumerate(zip(given, wanted, strict=False)):
            if found := fault(*pair, about, f"{where}[{place}]"):
                return found
        if len(given) != len(wanted):
            ending = "stops too soon" if len(given) < len(wanted) else "goes on too long"
            return f"{subject} is right as far as it can be compared, but {ending}"
        return ""
    if _is_array(answer) and not hasattr(expected, "shape"):
        return f"{subject} should be one value, not an array"
    if _is_float(answer) and not _is_float(expected):
        bits = _EXACT_BITS.get(type(answer).__name__, 53)
        if not (float(answer).is_integer() and abs(float(answer)) < 2**bits):
            return f"{subject} is a float, which may be rounded; / and negative powers make floats"
        answer = int(answer)
    return "" if _equal(answer, expected) else f"{subject}, {brief(answer)}, is wrong"


def brief(value: Any) -> str:
    spell = repr if isinstance(value, str) else exact_text
    text = str(shown(value)) if type(value) is int else spell(value)
    return text if len(text) <= 60 else f"{text[:59]}…"


def _is_array(value: Any) -> bool:
    return hasattr(value, "__array_priority__") and getattr(value, "ndim", 0) > 0


def _is_float(value: Any) -> bool:
    is_numpy = getattr(getattr(value, "dtype", None), "kind", "") == "f"
    return isinstance(value, float) or is_numpy or getattr(value, "is_Float", False) is True


def _unwrapped(value: Any) -> Any:
    """Convert NumPy's values to Python's. A float keeps its type, which says how exact it is."""
    if type(value).__name__ == "matrix":  # Each row of a matrix is a matrix again, without end.
        return value.tolist()
    if getattr(value, "ndim", None) == 0 and hasattr(value, "dtype"):
        return value[()] if _is_float(value) else value.item()
    return value


def _fault_in_set(given: list[Any], expected: Set[Any], subject: str) -> str:
    seen = set()
    for item in map(_hashable, given):
        try:
            belongs = item in expected
        except TypeError:  # A value that cannot be hashed is in no set.
            belongs = False
        if not belongs and is_symbolic(item):
            item = next((other for other in expected if are_identical(item, other)), item)
            belongs = item in expected
        if not belongs:
            return f"{subject} holds {brief(item)}, which does not belong"
        if item in seen:
            return f"{subject} holds {brief(item)} twice"
        seen.add(item)
    return "" if len(seen) == len(expected) else f"all of {subject} belongs, but some are missing"


def _hashable(item: Any) -> Any:
    item = _unwrapped(item)
    if isinstance(item, list | tuple | range | Iterator) or _is_array(item):
        return tuple(map(_hashable, item))
    return frozenset(item) if isinstance(item, set) else item


def _equal(answer: Any, expected: Any) -> bool:
    if getattr(expected, "is_Matrix", False) and hasattr(expected, "tolist"):
        rows = answer.tolist() if hasattr(answer, "tolist") else answer
        return not fault(rows, expected.tolist(), "the matrix")
    if is_symbolic(answer) or is_symbolic(expected):
        return are_identical(answer, expected)
    same = answer == expected
    return bool(same.all() if hasattr(same, "all") else same)
