"""Draws the graph, a path in it, its box diagram and its zigzag with matplotlib."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...combinatorics.paths import Node, PlowPath, graph
from ...exact.limits import checked_size, natural_number, whole_numbers, written
from ...plowing.plow import SINGLE
from ..diagram import MOST_ROWS, column_of
from . import palette
from .canvas import Canvas, Point
from .canvas import Figure as NewFigure

PITCH, ROW, BOX = 34, 28, 20
MOST_BOXES = 15_000
MOST_LABELS = 3000  # This limits the columns of boxes, and the values of a zigzag.


def _at(node: Node) -> Point:
    return column_of(SINGLE, *node) * PITCH, node[0] * ROW


def _edge(canvas: Canvas, start: Node, end: Node, colour: str, width: float, dashed: bool) -> None:
    (x, y), (x2, y2) = _at(start), _at(end)
    inset = 4 / ((x2 - x) ** 2 + (y2 - y) ** 2) ** 0.5
    dx, dy = (x2 - x) * inset, (y2 - y) * inset
    if dashed:
        canvas.line([(x, y), (x2, y2)], colour, width, linestyle=(0, (2, 1.6)), zorder=3)
    else:
        canvas.arrow((x + dx, y + dy), (x2 - dx, y2 - dy), colour, width)


def _label(canvas: Canvas, node: Node, colour: str) -> None:
    """Label a node beside the nearer end of its row, where the label covers no edge."""
    (x, y), (n, k) = _at(node), node
    side, align = (1, "left") if x > 0 else (-1, "right")
    canvas.text((side * (n * PITCH / 2 + 8), y), f"T({n},{k})", 10, color=colour, ha=align)


def _graph_canvas(rows: int, ax: Axes | None) -> Canvas:
    if not 1 <= natural_number(rows, "rows") <= MOST_ROWS:
        raise ValueError(f"a picture of the graph has 1 to {MOST_ROWS} rows, not {written(rows)}")
    reach = (rows - 1) * PITCH / 2 + 52
    canvas = Canvas(ax, -reach, reach, -14, (rows - 1) * ROW + 22)
    for node, ends in graph(rows).items():
        canvas.dot(_at(node), 4.5, palette.QUIET)
        for end in ends:
            _edge(canvas, node, end, palette.TRACK, 0.6, dashed=False)
    return canvas


def plot_graph(rows: int = 5, *, ax: Axes | None = None) -> Figure:
    """Draw the graph whose paths the triangle counts."""
    canvas = _graph_canvas(rows, ax)
    for n in range(rows):
        _label(canvas, (n, 0), palette.INPUT)
        if n:
            _label(canvas, (n, n), palette.OUTPUT)
    return canvas.figure


def plot_path(path: PlowPath, *, ax: Axes | None = None) -> Figure:
    """Draw `path` on the graph. If it stops short of its row's end, its extension is dashed."""
    canvas = _graph_canvas(_checked(path).columns + 1, ax)
    nodes = path.nodes
    whole = path.extended().nodes if path.k < path.n else nodes
    for step, (start, end) in enumerate(pairwise(whole), 1):
        _edge(canvas, start, end, palette.INK, 1.7, dashed=step >= len(nodes))
        canvas.dot(_at(end), 6, palette.INK)
    for node, colour in ((nodes[0], palette.INPUT), (nodes[-1], palette.OUTPUT)):
        canvas.dot(_at(node), 9, colour)
        _label(canvas, node, colour)
    return canvas.figure


def plot_boxes(path: PlowPath, *, reduced: bool = False, ax: Axes | None = None) -> Figure:
    """Draw the box diagram of `path`. With `reduced`, the unstarred columns are left out."""
    stars = _checked(path).permutation if reduced else path.stars
    return draw_boxes(stars, len(stars) if reduced else path.columns, ax)


def draw_boxes(
    stars: Sequence[int], columns: int, ax: Axes | None, mirrored: bool = False
) -> Figure:
    levels = max(len(stars), 1)
    checked_size(columns, "the number of columns", MOST_LABELS)
    checked_size(levels * columns - levels * (levels - 1) // 2, "the number of boxes", MOST_BOXES)
    canvas = Canvas(ax, 0, (columns + 1) * BOX, -levels * BOX, 1.5 * BOX)
    for label in range(1, columns + 1):
        x = (columns + 1 - label if mirrored else label) * BOX
        starred = label in stars
        fill = "white" if starred else palette.FURROW
        for level in range(stars.index(label) + 1 if starred else levels):
            canvas.box((x, -level * BOX), (BOX, BOX), 0, 0.7, fc=fill, ec=palette.QUIET)
        if starred:
            canvas.dot((x, -stars.index(label) * BOX), 13, palette.OUTPUT, marker="*")
        canvas.text((x, BOX), str(label), 11, color=palette.INK if starred else palette.INPUT)
    return canvas.figure


def plot_zigzag(values: PlowPath | Iterable[int], *, ax: Axes | None = None) -> Figure:
    """Draw the rises and falls of a permutation, a signed snake or a path's permutation."""
    given = values.permutation if isinstance(values, PlowPath) else values
    heights = whole_numbers(given, "a value", MOST_LABELS)
    low, high = min([*heights, 1]), max([*heights, 1])
    unit = min(16, 200 / (high - low + 1))
    right = 26 * max(len(heights) - 1, 0) + 20
    canvas = Canvas(ax, -20, right, -high * unit - 16, -low * unit + 16)
    if low < 0:
        canvas.line([(-16, 0), (right - 4, 0)], palette.TRACK, 0.8, linestyle=(0, (3, 3)))
    points = [(26.0 * place, -height * unit) for place, height in enumerate(heights)]
    if points:
        canvas.line(points, palette.TRACK, 1.8)
    for point, height in zip(points, heights, strict=True):
        canvas.dot(point, 20, palette.TRACK)
        canvas.dot(point, 18.2, palette.FURROW)
        canvas.text(point, str(height).replace("-", "−"), 11.5)
    return canvas.figure


def draw_proof(path: PlowPath, stars: Sequence[int], values: Sequence[int], mirror: bool) -> Figure:
    """Draw a path, its box diagram and its zigzag side by side."""
    size = max(path.columns, 3)
    widths = [size * PITCH + 104, (size + 1) * BOX, 26 * max(len(values), 2) + 14]
    total = sum(widths) + 40
    figure = NewFigure(total / 72, (size * ROW + 40) / 72)
    lefts = [0, widths[0] + 10, widths[0] + widths[1] + 30]
    axes = [
        figure.add_axes((x / total, 0, w / total, 1)) for x, w in zip(lefts, widths, strict=True)
    ]
    plot_path(path, ax=axes[0])
    draw_boxes(stars, path.columns, axes[1], mirror)
    plot_zigzag(values, ax=axes[2])
    return figure


def _checked(path: PlowPath) -> PlowPath:
    if not isinstance(path, PlowPath):
        raise TypeError(f"path must be a PlowPath, not {type(path).__name__}")
    return path
