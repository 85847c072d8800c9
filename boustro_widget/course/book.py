"""Writes the course as a Jupyter Book 2 project, with MyST's `anywidget` directive for widgets."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from ..widgets import pages
from . import lessons
from .publishing import handouts, live, reveals
from .publishing.chapters import TITLE, Chapter, chapters
from .writing import folders

Cell = dict[str, Any]


def build(
    folder: Path, source: Path | None = None, title: str | None = None, include: Sequence[Path] = ()
) -> folders.Report:
    course = chapters(source)
    publication = handouts.Publication(folder, course, include)
    files = {"myst.yml": _settings(course, title or TITLE)}
    for notebook, chapter in zip(publication.notebooks(), course, strict=True):
        files[chapter.source.name] = lessons.as_bytes(_prepared(notebook, chapter))
    for bundle in ("fields", "paths"):
        files[f"boustro/{bundle}.mjs"] = pages.static(f"{bundle}-book.js").encode()
        files[f"boustro/{bundle}.css"] = pages.static(f"{bundle}.css").encode()
    return publication.write(files)


def _settings(course: list[Chapter], title: str) -> bytes:
    project = {"title": title, "toc": [{"file": chapter.source.name} for chapter in course]}
    site = {"template": "book-theme", "options": {"logo_text": title}}
    # JSON is YAML too.
    return json.dumps({"version": 1, "project": project, "site": site}, indent=2).encode()


def _prepared(notebook: lessons.Notebook, chapter: Chapter) -> lessons.Notebook:
    cells = [piece for cell in notebook["cells"] for piece in _pieces(cell)]
    for number, cell in enumerate(cells):
        cell["id"] = f"cell-{number}"
    downloads = [{"file": chapter.download, "title": "The notebook"}]
    metadata = notebook["metadata"] | {"downloads": downloads}
    return notebook | {"cells": cells, "metadata": metadata, "nbformat_minor": 5}


def _pieces(cell: Cell) -> Iterator[Cell]:
    """A directive can stand only in Markdown, so a code cell is cut at each widget."""
    folded = lessons.is_reveal(cell)
    if cell["cell_type"] != "code":
        yield cell | {"source": _dropdown(cell["source"])} if folded else cell
        return
    yield cell | {"outputs": []}
    for data, outputs in groupby(cell["outputs"], live.page_data):
        if data is None:
            tags = [*cell["metadata"].get("tags", []), "remove-input", *["hide-output"] * folded]
            yield cell | {"outputs": list(outputs), "metadata": {"tags": tags}}
        else:
            text = "\n\n".join(_directive(data) for _ in outputs)
            source = _dropdown(text) if folded else text
            yield {"cell_type": "markdown", "metadata": {}, "source": source}


def _directive(data: pages.PageData) -> str:
    stem = f"boustro/{data['bundle']}"
    return f"```{{anywidget}} {stem}.mjs\n:css: {stem}.css\n\n{json.dumps({'data': data})}\n```"


def _dropdown(markdown: str) -> str:
    fence = ":::"
    while fence in markdown:
        fence += ":"
    return f"{fence}{{dropdown}} {reveals.SUMMARY}\n{markdown}\n{fence}"
