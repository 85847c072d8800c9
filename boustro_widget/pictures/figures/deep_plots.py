"""Draws pictures of many rows: the overview, and the growth of the output."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...exact.computation import finish
from ...exact.limits import MAX_ROW, checked_colour_modulus, checked_size
from ...models.entries import Entries
from ...plowing.fast.factors import Factor, table
from ...plowing.plow import DOUBLE, SINGLE
from ...plowing.transforms import transformed
from ...sequences.coercion import sequence
from ...sequences.lazy import terms_of_rows
from ..overview import sampled_row, sampled_rows
from . import palette
from .canvas import Figure as NewFigure
from .canvas import checked_axes, literal, root_figure
from .lettering import FONTS

MOST_PIXEL_ROWS = 700


def plot_overview(
    a: Any = "ones",
    rows: int = 256,
    *,
    modulus: int = 0,
    share: bool = False,
    double_ox: bool = False,
    ax: Axes | None = None,
) -> Figure:
    """Draw many rows of integers, coloured by length, residue or share of the row's largest."""
    checked_size(rows, "rows", MAX_ROW + 1)
    modulus = checked_colour_modulus(modulus)
    if modulus and share:
        raise ValueError("an overview has one colouring; give a modulus or share=True, not both")
    entries = Entries(sequence(a), DOUBLE if double_ox else SINGLE)
    return draw_overview(entries, rows, modulus, share, ax)


def draw_overview(
    entries: Entries, rows: int, modulus: int, share: bool, ax: Axes | None
) -> Figure:
    rows = finish(entries.available(rows))
    if rows == 0:
        raise ValueError("an overview needs at least one row, and one term")
    sampled, fields = sampled_rows(rows, MOST_PIXEL_ROWS), entries.wiring.fields
    count = len(sampled)
    # An entry takes two pixels, so that each row can sit half an entry out from the one above.
    image = np.full((count, fields * (2 * count + 2)), np.nan)
    for y, n in enumerate(sampled):
        arrays = finish(sampled_row(entries, n, sampled.step, modulus, share))
        for field, array in enumerate(arrays):
            left = field * (2 * count + 2) + count - y
            image[y, left : left + 2 * len(array)] = np.repeat(np.nan_to_num(array, nan=-1), 2)
    ax = _axes(ax, 3.2 + 3.4 * min(fields, 2), 4.2 if fields <= 4 else 3)
    if modulus and not share:
        colours: Any = ListedColormap([palette.residue_colour(r, modulus) for r in range(modulus)])
        low, high = -0.5, modulus - 0.5
    else:
        ramp = LinearSegmentedColormap.from_list("ramp", palette.RAMP)
        colours = ramp.with_extremes(under=palette.UNSURE)
        low, high = 0, max(np.nanmax(image), 1)
    extent = (0, 1, count * sampled.step - 0.5, -0.5)
    picture = ax.imshow(
        image, colours, aspect="auto", interpolation="nearest", vmin=low, vmax=high, extent=extent
    )
    ax.set_xticks([])
    ax.spines[["bottom", "left"]].set_visible(False)
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    ax.set_ylabel("row" if sampled.step == 1 else f"row (1 in {sampled.step} drawn)", **literal())
    ticks = MaxNLocator(5) if share else MaxNLocator(integer=True)
    bar = ax.figure.colorbar(picture, ax=ax, shrink=0.7, ticks=ticks)
    label = f"residue modulo {modulus}" if modulus else "digits"
    doubt = " (grey: in doubt)" * bool((image < 0).any())
    bar.set_label(("share of the row's largest" if share else label) + doubt, **literal())
    bar.ax.tick_params(labelfontfamily=FONTS)
    return root_figure(ax)


def plot_growth(
    a: Any = "ones", n: int = 30, *, ratio: bool = False, ax: Axes | None = None
) -> Figure:
    """Plot the sizes of the first n terms of b and of E, or with `ratio` their quotient."""
    n = checked_size(n, "n", MAX_ROW + 1)
    outputs = finish(transformed(terms_of_rows(sequence(a), n), Factor.ZIGZAG))
    if not all(isinstance(value, int | float | Fraction) for value in outputs):
        raise TypeError("a growth plot needs real terms: integers, fractions or floats")
    zigzags = finish(table(Factor.ZIGZAG, n))
    ax = _axes(ax, 5.6, 3.4)
    style: dict[str, Any] = {"color": palette.OUTPUT, "marker": "o" if n <= 60 else "", "ms": 3.5}
    if ratio:
        ax.plot([_quotient(b, e) for b, e in zip(outputs, zigzags, strict=True)], **style)
    else:
        ax.plot([_log10(value) for value in outputs], label="b(n), the output", **style)
        ax.plot([_log10(e) for e in zigzags], "--", color=palette.QUIET, label="E(n), zigzag")
        ax.legend(frameon=False, prop={"family": FONTS, "size": 11})
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.set_xlabel("n", style="italic", size=12, **literal())
    ax.set_ylabel("b(n) / E(n)" if ratio else "log₁₀ of the size", size=12, **literal())
    return root_figure(ax)


def _axes(ax: Axes | None, width: float, height: float) -> Axes:
    if ax is None:
        ax = NewFigure(width, height, layout="constrained").add_subplot()
    checked_axes(ax).spines[["top", "right"]].set_visible(False)
    ax.tick_params(labelfontfamily=FONTS)
    return ax


def _log10(value: int | float | Fraction) -> float:
    if isinstance(value, Fraction):
        return _log10(value.numerator) - _log10(value.denominator)
    return math.log10(abs(value)) if value else math.nan


def _quotient(value: Any, zigzag: int) -> float:
    try:
        return float(Fraction(value) / zigzag)
    except (OverflowError, ValueError):  # The value is too large for a float, or is not finite.
        return math.nan
