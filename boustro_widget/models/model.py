"""The public models check their arguments here, and take their numbers from `Entries`."""

from __future__ import annotations

from functools import partial
from typing import TypeVar

from ..exact import Term
from ..exact.computation import finish
from ..exact.limits import (
    MAX_ITEMS,
    MAX_ROW,
    check_row,
    checked_cell,
    checked_row,
    checked_size,
    natural_number,
)
from ..exact.terms import own_copy
from ..functions import watched
from ..plowing.exact_rows import CACHE_BYTES
from ..plowing.plow import SINGLE, Wiring
from ..sequences.coercion import sequence
from ..sequences.lazy import LazySequence, terms_of_rows
from .entries import Entries, Place

M = TypeVar("M", bound="PublicModel")


class IndexedField:
    """Gives the entries of one field. k counts along the plow, not from the left."""

    # Without this, Python would iterate by calling __getitem__ with single integers.
    __iter__ = None
    _side = 0

    def __init__(self, entries: Entries, side: int, max_row: int) -> None:
        self.entries, self._side, self.max_row = entries, side, max_row

    def __getitem__(self, cell: tuple[int, int]) -> Term:
        if not isinstance(cell, tuple) or len(cell) != 2:
            raise TypeError("an entry is t[n, k]; for a whole row, use t.row(n)")
        return own_copy(
            finish(self.entries.exact((self._side, *checked_cell(*cell, self.max_row))))
        )

    def row(self, n: int, *, progress: bool = False) -> list[Term]:
        """Return row n in plow order, k = 0..n."""
        n = checked_row(n, self.max_row)
        if progress:
            terms_of_rows(self.entries.given, n + 1, progress)
        row = self.entries.exact_row(self._side, n)
        return list(map(own_copy, watched(row, progress)))

    def by_rows(self, rows: int, order: str = "plow") -> list[Term]:
        """Return the first rows as one list, each in "plow" order or in "page" order."""
        if order not in ("plow", "page"):
            raise ValueError(f"order must be 'plow' or 'page', not {order!r}")
        rows = natural_number(rows, "rows")
        checked_size(SINGLE.steps(rows), "the number of entries", MAX_ITEMS, "use row(n)")
        check_row(rows - 1, self.max_row)
        self.entries.plowed.check_size(rows)
        forward = [order == "plow" or self.entries.wiring.runs_right(n) for n in range(rows)]
        return [entry for n in range(rows) for entry in self.row(n)[:: 1 if forward[n] else -1]]


class PublicModel:
    """Every public model keeps its cache in `entries`, which only widgets and pictures use."""

    _wiring: Wiring

    def __init__(
        self, a: object, *, max_row: int = MAX_ROW, cache_bytes: int = CACHE_BYTES
    ) -> None:
        self.max_row = natural_number(max_row, "max_row")
        budget = natural_number(cache_bytes, "cache_bytes")
        self.entries = (
            a if isinstance(a, Entries) else Entries(sequence(a), self._wiring, False, budget)
        )
        self.sequence = _input_of(self.entries)

    def output(self, n: int, *, progress: bool = False) -> Term:
        """Return b(n), the entry that ends row n."""
        return self._exact(self.entries.output_place(checked_row(n, self.max_row)), progress)

    def with_term(self: M, i: int, value: Term) -> M:
        """Return a new model with a(i) changed. It shares the rows above row i."""
        entries = self.entries
        if entries.inverse:
            entries = Entries(self.sequence, entries.wiring, False, entries.cache_bytes)
        changed = type(self).__new__(type(self))
        vars(changed).update(vars(self))  # This keeps whatever a subclass has added.
        PublicModel.__init__(changed, entries.with_term(i, value), max_row=self.max_row)
        return changed

    def _exact(self, place: Place, progress: bool) -> Term:
        if progress:
            terms_of_rows(self.entries.given, place[1] + 1, progress)
        return own_copy(watched(self.entries.exact(place), progress))


def _input_of(entries: Entries) -> LazySequence:
    given = entries.given
    if not entries.inverse:
        return given
    return LazySequence(
        partial(_computed_input, entries),
        length=given.length,
        endless=given.endless,
        offset=given.offset,
        name=f"the input for {given.label}",
    )


def _computed_input(entries: Entries, n: int) -> Term:
    return finish(entries.exact(entries.input_place(n)))
