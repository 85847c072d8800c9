"""A list has its terms one after another, on one line or wrapped over many."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest

from ...exact.numerals import THOUSANDS, quoted
from .grids import Grid
from .pieces import SPACED_NUMBER, Piece, read_terms, spaced_number
from .reading import Body, Reading
from .tokens import Fault, Line

_BROKEN_NUMBER = re.compile(r"[0-9]{20}$")


def read_list(grid: Grid) -> Reading | None:
    if "list" not in grid.may_be:
        return None
    body, lines = grid.body, grid.body.unlabelled
    _refuse_damaged_first_term(body)
    _refuse_gaps(lines, body.origin.is_sheet)
    if not body.origin.is_sheet:
        _refuse_ambiguous_separators(lines)
    pieces = [piece for line in lines for piece in _pieces(line)]
    if not pieces:
        raise Fault("there are no terms; give some, such as 1, 1, 2, 5")
    # A full stop may end the list. Elsewhere a bare point is NumPy's, which all its terms have.
    pieces[-1] = pieces[-1]._replace(text=re.sub(r"(?<=[^.])[.:]$", "", pieces[-1].text))
    if any("." not in piece.text for piece in pieces[:-1]):
        for piece in pieces:
            if piece.text.endswith("."):
                raise piece.fault(f"{quoted(piece.text)} is not a number; is a digit missing?")
    terms = read_terms(pieces, grid.delimiter, body.floats)
    insist = "put a comma after every term but the last"
    return Reading("a list", terms, to_insist=f"for a list, {insist}")


def _pieces(line: Line) -> Iterator[Piece]:
    text, column = "", 0
    for token in (*line.tokens, " "):
        if token not in (",", ";") and not token.isspace():
            text += token
            continue
        if text:
            yield Piece(text, line.number, column)
        text, column = "", column + (token == "\t")


def _refuse_damaged_first_term(body: Body) -> None:
    """In "x, 2, 3" the word is no label, unless a spreadsheet put it in a cell of its own."""
    mark = body.unlabelled[0].tokens[:1]
    is_a_cell = len(body.label) > 2 and (body.origin.is_spreadsheet or mark == ["\t"])
    if body.label and mark in ([","], [";"], ["\t"]) and not is_a_cell:
        Piece(body.label, body.lines[0].number, 0).term()


def _refuse_gaps(lines: list[Line], is_sheet: bool) -> None:
    for line, following in zip_longest(lines, lines[1:]):
        text = line.text.strip(",;\t ") if line is lines[0] else line.text.rstrip(",; \t")
        goes_on = following and line.text.endswith(",") and following.text.startswith(",")
        if re.search(r"[,;]\s*[,;]", text) or goes_on:
            raise line.fault("a term is missing between two separators")
        # Tabs that only line the terms up would be doubled throughout.
        if "\t\t" in text and (is_sheet or re.search(r"[^\t]\t[^\t]", text)):
            cells = line.cells("\t")
            first = next(column for column, cell in enumerate(cells) if cell)
            raise line.fault("a term is missing: its cell is empty", cells.index("", first))


def _refuse_ambiguous_separators(lines: list[Line]) -> None:
    """Commas and spaces also group digits. Where they could be doing so, do not guess."""
    texts = [
        (line, "".join("x" if "(" in t[1:] else t for t in line.tokens).strip()) for line in lines
    ]
    joined = [
        (line, chunk)
        for line, text in texts
        for chunk in re.split(r"[\s;]+", re.sub(r",(?=\s|$)", " ", text.removesuffix(".")))
        if "," in chunk
    ]
    if joined and all(THOUSANDS.fullmatch(chunk) for _, chunk in joined):
        line, chunk = joined[0]
        raise line.fault(
            f"{quoted(chunk)} is ambiguous: write {quoted(chunk.replace(',', ''))} for one number, "
            f"or {quoted(chunk.replace(',', ', '))} for several"
        )
    other_separator = any(";" in text or "\t" in text for _, text in texts)
    # In 0,5 1,5 the other separator is a space.
    other_separator |= len(joined) > len({line.number for line, _ in joined})
    if joined and other_separator and all(chunk.count(",") == 1 for _, chunk in joined):
        line, chunk = joined[0]
        raise line.fault(f"{quoted(chunk)} is ambiguous: write decimals with a point")
    for (line, text), following in zip_longest(texts, lines[1:]):
        has_commas = "," in text or ";" in text
        for chunk in re.split(r"[,;\t]" if has_commas or "\t" in text else " ", text):
            if SPACED_NUMBER.fullmatch(chunk.strip()):
                raise line.fault(spaced_number(chunk.strip()))
        wraps = following is not None and following.text[:1].isdigit()
        if wraps and has_commas and _BROKEN_NUMBER.search(text[-20:]):
            raise line.fault(
                "the long number at its end may go on in the next line; "
                "end the line with a comma, or with a backslash to join the two"
            )
