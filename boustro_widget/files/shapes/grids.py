"""A grid splits lines into cells, finds their header, and judges whether they are a table."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...exact.numerals import quoted, shown
from ..advice import advice
from .pieces import Piece, read_term
from .reading import INDEX_NAMES, ONE_ROW_MARK, Body
from .tokens import SEPARATORS, Line

SAMPLED_LINES = 50
LARGEST_INDEX = 10**18


class Row(NamedTuple):
    line: Line
    cells: list[str]  # Empty cells at the end are left out.

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def counts_up(cells: list[str]) -> bool:
    return len(cells) > 1 and _steps_of_one(cells) == len(cells) - 1


def _steps_of_one(cells: list[str]) -> int:
    whole = [re.fullmatch(r"(-?[0-9]{1,18})(\.0*)?", cell) for cell in cells]
    return sum(bool(x and y and int(y[1]) - int(x[1]) == 1) for x, y in pairwise(whole))


def is_index_name(name: str) -> bool:
    return name.strip(" :=$*_").lower() in INDEX_NAMES[1:]


def first_index(pieces: list[Piece]) -> int:
    """Indices must run on without a gap or a repeat, which is how a lost term shows."""
    first = _index(pieces[0])
    for expected, piece in enumerate(pieces, first):
        if piece.text != str(expected) and (index := _index(piece)) != expected:
            raise piece.fault(f"{_break(index, expected)}; {_if_no_index()}")
    return first


def _if_no_index() -> str:
    remedy = advice("pick one with column= or --column", "give the terms alone")
    return f"if the first column is not an index, {remedy}"


def _index(piece: Piece) -> int:
    try:
        index = read_term(piece.text)
    except ValueError as error:
        raise piece.fault(
            f"{error if piece.text else 'an index is missing'}; {_if_no_index()}"
        ) from None
    if not isinstance(index, int) or abs(index) > LARGEST_INDEX:
        raise piece.fault(f"{quoted(piece.text)} is not an index; {_if_no_index()}")
    return index


def _break(index: int, expected: int) -> str:
    if index > expected:
        return f"there is a gap in the indices: {expected} is missing before {shown(index)}"
    if index == expected - 1:
        return f"the index {index} is repeated"
    return f"the indices repeat or run backwards: {index} follows {expected - 1}"


class Grid:
    """`margin` is the number of empty columns on the left, which `rows` and `header` leave out."""

    def __init__(self, body: Body) -> None:
        self.body = body
        lines = body.unlabelled
        # A label that is a cell, with more under it, is the first of a column of them.
        self.has_label = body.label_tokens > 0
        mark = lines[0].tokens[0] if self.has_label and lines[1:] else ""
        if mark in SEPARATORS and lines[1].cells(mark)[0]:
            lines, self.has_label = body.lines, False
        self.delimiter = self._delimiter(lines[:SAMPLED_LINES])
        cells = [_trimmed(line.cells(self.delimiter)) for line in lines]
        self.margin = 0
        while all(row[self.margin : self.margin + 1] == [""] for row in cells):
            self.margin += 1
        self.rows = [Row(line, row[self.margin :]) for line, row in zip(lines, cells, strict=True)]
        self.widths = [len(row.cells) for row in self.rows]

    def _delimiter(self, lines: list[Line]) -> str | None:
        """Return the mark between cells, or None for white space."""
        body = self.body
        if body.layout == "rows" or body.origin.is_sheet:
            return "\t"
        sample = re.sub(r'"[^"\n]*"', "x", "\n".join(line.text for line in lines))
        headed = any("\t" in title.tokens for title in body.titles[-1:])
        if headed and all(line.tokens[1:] == ["\t"] for line in lines):
            return "\t"  # The second column is empty.
        if not re.search(r"[^\s,;|] *\t\s*[^\s,;|]", sample):
            return next((mark for mark in ";|," if mark in sample), None)
        # b-files mix tabs with spaces, while a TSV may have spaces or nothing in a cell.
        tabbed = all("\t" in line.tokens or len(line.solid) == 1 for line in lines)
        expected = headed or body.origin.is_spreadsheet or body.origin.column is not None
        return "\t" if re.search(r"[^0-9\s,;./+-]|\t\t", sample) or (expected and tabbed) else None

    @cached_property
    def header(self) -> Row | None:
        """Find the title that names the columns. A row of units may stand under it."""
        headers = [header for line in self.body.titles[-3:] if (header := self._as_header(line))]
        wanted = str(self.body.origin.column).lower()
        for header in reversed(headers):
            if any(is_index_name(name) or name.lower() == wanted for name in header.cells):
                return header
        return headers[-1] if headers and headers[-1].line is self.body.titles[-1] else None

    def _as_header(self, line: Line) -> Row | None:
        delimiter = self.delimiter or next((m for m in "\t;|," if m in line.tokens), None)
        names = _trimmed(line.cells(delimiter))[self.margin :]
        first = self.rows[0]
        if not any(map(str.isalnum, "".join(names))):
            return None
        # A title of two words over a b-file names no columns.
        has_index = any(map(is_index_name, names))
        in_pairs = delimiter is None and len(names) == self.widths[0] == 2
        if in_pairs and not has_index and self.body.origin.column is None:
            return None
        if len(names) in (self.widths[0], max(self.widths)):
            return Row(line, names)
        # pandas and R number the rows in a column without a name.
        numbered = len(names) == self.widths[0] - 1 > 1 and first.cell(0) in ("0", "1")
        if numbered and (line.tokens[0].isspace() or has_index):
            return Row(line, ["", *names])
        if self.body.origin.is_sheet and len(names) > max(self.widths):
            return Row(line, names)  # A sheet leaves out the empty cells at the end of a row.
        has_digits = any(map(str.isdigit, line.text))
        is_prose = ", " in line.text and (has_digits or not self.body.origin.is_spreadsheet)
        with_empties = len(first.line.cells(self.delimiter)) - self.margin
        return Row(line, names) if len(names) == with_empties and not is_prose else None

    @property
    def names_its_index(self) -> bool:
        return self.header is not None and any(map(is_index_name, self.header.cells))

    @cached_property
    def first_row_counts_up(self) -> bool:
        """Say whether two bare rows could be indices over terms."""
        if len(self.rows) != 2 or self.header or self.body.origin.column is not None:
            return False
        above, below = (row.cells for row in self.rows)
        if self.body.layout == "list" or self.is_wrapped or len(above) < 3:
            return False
        if all(", " in row.line.text and row.line.text.endswith(",") for row in self.rows):
            return False  # No spreadsheet puts in the spaces, so this is a list cut short.
        return counts_up(above) and not counts_up([above[-1], *below])

    @property
    def is_wrapped(self) -> bool:
        """Say whether each line but the last ends in a separator, as in a wrapped list."""
        ends = [row.line.text[-1:] in (",", ";") for row in self.rows]
        return len(ends) > 1 and all(ends[:-1]) and (not ends[-1] or self.body.ellipsis is not None)

    @cached_property
    def may_be(self) -> tuple[str, ...]:
        """Say whether the lines look like a "list", a "table" or both."""
        body, widths = self.body, self.widths
        firsts = [row.cell(0) for row in self.rows[:SAMPLED_LINES]]
        if body.origin.column is not None or body.layout == "rows":
            return ("table",)
        if body.layout == "list":
            return ("list",)
        if len(widths) == 1:
            return self._one_line_may_be()
        if self.names_its_index and max(widths) > 1:
            return ("table",)
        if self.is_wrapped and not (self.header and len(self.header.cells) > max(widths)):
            return ("list",)
        in_pairs = widths.count(2) * 2 > len(widths)
        if self.has_label or body.ellipsis == "inline":
            if in_pairs and _steps_of_one(firsts) * 2 >= len(firsts) - 1:
                return ("table",) if len(widths) > 2 else ("list", "table")
            return ("table",) if max(widths) == 1 or body.origin.is_sheet else ("list",)
        even = len(set(widths)) == 1
        is_table = (
            max(widths[:2]) <= 2
            or in_pairs
            or self.header is not None
            or (counts_up(firsts[:3]) and (even or len(widths) > 2))
            or (even and (body.origin.is_spreadsheet or "\t" in self.rows[0].line.text))
            or body.origin.is_sheet
        )
        return ("table",) if is_table else ("list",)

    def _one_line_may_be(self) -> tuple[str, ...]:
        origin, width = self.body.origin, self.widths[0]
        if self.has_label or self.body.ellipsis == "inline":
            return ("list",)
        if self.header and len(self.header.cells) > 1 and (self.delimiter or self.names_its_index):
            return ("table",)
        if width != 2 or self.delimiter not in (None, "\t"):
            return ("list",)
        if origin.has_one_row_mark or re.match(r"(?i)b[0-9]{6}", origin.name):
            return ("table",)
        line = self.rows[0].line
        if (origin.name or self.header) and re.fullmatch(r"-?[0-9]+\s+-?[0-9]+", line.text):
            raise line.fault(
                "two numbers could be an index and a term, or two terms; put a comma between two "
                f"terms, or the line {ONE_ROW_MARK!r} above an index and a term"
            )
        return ("list",)


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells
