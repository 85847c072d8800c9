"""The ways in which a roster's file can be read as rows of cells."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from typing import NamedTuple

from .reading import Opened
from .shapes.reading import Choice
from .shapes.tokens import Fault
from .workbooks import chosen_sheet

SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\xad\x1a"))


class Table(NamedTuple):
    rows: dict[int, list[str]]  # by their line, without the empty ones
    sheet: str | None = None
    is_guessed: bool = False  # the encoding
    fault: Fault | None = None  # matters only if this proves to be the right way to read the file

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
    # An open quote swallows the students below it, as the last cell of the last row.
    if rows and (last := rows[max(rows)]) and "\n" in last[-1].strip() and text.count('"') % 2:
        fault = fault or Fault("a quotation mark is never closed", max(rows))
    return Table(_tidy(rows), fault=fault)


def _tidy(rows: dict[int, list[str]]) -> dict[int, list[str]]:
    tidied = {line: [*map(_text, row)] for line, row in rows.items()}
    return {line: row for line, row in tidied.items() if any(c.strip(SEPARATORS) for c in row)}


def _text(cell: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(cell.translate(_INVISIBLE).split()))
    guarded = re.fullmatch(r'="([^"]*)"', text)  # how exports keep an id's leading zeros
    return guarded[1] if guarded else text
