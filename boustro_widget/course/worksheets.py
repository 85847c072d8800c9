"""Makes printable worksheets. The same seed gives the same sheet."""

from __future__ import annotations

import io
import os
import random
from pathlib import Path
from typing import NamedTuple

from ..exact.limits import whole_number
from ..files.writers import write_whole
from ..models.entries import Entries, Place
from ..pictures.diagram import Diagram, top_diagram
from ..pictures.figures import palette
from ..pictures.figures.canvas import Figure, literal
from ..pictures.figures.field_plots import draw_diagram
from ..plowing.plow import DOUBLE, SINGLE, Wiring
from ..sequences.coercion import sequence

PAGE_INCHES = (8.27, 11)  # This fits both A4 and US Letter.
FEWEST_ROWS, MOST_ROWS = 3, 8


class Problem(NamedTuple):
    task: str
    diagram: Diagram
    given: set[Place]

    def blank(self) -> Diagram:
        cells = self.diagram.cells.items()
        kept = {p: cell if p in self.given else cell._replace(numeral=None) for p, cell in cells}
        return self.diagram._replace(cells=kept)


def worksheet(
    path: str | os.PathLike[str], seed: int = 0, *, rows: int = 5, title: str = "Plowing practice"
) -> tuple[Path, Path]:
    """Write a PDF of four problems, and its key beside it. Returns the two paths."""
    seed, rows = whole_number(seed, "seed"), whole_number(rows, "rows")
    if not FEWEST_ROWS <= rows <= MOST_ROWS:
        raise ValueError(f"a worksheet has {FEWEST_ROWS} to {MOST_ROWS} rows, not {rows}")
    if not isinstance(title, str):
        raise TypeError(f"title must be text, not {type(title).__name__}")
    sheet = Path(path)
    if sheet.suffix.lower() != ".pdf":
        raise ValueError(
            f"a worksheet is a PDF, so its name must end in .pdf, unlike {sheet.name!r}"
        )
    key = sheet.with_stem(f"{sheet.stem}-key")
    chosen = problems(seed, rows)
    pages = [_page(chosen, title, seed, solved) for solved in (False, True)]
    for target, page in zip((sheet, key), pages, strict=True):
        write_whole(target, page)
    return sheet, key


def problems(seed: int, rows: int) -> list[Problem]:
    # The seed is text, since -1 would otherwise give the sheet of 1.
    chance = random.Random(str(seed))

    def below(bound: int) -> int:
        return int(chance.random() * bound)  # Only this method is the same in every Python.

    def field(wiring: Wiring, count: int) -> tuple[Entries, Diagram]:
        terms = [1 + below(3), *(below(6) for _ in range(count - 1))]
        entries = Entries(sequence(terms), wiring)
        return entries, top_diagram(entries, count)

    (single, forward), (_, backward), (_, mixed) = (field(SINGLE, rows) for _ in range(3))
    double, oxen = field(DOUBLE, rows - 1)
    return [
        Problem(
            "Plow the field from its inputs.", forward, set(map(single.input_place, range(rows)))
        ),
        Problem(
            "Only the outputs are left. Find the inputs.",
            backward,
            set(map(single.output_place, range(rows))),
        ),
        Problem(
            "One entry of each row is left. Restore the others.",
            mixed,
            {single.places_in(n)[below(n + 1)] for n in range(rows)},
        ),
        Problem(
            "Two oxen: a messenger carries the end of one field's row to the other field.",
            oxen,
            set(map(double.input_place, range(rows - 1))),
        ),
    ]


def _page(chosen: list[Problem], title: str, seed: int, solved: bool) -> bytes:
    figure = Figure(*PAGE_INCHES)

    def write(x: float, y: float, text: str, size: float, **style: str) -> None:
        figure.text(x, y, text, size=size, **{"color": palette.INK, **literal(), **style})

    heading = " ".join(title.split()) + ": key" * solved
    write(0.08, 0.945, heading, min(20, 800 / max(len(heading), 1)), weight="bold")
    write(0.92, 0.92, f"Sheet {seed}", 11, ha="right", color=palette.QUIET)
    write(0.08, 0.92, "" if solved else "Name: " + "_" * 36, 11)
    rule = (
        "Follow the furrow. Each entry is the one before it, plus the one above the step between."
    )
    write(0.08, 0.885, rule, 11, style="italic")
    boxes = [(0.08, 0.62, 0.41), (0.52, 0.62, 0.41), (0.08, 0.34, 0.84), (0.08, 0.06, 0.84)]
    for number, (problem, (left, bottom, width)) in enumerate(zip(chosen, boxes, strict=True), 1):
        write(left, bottom + 0.225, f"{number}. {problem.task}", 11.5)
        axes = figure.add_axes((left, bottom, width, 0.21))
        draw_diagram(problem.diagram if solved else problem.blank(), axes)
    stream = io.BytesIO()
    figure.savefig(stream, format="pdf", metadata={"CreationDate": None, "Title": heading})
    return stream.getvalue()
