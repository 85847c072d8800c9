"""Chooses what a figure writes in each cell and under it."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...models.entries import Place
from ...plowing.forms import subscript
from ..diagram import Cell, Diagram

TERMS_A_LINE = 3
MOST_LINES = 4


class Words(NamedTuple):
    lines: list[str]
    small_print: list[str]
    difference: str  # This may be wider than its cell, so it has a line to itself.
    style: str
    weight: str


def words_of(diagram: Diagram, longest: float) -> dict[Place, Words]:
    """Return the words of each cell, broken where possible into lines of `longest` characters."""
    fields = diagram.wiring.fields
    # Each row says how long one number is: its output if that is shortened, or else its input.
    measured: dict[int, Place] = {}
    for role in ("input", "output"):
        for place, cell in diagram.cells.items():
            if cell.role == role and cell.numeral and cell.numeral.size:
                measured[place[1]] = place

    def words(place: Place, cell: Cell) -> Words:
        size = cell.numeral.size if cell.numeral and measured.get(place[1]) == place else ""
        residue = "" if cell.residue is None else f"≡ {cell.residue}"
        paths = cell.paths and f"{cell.paths} path{'s' * (cell.paths != '1')}"
        slanted = cell.role == "input" or (place[1] == 0 and fields == 1)
        return Words(
            _lines(cell.numeral.text if cell.numeral else "", longest),
            [line for line in (residue, paths, size) if line],
            cell.difference and _with_minus(f"b - m = {cell.difference}"),
            "italic" if slanted else "normal",
            "bold" if cell.role == "output" else "normal",
        )

    return {place: words(place, cell) for place, cell in diagram.cells.items()}


def load_of(diagram: Diagram, n: int, gap: int, longest: int) -> str:
    """Label the messenger's arrow with what it carries, or with its name if that is too long."""
    wiring, source = diagram.wiring, diagram.wiring.crossing(n, gap)[0]
    carried = diagram.cells[source, n, n].numeral
    crossed = subscript(wiring.order(n).index(source) + 1) * (wiring.fields > 2)
    text = carried.text if carried else ""
    return _with_minus(text) if len(text) <= longest else f"m{crossed}({n})"


def _with_minus(text: str) -> str:
    return text.replace("-", "−")


def _lines(text: str, longest: float) -> list[str]:
    """Break a text before its signs. A long term also breaks after a comma or a fraction's bar."""
    lines, count = [""], 0
    for term in re.split(r"(?= [+−] )", _with_minus(text)):
        for piece in re.split(r"(?<=[,/])", term) if len(term) > longest else [term]:
            if count == TERMS_A_LINE or (count and len(lines[-1] + piece) > longest):
                lines.append("")
                count = 0
            lines[-1] += piece
            count += 1
    if len(lines) > MOST_LINES:
        lines[1:-1] = ["+ …" if " + " in text else "…"]
    return [line.strip() for line in lines]
