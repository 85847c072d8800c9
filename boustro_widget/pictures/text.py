"""Writes small triangles in monospaced text."""

from __future__ import annotations

from collections.abc import Callable
from html import escape as escape

from .diagram import Cell, Diagram

_TAGS = {"input": "i", "output": "b"}
LONGEST_LINE = 120  # A notebook wraps longer lines, which ruins the picture.


def as_text(diagram: Diagram) -> str:
    return _lines(diagram, lambda cell, text: text)


def as_html(diagram: Diagram) -> str:
    def marked(cell: Cell, text: str) -> str:
        tag = _TAGS.get(cell.role)
        return f"<{tag}>{escape(text)}</{tag}>" if tag else escape(text)

    return _lines(diagram, marked)


def in_pre(heading: str, markup: str) -> str:
    return f"<pre>{escape(heading)}{markup}</pre>"


def _text(cell: Cell) -> str:
    return "_" if cell.numeral is None else str(cell.numeral)


def _lines(diagram: Diagram, mark: Callable[[Cell, str], str]) -> str:
    half = max(len(_text(cell)) for cell in diagram.cells.values()) // 2 + 1
    columns = [cell.column for cell in diagram.cells.values()]
    leftmost = min(columns)
    width = round(2 * half * (max(columns) - leftmost + 1))

    def field_line(field: int, n: int) -> str:
        line, used = "", 0
        for cell in diagram.page_row(field, n):
            text = _text(cell)
            start = round(2 * half * (cell.column - leftmost)) + half - (len(text) + 1) // 2
            line += " " * (start - used) + mark(cell, text)
            used = start + len(text)
        return line + " " * (width - used)

    fields = sorted({field for field, _, _ in diagram.cells})
    shown = _fitting(fields, width)
    is_folded = shown != fields
    lines = []
    for n in diagram.rows:
        parts = [field_line(field, n) for field in shown]
        if is_folded:
            parts.insert(-1, "…")
        lines.append((" → " if diagram.wiring.runs_right(n) else " ← ").join(parts))
    if diagram.goes_on:
        lines.append("…".center(len(shown) * (width + 3) - (0 if is_folded else 4)))
    if is_folded:
        lines.append(f"({len(shown)} of {len(fields):,} fields are shown)")
    return "\n".join(line.rstrip() for line in lines)


def _fitting(fields: list[int], width: int) -> list[int]:
    """The outermost fields hold the inputs and outputs, so only those between fold away."""
    if len(fields) <= 2 or len(fields) * (width + 3) - 3 <= LONGEST_LINE:
        return fields
    room = (LONGEST_LINE - 1) // (width + 3)
    return [*fields[: max(room - 1, 1)], fields[-1]]
