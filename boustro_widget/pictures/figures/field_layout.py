"""Places a figure's entries, in points. A row that is too wide folds in the middle."""

from __future__ import annotations

import math
from itertools import groupby, product, takewhile

from ...models.entries import Place
from ..diagram import Diagram, column_of
from .cell_words import load_of, words_of
from .lettering import width_of

PIXEL = 0.75  # A CSS pixel is this many points.
SMALLEST = 12 * PIXEL
SMALL_LINE = 10.5  # Lines of small print are this far apart.
FOLD = 0.9  # A fold adds this many ems to the distance between its neighbours.
# Each pair limits the characters in a line of a cell and on an arrow. The roomiest is tried first.
_LONGEST = [(36, 17), (36, 6), (24, 6)]
# Each pair is a font size in pixels and a spacing. Rows fold only if none of `_WHOLE` fits.
_WHOLE = [(17, 1), (16, 0.7), (15, 0.4), (14, 0.2), (13, 0)]
_FOLDED = [(14, 0.2), (13, 0), (12, 0)]
STUB = 1.8  # The dots that stand for folded fields take this many ems.


class Layout:
    """Lays out a diagram's rows, within `widest` if their ends allow it. x is 0 in the middle.

    Folded rows show the columns around `focus`, or else their middles. Fields that do not fit
    fold away, but never the `opened` one.
    """

    def __init__(
        self,
        diagram: Diagram,
        widest: float = math.inf,
        focus: Place | None = None,
        opened: int = 0,
    ):
        self.wiring, self.rows = diagram.wiring, diagram.rows
        self.is_numbered = self.rows[0] > 0
        self._pan = math.ceil(column_of(self.wiring, *focus[1:])) if focus else 0
        must_open, last = focus is not None and 0 < focus[2] < focus[1], self.rows[-1]
        sets = choices(self.wiring.fields, opened)
        for line, load in _LONGEST:
            line_length = line / min(self.wiring.fields, 2) if widest < math.inf else widest
            self._measure(diagram, line_length, load)
            # If a field must fold away, three whole fields show more than many with folded rows.
            fewer = [(shown, True) for shown in sets[1:] if len(shown) > 2]
            for self.shown, is_whole in [(sets[0], False), *fewer, *((s, False) for s in sets[1:])]:
                self._fit(widest, must_open)
                if not self.is_folded(last):
                    break
                if not is_whole and self._between(last, self._room(widest)) > 0:
                    break
            if self._field <= self._room(widest):
                break
        self._sides = self._extents(self._field)

    @property
    def reach(self) -> float:
        """Return the distance from the middle to the outer edge of the furrow's turns."""
        return self._sides[-1][1] / 2 + self._margin

    @property
    def numbers_width(self) -> float:
        return (width_of(f"{self.rows[-1]:,}") + 1) * SMALLEST * self.is_numbered

    def y(self, n: int) -> float:
        return (n - self.rows[0]) * self.row_height

    def width(self, n: int) -> float:
        """Return the width of a cell.

        Unfolded rows share one, so that they form a true triangle.
        """
        return self._widths[max(n, self._last_whole)]

    def lead(self, n: int) -> float:
        """Return how far the line of the furrow runs past the middle of a cell."""
        return max(self.width(n) / 2 - self.height / 3, 0)

    def is_folded(self, n: int) -> bool:
        return n > self._last_whole

    def gaps(self) -> list[int]:
        """List the gaps between fields whose messengers are on show."""
        return [g for g in range(self.wiring.fields - 1) if {g, g + 1} & {*self.shown}]

    def stubs(self) -> list[list[int]]:
        """List the stubs. A stub stands for a run of neighbouring fields that are folded away."""
        runs = groupby(range(self.wiring.fields), lambda field: field in self.shown)
        return [[*run] for is_shown, run in runs if not is_shown]

    def side(self, field: int, way: int) -> float:
        """Return the x of the left (-1) or right (1) side of a field, or of its stub."""
        return self._sides[field][way > 0] - self._sides[-1][1] / 2

    def dots(self, stub: list[int]) -> float:
        """Return the x of a stub's dots, which are on the side that faces a field."""
        way = 1 if stub[0] == 0 else -1
        return self.side(stub[0], way) - way * STUB * self.size / 2

    def slots(self, field: int, n: int) -> dict[Place, float]:
        """Return the x of each entry on show, in the order of plowing."""
        if field not in self.shown:
            way = (field == self.wiring.fields - 1) - (field == 0)
            k = n if self.wiring.runs_right(n) == (way > 0) else 0
            return {(field, n, k): self.side(field, way) - way * self.width(n) / 2} if way else {}
        half, pitch = (self._field - self.width(n)) / 2, self.width(n) + self._spacing
        if self.is_folded(n):
            # Where there is room, every other row shows one fewer, so entries lie like bricks.
            count = max(self._between(n, self._field), 0)
            count = min(count - (count > 2 and (n + count) % 2 == 0), n - 1)
            first = max(min((n - count + 1) // 2 + self._pan, n - count), 1)
            inner = {first + i: (i - (count - 1) / 2) * pitch for i in range(count)}
            columns = {0: -half, **inner, n: half}
        else:
            pitch = min(2 * half / (self._last_whole or 1), 1.6 * pitch)
            columns = {j: (j - n / 2) * pitch for j in range(n + 1)}
        runs_right, axis = self.wiring.runs_right(n), self._axis(field)
        found = (((field, n, j if runs_right else n - j), axis + x) for j, x in columns.items())
        return dict(sorted(found))

    def places(self) -> list[Place]:
        fields = range(self.wiring.fields)
        return [place for n in self.rows for field in fields for place in self.slots(field, n)]

    def _axis(self, field: int) -> float:
        return (self.side(field, -1) + self.side(field, 1)) / 2

    def _extents(self, field: float) -> list[tuple[float, float]]:
        cell = self._widths[self.rows[-1]]
        return extents(self.wiring.fields, self.shown, field, self._gap, STUB * self.size, cell)

    def _measure(self, diagram: Diagram, longest_line: float, longest_load: int) -> None:
        runs = product(self.rows, range(self.wiring.fields - 1))
        self.loads = {(n, gap): load_of(diagram, n, gap, longest_load) for n, gap in runs}
        self.words = words_of(diagram, longest_line)
        words = self.words.values()
        self._lines = max(len(each.lines) for each in words)
        self.small_lines = max(len(each.small_print) for each in words)
        # Small print has its own lines, above the dotted walk back that a word may need.
        self.small_height = SMALL_LINE * (self.small_lines + any(w.difference for w in words))
        text = 1.5 if any(cell.numeral is None for cell in diagram.cells.values()) else 1.0
        small = 0.0
        # For each row, this holds the widths of the widest text and small print down to that row.
        self._ems: dict[int, tuple[float, float]] = {}
        for (_, n, _), each in sorted(self.words.items(), key=lambda item: item[0][1]):
            for line in each.lines:
                # Without this space, two sums side by side would read as one.
                apart = (" " in line) * (self.wiring.fields == 1)
                text = max(text, width_of(line, each.style, each.weight) + apart)
            small = max([small, *map(width_of, each.small_print)])
            self._ems[n] = text, small

    def _fit(self, widest: float, must_open: bool) -> None:
        last = self.rows[-1]
        for pixels, air in _WHOLE:
            self._set_type(pixels, air)
            self._field, self._last_whole = self._span(last, last + 1), last
            if self._field <= self._room(widest):
                return
        for pixels, air in _FOLDED[self.wiring.fields > 1 :]:
            self._set_type(pixels, air)
            if self._between(last, self._room(widest)) > 0:
                break
        between = max(self._between(last, self._room(widest)), int(must_open))
        folds = FOLD * self.size * (2 if between else 1)
        least = self._span(last, between + 2) + folds
        # Deep rows all fold, so they need no more width. Near the top, width keeps rows whole.
        most = least + folds if self.is_numbered else self._span(last, last + 1)
        self._field = max(least, min(self._room(widest), most))
        whole = takewhile(lambda n: self._span(n, n + 1) <= self._field, self.rows)
        self._last_whole = max(whole, default=-1)

    def _span(self, n: int, count: int) -> float:
        """Return the width of `count` neighbouring cells in row n."""
        return count * (self._widths[n] + self._spacing) - self._spacing

    def _between(self, n: int, field: float) -> int:
        """Count the entries that fit between the two folds of row n."""
        free = field - self._span(n, 2) - 2 * FOLD * self.size
        return math.floor(free / (self._widths[n] + self._spacing) + 1e-9)

    def _room(self, widest: float) -> float:
        """Return the width that is left for each field on show."""
        taken = self.numbers_width + 2 * self._margin + self._extents(0)[-1][1]
        return (widest - taken) / len(self.shown)

    def _set_type(self, pixels: int, air: float) -> None:
        size = self.size = pixels * PIXEL
        self.load_size = max(round(0.8 * pixels) * PIXEL, SMALLEST)
        self._spacing = (0.6 + 0.4 * air) * size
        self._widths = {
            n: max((text + 0.35 + 0.2 * air) * size, small * SMALLEST + 6 - self._spacing)
            for n, (text, small) in self._ems.items()
        }
        load = max(map(width_of, self.loads.values()), default=0) * self.load_size
        self._gap = max(load + 10, (3 + air) * size)
        self.height = (0.4 + 1.1 * self._lines) * size
        below = self.small_height + (8 if self.wiring.word else 3)
        self.row_height = PIXEL * round((self.height + max(below, 0.8 * size)) / PIXEL)
        self.turn_radius = min(self.row_height / 2, self.height / 2 + 0.45 * size)
        self._margin = self.turn_radius + self.height / 6 + 3


def choices(fields: int, opened: int) -> list[list[int]]:
    """List the sets of fields that may be on show, the fullest first.

    Each has the `opened` one. `js/src/core/geometry/spread.ts` does the same for a page.
    """
    last = fields - 1
    if fields <= 2:
        return [[*range(fields)]]
    found = []
    for inner in range(fields - 2, -1 if opened in (0, last) else 0, -1):
        first = min(max(opened - inner // 2, 1), last - inner)
        found.append([0, *range(first, first + inner), last])
    return [*found, [opened]]


def extents(
    fields: int, shown: list[int], field: float, gap: float, dots: float, cell: float
) -> list[tuple[float, float]]:
    """Return the sides of each field, or of its stub, measured from the left.

    Neighbours that are folded away share one stub, which holds the rows' ends if it is outermost.
    """
    found: list[tuple[float, float]] = []
    for f in range(fields):
        if f and f not in shown and f - 1 not in shown:
            found.append(found[-1])
            continue
        left = found[-1][1] + gap if f else 0
        is_outermost = not shown[0] < f < shown[-1]
        found.append((left, left + (field if f in shown else dots + cell * is_outermost)))
    return found
