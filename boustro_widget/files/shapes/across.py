"""A table on its side has a row of indices and a row of terms."""

from __future__ import annotations

from typing import NamedTuple

from ...exact.numerals import quoted
from .grids import Grid, counts_up, first_index, is_index_name
from .pieces import Piece, read_terms
from .reading import Body, ChoiceNeeded, Reading, listed
from .tokens import Line, is_number

MOST_ROWS = 50


class NamedRow(NamedTuple):
    name: str
    pieces: list[Piece]

    @classmethod
    def of(cls, line: Line) -> NamedRow:
        tokens, name = line.tokens, ""
        if not is_number(line.solid[0]):
            end = next((p for p, t in enumerate(tokens) if t in (":", "=", ":=")), None)
            if end is not None:
                tokens, name = tokens[end + 1 :], "".join(tokens[:end]).strip()
        delimiter = next((mark for mark in "\t;|," if mark in tokens), None)
        cells = Line(line.number, tokens).cells(delimiter)
        pieces = [Piece(cell, line.number, column) for column, cell in enumerate(cells)]
        while pieces and not pieces[-1].text:
            pieces.pop()
        while pieces and not pieces[0].text:
            del pieces[0]
        if not name and pieces and pieces[0].text[0].isalpha() and not is_number(pieces[0].text):
            name = pieces.pop(0).text
        return cls(name, pieces)

    @property
    def is_index(self) -> bool:
        return is_index_name(self.name) and counts_up([piece.text for piece in self.pieces[:3]])


def read_named_rows(body: Body) -> Reading | None:
    """A row that is named as the indices settles the shape."""
    if (
        body.layout
        or len(body.lines) > MOST_ROWS
        or body.lines[0].text.endswith(",") != body.lines[-1].text.endswith(",")
    ):
        return None
    rows = [NamedRow.of(line) for line in body.lines if any(map(str.isalnum, line.text))]
    indices = next((row for row in rows if row.is_index), None)
    others = [row for row in rows if row is not indices]
    if indices is None or not others:
        return None
    chosen = _chosen_row(others, body)
    reading = _read(indices.pieces, chosen.pieces, body, body.lines[0].number)
    reading.how = f"row {quoted(chosen.name)}" if chosen.name else reading.how
    if skipped := [quoted(row.name) for row in others if row is not chosen]:
        reading.skipped.append(f"row{'s' * (len(skipped) > 1)} {listed(skipped)}")
    return reading


def read_bare_rows(grid: Grid) -> Reading | None:
    if not grid.first_row_counts_up:
        return None
    indices, terms = (NamedRow.of(row.line).pieces for row in grid.rows)
    # A short second row that goes on rising is the end of a list.
    if len(indices) != len(terms) and (len(indices) < 5 or terms[0].term() > indices[-1].term()):
        return None
    return _read(indices, terms, grid.body, grid.rows[1].line.number)


def _read(indices: list[Piece], terms: list[Piece], body: Body, line: int) -> Reading:
    offset = first_index(indices)
    for piece in terms:
        if not piece.text:
            raise piece.fault("a term is missing: its cell is empty")
    values = read_terms(terms, ";" if ";" in body.lines[0].tokens else None, body.floats)
    if len(indices) != len(terms):
        where = terms[-1].line if terms else line
        raise Line(where, []).fault(f"there are {len(indices)} indices, but {len(terms)} terms")
    insist = "for indices over terms, start the lines with n: and a(n):"
    return Reading("a row of terms under their indices", values, offset, insist)


def _chosen_row(rows: list[NamedRow], body: Body) -> NamedRow:
    column, names = body.origin.column, [row.name.lower() for row in rows]
    if column is None and len(rows) == 1:
        return rows[0]
    if isinstance(column, str) and names.count(column.lower()) == 1:
        return rows[names.index(column.lower())]
    if isinstance(column, int) and 2 <= column <= len(rows) + 1:
        return rows[column - 2]
    raise ChoiceNeeded(
        f"the rows of terms are {listed([quoted(row.name) for row in rows])}; "
        "pick one by its name, with column= or --column",
        body.lines[0].number,
        "column",
        ["n", *(row.name for row in rows)],
    )
