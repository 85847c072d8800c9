"""The students on a roster, however a registrar or a spreadsheet saved it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Reversible
from pathlib import Path
from typing import NamedTuple

from ...exact.numerals import quoted
from ...files.reading import contents, opened
from ...files.shapes.pieces import ROUNDED
from ...files.shapes.reading import Choice, listed, on_lines
from ...files.shapes.tokens import Fault
from ...files.tables import Table, filled, tables
from .headings import (
    LOOKS_LIKE_ID,
    header_line,
    id_places,
    is_subheading,
    name_places,
    plain,
    words,
)
from .students import identity

MOST_STUDENTS = 10_000
LONGEST_ID = 300  # characters
_SUMMARY = re.compile(
    r"#(\s.*)?|```\w*|[-=_ ]{3,}|(grand )?totals?( students)?\b[\s:\d]*", re.IGNORECASE
)
_NO_ID = re.compile(r"[-–—?]*|n/a", re.IGNORECASE)
_CANVAS_HEADING = re.compile(r"^SIS |\(\d+\)$")
_NOBODY = re.compile(
    r"points possibles?|mogliche punkte|punkte moglich|puntos posibles|student test|test ?student"
    r"|etudiant test|test etudiant|estudiante de prueba|prueba estudiante de"
)
_STATISTIC = re.compile(
    r"((class|overall|group) )?(average|mean|median|totals?)|moyenne|durchschnitt|mittelwert"
    r"|summe|gesamt|promedio"
)
_MANGLED = re.compile(rf"{ROUNDED}[0-9].*|[0-9][.,][0-9]+E\+[0-9]+|#(N/A|[A-Z/0]+[!?])")


class Roster(NamedTuple):
    students: dict[str, list[str]]  # Each id has the student's other ids and name.
    note: str  # how it was read


class _Column(NamedTuple):
    table: Table
    line: int  # of the header, or 0 if there is none
    place: int

    @property
    def header(self) -> list[str]:
        return self.table.rows.get(self.line, [])


def read_roster(
    path: Path, column: Choice = None, sheet: Choice = None, encoding: str | None = None
) -> Roster:
    if not path.exists() or path.is_dir():
        raise ValueError(f"there is no file {str(path)!r} to read the roster from")
    with opened(contents(path), path.name, sheet, encoding, holds_ids=True) as file:
        return _roster(_chosen(tables(file, sheet), column))


def _chosen(readings: list[Table], wanted: Choice) -> _Column:
    if not (readings := [table for table in readings if table.rows or table.fault]):
        raise Fault("this roster is empty")
    found = [column for table in readings if (column := _by_header(table, wanted))]
    found = found or [column for table in readings if (column := _by_place(table, wanted))]
    found = found or [_Column(t, 0, 0) for t in readings if wanted is None and _is_list_of_names(t)]
    if len(sheets := [quoted(c.table.sheet) for c in found if c.table.sheet]) > 1:
        raise Fault(f"sheets {listed(sheets)} each have students; pick one with --sheet")
    if found:
        best = max(found, key=lambda column: column.table.width)
        # Commas that the header lacks are part of the names.
        best = max([best, *found] if not best.line else found, key=lambda c: filled(c.header))
        if best.line or wanted is not None or all(table.width == 1 for table in readings):
            return best
    table = max(readings, key=lambda table: table.width)
    if table.fault:
        raise table.fault
    header = listed([quoted(cell) for cell in table.rows[_first_full(table)] if cell], 12)
    cause = "is headed student, id or email" if wanted is None else f"is {wanted!r}"
    raise Fault(
        f"no column {cause}; the table starts with {header}. "
        "Add such a header, or give the column's header or its number with --column"
    )


def _by_header(table: Table, wanted: Choice) -> _Column | None:
    if (line := header_line(table, wanted if isinstance(wanted, str) else None)) is None:
        return None
    row = table.rows[line]
    if isinstance(wanted, str):
        places = [i for i, cell in enumerate(row) if cell and plain(cell) == plain(wanted)]
    elif wanted is None:
        places = id_places(row)
    else:
        places = [wanted - 1] if 1 <= wanted <= len(row) else []
    return _Column(table, line, places[0]) if places else None


def _by_place(table: Table, wanted: Choice) -> _Column | None:
    """For a bare list of ids, or a numbered column under a header that is not known."""
    if isinstance(wanted, str) or not table.rows:
        return None
    line = _first_full(table)
    row = table.rows[line]
    place = next(i for i, cell in enumerate(row) if cell) if wanted is None else wanted - 1
    if not 0 <= place < len(row) or (wanted is None and table.width > 1):
        return None
    if LOOKS_LIKE_ID.fullmatch(row[place]):
        return _Column(table, 0, place)
    return None if wanted is None else _Column(table, line, place)


def _is_list_of_names(table: Table) -> bool:
    """Above ids, a name would be a title or an unknown heading."""
    names = [row[0] for row in table.rows.values()]
    if len(names) < 2 or table.width > 1 or not all(names) or header_line(table):
        return False
    return 2 * sum(bool(LOOKS_LIKE_ID.fullmatch(name)) for name in names[1:]) < len(names) - 1


def _roster(column: _Column) -> Roster:
    table, place, header = column.table, column.place, column.header
    if table.fault:
        raise table.fault
    unit = "line" if table.sheet is None else "row"
    first, is_wide = column.line + 1 if column.line else _first_full(table), table.width > 1
    body = {line: row for line, row in table.rows.items() if line >= first}
    spares = _spare_columns(header, [row for row in body.values() if row != header])
    students: dict[str, list[str]] = {}
    skipped, replaced = [], []
    lines: dict[str, int] = {}
    above = header
    for line, row in body.items():
        own = _joined(row, [place])
        aliases = [alias for places in spares if (alias := _joined(row, places))]
        student = own or next(filter(_may_stand_in, aliases), "")
        is_apart = filled(row) == 1 and " " in student and line - 1 not in table.rows
        is_remark = is_apart and (is_wide or _is_footer(student, students))
        is_header = row == header
        if own and header and not students and is_subheading(table, line, above, place):
            is_header, above = True, row
        is_nobody = _SUMMARY.fullmatch(student) or _is_added_by_canvas(header, row, [own, *aliases])
        if not student or is_remark or is_header or is_nobody:
            skipped.append(f"{unit} {line} ({quoted(next(filter(None, row)))})")
            continue
        _check(student, line)
        if (earlier := lines.setdefault(identity(student), line)) != line:
            raise Fault(
                f"{quoted(student)} is also on {unit} {earlier}; remove the repeat, "
                "or pick a column that tells students apart with --column",
                line,
            )
        students[student] = aliases
        if not own:
            replaced.append(f"{quoted(student)} on {unit} {line}")
    name = f"column {quoted(header[place]) if header else place + 1}"
    if not students:
        raise Fault(f"there are no students in {name}")
    if len(students) > MOST_STUDENTS:
        raise Fault(f"this roster is past the limit of {MOST_STUDENTS:,} students")
    note = f"{len(students):,} student{'s' * (len(students) > 1)} in {name}"
    if table.sheet is not None:
        note += f" of sheet {quoted(table.sheet)}"
    if not header:
        note += f"; found no header, so the first is {quoted(next(iter(students)))}"
    if replaced:
        note += f"; where it is empty, took {listed(replaced)}"
    if titles := [line for line in table.rows if line < (column.line or first)]:
        note += f"; passed over {listed(on_lines('title', titles, unit))}"
    if skipped:
        note += f"; found no student on {listed(skipped)}"
    if table.is_guessed and (foreign := [s for s in students if not s.isascii()]):
        note += f"; took it for cp1252, so give --encoding if {quoted(foreign[0])} is misspelled"
    return Roster(students, note)


def _spare_columns(header: list[str], rows: list[list[str]]) -> list[list[int]]:
    """List the columns that tell most people apart, best first. A name may take several."""

    def identifies(places: list[int]) -> bool:
        cells = [cell for row in rows if (cell := _joined(row, places))]
        return 2 * len(set(cells)) > len(cells)

    return list(filter(identifies, [*([i] for i in id_places(header)), name_places(header)]))


def _joined(row: list[str], places: list[int]) -> str:
    return " ".join(row[i] for i in places if i < len(row) and not _NO_ID.fullmatch(row[i]))


def _is_added_by_canvas(header: list[str], row: list[str], names: list[str]) -> bool:
    """Canvas gives every person an ID, so its row of points is known in any language."""
    is_canvas = header[1:2] == ["ID"] and any(map(_CANVAS_HEADING.search, header))
    if is_canvas and not _joined(row, [1]):
        return True
    return any(_NOBODY.fullmatch(" ".join(words(name))) for name in names)


def _may_stand_in(cell: str) -> bool:
    """A row without an id may also be a footer, such as "Printed on 1 May" or "Average"."""
    is_sentence = " " in cell and re.search(r"[\d:]", cell)
    return not (is_sentence or _STATISTIC.fullmatch(" ".join(words(cell))))


def _is_footer(cell: str, above: Reversible[str]) -> bool:
    """In a lone column, a footer is known by being unlike the id above it."""
    return not _may_stand_in(cell) and _may_stand_in(next(reversed(above), cell))


def _check(student: str, line: int) -> None:
    if len(student) > LONGEST_ID:
        cause = f"is past the limit of {LONGEST_ID} characters"
    elif _MANGLED.fullmatch(student):
        cause = "is what a spreadsheet left of an id; enter the ids again, as text"
    elif any(c == "\ufffd" or unicodedata.category(c) in ("Cc", "Cs") for c in student):
        cause = "has a character that is not text; save the roster as UTF-8, or give --encoding"
    else:
        return
    raise Fault(f"{quoted(student)} {cause}", line)


def _first_full(table: Table) -> int:
    """The line of the first row that is no title."""
    width = min(table.width, 2)
    return next(line for line, row in table.rows.items() if filled(row) >= width)
