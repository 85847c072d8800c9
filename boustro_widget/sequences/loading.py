"""A file, or a reading of some text, becomes a sequence. `files/` knows the formats."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..files.reading import contents, opened
from ..files.shapes.reading import Choice, Reading, counted, listed, on_lines
from ..files.shapes.tokens import plain
from ..files.tables import read_sheet, read_text
from .defined import or_definition
from .draws import Listed
from .lazy import LazySequence, of_terms, spelled_out

REPEATS_BEFORE_ELLIPSIS = 3
ELLIPSIS_ADVICE = (
    "; the ellipsis adds none, since it continues only a term written three times. "
    "Give more terms, a formula such as 2^n, or a name such as bell"
)


def read_sequence(
    path: str | os.PathLike[str], *, column: Choice = None, sheet: Choice = None
) -> LazySequence:
    """Read a b-file, an OEIS entry, a list, JSON, CSV or a workbook, which may be gzipped.

    `column` and `sheet` pick among several, by name or by number counting from 1. The result's
    `note` says how the file was read.
    """
    for name, choice in (("column", column), ("sheet", sheet)):
        if isinstance(choice, bool) or not isinstance(choice, int | str | None):
            raise TypeError(f"{name} must be a name or a number, not {type(choice).__name__}")
    file = Path(path).expanduser()
    return read_bytes(contents(file), file.name, column, sheet)


def read_bytes(data: bytes, name: str, column: Choice = None, sheet: Choice = None) -> LazySequence:
    """If a column or a sheet must be picked, the error has a `ChoiceNeeded` as its cause."""
    with opened(data, name, sheet) as file:
        if file.sheets is not None:
            return sequence_of(read_sheet(file.sheets, name, column, sheet), name)
        if column is not None:
            return sequence_of(read_text(file.text, name, column), name)
        return _terms_or_definition(file.text, name)


def _terms_or_definition(text: str, name: str) -> LazySequence:
    """A definition is read without the file's comments. The readers of terms know their own."""
    bare = plain(text)
    comments = [n for n, line in enumerate(bare.split("\n"), 1) if "#" in line]
    as_terms = None

    def read_terms(_: str) -> LazySequence:
        nonlocal as_terms
        as_terms = sequence_of(read_text(text, name, None), name)
        return as_terms

    found = or_definition(read_terms, re.sub("#.*", "", bare))
    if comments and found is not as_terms:
        found.note += f"; skipped {listed(on_lines('comment', comments))}"
        found.skipped = True
    return found


def sequence_of(reading: Reading, name: str = "") -> LazySequence:
    """Make a sequence of the terms that were read. `name` is empty if they were typed."""
    terms, offset = reading.terms, reading.offset or 0
    last = terms[-REPEATS_BEFORE_ELLIPSIS:]
    if reading.goes_on and last == terms[-1:] * REPEATS_BEFORE_ELLIPSIS:
        text = None if name else spelled_out(terms)
        found = LazySequence(
            Listed(terms, repeats=True),
            endless=True,
            offset=offset,
            text=text and f"{text}, ...",
            name=name,
        )
        extent = f"{counted(len(terms), 'term')}, the last repeated without end"
    else:
        found = of_terms(terms, offset=offset, name=name, advice=ELLIPSIS_ADVICE * reading.goes_on)
        extent = counted(len(terms), "term")
        if reading.offset is not None:
            extent = f"n = {offset}" + f" to {offset + len(terms) - 1}" * (len(terms) > 1)
    skipped = f"; skipped {listed(reading.skipped)}" if reading.skipped else ""
    found.note, found.skipped = f"{reading.how}, {extent}{skipped}", bool(reading.skipped)
    return found
