"""An opened file is split into rows of text cells, from which rosters and terms are read."""

from __future__ import annotations

import contextlib
import csv
import io
import re
import unicodedata
from typing import NamedTuple

from ..exact.numerals import quoted
from .reading import Opened
from .shapes.documents import read_document
from .shapes.reading import Choice, Origin, Reading, listed
from .shapes.tokens import Fault
from .workbooks import Sheet, as_cell, as_text, chosen_sheet

SEPARATORS = ",;\t|"
LONGEST_SPLIT_TWICE = 2_000_000  # characters
_NO_SEPARATOR = "\x1f"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\xad\x1a"))


class Table(NamedTuple):
    """A `fault` matters only if this table proves to be the right way to read the file."""

    rows: dict[int, list[str]]  # The keys are line numbers, and empty rows are left out.
    sheet: str | None = None
    separator: str = "\t"
    is_guessed: bool = False  # The file's encoding was guessed.
    fault: Fault | None = None

    @property
    def width(self) -> int:
        """Count the cells that a usual row fills."""
        counts = sorted(map(filled, self.rows.values()))
        return counts[len(counts) // 2] if counts else 0


def filled(row: list[str]) -> int:
    return sum(map(bool, row))


def tables(file: Opened, sheet: Choice) -> list[Table]:
    """Give a table for each sheet of a workbook, or for each separator that a text might have."""
    if (sheets := file.sheets) is not None:
        names = list(sheets) if sheet is None else [chosen_sheet(sheets, sheet)]
        return [Table(_tidy(dict(enumerate(sheets[n], 1))), n) for n in names]
    text = file.text.translate(_INVISIBLE)
    stated = re.match(r'"?sep=(.)"?[\r\n]', text)
    # Whole lines come first, so that a lone column keeps the comma in "family name, given name".
    separators = stated[1] if stated else _NO_SEPARATOR + SEPARATORS
    return [_split(text, mark)._replace(is_guessed=file.is_guessed) for mark in separators]


def read_sheet(sheets: dict[str, Sheet], name: str, column: Choice, sheet: Choice) -> Reading:
    """Read the terms on one sheet, and name the other sheets as skipped."""
    chosen = chosen_sheet(sheets, sheet)
    reading = read_document(as_text(sheets[chosen]), name, column, is_sheet=True)
    if len(sheets) > 1:
        reading.how = f"sheet {quoted(chosen)}, {reading.how}"
    if others := [quoted(n) for n, rows in sheets.items() if n != chosen and any(map(any, rows))]:
        reading.skipped.append(f"sheet{'s' * (len(others) > 1)} {listed(others)}")
    return reading


def read_text(text: str, name: str, column: Choice) -> Reading:
    """Read a file's terms. A CSV file may have line breaks or other separators in its remarks."""
    try:
        return read_document(text, name, column)
    except Fault:
        if not Origin(name).is_spreadsheet or len(text) > LONGEST_SPLIT_TWICE:
            raise
        table = max(tables(Opened(text), None), key=lambda table: table.width)
        if table.width > 1 and table.fault is None:
            rows = (table.rows.get(line, []) for line in range(1, max(table.rows) + 1))
            requoted = "\n".join(table.separator.join(map(as_cell, row)) for row in rows)
            with contextlib.suppress(Fault):
                reading = read_document(requoted, name, column)
                if reading.offset is not None:  # Indices show that no row was lost.
                    return reading
        raise


def _split(text: str, separator: str) -> Table:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    rows: dict[int, list[str]] = {}
    line, fault = 1, None
    try:
        for row in reader:
            if separator == _NO_SEPARATOR:
                row = [cell.rstrip(SEPARATORS) for cell in row]
            rows[line], line = row, reader.line_num + 1
    except csv.Error as error:
        fault = Fault(f"this cannot be read as a table: {error}", line)
    # An open quote swallows the rows below it, as the last cell of the last row.
    if rows and (last := rows[max(rows)]) and "\n" in last[-1].strip() and text.count('"') % 2:
        fault = fault or Fault("a quotation mark is never closed", max(rows))
    return Table(_tidy(rows), separator=separator, fault=fault)


def _tidy(rows: dict[int, list[str]]) -> dict[int, list[str]]:
    tidied = {line: [*map(_text, row)] for line, row in rows.items()}
    return {line: row for line, row in tidied.items() if any(c.strip(SEPARATORS) for c in row)}


def _text(cell: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(cell.translate(_INVISIBLE).split()))
    guarded = re.fullmatch(r'="([^"]*)"', text)  # Exports keep an id's leading zeros this way.
    return guarded[1] if guarded else text
