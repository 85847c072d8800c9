"""Finds each entry, exact or shortened, by the cheapest method that is sure of its digits."""

from __future__ import annotations

import importlib.util
import math
from typing import TYPE_CHECKING, Any, NamedTuple

from ..exact import Term
from ..exact.computation import Computation, finish, stage
from ..exact.expressions import drawn
from ..exact.numerals import END_DIGITS, Numeral, Writer, shown_between
from ..plowing import forms
from ..plowing.exact_rows import CACHE_BYTES, ExactRows
from ..plowing.fast.factors import output_factor
from ..plowing.plow import Wiring
from ..plowing.transforms import alternated, signed, transformed
from ..sequences.lazy import EndOfTermsError, LazySequence

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ..plowing.fast.sketch import Estimate, Sketch, SketchedRow

SKETCH_FROM = 150  # Before this row, exact entries are as quick as sketched ones.
EXACT_SHARES_BELOW = 300  # Before this row, a share that is in doubt is computed exactly.
DIFFERENCE = -1  # A place with this field number stands for b(n) - m(n).
FORMS_CACHE_BYTES = 32 * 2**20

Place = tuple[int, int, int]  # field, n, k


class ShortEntry(NamedTuple):
    numeral: Numeral
    residue: int | None = None


class Entries:
    """Plows the fields of `given`, which is their input, or with `inverse` their output.

    The fields with output b are those of the input (-1)^n b(n), mirrored, and with odd rows
    negated. So the inverse needs no arithmetic of its own.
    """

    def __init__(
        self,
        given: LazySequence,
        wiring: Wiring,
        inverse: bool = False,
        cache_bytes: int = CACHE_BYTES,
    ) -> None:
        self.given, self.wiring, self.inverse = given, wiring, inverse
        self.cache_bytes = cache_bytes
        self.plowed = ExactRows(wiring, self._plowed_term, cache_bytes)
        self._forms = ExactRows(wiring, forms.LinearForm.of_input, FORMS_CACHE_BYTES)
        self._sketch: Sketch | None = None
        self._sketches_until = math.inf
        self._paths: tuple[int, Entries] | None = None

    def __reduce__(self) -> tuple[type[Entries], tuple[LazySequence, Wiring, bool, int]]:
        return Entries, (self.given, self.wiring, self.inverse, self.cache_bytes)

    def with_term(self, i: int, value: Term) -> Entries:
        """Return the entries with given term i changed. They share the rows above row i."""
        changed = Entries(
            self.given.with_term(i, value), self.wiring, self.inverse, self.cache_bytes
        )
        changed.plowed = self.plowed.changed_from(i, changed.plowed.term)
        return changed

    def paths_from(self, i: int) -> Entries:
        """Return the fields whose entries count the paths from a(i)."""
        known = self._paths
        if known is None or known[0] != i:
            unit = LazySequence(lambda n: int(n == i), endless=True)
            known = self._paths = i, Entries(unit, self.wiring)
        return known[1]

    def rows_within(self, rows: int) -> int:
        """Return `rows`, or fewer if the given sequence is known to end sooner."""
        return rows if self.given.length is None else min(rows, self.given.length)

    def available(self, rows: int) -> Computation[int]:
        """Count how many of the first `rows` rows have a term."""
        for n in range(rows):
            if not self.given.is_drawn(n):
                self.given.check_reach(n, row=n)
                try:
                    yield from stage(self.given.approach(n), n / rows, (n + 1) / rows)
                    self.given.term(n)
                except EndOfTermsError:
                    if self.given.endless:
                        raise
                    return n
                yield n / rows
        return rows

    def places_in(self, n: int) -> list[Place]:
        """List the places of row n in the order that they are plowed."""
        return [(field, n, k) for field in self.wiring.order(n) for k in range(n + 1)]

    def input_place(self, n: int) -> Place:
        return self.wiring.order(n)[0], n, 0

    def messenger_place(self, n: int, crossed: int = 1) -> Place:
        """Return the place at which row n has crossed `crossed` fields."""
        return (self.wiring.order(n)[crossed - 1], n, n) if crossed else self.input_place(n)

    def output_place(self, n: int) -> Place:
        return self.wiring.order(n)[-1], n, n

    def given_place(self, n: int) -> Place:
        return self.output_place(n) if self.inverse else self.input_place(n)

    def result_place(self, n: int) -> Place:
        return self.input_place(n) if self.inverse else self.output_place(n)

    def value(self, place: Place) -> Computation[Term]:
        """Compute an entry in the terms' own arithmetic, as pictures show it."""
        field, n, _ = place
        if field == DIFFERENCE:
            output = yield from self.value(self.output_place(n))
            return output - (yield from self.value(self.messenger_place(n)))
        return self._signed(n, (yield from self.plowed.entry(*self._mirrored(place))))

    def exact(self, place: Place) -> Computation[Term]:
        """Compute an entry as `value` does, but add whole floats as integers."""
        entry = yield from self.plowed.unrounded_entry(*self._mirrored(place))
        return self._signed(place[1], entry)

    def exact_row(self, field: int, n: int) -> Computation[list[Term]]:
        row = yield from self.plowed.unrounded_row(self._mirrored((field, n, 0))[0], n)
        return [signed(n, entry) for entry in reversed(row)] if self.inverse else row

    def results(self, count: int) -> Computation[list[Term]]:
        """Compute the first terms of the output, or with `inverse` of the input."""
        if count > SKETCH_FROM and not self.wiring.word:
            given = [self._plowed_term(n) for n in range(count)]
            ends = yield from transformed(given, output_factor(self.wiring.fields))
            return alternated(ends) if self.inverse else ends
        terms = []
        for n in range(count):
            terms.append((yield from self.exact(self.result_place(n))))
        return terms

    def first_results(self, count: int) -> list[Term]:
        return [finish(self.value(self.result_place(n))) for n in range(count)]

    def short(
        self, place: Place, modulus: int = 0, write: Writer = drawn
    ) -> Computation[ShortEntry]:
        entry = yield from self.glance(place, modulus, write)
        return entry or _shortened((yield from self.value(place)), modulus, write)

    def glance(
        self, place: Place, modulus: int = 0, write: Writer = drawn
    ) -> Computation[ShortEntry | None]:
        """Return the shortened entry, or None if that would take deep exact work."""
        n = place[1]
        if place == self.given_place(n):
            return _shortened(self.given.term(n), modulus, write)
        if n < SKETCH_FROM:
            return _shortened((yield from self.value(place)), modulus, write)
        if n >= self._sketches_until or not (self._sketch or importlib.util.find_spec("numpy")):
            return None
        from ..plowing.fast.sketch import NotIntegersError

        try:
            estimate = self._estimate((yield from self._sketched_row(n, modulus)), place)
        except NotIntegersError:
            self._sketches_until = n
            return None
        ends = shown_between(*estimate)
        return ends and ShortEntry(ends, estimate.residue % modulus if modulus else None)

    def overview_row(
        self, n: int, modulus: int, share: bool = False
    ) -> Computation[list[NDArray[Any]]]:
        """Return an array for each field, from the left, of shares, residues or sizes as log10."""
        row = yield from self._sketched_row(n, 0 if share else modulus)
        fields = range(self.wiring.fields)
        arrays: list[NDArray[Any]]
        if share:
            arrays = yield from self._shares(row)
        elif modulus:
            arrays = [self._signed(n, row.residues[field]) % modulus for field in fields]
        else:
            arrays = [row.digit_counts(field) for field in fields]
            # Beside the rest of a deep row, its first term is too small for the floats to hold.
            arrays[self.wiring.order(n)[0]][0] = math.log10(max(abs(self.given.term(n)), 1))
        if self.inverse:
            arrays.reverse()
        return arrays if self.wiring.runs_right(n) != self.inverse else [a[::-1] for a in arrays]

    def form(self, place: Place) -> Computation[forms.LinearForm]:
        """Count how many times the entry holds each input."""
        field, n, _ = place
        if n > forms.LAST_SYMBOLIC_ROW:
            raise ValueError(f"symbols and contributions stop at row {forms.LAST_SYMBOLIC_ROW}")
        if field == DIFFERENCE:
            output = yield from self.form(self.output_place(n))
            return forms.LinearForm(output - (yield from self.form(self.messenger_place(n))))
        return forms.LinearForm((yield from self._forms.entry(*place)))

    def _plowed_term(self, n: int) -> Term:
        return self._signed(n, self.given.term(n))

    def _signed(self, n: int, value: Term) -> Term:
        return signed(n, value) if self.inverse else value

    def _mirrored(self, place: Place) -> Place:
        field, n, k = place
        return (self.wiring.fields - 1 - field, n, n - k) if self.inverse else place

    def _sketched_row(self, n: int, modulus: int) -> Computation[SketchedRow]:
        from ..plowing.fast.sketch import Sketch

        needed = math.lcm(10**END_DIGITS, modulus or 1)
        sketch = self._sketch
        if sketch is None or sketch.modulus % needed:
            sketch = self._sketch = Sketch(self.wiring, self._plowed_term, needed)
        return sketch.row(n)

    def _shares(self, row: SketchedRow) -> Computation[list[NDArray[Any]]]:
        import numpy as np

        shares = row.shares()
        if row.n >= EXACT_SHARES_BELOW or not np.isnan(shares).any():
            return shares
        sizes = []
        for field in range(self.wiring.fields):
            sizes.append([abs(x) for x in (yield from self.plowed.unrounded_row(field, row.n))])
        largest = max(map(max, sizes)) or 1
        return [np.array([size / largest for size in field]) for field in sizes]

    def _estimate(self, row: SketchedRow, place: Place) -> Estimate:
        field, n, _ = place
        if field == DIFFERENCE:
            output = self._estimate(row, self.output_place(n))
            return output.minus(self._estimate(row, self.messenger_place(n)))
        field, n, k = self._mirrored(place)
        estimate = row.estimate(field, k)
        return estimate.negated() if self.inverse and n % 2 else estimate


def _shortened(value: Term, modulus: int, write: Writer) -> ShortEntry:
    return ShortEntry(write(value), value % modulus if modulus and type(value) is int else None)
