"""The kernel sends what only it knows of the first rows in a trait, so no page has to ask."""

from __future__ import annotations

import re
from typing import Any
from urllib.parse import quote

from ..exact import Term
from ..exact.computation import finish
from ..exact.numerals import WHOLE_DIGITS, exact_text
from ..identifying.identification import matches
from ..models.documents import Document
from ..models.entries import DIFFERENCE, Entries
from ..models.field_state import FIRST_WINDOW_ROWS
from . import questions
from .protocol import FirstWindow, Layer
from .replies import explained

# A page is sure to plow rational terms by itself, if they are no longer than this together.
_PAGE_PLOWS = re.compile(r"[-0-9/]{1,2000}")


def subject_of(document: Document) -> str:
    """Return a key for all that the entries depend on. The page makes the same key."""
    state = document.state
    return f"{document.input.id} {state.oxen} {int(state.inverse)} {state.word or ''}"


def window_key(document: Document) -> tuple[object, ...]:
    """Documents that agree in this have the same first window."""
    state = document.state
    layers = state.modulus, state.symbolic, state.difference
    return subject_of(document), state.rows, document.input.length, *layers


def first_window(document: Document) -> FirstWindow:
    """A term that fails ends the window early, and is named in `problem`."""
    entries, state = document.entries, document.state
    layer = Layer("symbols") if state.symbolic else Layer("numbers", state.modulus)
    needs_cells = not _PAGE_PLOWS.fullmatch(
        "".join((document.input.terms or ())[:FIRST_WINDOW_ROWS])
    )
    cells: list[Any] = []
    problem, good_rows = "", 0
    try:
        for n in range(min(state.rows, FIRST_WINDOW_ROWS)):
            if finish(entries.available(n + 1)) <= n:
                break
            places = entries.places_in(n) + [(DIFFERENCE, n, 0)] * state.difference
            places = places if needs_cells else [entries.result_place(n)]
            found = [c for c in questions.cells(entries, layer, places, []) if type(c) is list]
            cells += found * needs_cells
            good_rows = n + 1
    except Exception as error:
        problem = f"row {good_rows}: {explained(error)}"
    match, link = _recognised(entries.first_results(good_rows))
    return FirstWindow(
        subject=subject_of(document),
        rows=state.rows,
        layer=str(layer),
        cells=cells,
        match=match,
        link=link,
        problem=problem or _ellipsis_advice(entries, state.rows),
    )


def _ellipsis_advice(entries: Entries, rows: int) -> str:
    """Someone who typed 1, 2, 4, ... should hear why the triangle stops."""
    length = entries.given.length
    if length is not None and length < rows:
        try:
            entries.given[rows - 1]
        except IndexError as end:
            return str(end) if getattr(end, "advice", "") else ""
    return ""


def _recognised(terms: list[Term]) -> tuple[str, str]:
    """Return what the terms match, and a link to that OEIS entry or to a search for them."""
    match = next(matches(terms), None)
    said = "" if match is None else match.description
    if match is not None and match.oeis_id is not None:
        return f"{match.oeis_id}, {said}", f"https://oeis.org/{match.oeis_id}"
    if len(terms) < 2 or any(type(term) is not int for term in terms):
        return said, ""
    query = ",".join(exact_text(term) for term in terms if abs(term) < 10 ** (3 * WHOLE_DIGITS))
    whole = query.count(",") == len(terms) - 1
    return said, f"https://oeis.org/search?q={quote(query, safe=',')}" if whole else ""
