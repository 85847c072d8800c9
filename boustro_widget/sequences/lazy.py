"""There is one type of sequence. It draws each term once, when that is first needed."""

from __future__ import annotations

import itertools
import operator
import sys
import threading
from collections.abc import Iterable, Iterator
from typing import cast, overload

from ..exact import Term, waiting
from ..exact.computation import Computation
from ..exact.limits import (
    MAX_ITEMS,
    MAX_ROW,
    check_bytes,
    checked_size,
    natural_number,
    whole_number,
    written,
)
from ..exact.terms import as_term, own_copy
from ..plowing.exact_rows import bytes_of
from .descriptions import LONGEST_TEXT, preview, spelled_out
from .draws import Derived, Draw, Edited, EndOfTermsError, Listed, Prefixed, Sliced
from .recipes import Recipe

__all__ = ["EndOfTermsError", "LazySequence", "preview", "spelled_out"]

# The memory of many terms is estimated from a sample. A prime stride misses short periods.
SAMPLE_EVERY = 997
COPIES_AS_TEXT = 5  # Terms that are written out take this many times their own memory.


class LazySequence:
    """This has terms 0, 1, 2, ..., with or without an end. Make one with `sequence`.

    `offset` is the index that the first term has in its source; here that term is always term 0.
    `note` says in one line how a text or file was read, and what in it was skipped.
    `text`, if given, reads back as the same terms, and `name` labels them in its place.
    `last` is the furthest term that may be asked for, where far terms are costly.
    """

    _approached = 0  # The work for the terms before this one is done.

    def __init__(
        self,
        draw: Draw,
        *,
        length: int | None = None,
        endless: bool = False,
        offset: int = 0,
        text: str | None = None,
        name: str = "",
        last: int | None = None,
    ) -> None:
        self.offset = offset
        self.note = ""
        self.skipped = False  # This says whether the note tells of anything skipped.
        self.draw = draw
        self.length = length  # This is None if there is no end, or none has been met yet.
        self.endless = endless
        self.recipe = _source_recipe(draw, text, name, offset)
        self._drawn: dict[int, Term] = {}
        self._lock = threading.RLock()
        self._last = last

    def __getstate__(self) -> dict[str, object]:
        # The drawn terms go too, since a function may not give the same ones again.
        return vars(self) | {"_drawn": self._drawn.copy(), "_lock": None}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state, _lock=threading.RLock())
        if "recipe" not in state:  # An earlier release pickled a text and a name instead.
            text, name = vars(self).pop("text"), vars(self).pop("_name")
            self.recipe = _derived_recipe(self.draw) or _source_recipe(
                self.draw, text, name, self.offset
            )

    def __copy__(self) -> LazySequence:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))  # They share the lock too, since both use one draw.
        return twin

    def check_reach(self, i: int, row: int = 0) -> None:
        """Refuse a term past `last`. Rows have their own limit, so `row` more are allowed."""
        if i < 0 or i in self._drawn or (self.length is not None and i >= self.length):
            return
        if isinstance(self.draw, Derived):
            self.draw.base.check_reach(self.draw.place(i), row)
        elif self._last is not None and i - row > self._last:
            raise ValueError(
                f"term {written(i)} of {self.label} is past the limit of term {self._last:,}"
            )

    def is_drawn(self, i: int) -> bool:
        return i in self._drawn

    def approach(self, i: int) -> Computation[None]:
        """Do in short strides the work that a far term needs of those before it.

        Like `term`, it leaves `check_reach` to its caller.
        """
        if i < 0 or i in self._drawn:
            return
        if isinstance(self.draw, Derived):
            yield from self.draw.base.approach(self.draw.place(i))
        elif self._last is not None:
            for place in waiting.strides(self._approached, i):
                with self._lock:
                    self.draw(place)
                self._approached = place
                yield place / i
            self._approached = max(self._approached, i)

    def term(self, i: int) -> Term:
        """Return term i itself, with no check of its reach. The caller must not change it."""
        if i not in self._drawn:
            with self._lock:
                if i not in self._drawn:
                    try:
                        self._drawn[i] = as_term(self.draw(i), i)
                    except EndOfTermsError as end:
                        if not self.endless:
                            self.length = end.length
                        raise
        return self._drawn[i]

    @overload
    def __getitem__(self, index: slice) -> LazySequence: ...
    @overload
    def __getitem__(self, index: int) -> Term: ...
    def __getitem__(self, index: int | slice) -> Term:
        if isinstance(index, slice):
            return self._sliced(index)
        i = whole_number(index, "an index")
        if i < 0 and (self.length is None or i < -self.length):
            raise IndexError(f"there is no term {i}; terms are numbered from 0")
        i = i if i >= 0 else i + (self.length or 0)
        self.check_reach(i)
        return own_copy(self.term(i))

    def __iter__(self) -> Iterator[Term]:
        held = 0  # Every term is kept, so a loop without an end would fill the memory.
        for i in itertools.count():
            is_new = i not in self._drawn
            self.check_reach(i)
            try:
                term = self.term(i)
            except EndOfTermsError:
                if self.endless:  # A user's function ran past the end of another sequence.
                    raise
                return
            if i >= MAX_ITEMS:
                raise ValueError(f"the loop goes past the limit of {MAX_ITEMS:,} terms")
            held += bytes_of(term) if is_new else 0
            check_bytes(held, "the terms of this loop", "stop sooner")
            yield own_copy(term)

    def __length_hint__(self) -> int:
        # `list` and `tuple` ask this where there is no `len`. A loop, which may stop, does not.
        if self.endless:
            raise ValueError(
                f"{self.label} has no end, so it is past the limit of {MAX_ITEMS:,} terms "
                "in a list; use take(n) or a slice"
            )
        return 0

    def __len__(self) -> int:
        if self.length is None:
            raise TypeError("this sequence has no known end; use take(n) or a slice")
        return checked_size(self.length, "the length", sys.maxsize)

    def __bool__(self) -> bool:
        return self.length != 0

    def __repr__(self) -> str:
        offset = f", offset {self.offset}" if self.offset else ""
        return f"<sequence {self.text or self.label}{offset}>"

    def take(self, n: int, *, progress: bool = False) -> list[Term]:
        """Return the first n terms. With `progress`, slow ones have a bar."""
        n = natural_number(n, "n")
        if progress:
            self._check_count(n)
            waiting.draw_with_bar(itertools.islice(self, n), n, self.label)
        self.check_room(n)
        return [own_copy(self.term(i)) for i in range(n)]

    def check_room(self, n: int, copies: int = 1) -> None:
        """Refuse unless there are n terms, within the limits even when held `copies` times."""
        self._check_count(n)
        held = 0
        for i in range(SAMPLE_EVERY, n, SAMPLE_EVERY):
            if self.text is None:  # It may be a user's function, which is asked in order.
                for j in range(i - SAMPLE_EVERY, i):
                    self.term(j)
            size = copies * bytes_of(self.term(i))
            held += size * SAMPLE_EVERY
            check_bytes(held + size * (n - i), f"{n:,} of these terms", "take fewer")

    def _check_count(self, n: int) -> None:
        self.check_length(n)
        checked_size(n, "the number of terms", MAX_ITEMS)
        self.check_reach(n - 1)

    def check_length(self, n: int) -> None:
        if self.length is not None and n > self.length:
            self.term(n - 1)  # This raises, with the source's own advice.

    def prefixed(self, *terms: object) -> LazySequence:
        """Return this sequence with `terms` put before it. The offset stays."""
        first = [as_term(term, i) for i, term in enumerate(terms)]
        return self._derived(Prefixed(self, first), self.recipe.prefixed(first))

    def with_term(self, i: int, value: object, *, as_list: bool = False) -> LazySequence:
        """Return this sequence with term i changed.

        With `as_list`, the text of a short result is its terms, and does not name the change.
        """
        i = whole_number(i, "the index i")
        if i < 0:
            raise IndexError(f"there is no term {i}; terms are numbered from 0")
        self.check_length(i + 1)
        term = as_term(value, i)
        # Edits are gathered over one base, so that a thousand of them are no deeper than one.
        if isinstance(self.draw, Edited):
            draw = Edited(self.draw.base, self.draw.own | {i: term})
        else:
            draw = Edited(self, {i: term})
        is_short = as_list and self.length is not None and self.length <= LONGEST_TEXT
        result = list(map(draw, range(self.length or 0))) if is_short else []
        return self._derived(draw, self.recipe.changed(i, term, result))

    def _sliced(self, index: slice) -> LazySequence:
        parts = (index.start, index.stop, index.step)
        index = slice(*(None if part is None else operator.index(part) for part in parts))
        draw = Sliced(self, index)
        sliced = self._derived(draw, self.recipe.sliced(index, draw.shift))
        if self.endless and index.stop is not None:
            sliced.length, sliced.endless = draw.own_end, False
        sliced.offset += draw.shift
        return sliced

    def _derived(self, draw: Derived, recipe: Recipe) -> LazySequence:
        length = None if draw.base.length is None else draw.length(draw.base.length)
        derived = LazySequence(draw, length=length, endless=self.endless, offset=self.offset)
        derived.recipe = recipe
        return derived

    @property
    def text(self) -> str | None:
        """This text, if there is one, reads back as the same terms."""
        return self.recipe.text

    @property
    def label(self) -> str:
        return self.recipe.label


