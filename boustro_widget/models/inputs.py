"""A document's input is a sequence, with the terms that a page needs to plow by itself."""

from __future__ import annotations

import time
from dataclasses import dataclass, replace
from functools import partial

from ..exact.deadlines import within
from ..sequences.lazy import LazySequence
from .field_state import FIRST_WINDOW_ROWS
from .snapshots import PAGE_TERMS
from .term_texts import stored_text

# A page works out these sequences for itself, so they need no terms to spare.
NAMES = ("ones", "unit", "bell", "zigzag", "powers of 2", "fibonacci", "catalan", "primes")
ROOM_TO_GROW = 64  # rows
# Terms stop at so many characters or seconds: those of the rows, and those to spare.
ROW_BUDGET = 200_000, 0.5
SPARE_BUDGET = 3000, 0.05


@dataclass(frozen=True, eq=False)
class Input:
    id: str  # Page and kernel know the input by this.
    value: object  # The trait `sequence` holds this.
    given: LazySequence
    length: int | None = None  # An iterator's is learnt late.
    terms: tuple[str, ...] | None = ()  # These are as in a snapshot, or None if none can hold them.

    @property
    def is_plain(self) -> bool:
        """This says whether the sequence's text gives all of it, the offset included."""
        return bool(self.given.text) and self.given.recipe.offset == self.given.offset

    def reaching(self, rows: int, may_draw: bool) -> Input:
        """Return the input with the terms of so many rows, and at first a few to spare.

        A user's function is not run for a row that nobody has looked at. Unless the
        caller `may_draw`, nothing is run past the first rows.
        """
        rows = min(rows, PAGE_TERMS)
        terms = None if self.terms is None else self._terms_for(rows, self.terms, may_draw)
        if terms == self.terms and self.length == self.given.length:
            return self
        return replace(self, terms=terms, length=self.given.length)

    def _terms_for(
        self, rows: int, known: tuple[str, ...], may_draw: bool
    ) -> tuple[str, ...] | None:
        given, terms = self.given, list(known)
        if given.length is not None and given.length <= PAGE_TERMS:
            rows = given.length
        is_at_hand = may_draw and (bool(given.text) or given.length is not None)
        spares = is_at_hand and not known and given.text not in NAMES
        size, began = sum(map(len, terms)), time.process_time()
        for n in range(len(terms), max(rows, ROOM_TO_GROW * spares)):
            characters, seconds = ROW_BUDGET if n < rows else SPARE_BUDGET
            is_free = given.is_drawn(n) or n < min(rows, FIRST_WINDOW_ROWS)
            is_affordable = is_at_hand and time.process_time() - began < seconds
            if size > characters or not (is_free or is_affordable):
                break
            try:
                # One term of a text may take minutes, as the second of "1, then bell[9000:]" does.
                draw = partial(given.term, n)
                term = within(ROW_BUDGET[1], draw) if given.text and not is_free else draw()
            except Exception:  # The widget, too, ends at a term that fails, and says why.
                break
            try:
                terms.append(stored_text(term))
            except ValueError:
                return None
            size += len(terms[-1])
        return tuple(terms) if size <= 2 * ROW_BUDGET[0] else None
