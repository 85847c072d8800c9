"""As much of a widget's input as its stored output holds, for a page with no kernel."""

from __future__ import annotations

from ..models.entries import Entries
from ..models.field_state import FIRST_WINDOW_ROWS, FieldState
from ..models.snapshots import PAGE_TERMS, described
from ..models.stored_terms import stored_text

# The sequences that a page works out for itself.
NAMES = ("ones", "unit", "bell", "zigzag", "powers of 2", "fibonacci", "catalan", "primes")
ROOM_TO_GROW = 64  # rows
SPARE_CHARACTERS = 3000
MOST_CHARACTERS = 200_000


def kept_input(entries: Entries, state: FieldState) -> dict[str, object] | None:
    """As in a snapshot, but bounded, and with a few terms to spare. None if it cannot be stored.

    A user's function is not run for a row that nobody has looked at.
    """
    given = entries.given
    rows = min(max(state.rows, state.overview), PAGE_TERMS)
    if given.length is not None and given.length <= PAGE_TERMS:
        rows = given.length
    is_at_hand = bool(given.text) or given.length is not None
    count = max(rows, ROOM_TO_GROW) if is_at_hand and given.text not in NAMES else rows
    terms: list[str] = []
    size = 0
    for n in range(count):
        if size > (MOST_CHARACTERS if n < rows else SPARE_CHARACTERS):
            break
        if n >= FIRST_WINDOW_ROWS and not is_at_hand and not given.is_drawn(n):
            break
        try:
            term = given.term(n)
        except Exception:  # the widget, too, ends at a term that fails, and says why
            break
        try:
            terms.append(stored_text(term))
        except ValueError:
            return None
        size += len(terms[-1])
    return described(given, terms) if terms and size <= 2 * MOST_CHARACTERS else None