def _source_recipe(draw: Draw, text: str | None, name: str, offset: int) -> Recipe:
    if isinstance(draw, Listed):  # The text of a list does not say its offset.
        return Recipe(text, name, is_list=bool(draw.terms[1:2]))
    return Recipe(text, name, start=offset)


def _derived_recipe(draw: Draw) -> Recipe | None:
    """Work out the recipe of a derived draw from its base's."""
    if not isinstance(draw, Derived):
        return None
    recipe = cast(LazySequence, draw.base).recipe
    if isinstance(draw, Sliced):
        return recipe.sliced(draw.index, draw.shift)
    if isinstance(draw, Prefixed):
        return recipe.prefixed(list(draw.own.values()))
    for i, term in draw.own.items():
        recipe = recipe.changed(i, term)
    return recipe


def of_terms(
    values: Iterable[object], *, offset: int = 0, name: str = "", advice: str = ""
) -> LazySequence:
    terms = [as_term(value, i) for i, value in enumerate(values)]
    text = None if name else spelled_out(terms)
    return LazySequence(
        Listed(terms, advice),
        length=len(terms),
        offset=offset,
        text=text,
        name=name or preview(terms),
    )


def leading_terms(sequence: LazySequence, n: int | None, max_row: int = MAX_ROW) -> list[Term]:
    """Return the first n terms, or with None all of them, if there is room to write them out."""
    count = checked_length(sequence, max_row) if n is None else natural_number(n, "n")
    sequence.check_room(count, COPIES_AS_TEXT)
    return terms_of_rows(sequence, count)


def checked_length(sequence: LazySequence, max_row: int = MAX_ROW) -> int:
    """Return the length, drawing no more than one term past the limit to find it."""
    if sequence.endless:
        raise ValueError(f"{sequence.label} has no end; say how many terms you want, with n")
    length = sequence.length
    if length is None:
        length = sum(1 for _ in itertools.islice(sequence, max_row + 2))
    if length > max_row + 1:
        raise ValueError(
            f"the sequence goes past the limit of row {max_row:,}; "
            "say how many terms you want with n, or raise the limit with max_row"
        )
    return length


def terms_of_rows(sequence: LazySequence, rows: int, progress: bool = False) -> list[Term]:
    """Return the first terms, for a caller who has checked `rows` against `max_row`."""
    sequence.check_length(rows)
    sequence.check_reach(rows - 1, row=rows - 1)
    if progress:
        waiting.draw_with_bar(map(sequence.term, range(rows)), rows, sequence.label)
    return [own_copy(sequence.term(i)) for i in range(rows)]
