"""Prepares a notebook for nbconvert's template `boustro-slides`."""

from __future__ import annotations

from typing import Any

from nbconvert.preprocessors import Preprocessor
from nbformat import NotebookNode, from_dict

from ...widgets import pages
from .. import lessons
from . import live, reveals


class LiveSlides(Preprocessor):
    def preprocess(
        self, nb: NotebookNode, resources: dict[str, Any]
    ) -> tuple[NotebookNode, dict[str, Any]]:
        if not any(cell.metadata.get("slideshow", {}).get("slide_type") for cell in nb.cells):
            _divide(nb.cells)
        bundles = set[str]()
        slides: list[list[Any]] = [[]]
        for cell in nb.cells:
            if cell.cell_type == "code":
                outputs, needed = live.mounted(cell.outputs)
                cell.outputs = from_dict(outputs)
                bundles |= needed
            # A fold cannot reach past its slide or fragment.
            if cell.metadata.get("slideshow", {}).get("slide_type", "-") in ("-", ""):
                slides[-1].append(cell)
            else:
                slides.append([cell])
        for slide in slides:
            reveals.mark(slide)
        resources["boustro_assets"] = pages.assets(bundles)
        return nb, resources


def _divide(cells: list[NotebookNode]) -> None:
    """Start a slide at each piece of prose, and at each widget, which needs the room."""
    for cell in cells:
        has_widget = any(map(live.page_data, cell.get("outputs", [])))
        if (cell.cell_type == "markdown" or has_widget) and not lessons.is_reveal(cell):
            cell.metadata["slideshow"] = {"slide_type": "slide"}
