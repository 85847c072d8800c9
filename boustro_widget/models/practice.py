"""Holds a student's entries and marks them. `js/src/core` marks in the same way."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

from ..exact.computation import finish
from ..exact.limits import checked_cell, checked_size, natural_number
from ..exact.numerals import exact_text, integer, shown
from ..plowing import forms
from .entries import Entries, Place

MOST_ATTEMPTS = 20_000
LONGEST_ATTEMPT = 200_000  # characters
_RATIONAL = re.compile(r"([-+−–]?)([0-9]*)(?:\.([0-9]+)|/([0-9]+))?")
_PLAIN = str.maketrans("−–₀₁₂₃₄₅₆₇₈₉", "--0123456789", "*_")


class Attempt(NamedTuple):
    field: int
    n: int
    k: int
    typed: str
    right: bool = False

    @property
    def place(self) -> Place:
        return self.field, self.n, self.k


class Attempts(NamedTuple):
    """Holds the latest text for each entry, right or wrong, and counts the mistakes so far."""

    entries: tuple[Attempt, ...] = ()
    mistakes: int = 0

    @property
    def solved(self) -> set[Place]:
        return {attempt.place for attempt in self.entries if attempt.right}

    @classmethod
    def of(cls, ranked: Iterable[Attempt], sources: Iterable[Attempts]) -> Attempts:
        """Take the last attempt at each entry, and the most mistakes that any source counts."""
        latest = {attempt.place: attempt for attempt in ranked}
        return cls(tuple(latest.values()), max((made.mistakes for made in sources), default=0))

    def as_json(self, marks: bool = True) -> dict[str, object]:
        entries = [list(attempt if marks else attempt[:-1]) for attempt in self.entries]
        return {"entries": entries, "mistakes": self.mistakes}


class Progress(NamedTuple):
    """Says how far a student has come in practice."""

    solved: int
    total: int
    mistakes: int

    @classmethod
    def of(cls, attempts: Attempts, entries: Entries, rows: int) -> Progress:
        solved = sum(n < rows for _, n, _ in attempts.solved)
        return cls(solved, entries.wiring.steps(rows) - rows, attempts.mistakes)


def checked_attempts(value: Any, name: str) -> Attempts:
    if isinstance(value, Attempts):
        return value
    if not isinstance(value, dict) or not isinstance(value.get("entries", []), list | tuple):
        raise TypeError(f"{name} must hold a list of entries")
    checked_size(len(value.get("entries", [])), "the number of entries", MOST_ATTEMPTS)
    latest = {}
    for entry in value.get("entries", []):
        if not (isinstance(entry, list | tuple) and 4 <= len(entry) <= 5 and type(entry[3]) is str):
            raise TypeError(f"each of the {name} must be a field, n, k and a text")
        field, n, k = (natural_number(part, "an entry's place") for part in entry[:3])
        checked_size(len(entry[3]), "the length of an entry", LONGEST_ATTEMPT)
        latest[field, n, k] = Attempt(field, *checked_cell(n, k, n), entry[3])
    return Attempts(tuple(latest.values()), natural_number(value.get("mistakes", 0), "mistakes"))


def is_solution(attempt: Attempt, entries: Entries, symbols: bool) -> bool:
    place, n = attempt.place, attempt.n
    try:
        if finish(entries.available(n + 1)) <= n:
            return False
    except Exception:  # The widget ends at a term that fails, and says why.
        return False
    # The switch for symbols may have been turned since the entry was made.
    if n <= forms.LAST_SYMBOLIC_ROW and (symbols or "a" in attempt.typed):
        form = forms.whole_form(finish(entries.form(place)))
        if is_right(attempt.typed, form, form):
            return True
    # Deep exact work is spent only on a text that has the entry's ends and length.
    numeral, typed = finish(entries.short(place)).numeral, _rational(attempt.typed)
    first, _, last = numeral.text.partition("…")
    if numeral.size.endswith("digits") and "/" not in numeral.text:
        its = shown(typed or 0)
        if its.size != numeral.size or not (its.text.startswith(first) and its.text.endswith(last)):
            return False
    return is_right(attempt.typed, exact_text(finish(entries.value(place))), numeral.text)


def is_right(typed: str, exact: str, numeral: str) -> bool:
    """Tell whether the typed text equals the entry. A float may also be typed as it is shown.

    >>> is_right("4/2", "2", "2"), is_right("a1+2*a0", "2a₀ + a₁", ""), is_right("3", "2", "2")
    (True, True, False)
    """
    return _equal(typed, exact) or (numeral.startswith("≈") and _equal(typed, numeral[1:]))


def _equal(typed: str, right: str) -> bool:
    value = _rational(right)
    return _summands(typed) == _summands(right) if value is None else _rational(typed) == value


def _rational(text: str) -> Fraction | None:
    match = _RATIONAL.fullmatch(text.strip())
    sign, whole, decimals, below = match.groups("") if match else ("",) * 4
    denominator = integer(below) if below else 10 ** len(decimals)
    if not (whole or decimals) or denominator == 0:
        return None
    return Fraction(integer(whole + decimals) * (1 if sign in ("", "+") else -1), denominator)


def _summands(text: str) -> list[str]:
    plain = "".join(text.replace("**", "^").split()).translate(_PLAIN)
    return sorted(filter(None, plain.replace("-", "+-").split("+")))
