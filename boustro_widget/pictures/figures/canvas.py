"""Draws on matplotlib axes in points, without pyplot and without changing its settings."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure as PlainFigure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
from PIL import Image

from . import palette
from .lettering import FONTS, Label
from .small_png import small_png

DPI, STORED_DPI = 192, 144
CROWDED = 800  # characters, each of which adds about 70 bytes to a PNG at full resolution
LARGEST_INCHES = 22
Point = tuple[float, float]


class Figure(PlainFigure):
    """A notebook shows this figure even though pyplot does not know of it."""

    def __init__(self, width: float, height: float, **options: Any) -> None:
        super().__init__(figsize=(width, height), dpi=96, facecolor="white", **options)
        FigureCanvasAgg(self)

    def png(self, dpi: int = DPI) -> bytes:
        usual, self.dpi = self.dpi, dpi
        try:
            size = round(self.bbox.width), round(self.bbox.height)
            renderer: Any = RendererAgg(*size, dpi)  # type: ignore[no-untyped-call]
            self.draw(renderer)
        finally:
            self.dpi = usual
        return small_png(Image.frombuffer("RGBA", size, renderer.buffer_rgba()))

    def stored_png(self) -> bytes:
        """Return the PNG that a notebook keeps beside a widget. A crowded one has fewer pixels."""
        characters = sum(len(text.get_text()) for ax in self.axes for text in ax.texts)
        return self.png(STORED_DPI if characters > CROWDED else DPI)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png(), {"width": round(self.get_figwidth() * 96)}

    def __repr__(self) -> str:
        return "<Figure>"  # A size here would tie stored outputs to the layout.


def checked_axes(ax: Any) -> Axes:
    if not isinstance(ax, Axes):
        raise TypeError(f"ax must be matplotlib Axes, not {type(ax).__name__}")
    return ax


class Canvas:
    """Fits the rectangle left..right by top..bottom to `ax` or a new figure. y runs downwards."""

    def __init__(self, ax: Axes | None, left: float, right: float, top: float, bottom: float):
        width, height = (right - left) / 72, (bottom - top) / 72
        if ax is None:
            shrink = min(1, LARGEST_INCHES / width)
            ax = Figure(width * shrink, height * shrink).add_axes((0, 0, 1, 1))
        self.ax = checked_axes(ax)
        box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
        self.scale = min(box.width / width, box.height / height) / ax.figure.dpi
        ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
        ax.set_axis_off()

    @property
    def figure(self) -> PlainFigure:
        return root_figure(self.ax)

    def text(self, at: Point, text: str, size: float = 13, **style: Any) -> None:
        options = {"color": palette.INK, "ha": "center", "va": "center_baseline", **style}
        options |= {"size": size * self.scale, "zorder": 5, "clip_on": False, **literal()}
        self.ax.add_artist(Label(*at, text, **options))

    def line(self, points: Sequence[Point], colour: str, width: float, **style: Any) -> None:
        xs, ys = zip(*points, strict=True)
        options = {"solid_capstyle": "round", "solid_joinstyle": "round", "zorder": 1, **style}
        self.ax.plot(xs, ys, color=colour, linewidth=width * self.scale, **options)

    def lines(self, runs: Iterable[list[Point]], colour: str, width: float, **style: Any) -> None:
        """Draw all the runs as one artist, since each artist costs about a millisecond."""
        if points := [point for run in runs for point in (*run, (math.nan, math.nan))]:
            self.line(points, colour, width, **style)

    def arrow(self, start: Point, end: Point, colour: str, width: float, **style: Any) -> None:
        options = {"shrinkA": 0, "shrinkB": 0, "zorder": 2, **style}
        head, line = (5 + 2.5 * width) * self.scale, width * self.scale
        self.ax.add_patch(
            FancyArrowPatch(
                start, end, arrowstyle="-|>", mutation_scale=head, color=colour, lw=line, **options
            )
        )

    def box(self, at: Point, size: Point, radius: float = 0, line: float = 0, **style: Any) -> None:
        corner = (at[0] - size[0] / 2, at[1] - size[1] / 2)
        shape = f"round,pad=0,rounding_size={radius}" if radius else "square,pad=0"
        options = {"zorder": 3, "linewidth": line * self.scale, **style}
        # `add_patch` would spend most of its time on data limits, and ours are fixed.
        self.ax.add_artist(FancyBboxPatch(corner, *size, boxstyle=shape, **options))

    def dot(self, at: Point, diameter: float, colour: str, marker: str = "o") -> None:
        self.dots([at], diameter, colour, marker)

    def dots(self, points: Sequence[Point], diameter: float, colour: str, marker: Any) -> None:
        if points:
            style = {"marker": marker, "markersize": diameter * self.scale, "markeredgewidth": 0}
            self.line(points, colour, 0, linestyle="none", zorder=4, **style)


def root_figure(ax: Axes) -> PlainFigure:
    figure: Any = ax.figure
    root: PlainFigure = figure.figure
    return root


def literal() -> dict[str, Any]:
    """Return text options under which a user's $ or backslash is only a character."""
    return {"family": FONTS, "parse_math": False, "usetex": False}
