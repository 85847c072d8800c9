"""Anything that may be passed as the input `a` becomes a `LazySequence` here."""

from __future__ import annotations

import copyreg
import os
from collections.abc import Callable, Iterable, Mapping, Set, Sized
from typing import cast

from ..exact.limits import MAX_ITEMS, checked_size
from .draws import Derived, Draw, Drawn, Listed, length_of
from .lazy import LazySequence, of_terms


def sequence(a: object) -> LazySequence:
    """Return `a` as a lazy sequence, which can be indexed, sliced and prefixed.

    `a` is a list, tuple, range, array, iterator, function of n, `pathlib.Path`, or text.

    >>> sequence("fibonacci")[1:].prefixed(1).take(6)
    [1, 1, 1, 2, 3, 5]
    """
    if isinstance(a, LazySequence):
        return a
    if isinstance(held := getattr(a, "sequence", None), LazySequence):  # It is a model.
        return held
    if isinstance(a, str):
        from .typed import read_typed

        return read_typed(a)
    if isinstance(a, os.PathLike):
        from .loading import read_sequence

        return read_sequence(a)
    if isinstance(a, range):
        return _of_range(a)
    if isinstance(a, Set | Mapping | bytes | bytearray) or hasattr(a, "columns"):
        raise TypeError(f"a {type(a).__name__} is not one row of terms in order; pass a list")
    if isinstance(a, Iterable) and getattr(a, "ndim", None) != 0:
        if isinstance(a, Sized) and not hasattr(a, "is_iterable"):
            if not isinstance(a, list | tuple):  # An array takes far more room as a list.
                checked_size(len(a), "the number of terms", MAX_ITEMS, "pass a slice")
            return of_terms(a)
        return LazySequence(Drawn(iter(a)), name="an iterator", last=MAX_ITEMS)
    if callable(a):
        name = getattr(a, "__name__", "<function>")
        return LazySequence(a, endless=True, name="a function" if "<" in name else f"{name}(n)")
    if hasattr(a, "shape") and hasattr(a, "__getitem__") and a.shape:  # It is a SymPy matrix.
        return of_terms(cast(Iterable[object], a))
    raise TypeError(
        f"{type(a).__name__} is not a sequence; pass a list, an iterator, a function of n, "
        "a Path, or text such as 'bell', '1, 1, 2' or '2^n'"
    )


def _of_range(terms: range) -> LazySequence:
    """A range may be far too long to list."""
    if not terms[100:]:
        return of_terms(terms)
    return LazySequence(Listed(terms), length=length_of(terms), name=repr(terms))


def _reduced(
    source: LazySequence,
) -> tuple[Callable[..., LazySequence], tuple[str | Draw], dict[str, object]]:
    """Names and formulas draw through closures, which do not pickle. Their text is read again."""
    state = source.__getstate__()
    if source.text is None or isinstance(source.draw, Listed | Derived):
        return LazySequence, (source.draw,), state
    del state["draw"], state["_drawn"]
    return sequence, (source.text,), state


copyreg.pickle(LazySequence, _reduced)
