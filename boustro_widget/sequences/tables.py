"""Terms in a column, with or without indices: b-files, CSV and TSV."""

from __future__ import annotations

import re
from typing import NamedTuple

from .lazy import LazySequence, of_terms
from .lines import Line
from .lists import ELLIPSIS, LABEL
from .numerals import THOUSANDS, quoted, read_number, shown

Column = int | str | None
_NUMERIC = re.compile(r"""["'\s]*[\[({<⟨$]*\s*[+-]?\.?[0-9]|[\[({<⟨$]+$|\\\{""")
_NOT_A_TITLE = re.compile(r"(?i)[+-]?(nan|inf|infinity|none|null|na|n/a|\?+|.[0-9]{1,5})")
_PANDAS_HEADERS = (",0", "\t0", ";0")  # for a series without a name
_INDEX_NAMES = ("", "n", "i", "k", "index", "idx")


class Table(NamedTuple):
    header: list[str]
    rows: list[tuple[Line, list[str]]]


def split_titles(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """The title and header lines, and the lines from the first term on."""
    for place, line in enumerate(lines):
        cells = _cells(line.text, _delimiter([line]))
        numbers = sum(bool(_NUMERIC.match(cell)) for cell in cells)
        if line.text in _PANDAS_HEADERS:
            continue
        starts_with_term = _NUMERIC.match(line.text.lstrip(",;\t"))
        # A line that is mostly numbers has a fault in it, and must not be skipped as a title.
        faulty = numbers * 2 > len(cells) or _NOT_A_TITLE.fullmatch(line.text)
        if starts_with_term or faulty or LABEL.match(line.text.strip()):
            if place + 1 < len(lines) and _is_titled_by_date(line):
                continue
            first = place - (place > 0 and _is_damaged_row(lines[place - 1], line, place > 1))
            return lines[:first], lines[first:]
    return [], lines


def _is_damaged_row(line: Line, below: Line, under_header: bool) -> bool:
    """Whether the last title, such as "NaN,3" or "about 3", is really the first row of terms."""
    cells, others = (_cells(x.text, _delimiter([line, below])) for x in (line, below))
    words = cells[-1].split() if cells else []
    if not words or line.text in _PANDAS_HEADERS or not re.fullmatch(r"[+-]?[0-9.]+", words[-1]):
        return False
    if len(cells) == len(others) and _NOT_A_TITLE.fullmatch(cells[0]):
        return True
    return under_header and (len(cells) == len(others) > 1 or len(line.text.split()) == 2)


def _is_titled_by_date(line: Line) -> bool:
    return re.search(r"\b[0-9]{4}-[0-9]{2}-[0-9]{2}\b", line.text[:200]) is not None and (
        line.text[0].isalpha()
    )


def as_table(titles: list[Line], lines: list[Line]) -> Table:
    delimiter = _delimiter(lines)
    rows = [(line, _cells(line.text, delimiter)) for line in lines]
    header = _cells(titles[-1].text, delimiter or _delimiter(titles[-1:])) if titles else []
    # A sheet whose data starts in column B has empty cells before every row.
    margin = min(next(i for i, cell in enumerate([*cells, "."]) if cell) for _, cells in rows)
    return Table(header[margin:], [(line, cells[margin:]) for line, cells in rows])


def is_table(table: Table, suggested: bool) -> bool:
    """Whether these lines are columns, rather than a list that has been wrapped.

    `suggested` says that the file's name or the caller expects columns.
    """
    lines = [line.text.strip() for line, _ in table.rows]
    if lines[0][0] in "[({<⟨$\\" or LABEL.match(lines[0]) or ELLIPSIS.search(lines[-1]):
        return False
    widths = [len(cells) for _, cells in table.rows]
    if len(lines) == 1:
        return len(table.header) == widths[0] > 1
    if all(text[-1] in ",;" for text in lines[:-1]) and lines[-1][-1] not in ",;":
        return False
    if max(widths[:2]) <= 2 or widths.count(2) * 2 > len(widths):
        return True
    firsts = [cells[0] for _, cells in table.rows[:3]]
    counts_up = all(map(str.isdecimal, firsts)) and len("".join(firsts)) < 40
    counts_up = counts_up and [int(x) - int(firsts[0]) for x in firsts] == [0, 1, 2][: len(firsts)]
    even = len(set(widths)) == 1
    return (
        len(table.header) == widths[0]
        or (counts_up and (even or len(lines) > 2))
        or (even and (suggested or "\t" in lines[0]))
    )


def read_table(table: Table, name: str, column: Column) -> LazySequence:
    first_line, first_cells = table.rows[0]
    width = len(first_cells)
    if len(table.header) != width > 1 and column is None and _could_be_one_column(table):
        raise first_line.error(
            f"{quoted(first_line.text)} is ambiguous: it could be one number, or an index and a "
            "term; write numbers without thousands separators, or put the header n,a(n) above"
        )
    names_index = [name.lower() in _INDEX_NAMES for name in table.header]
    if names_index == [True, False] and width == 1 and first_line.text[-1] in ",;\t":
        raise first_line.error(f"the column {quoted(table.header[1])} is empty here")
    if names_index == [False, True] and width == 2 and column is None:
        flipped = [(line, cells[::-1]) for line, cells in table.rows]
        return read_table(Table(table.header[::-1], flipped), name, column)
    header = table.header if len(table.header) == width else []
    chosen = _chosen_column(first_line, header, width, column)
    indexed = chosen > 0 and (column is None or (names_index[0] if header else _has_indices(table)))
    terms: list[object] = []
    offset = 0
    for line, cells in table.rows:
        try:
            if len(cells) != width and (column is None or len(cells) <= chosen):
                raise ValueError(_misfit(line, cells, width))
            if indexed and not terms:
                offset = _index(cells[0])
            elif indexed:
                _check_index(_index(cells[0]), offset + len(terms))
            terms.append(read_number(cells[chosen]))
        except ValueError as error:
            raise line.error(error) from None
    return of_terms(terms, offset=offset, name=name)


def _could_be_one_column(table: Table) -> bool:
    grouped = (line.text.replace("\xa0", ",") for line, _ in table.rows)
    return all(THOUSANDS.fullmatch(text) and text[0] != "0" for text in grouped)


def _delimiter(lines: list[Line]) -> str | None:
    """The mark between cells, or None for white space."""
    sample = re.sub(r'"[^"\n]*"', "x", "\n".join(line.text.strip() for line in lines[:50]))
    if "\t" in sample:
        # b-files mix tabs with spaces, while a TSV may have spaces or nothing in a cell.
        return "\t" if re.search(r"[^0-9\s,;./+-]|\t\t", sample) else None
    return next((mark for mark in ";|," if mark in sample), None)


def _cells(text: str, delimiter: str | None) -> list[str]:
    # The csv module would refuse a cell of more than 131,072 characters, by a global setting.
    if '"' in text:
        mark = re.escape(delimiter) if delimiter else r"\s"
        pattern = rf'(?:^|[{mark}]) *("[^"]*" *(?=[{mark}]|$)|[^{mark}]*)'
        cells = [_unquoted(cell.strip()) for cell in re.findall(pattern, text)]
        cells = cells if delimiter else [cell for cell in cells if cell]
    else:
        cells = [cell.strip() for cell in text.split(delimiter)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _chosen_column(line: Line, header: list[str], width: int, column: Column) -> int:
    if column is None and width <= 2:
        return width - 1
    names = [name.lower() for name in header]
    if isinstance(column, str) and column.lower() in names:
        return names.index(column.lower())
    if isinstance(column, int) and 1 <= column <= width:
        return column - 1
    choices = f" ({', '.join(map(quoted, header[:12]))})" if header else ""
    cause = "any could hold the terms" if column is None else f"none is {column!r}"
    raise line.error(
        f"there are {width} columns{choices}, and {cause}; pick one by its name or its number, "
        "counting from 1: read_sequence(path, column=2), or --column 2"
    )


def _has_indices(table: Table) -> bool:
    try:
        indices = [_index(cells[0]) for _, cells in table.rows[:3]]
    except ValueError:
        return False
    return indices == list(range(indices[0], indices[0] + len(indices)))


def _index(cell: str) -> int:
    advice = "if the first column is not an index, pick a column with column= or --column"
    try:
        index = read_number(cell)
    except ValueError as error:
        raise ValueError(f"{error}; {advice}") from None
    if not isinstance(index, int) or abs(index) > 10**18:
        raise ValueError(f"{quoted(cell)} is not an index; {advice}")
    return index


def _check_index(index: int, expected: int) -> None:
    if index == expected:
        return
    if index > expected:
        cause = f"there is a gap in the indices: {expected} is missing before {shown(index)}"
    elif index == expected - 1:
        cause = f"the index {index} is repeated"
    else:
        cause = f"the indices repeat or run backwards: {index} follows {expected - 1}"
    raise ValueError(f"{cause}; if the first column is not an index, pick one with column=")


def _misfit(line: Line, cells: list[str], width: int) -> str:
    for candidate in (line.text, ",".join(cells[width - 1 :])):
        if len(cells) > width and THOUSANDS.fullmatch(candidate):
            return (
                f"{quoted(candidate)} is ambiguous: it could be one number or several; "
                "write numbers without thousands separators"
            )
    if width == 1:
        return (
            f"the column of terms turns into a list at {quoted(line.text)}; keep one or the other"
        )
    return f"{quoted(line.text)} does not have the {width} cells that the lines above have"
