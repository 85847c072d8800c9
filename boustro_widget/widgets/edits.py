"""A page changes the sequence by making an input itself, or by sending a text or a file."""

from __future__ import annotations

import base64
import itertools
from typing import Any

from ..exact.limits import checked_row
from ..files import reading
from ..files.shapes.pieces import read_one_term
from ..models import snapshots
from ..models.inputs import Input
from ..sequences.coercion import sequence
from ..sequences.lazy import LazySequence
from ..sequences.loading import read_bytes

MOST_RECENT = 50  # A page can undo so many changes of input, even to a function or a file.


class Inputs:
    """This names a widget's inputs, and remembers the recent ones for its pages."""

    def __init__(self, max_row: int) -> None:
        self._max_row = max_row
        self._serials = itertools.count(1)
        self._recent: dict[str, Input] = {}
        self._received = bytearray()

    def new(self, value: object, given: LazySequence, id: str = "") -> Input:
        return Input(id or f"k{next(self._serials)}", value, given)

    def remember(self, made: Input) -> None:
        others = [item for item in self._recent.items() if item[0] != made.id]
        self._recent = dict([*others[-MOST_RECENT:], (made.id, made)])

    def of_page(self, sent: dict[str, Any]) -> Input:
        """Find an input that a page names, or make it again as the page did."""
        if known := self._recent.get(sent["id"]):
            return known
        if base := self._recent.get(sent.get("base", "")):
            value, given = base.value, base.given
            for index, text in sent["changes"].items():
                value, given = self.with_term(value, given, int(index), text)
        else:
            ends = sent["length"] == len(sent["terms"])
            stored = sent | {"text": sent["text"] or None, "ends": ends}
            value = sent.get("typed") or snapshots.restored_input(stored, self._max_row)
            given = sequence(value)
        return self.new(value, given, str(sent["id"]))

    def with_term(
        self, value: object, given: LazySequence, index: int, text: str
    ) -> tuple[object, LazySequence]:
        """Change a term. The trait's `value` keeps its type if it can, so links go on working."""
        term, index = read_one_term(str(text)), checked_row(index, self._max_row)
        if getattr(given[index], "shape", None):
            raise ValueError("this term is a matrix or an array, which only Python can change")
        given = given.with_term(index, term, as_list=isinstance(value, list | tuple | str))
        if given.length is not None and isinstance(value, list | tuple):
            return list(given), given
        if isinstance(value, str) and given.text:
            return given.text, given
        return given, given

    def upload(
        self, name: str, size: int, start: int, data: str, column: int | None, sheet: int | None
    ) -> LazySequence | None:
        """Take one piece of a file, since servers limit a message. Read it after the last."""
        reading.check_size(size, name)
        if start == 0:
            self._received.clear()
        if start != len(self._received):
            raise ValueError(f"a piece of {name} was lost on the way; choose the file again")
        self._received += base64.b64decode(data)
        if len(self._received) < size:
            return None
        content, self._received = bytes(self._received), bytearray()
        return read_bytes(content, name, column, sheet)
