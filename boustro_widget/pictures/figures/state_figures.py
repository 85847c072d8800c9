"""Draws a widget's state with matplotlib."""

from __future__ import annotations

from dataclasses import replace

from matplotlib.figure import Figure

from ...combinatorics import boxes
from ...models.entries import Entries, Place
from ...models.field_state import FieldState, field_names
from ...models.path_state import PathState
from ...plowing import forms
from ..diagram import Diagram
from ..state_diagram import annotated, rows_in_view
from .deep_plots import draw_overview
from .field_layout import PIXEL, Layout
from .field_plots import draw_laid_out
from .path_plots import draw_proof, plot_graph

WIDEST = 880 * PIXEL


def field_figure(entries: Entries, state: FieldState) -> Figure:
    if state.overview:
        return draw_overview(entries, state.overview, state.modulus, state.share, None)
    rows = rows_in_view(entries, replace(state, centre=state.centre or state.selected_place))
    if not rows:
        raise ValueError("the sequence has no terms")
    focus = _focus(state, rows)
    diagram, layout = _folded(entries, state, rows, focus)
    notes = _notes(entries, state, rows, focus if layout.is_folded(rows[-1]) else None)
    notes += map(_folded_away, layout.stubs())
    return draw_laid_out(diagram, layout, caption="; ".join(notes))


def _folded_away(fields: list[int]) -> str:
    which = f"fields {fields[0]} to {fields[-1]}" if len(fields) > 1 else f"field {fields[0]}"
    return f"{which} folded away"


def _focus(state: FieldState, rows: range) -> Place | None:
    """Return the entry that folds must leave in view. The ends of a row are in view anyway."""
    selected = state.selected_place
    if selected and selected[1] in rows and 0 < selected[2] < selected[1]:
        return selected
    return state.centre


def _field_of_ox(entries: Entries, state: FieldState, rows: range) -> int:
    """Return the field in which plowing stopped, or 0 if it did not stop within these rows."""
    wiring = entries.wiring
    if state.practice or state.step == wiring.steps(rows.stop):
        return 0
    for n in rows:
        if wiring.steps(n) < state.step <= wiring.steps(n + 1):
            return wiring.order(n)[(state.step - wiring.steps(n) - 1) // (n + 1)]
    return 0


def _folded(
    entries: Entries, state: FieldState, rows: range, focus: Place | None
) -> tuple[Diagram, Layout]:
    """How many entries fit depends on their widths, so the ends are measured first."""
    symbols = state.symbolic and rows[-1] <= forms.LAST_SYMBOLIC_ROW
    ends = [(field, n, k) for n in rows for field in range(entries.wiring.fields) for k in (0, n)]
    diagram = annotated(entries, state, ends, symbols)
    opened = (focus or state.selected_place or (_field_of_ox(entries, state, rows),))[0]
    while True:
        layout = Layout(diagram, WIDEST, focus, opened)
        missing = [place for place in layout.places() if place not in diagram.cells]
        if not missing:
            return diagram, layout
        diagram.cells.update(annotated(entries, state, missing, symbols).cells)


def _notes(entries: Entries, state: FieldState, rows: range, focus: Place | None) -> list[str]:
    wiring = entries.wiring
    partial = rows[0] > 0 or rows.stop < entries.rows_within(state.rows)
    notes = [f"rows {rows[0]:,} to {rows[-1]:,}"] * partial
    if focus:
        field, n, k = focus
        name = field_names(wiring.fields)[field]
        side = f" in field {name}" if wiring.fields > 2 else f" in the {name} field"
        side *= wiring.fields > 1
        notes.append(f"folded around entry {k:,} of row {n:,}{side}")
    if state.influence and not state.practice and (selected := state.selected_place):
        is_input = selected == entries.input_place(selected[1])
        notes.append(f"paths from a({selected[1]:,})" if is_input else "paths to the ringed entry")
    notes += [f"coloured modulo {state.modulus}"] * bool(state.modulus)
    if wiring.word and not partial:
        notes.append(f"the word {wiring.spelled(rows[-1])}")
    return notes


def path_figure(state: PathState) -> Figure:
    path = state.path
    if path is None:
        return plot_graph(state.n + 1)
    stars = path.stars
    if state.uncorrected:
        stars = boxes.uncorrected_stars_of(boxes.arrivals_of(stars, path.columns), path.columns)
    mirrored = state.uncorrected and path.columns % 2 == 1
    return draw_proof(path, stars[: state.step], boxes.renumbered(stars)[: state.step], mirrored)
