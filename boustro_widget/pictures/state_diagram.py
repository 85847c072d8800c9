"""Makes the diagrams from which a widget's text form and its figure are drawn."""

from __future__ import annotations

from ..exact.computation import finish
from ..exact.expressions import drawn
from ..exact.numerals import Numeral, shown
from ..models.entries import DIFFERENCE, Entries, Place
from ..models.field_state import FIRST_WINDOW_ROWS, FieldState
from ..plowing import forms
from .diagram import Cell, Diagram, column_of, diagram_of_places, top_diagram

WINDOW_ROWS, WINDOW_COLUMNS = 11, 7
TOP_ROWS = 12


def rows_in_view(entries: Entries, state: FieldState) -> range:
    n = state.centre[1] if state.centre else 0
    if state.rows <= FIRST_WINDOW_ROWS or n < TOP_ROWS:
        rows = state.rows if state.rows <= FIRST_WINDOW_ROWS else TOP_ROWS
        return range(finish(entries.available(rows)))
    end = finish(entries.available(min(state.rows, n + WINDOW_ROWS // 2 + 1)))
    return range(max(end - WINDOW_ROWS, 0), end)


def diagram_of(entries: Entries, state: FieldState) -> Diagram:
    """Make the diagram for a text form: the top rows, or the entries around a deep centre."""
    rows = rows_in_view(entries, state)
    if rows.start == 0 or state.centre is None:
        return _veiled(
            entries, state, top_diagram(entries, len(rows), state.modulus, state.symbolic)
        )
    field, n, k = state.centre
    middle = column_of(entries.wiring, n, k)
    places = [
        (field, row, place)
        for row in rows
        for place in range(row + 1)
        if abs(column_of(entries.wiring, row, place) - middle) <= WINDOW_COLUMNS / 2
    ]
    symbols = state.symbolic and rows[-1] <= forms.LAST_SYMBOLIC_ROW
    return _veiled(entries, state, diagram_of_places(entries, places, state.modulus, symbols))


def annotated(entries: Entries, state: FieldState, places: list[Place], symbols: bool) -> Diagram:
    """Make a figure's diagram of these places, with the notes that are switched on."""
    diagram = diagram_of_places(entries, places, state.modulus, symbols, drawn)
    diagram = _veiled(entries, state, diagram)
    cells = {
        place: cell._replace(
            paths=_paths(entries, state, place), difference=_difference(entries, state, place)
        )
        for place, cell in diagram.cells.items()
        if not state.practice and (cell.is_plowed or place == entries.given_place(place[1]))
    }
    return diagram._replace(cells=diagram.cells | cells, selected=state.selected_place)


def _veiled(entries: Entries, state: FieldState, diagram: Diagram) -> Diagram:
    """Hide the entries that are not yet solved or plowed."""
    solved, wiring = state.attempts.solved, entries.wiring

    def veil(place: Place, cell: Cell) -> Cell:
        field, n, k = place
        given = place == entries.given_place(n)
        if state.practice:
            return cell if given or place in solved else cell._replace(numeral=None, residue=None)
        if wiring.steps(n) + wiring.order(n).index(field) * (n + 1) + k < state.step:
            return cell
        cell = cell._replace(is_plowed=False)
        return cell if given else cell._replace(numeral=Numeral(""), residue=None)

    return diagram._replace(cells={p: veil(p, cell) for p, cell in diagram.cells.items()})


def _difference(entries: Entries, state: FieldState, place: Place) -> str:
    if state.difference and place == entries.output_place(place[1]):
        return finish(entries.short((DIFFERENCE, place[1], 0))).numeral.text
    return ""


def _paths(entries: Entries, state: FieldState, place: Place) -> str:
    selected, n = state.selected_place, place[1]
    if not state.influence or selected is None:
        return ""
    if selected == entries.input_place(selected[1]):
        times = finish(entries.paths_from(selected[1]).short(place)).numeral.text
    elif place == entries.input_place(n) and n <= selected[1] <= forms.LAST_SYMBOLIC_ROW:
        times = shown(finish(entries.form(selected))[n]).text
    else:
        return ""
    return "" if times == "0" else times
