"""Draws the triangle, and fields side by side, with matplotlib."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...exact.expressions import drawn
from ...exact.limits import checked_colour_modulus
from ...models.entries import Entries, Place
from ...plowing.plow import DOUBLE, SINGLE, Wiring
from ...sequences.coercion import sequence
from ..diagram import Diagram, top_diagram
from . import palette
from .canvas import Canvas, Point
from .field_layout import SMALL_LINE, SMALLEST, Layout
from .lettering import width_of

CAPTION_SIZE = 10.5
FALLOW = "#faf6ec"  # The furrow has this colour where it is folded, or not yet plowed.
_ARROWHEAD = [(0, 0), (-1, 0.38), (-1, -0.38), (0, 0)]


def plot_triangle(
    a: Any = "ones",
    rows: int = 6,
    *,
    modulus: int = 0,
    symbolic: bool = False,
    ax: Axes | None = None,
) -> Figure:
    """Draw the first rows of the triangle of `a`, along their furrow."""
    return _plot(SINGLE, a, rows, modulus, symbolic, ax)


def plot_double_ox(
    a: Any = "ones",
    rows: int = 5,
    *,
    modulus: int = 0,
    symbolic: bool = False,
    ax: Axes | None = None,
) -> Figure:
    """Draw the two fields of `a`, with the messenger's arrows between them."""
    return _plot(DOUBLE, a, rows, modulus, symbolic, ax)


def _plot(wiring: Wiring, a: Any, rows: int, modulus: int, symbols: bool, ax: Any) -> Figure:
    entries = Entries(sequence(a), wiring)
    return draw_diagram(
        top_diagram(entries, rows, checked_colour_modulus(modulus), symbols, drawn), ax
    )


def draw_diagram(diagram: Diagram, ax: Axes | None = None) -> Figure:
    """Draw every row whole, however wide it is."""
    return draw_laid_out(diagram, Layout(diagram), ax)


def draw_laid_out(
    diagram: Diagram, layout: Layout, ax: Axes | None = None, caption: str = ""
) -> Figure:
    reach = max(layout.reach, width_of(caption) * CAPTION_SIZE / 2 + 6)
    end = layout.y(layout.rows[-1]) + layout.height / 2 + layout.small_height + 6
    top = -layout.height / 2 - 9
    canvas = Canvas(ax, -reach - layout.numbers_width, reach, top, end + 21 * bool(caption))
    _Drawing(diagram, layout, canvas).draw()
    if layout.is_numbered:
        for n in layout.rows:
            at = -reach - SMALLEST / 2, layout.y(n)
            canvas.text(at, f"{n:,}", SMALLEST, color=palette.QUIET, ha="right")
    if caption:
        canvas.text((0, end + 9), caption, CAPTION_SIZE, color=palette.QUIET)
    return canvas.figure


