"""A diagram holds some rows as cells, for text, LaTeX and matplotlib to draw."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ..exact import Term
from ..exact.computation import finish
from ..exact.limits import natural_number
from ..exact.numerals import Numeral, Writer, shown
from ..models.entries import SKETCH_FROM, Entries, Place
from ..plowing.forms import shortened_form
from ..plowing.plow import Wiring

MOST_ROWS = 40

Role = Literal["input", "output", "entry"]


class Cell(NamedTuple):
    numeral: Numeral | None  # None stands for a blank.
    role: Role
    column: float  # It is counted in cells, from the middle of the row.
    residue: int | None = None
    paths: str = ""  # This many paths join the cell to the selected entry.
    value: Term = None  # This is the entry itself, unless it is deep or in symbols.
    is_plowed: bool = True
    difference: str = ""  # An output may show b(n) - m(n).


class Diagram(NamedTuple):
    wiring: Wiring
    cells: dict[Place, Cell]
    modulus: int = 0
    goes_on: bool = False
    selected: Place | None = None

    @property
    def rows(self) -> list[int]:
        return sorted({n for _, n, _ in self.cells})

    def page_row(self, field: int, n: int) -> list[Cell]:
        found = [cell for place, cell in self.cells.items() if place[:2] == (field, n)]
        return sorted(found, key=lambda cell: cell.column)


def column_of(wiring: Wiring, n: int, k: int) -> float:
    return (k if wiring.runs_right(n) else n - k) - n / 2


def diagram_of_places(
    entries: Entries, places: list[Place], modulus: int, symbols: bool, write: Writer = shown
) -> Diagram:
    cells = {}
    for place in places:
        _, n, k = place
        roles: dict[Place, Role] = {
            entries.input_place(n): "input",
            entries.output_place(n): "output",
        }
        role, column = roles.get(place, "entry"), column_of(entries.wiring, n, k)
        if symbols:
            cells[place] = Cell(shortened_form(finish(entries.form(place))), role, column)
        else:
            numeral, residue = finish(entries.short(place, modulus, write))
            value = finish(entries.value(place)) if n < SKETCH_FROM else None
            cells[place] = Cell(numeral, role, column, residue, value=value)
    return Diagram(entries.wiring, cells, modulus)


def top_diagram(
    entries: Entries, rows: int, modulus: int = 0, symbols: bool = False, write: Writer = shown
) -> Diagram:
    """Make a diagram of the first rows, or of as many as a finite input has."""
    if not 1 <= natural_number(rows, "rows") <= MOST_ROWS:
        raise ValueError(
            f"a still picture of numbers has 1 to {MOST_ROWS} rows, not {rows}; "
            "plot_overview draws more"
        )
    count = finish(entries.available(rows))
    if count == 0:
        raise ValueError("the sequence has no terms")
    places = [place for n in range(count) for place in entries.places_in(n)]
    diagram = diagram_of_places(entries, places, modulus, symbols, write)
    return diagram._replace(goes_on=entries.given.length != count)
