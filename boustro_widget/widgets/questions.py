"""The kernel answers a page's questions about the fields here."""

from __future__ import annotations

import base64
import math
import random
from collections.abc import Iterable
from typing import NamedTuple

from ..combinatorics.words import Permutations
from ..exact.computation import stage
from ..exact.limits import check_row, checked_cell, checked_colour_modulus, natural_number
from ..exact.numerals import Numeral, exact_text, shown
from ..models.entries import DIFFERENCE, Entries, Place, ShortEntry
from ..pictures.overview import sampled_row
from ..plowing import forms
from .protocol import IN_DOUBT, WHOLE_SHARE, Layer, ReplyParts

MOST_CELLS = 6000
MOST_COPIED_CHARACTERS = 20_000_000
TEXT_PART = 16_000
LONGEST_SAMPLED_WORD = 200
SAMPLES = 4


class Questions(NamedTuple):
    """Each public method is named for a request, and takes its fields."""

    entries: Entries
    rows: int
    max_row: int

    def window(self, layer: str, spans: list[list[int]], nearby: list[list[int]]) -> ReplyParts:
        wanted, entries = Layer.of(layer), self.entries
        if wanted.kind == "paths":
            entries = entries.paths_from(wanted.parameter)
        return cells(entries, wanted, self._places(spans), self._places(nearby))

    def contributions(self, place: Iterable[int]) -> ReplyParts:
        """Yield each input that reaches the entry: its index, its multiplicity and its value."""
        entries = self.entries
        for i, times in enumerate((yield from entries.form(self._place(place)))):
            if times:
                term = (yield from entries.short(entries.input_place(i))).numeral
                yield [i, shown(times).text, term.text]

    def exact(self, of: str | list[int], symbols: bool) -> ReplyParts:
        if isinstance(of, str):
            yield from self._forms() if symbols else self._results()
        elif symbols:
            yield from in_parts(forms.whole_form((yield from self.entries.form(self._place(of)))))
        else:
            yield from in_parts(exact_text((yield from self.entries.value(self._place(of)))))

    def overview(
        self, top: int, bottom: int, stride: int, across: list[list[int]], modulus: int, share: bool
    ) -> ReplyParts:
        """Yield one row and one entry in every `stride`, as 16-bit numbers in base 64.

        `across` has the window's sides in each field, in columns from that field's middle. A number
        is a share in thousandths, a residue or a count of digits.
        """
        import numpy as np

        check_row(natural_number(bottom, "bottom"), self.max_row)
        rows = yield from self.entries.available(bottom + 1)
        for n in range(natural_number(top, "top"), rows, max(stride, 1)):
            row = sampled_row(self.entries, n, stride, checked_colour_modulus(modulus), share)
            progress = (n - top) / (rows - top)
            arrays = yield from stage(row, progress, progress)
            for field, (array, (left, right)) in enumerate(zip(arrays, across, strict=True)):
                first = max(math.ceil((left + n / 2) / stride), 0)
                cut = array[first : max(math.floor((right + n / 2) / stride) + 1, 0)]
                cut = np.rint(cut * WHOLE_SHARE) if share else cut if modulus else cut + 1
                numbers = np.nan_to_num(np.minimum(cut, IN_DOUBT - 1.0), nan=IN_DOUBT)
                yield [n, field, first, base64.b64encode(numbers.astype("<u2").tobytes()).decode()]
            yield progress

    def word(self, seed: int) -> ReplyParts:
        """Yield how many permutations have the rows' word, and then some of them."""
        letters = (yield from self.entries.available(min(self.rows, LONGEST_SAMPLED_WORD + 2))) - 1
        if letters > LONGEST_SAMPLED_WORD:
            raise ValueError(
                f"the page counts words of up to {LONGEST_SAMPLED_WORD} letters; "
                "count_permutations(word) takes longer ones"
            )
        family = Permutations(self.entries.wiring.spelled(letters))
        yield [str(shown(family.count)), []]
        chance, ranks = random.Random(seed), set[int]()
        while len(ranks) < min(SAMPLES, family.count):
            ranks.add(chance.randrange(family.count))
        for rank in sorted(ranks):
            yield ["", list(family.from_rank(rank))]

    def _forms(self) -> ReplyParts:
        for n in range((yield from self.entries.available(self.rows))):
            form = yield from self.entries.form(self.entries.result_place(n))
            yield from in_parts(", " * (n > 0) + forms.whole_form(form))

    def _results(self) -> ReplyParts:
        count = yield from self.entries.available(self.rows)
        if count * math.lgamma(count + 1) / math.log(10) / 2 > MOST_COPIED_CHARACTERS:
            raise ValueError(
                f"{count:,} terms are too long for a clipboard; "
                "in Python, write_sequence(path, widget.output) saves them"
            )
        for n, term in enumerate((yield from self.entries.results(count))):
            yield from in_parts(", " * (n > 0) + exact_text(term))

    def _place(self, place: Iterable[int]) -> Place:
        field, n, k = place
        if field not in range(DIFFERENCE, self.entries.wiring.fields):
            raise ValueError(f"there is no field {field}")
        return field, *checked_cell(n, k, self.max_row)

    def _places(self, spans: list[list[int]]) -> list[Place]:
        if sum(last - first + 1 for _, _, first, last in spans) > MOST_CELLS:
            raise ValueError(f"a window holds at most {MOST_CELLS:,} entries")
        return [
            self._place((f, n, k)) for f, n, first, last in spans for k in range(first, last + 1)
        ]


def cells(entries: Entries, layer: Layer, needed: list[Place], nearby: list[Place]) -> ReplyParts:
    """Yield the cells `needed`, the quick ones first, and those `nearby` that cost little."""
    modulus = layer.parameter if layer.kind == "numbers" else 0
    rows = yield from entries.available(max((n for _, n, _ in needed), default=-1) + 1)
    if layer.kind == "symbols":
        for place in needed:
            if place[1] < min(rows, forms.LAST_SYMBOLIC_ROW + 1):
                yield _cell(
                    place, ShortEntry(forms.shortened_form((yield from entries.form(place))))
                )
            elif place[1] < rows:
                yield _cell(
                    place, ShortEntry(Numeral("…", f"stops at row {forms.LAST_SYMBOLIC_ROW}"))
                )
        return
    slow = []
    for place in (place for place in needed if place[1] < rows):
        if entry := (yield from entries.glance(place, modulus)):
            yield _cell(place, entry)
        else:
            slow.append(place)
    for place in slow:
        yield _cell(place, (yield from entries.short(place, modulus)))
    try:
        for place in nearby:
            if entry := (yield from entries.glance(place, modulus)):
                yield _cell(place, entry)
    except Exception:  # A fault in a row out of view is reported when that row is needed.
        return


def _cell(place: Place, entry: ShortEntry) -> list[object]:
    return [*place, *entry.numeral, entry.residue]


def in_parts(text: str) -> ReplyParts:
    return (text[start : start + TEXT_PART] for start in range(0, len(text), TEXT_PART))
