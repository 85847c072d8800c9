"""A formula, recurrence or generating function becomes a lazy sequence here."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable
from fractions import Fraction

from ..exact.arithmetic import Operation
from ..files.shapes.tokens import plain
from ..language.definitions import classify
from . import catalogue
from .descriptions import LONGEST_PHRASE
from .lazy import LazySequence

# A rule may call these by name or A-number. Each has the index that the OEIS gives its first term.
_FIRST_INDICES = {"primes": 1} | dict.fromkeys(
    "bell bernoulli catalan derangements fibonacci fubini involutions jacobsthal lucas motzkin "  # noqa: SIM905
    "partitions pell springer zigzag".split(),
    0,
)


def or_definition(
    read_terms: Callable[[str], LazySequence], text: str, bare: bool = False
) -> LazySequence:
    """Read a definition, or else terms. With `bare`, a formula needs no `a(n) =` before it."""
    is_short = len(text) <= LONGEST_PHRASE
    classified = classify(plain(text), _functions(), bare) if is_short else None
    if classified is None:
        return read_terms(text)
    if classified.may_be_label:
        with contextlib.suppress(ValueError):
            return read_terms(text)
    term, line, note, offset, last = classified.read()
    found = LazySequence(term, endless=True, offset=offset, text=line, last=last)
    found.skipped = bool(classified.skipped)
    found.note = note + f"; skipped {' and '.join(classified.skipped)}" * found.skipped
    return found


def _functions() -> dict[str, Operation]:
    functions: dict[str, Operation] = {}
    for entry in catalogue.CATALOGUE:
        if entry.name in _FIRST_INDICES:
            names = (entry.name.replace("primes", "prime"), (entry.oeis_id or entry.name).lower())
            functions |= dict.fromkeys(names, _Function(entry))
    return functions


class _Function:
    """It gives the terms of a catalogue entry by their index."""

    def __init__(self, entry: catalogue.Entry) -> None:
        self._entry = entry

    @functools.cached_property
    def _terms(self) -> LazySequence:
        return self._entry.sequence()

    def __call__(self, index: Fraction) -> Fraction:
        first = _FIRST_INDICES[self._entry.name]
        if index.denominator != 1 or index < first:
            raise ValueError(f"an index of {self._entry.name} must be an integer from {first}")
        return Fraction(self._terms[index.numerator - first])