class _Drawing:
    """Strokes and marks of one kind are gathered, and drawn together."""

    def __init__(self, diagram: Diagram, layout: Layout, canvas: Canvas) -> None:
        self.diagram, self.layout, self.canvas = diagram, layout, canvas
        self.strokes: defaultdict[str, list[list[Point]]] = defaultdict(list)
        self.marks: defaultdict[tuple[str, int], list[Point]] = defaultdict(list)

    def draw(self) -> None:
        layout, canvas = self.layout, self.canvas
        for n in layout.rows:
            for field in range(layout.wiring.fields):
                if field in layout.shown:
                    self.furrow(field, n)
                for place, x in layout.slots(field, n).items():
                    self.entry(place, x, layout.y(n))
            for stub in layout.stubs():
                self.stub(stub, n)
            for gap in layout.gaps():
                self.messenger(n, gap)
        canvas.lines(self.strokes["fallow"], FALLOW, layout.height)
        canvas.lines(self.strokes["plowed"], palette.FURROW, layout.height)
        canvas.lines(self.strokes["walks"], palette.TRACK, 0.8, linestyle=(0, (2, 3)))
        canvas.lines(self.strokes["runs"], palette.MESSENGER, 0.75)
        canvas.dots(self.marks["folds", 0], 1.9, palette.TRACK, "o")
        for way, head in ((1, ">"), (-1, "<")):
            canvas.dots(self.marks["steps", way], 0.3 * layout.size, palette.TRACK, head)
            tip = [(way * x, y) for x, y in _ARROWHEAD]
            canvas.dots(self.marks["runs", way], 12, palette.MESSENGER, tip)

    def way(self, n: int) -> int:
        return 1 if self.layout.wiring.runs_right(n) else -1

    def is_plowed(self, place: Place) -> bool:
        return self.diagram.cells[place].is_plowed

    def furrow(self, field: int, n: int) -> None:
        layout, way = self.layout, self.way(n)
        slots, y, lead = layout.slots(field, n), layout.y(n), way * layout.lead(n)
        start, end = slots[field, n, 0] - lead, slots[field, n, n] + lead
        self.strokes["fallow"].append([(start, y), (end, y)])
        for place, x in slots.items():
            if self.is_plowed(place):
                self.strokes["plowed"].append([(x - lead, y), (x + lead + way / 100, y)])
        for (before, x), (place, next_x) in pairwise(slots.items()):
            middle = (x + next_x) / 2
            if place[2] > before[2] + 1:
                self.marks["folds", 0] += [(middle + dx, y) for dx in (-3.75, 0, 3.75)]
            elif self.is_plowed(place):
                self.strokes["plowed"].append([(x, y), (next_x, y)])
                self.marks["steps", way].append((middle, y))
        if n == layout.rows[0]:
            return
        last = layout.slots(field, n - 1)[field, n - 1, n - 1]
        if layout.wiring.turns(n):
            kind = "plowed" if self.is_plowed((field, n, 0)) else "fallow"
            self.strokes[kind].append([(last, layout.y(n - 1)), *self.turn(start, n)])
        else:
            above = y - layout.height / 2 - 3.75
            self.strokes["walks"].append([(last, above), (start + lead, above)])

    def stub(self, fields: list[int], n: int) -> None:
        """Draw the dots that stand for fields which are folded away."""
        layout = self.layout
        x, y = layout.dots(fields), layout.y(n)
        ends = [end for field in fields for end in layout.slots(field, n).values()]
        self.strokes["fallow"].append([(x, y), (ends[0] if ends else x + 0.01, y)])
        self.marks["folds", 0] += [(x + dx, y) for dx in (-3.75, 0, 3.75)]

    def turn(self, x: float, n: int) -> list[Point]:
        """Return the points of the furrow's turn from row n - 1 to the start of row n."""
        layout = self.layout
        radius, out = layout.turn_radius, -self.way(n)
        halves = ((layout.y(n - 1) + radius, range(9)), (layout.y(n) - radius, range(8, 17)))
        return [
            (x + out * radius * math.sin(angle), y - radius * math.cos(angle))
            for y, steps in halves
            for angle in (math.pi * step / 16 for step in steps)
        ]

    def entry(self, place: Place, x: float, y: float) -> None:
        layout, canvas = self.layout, self.canvas
        cell, words = self.diagram.cells[place], layout.words[place]
        size, colour = (layout.width(place[1]), layout.height - 2), palette.ROLES[cell.role]
        if cell.numeral is None:
            canvas.box((x, y), size, 3, 0.8, facecolor="white", edgecolor=palette.QUIET)
        elif cell.residue is not None:
            colour = palette.INK
            tint = palette.residue_colour(cell.residue, self.diagram.modulus)
            canvas.box((x, y), size, 6, facecolor=tint, alpha=0.45)
        if place == self.diagram.selected:
            canvas.box((x, y), size, 6, 1.1, facecolor="none", edgecolor=palette.INK)
        for i, line in enumerate(filter(None, words.lines)):
            at = x, y + 1.1 * layout.size * (i - (len(words.lines) - 1) / 2)
            canvas.text(at, line, layout.size, color=colour, style=words.style, weight=words.weight)
        for i, line in enumerate(words.small_print):
            at = x, y + layout.height / 2 + SMALL_LINE * (i + 0.55)
            canvas.text(at, line, SMALLEST, color=palette.QUIET)
        if words.difference:
            way = self.way(place[1])
            below = layout.height / 2 + SMALL_LINE * (layout.small_lines + 0.55)
            at, side = (x + way * size[0] / 2, y + below), "right" if way > 0 else "left"
            canvas.text(at, words.difference, SMALLEST, color=palette.QUIET, ha=side)

    def beside(self, place: Place, way: int) -> float:
        """Return an x just clear of the end of a row, or of the stub that hides it."""
        layout, (field, n, _) = self.layout, place
        if field not in layout.shown:
            return layout.side(field, way) + 4 * way
        return layout.slots(field, n)[place] + way * (layout.width(n) / 2 + 4)

    def messenger(self, n: int, gap: int) -> None:
        layout, way = self.layout, self.way(n)
        (source, target), y = layout.wiring.crossing(n, gap), layout.y(n)
        start, end = self.beside((source, n, n), way), self.beside((target, n, 0), -way)
        self.strokes["runs"].append([(start, y), (end - 3 * way, y)])
        self.marks["runs", way].append((end, y))
        if load := layout.loads[n, gap]:
            at = (start + end) / 2, y - 3.5 - 0.35 * layout.load_size
            self.canvas.text(at, load, layout.load_size, color=palette.MESSENGER)
