"""Measures and draws short texts from the outlines of their characters.

matplotlib lays out and rasterises every text afresh, which for a field of numbers is most of the
time that a picture takes. Here each character is traced once.
"""

from __future__ import annotations

import functools
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import IdentityTransform
from numpy.typing import NDArray

FONTS = ["STIXGeneral", "DejaVu Serif"]  # Both come with matplotlib.
_DROP = 0.34  # A digit's baseline is this many ems below its middle.
_ANCHORS = {"left": 0, "center": 0.5, "right": 1}


class _Glyph(NamedTuple):
    vertices: NDArray[np.float64]  # These are in ems, as the advance is.
    codes: NDArray[np.uint8]
    advance: float


@functools.lru_cache(maxsize=2048)
def _glyph(character: str, style: Any, weight: Any) -> _Glyph:
    em = text_to_path.FONT_SCALE
    font = FontProperties(family=FONTS, style=style, weight=weight, size=em)
    vertices, codes = text_to_path.get_text_path(font, character)
    fenced, fence = (
        text_to_path.get_text_width_height_descent(text, font, False)[0]
        for text in (f"|{character}|", "||")
    )
    outline = np.array(vertices, float).reshape(-1, 2) / em
    return _Glyph(outline, np.array(codes, np.uint8), (fenced - fence) / em)


def width_of(text: str, style: str = "normal", weight: str = "normal") -> float:
    """Return the width of a text in ems."""
    return sum(_glyph(character, style, weight).advance for character in text)


class Label(Text):
    """A label is one line, centred vertically.

    In a PDF or an SVG, or once it is restyled, matplotlib draws it as ordinary text.
    """

    def draw(self, renderer: RendererBase) -> None:
        if not (isinstance(renderer, RendererAgg) and self._is_plain()):
            super().draw(renderer)
            return
        glyphs = [_glyph(c, self.get_fontstyle(), self.get_fontweight()) for c in self.get_text()]
        em = float(self.get_fontsize()) * renderer.dpi / 72
        x, y = self.get_transform().transform(self.get_position())
        x -= em * sum(glyph.advance for glyph in glyphs) * _ANCHORS[self.get_horizontalalignment()]
        outlines = []
        for glyph in glyphs:  # On whole pixels, equal digits look alike and compress well.
            outlines.append(glyph.vertices * em + (round(x), round(y - _DROP * em)))
            x += glyph.advance * em
        path = Path(np.concatenate(outlines), np.concatenate([glyph.codes for glyph in glyphs]))
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        pen.set_snap(False)
        ink = to_rgba(self.get_color(), self.get_alpha())
        renderer.draw_path(pen, path, IdentityTransform(), ink)  # type: ignore[no-untyped-call]

    def _is_plain(self) -> bool:
        text = self.get_text()
        is_dressed = self.get_rotation() or self.get_bbox_patch() or self.get_path_effects()
        return (
            self.get_visible()
            and bool(text.strip())
            and text.isprintable()
            and self.get_fontfamily() == FONTS
            and self.get_verticalalignment() == "center_baseline"
            and not is_dressed
        )
