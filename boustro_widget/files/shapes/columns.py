"""A table's terms run down a column, alone or beside their indices, or across under them."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...exact.numerals import THOUSANDS, quoted
from ..advice import advice
from .grids import Grid, Row, counts_up, first_index, is_index_name
from .pieces import SPACED_NUMBER, Piece, read_terms, spaced_number
from .reading import ONE_ROW_MARK, Body, ChoiceNeeded, Reading, listed
from .tokens import Line, is_number

MOST_NAMED_ROWS = 50


def read_columns(grid: Grid) -> Reading | None:
    if "table" not in grid.may_be:
        return None
    if grid.first_row_counts_up and not counts_up([row.cell(0) for row in grid.rows]):
        return None
    names = grid.header.cells if grid.header else []
    width = len(names) or grid.widths[0]
    _refuse_one_number_a_line(grid)
    _refuse_misfits(grid, width)
    chosen = _chosen_column(grid, names, width)
    index = _index_column(grid, names, chosen)
    rows = _rows_with_terms(grid, chosen, index)

    def pieces(column: int) -> list[Piece]:
        return [Piece(row.cell(column), row.line.number, column + grid.margin) for row in rows]

    def name(column: int) -> str:
        return quoted(names[column]) if names and names[column] else str(column + 1)

    offset = None if index is None else first_index(pieces(index))
    cells = pieces(chosen)
    for piece in cells:
        if not piece.text:
            raise piece.fault(f"a term is missing: the column {name(chosen)} is empty here")
    terms = read_terms(cells, grid.delimiter, grid.body.floats)
    unread = [c for c in range(max(grid.widths)) if c not in (chosen, index)]
    others = [name(c) if c < width else str(c + 1) for c in unread]
    plain = "a column" if index is None else "a table of indices and terms"
    return Reading(
        f"column {name(chosen)}" if names or others else plain,
        terms,
        offset,
        to_insist=f"for indices and terms, put the line {ONE_ROW_MARK[2:]!r} above them",
        header=grid.header and grid.header.line,
        skipped=[f"column{'s' * (len(others) > 1)} {listed(others)}"] if others else [],
    )


def _refuse_one_number_a_line(grid: Grid) -> None:
    """1,234 and 1,5 are also one number each, unless a header says that there are two columns."""
    if grid.header or grid.body.origin.column is not None or grid.body.layout or grid.widths[0] < 2:
        return
    first, texts = grid.rows[0].line, [row.line.text for row in grid.rows]
    fix = None
    if all(THOUSANDS.fullmatch(text.replace("\xa0", ",")) and text[0] != "0" for text in texts):
        fix = "write numbers without thousands separators"
    elif all(re.fullmatch("-?[0-9]+,[0-9]+", text) for text in texts):
        one_name = any(len(title.tokens) == 1 for title in grid.body.titles[-1:])
        aligned = len({len(row.cells[1]) for row in grid.rows}) == 1
        # Any one of these signs is common in a true table too.
        if one_name + aligned + all(text.endswith("5") for text in texts) > 1:
            fix = "write decimals with a point"
    if fix:
        raise first.fault(
            f"{quoted(first.text)} is ambiguous: it could be one number, or an index and a term; "
            f"{fix}, or put the header n,a(n) above"
        )


def _refuse_misfits(grid: Grid, width: int) -> None:
    picked = grid.body.origin.column is not None
    for row, its_width in zip(grid.rows, grid.widths, strict=True):
        if its_width == width:
            continue
        # Only delimiters can say which cell of a short row is the empty one.
        short = its_width < width and grid.delimiter and (picked or grid.header)
        annotated = its_width > width and picked and not any(map(is_number, row.cells[width:]))
        if not short and not annotated:
            first = grid.rows[0]
            # If the first row holds a word, that is the better cause to name.
            for column, cell in enumerate(first.cells if not grid.header else ()):
                Piece(cell, first.line.number, column + grid.margin).term()
            raise row.line.fault(_misfit(row, width), min(its_width, width) + grid.margin)


def _misfit(row: Row, width: int) -> str:
    text = row.line.text
    if len(row.cells) > width:
        if SPACED_NUMBER.fullmatch(spaced := " ".join(row.cells[width - 1 :])) and "," not in text:
            return spaced_number(spaced)
        for candidate in (text, ",".join(row.cells[width - 1 :])):
            if THOUSANDS.fullmatch(candidate):
                return (
                    f"{quoted(candidate)} is ambiguous: it could be one number or several; "
                    "write numbers without thousands separators"
                )
    if width > 1:
        return f"{quoted(text)} does not have the {width} cells that the lines above have"
    return f"the column of terms turns into a list at {quoted(text)}; keep one or the other"


def _chosen_column(grid: Grid, names: list[str], width: int) -> int:
    column = grid.body.origin.column
    lowered = [name.lower() for name in names]
    if isinstance(column, str) and lowered.count(column.strip().lower()) == 1:
        return lowered.index(column.strip().lower())
    if isinstance(column, int) and 1 <= column <= width:
        return column - 1
    if column is None and (found := _only_column_of_terms(grid, lowered, width)) is not None:
        return found
    choices = f" ({', '.join(map(quoted, names[:12]))})" if names else ""
    cause = "any could hold the terms" if column is None else f"none is {column!r}"
    if isinstance(column, str) and column.lower() in lowered:
        cause = f"more than one is {column!r}"
    raise ChoiceNeeded(
        f"there are {width} columns{choices}, and {cause}; "
        + advice(
            "pick one by its name or its number, counting from 1: "
            "read_sequence(path, column=2), or --column 2"
        ),
        grid.rows[0].line.number,
        "column",
        names or [""] * width,
    )


def _only_column_of_terms(grid: Grid, names: list[str], width: int) -> int | None:
    if width == 1 or (width == 2 and not names):
        return width - 1
    if not names:
        return None
    filled = [c for c in range(width) if any(re.search("[0-9]", row.cell(c)) for row in grid.rows)]
    others = [c for c in range(width) if not is_index_name(names[c]) and (c or names[c])]
    if width == 2:
        # Indices beside an empty column are no terms, but terms beside remarks are.
        remarks = filled == [0] and others == [0, 1] and all(row.cell(1) for row in grid.rows)
        return 0 if others == [0] or (remarks and names[0] == "a(n)") else 1
    sequences = [c for c in others if names[c].endswith("(n)")]
    if len(sequences) == 1 and names[sequences[0]] == "a(n)":
        return sequences[0]
    candidates = [c for c in others if c in filled or not any(row.cell(c) for row in grid.rows)]
    return candidates[0] if len(candidates) == 1 and grid.names_its_index else None


def _index_column(grid: Grid, names: list[str], chosen: int) -> int | None:
    def column(place: int) -> list[str]:
        return [row.cell(place) for row in grid.rows[:3]]

    for place, name in enumerate(names):
        if place == chosen or not is_index_name(name):
            continue
        if place == 0 or len(names) == 2 or name.lower() == "n" or counts_up(column(place)):
            return place
    if chosen == 0 or (names and not any(map(is_number, column(0))) and len(grid.rows) > 1):
        return None
    if grid.body.origin.column is None or (names and not names[0]):
        return 0
    lone = len(grid.rows) == 1 and re.fullmatch("-?[0-9]{1,18}", grid.rows[0].cell(0))
    return 0 if not names and (lone or counts_up(column(0))) else None


def _rows_with_terms(grid: Grid, chosen: int, index: int | None) -> list[Row]:
    """One sequence may end before another beside it does."""
    rows = list(grid.rows)
    while len(rows) > 1 and not rows[-1].cell(chosen) and grid.body.origin.column is not None:
        if not any(cell for column, cell in enumerate(rows[-1].cells) if column != index):
            break
        rows.pop()
    return rows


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
    wraps = body.lines[0].text.endswith(",") != body.lines[-1].text.endswith(",")
    if body.layout or wraps or len(body.lines) > MOST_NAMED_ROWS:
        return None
    rows = [NamedRow.of(line) for line in body.lines if any(map(str.isalnum, line.text))]
    indices = next((row for row in rows if row.is_index), None)
    others = [row for row in rows if row is not indices]
    if indices is None or not others:
        return None
    chosen = _chosen_row(others, body)
    reading = _read_across(indices.pieces, chosen.pieces, body, body.lines[0].number)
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
    return _read_across(indices, terms, grid.body, grid.rows[1].line.number)


def _read_across(indices: list[Piece], terms: list[Piece], body: Body, line: int) -> Reading:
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
        + advice("pick one by its name, with column= or --column"),
        body.lines[0].number,
        "column",
        ["n", *(row.name for row in rows)],
    )
