"""Tells a recurrence, a generating function or an `a(n) =` from terms, and picks its reader."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable

from ..exact.numerals import quoted
from ..files.shapes.tokens import plain
from ..sequences.descriptions import LONGEST_PHRASE
from ..sequences.lazy import LazySequence
from .clauses import is_recurrence
from .formula import read_equal, read_formula
from .generating import is_generating_function, lacks_only_its_label, read_generating_function
from .recurrences import read_recurrence
from .remarks import without_remarks

VARIABLE = re.compile(r"(?<![A-Za-z])[nN](?![A-Za-z])|ⁿ")
_FORMULA_HEAD = re.compile(r"[A-Za-z](?:\(n\)|_n|\[n\]) *:?= *")
_ELLIPSIS = re.compile(r",? *(\.\.\.|…)$")


def is_definition(text: str) -> bool:
    return _reader(without_remarks(text)[0]) is not None


def or_definition(read: Callable[[str], LazySequence], text: str) -> LazySequence:
    """A whole recurrence is one. Otherwise `read` comes first, as a label may look like a rule."""
    if len(text) > LONGEST_PHRASE:
        return read(text)
    lines = (" ".join(line.split()) for line in plain(text).split("\n"))
    phrase, skipped = without_remarks("\n".join(filter(None, lines)))
    reader = _reader(phrase)
    if reader is read_recurrence:
        with contextlib.suppress(ValueError):
            return _noted(read_recurrence(_ELLIPSIS.sub("", phrase)), skipped)
    try:
        return read(text)
    except ValueError:
        if reader is None and lacks_only_its_label(phrase):
            raise ValueError(
                f"{quoted(phrase)} is in x; put g.f. or e.g.f. before it, or write a formula in n"
            ) from None
        if reader is None:
            raise
    return _noted(reader(phrase), skipped)


def without_head(phrase: str) -> str:
    """A formula, without any `a(n) =` before it."""
    return phrase[head.end() :] if (head := _FORMULA_HEAD.match(phrase)) else phrase


def _reader(phrase: str) -> Callable[[str], LazySequence] | None:
    if is_generating_function(phrase):
        return read_generating_function
    if is_recurrence(phrase):
        return read_recurrence
    if _FORMULA_HEAD.match(phrase) and "\n" not in phrase and VARIABLE.search(without_head(phrase)):
        return _read_formulas
    return None


def _read_formulas(phrase: str) -> LazySequence:
    return read_equal(without_head(phrase).split("="), read_formula)


def _noted(found: LazySequence, skipped: list[str]) -> LazySequence:
    if skipped:
        found.note, found.skipped = f"{found.note}; skipped {' and '.join(skipped)}", True
    return found
