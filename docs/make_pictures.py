"""Redraw the README's animation, and the gallery of the paper's eight figures."""

from __future__ import annotations

import io
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image

import boustro_widget as bw
from boustro_widget.pictures.figures.canvas import Figure
from tests.driving import chromium

from .run_lessons import smaller

PICTURES = Path(__file__).parent / "pictures"
STEP_AND_HOLD = """async button => { button.click(); await null; await null;
    for (const motion of document.getAnimations()) motion.pause() }"""
SEEK = """share => { for (const motion of document.getAnimations()) {
    if (share === 1) motion.finish();
    else motion.currentTime = share * motion.effect.getTiming().duration } }"""


def gallery() -> list[Any]:
    from_top = bw.PlowPath.from_permutation((3, 1, 4, 2, 5))
    from_row_4 = bw.PlowPath(9, 9, 4, (1, 2, 3, 2, 4))
    stopping_short = bw.PlowPath(6, 4, 2, (1, 1, 3, 1))
    pair = Figure(4.2, 1.9)
    bw.plot_boxes(stopping_short, ax=pair.add_axes((0, 0, 8 / 15, 1)))
    bw.plot_boxes(stopping_short, reduced=True, ax=pair.add_axes((9 / 15, 0, 6 / 15, 1)))
    return [
        bw.plot_graph(5),
        bw.plot_path(from_top),
        bw.plot_boxes(from_top),
        bw.plot_path(from_row_4),
        bw.plot_boxes(from_row_4),
        bw.plot_path(stopping_short),
        pair,
        bw.plot_double_ox("ones", 5),
    ]


def animation(path: Path) -> None:
    """The double ox at work, photographed in an exported page."""
    frames, durations = [], []
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        widget = bw.DoubleOxWidget("ones", rows=5, step=0)
        widget.to_html(Path(folder, "page.html"))
        page = browser.new_page(viewport={"width": 800, "height": 600}, device_scale_factor=1.5)
        page.goto(Path(folder, "page.html").as_uri())
        picture = page.locator(".boustro")

        def photograph(milliseconds: int) -> None:
            frames.append(Image.open(io.BytesIO(picture.screenshot())).convert("RGB"))
            durations.append(milliseconds)

        for _ in range(widget.progress.total + widget.rows):
            picture.get_by_label("Step forward").evaluate(STEP_AND_HOLD)
            for share, milliseconds in ((0.3, 90), (0.6, 90), (1, 420)):
                page.evaluate(SEEK, share)
                photograph(milliseconds)
    # The finished picture comes first, for wherever animations stand still.
    frames, durations = [frames[-1], *frames[:-1]], [2500, *durations[:-1]]
    sample = Image.new("RGB", (frames[0].width, 2 * frames[0].height))
    for place, frame in enumerate((frames[0], frames[-22])):
        sample.paste(frame, (0, place * frame.height))
    colours = sample.quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=colours, dither=Image.Dither.NONE) for frame in frames)
    first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for number, figure in enumerate(gallery(), 1):
        (PICTURES / f"figure-{number}.png").write_bytes(smaller(figure.png()))
    animation(PICTURES / "double-ox.gif")
