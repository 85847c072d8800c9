"""Builds the course as static pages, with widgets that compute in the browser."""

from __future__ import annotations

import os
import re
import tempfile
from html import escape
from importlib import resources
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from ..sequences.writers import write_whole
from ..widgets import standalone
from ..widgets.base import STANDALONE_MIME, STANDALONE_SETTING
from ..widgets.field_widgets import TriangleWidget
from . import lessons, markup

TITLE = "The boustrophedon transform"
REVEAL = "Made your prediction? Show the result"
WELCOME = (
    "Fill a triangle the way an ox plows a field, to and fro, and one sequence turns into another. "
    "The pictures in these pages are alive. To run the code and do the exercises, download a "
    "lesson's notebook."
)


class Page(NamedTuple):
    source: Path
    title: str
    summary: str

    @classmethod
    def of(cls, source: Path) -> Page:
        cells = lessons.student_copy(source)["cells"]
        text = next((cell["source"] for cell in cells if cell["cell_type"] == "markdown"), "")
        opening = re.match(r"# (.+)(?:\n\n((?:.+\n?)+))?", text)
        return cls(source, *(opening.groups("") if opening else (source.stem, "")))

    def link(self, before: str = "", after: str = "") -> str:
        return f'<a href="{quote(self.source.stem)}.html">{before}{escape(self.title)}{after}</a>'


def build(folder: Path, source: Path | None = None) -> Path:
    """Run each lesson, and write its page and its student copy. Returns the index."""
    pages = [Page.of(path) for path in lessons.sources(source)]
    files = {"index.html": _index(pages).encode()}
    for place, page in enumerate(pages):
        student = lessons.student_copy(page.source)
        links = [before.link(before="← ") for before in pages[:place][-1:]]
        links += [after.link(after=" →") for after in pages[place + 1 : place + 2]]
        files[f"{page.source.stem}.html"] = _lesson(page, student, links).encode()
        files[f"notebooks/{page.source.name}"] = lessons.as_bytes(student)
    (folder / "notebooks").mkdir(parents=True, exist_ok=True)
    if (folder / "notebooks").samefile(pages[0].source.parent):
        raise ValueError(f"the student copies would replace the sources in {folder / 'notebooks'}")
    for name, content in files.items():
        write_whole(folder / name, content)
    return folder / "index.html"


def _outputs(source: Path, own: bool) -> list[list[dict[str, Any]]]:
    notebook = nbformat.read(source, as_version=4)
    with tempfile.TemporaryDirectory() as scratch:
        # An instructor's lesson may read files that lie beside it.
        where = {"metadata": {"path": scratch if own else str(source.parent)}}
        try:
            client = NotebookClient(notebook, resources=where, store_widget_state=False)
            client.execute(env=os.environ | {STANDALONE_SETTING: "1"})
        except CellExecutionError as error:
            raise ValueError(f"{source.name} fails with {error.ename}: {error.evalue}") from None
    return [cell.get("outputs", []) for cell in notebook.cells]


def _lesson(page: Page, student: lessons.Notebook, links: list[str]) -> str:
    parts, bundles = [], set[str]()
    ran = _outputs(page.source, own=page.source in lessons.sources())
    for cell, outputs in zip(student["cells"], ran, strict=True):
        if cell["cell_type"] == "markdown":
            parts.append(markup.prose(cell["source"]))
        elif cell["cell_type"] == "code":
            parts.append(markup.code(cell["source"]))
        if lessons.is_exercise(cell) or "YOUR CODE HERE" in cell["source"]:
            continue
        shown = "\n".join(map(markup.output, outputs))
        if lessons.is_reveal(cell):
            shown = f"<details><summary>{REVEAL}</summary>{shown}</details>"
        parts.append(shown)
        widgets = (
            o["data"][STANDALONE_MIME] for o in outputs if STANDALONE_MIME in o.get("data", {})
        )
        bundles.update(widget["bundle"] for widget in widgets)
    download = f'<a href="notebooks/{quote(page.source.name)}" download>Download the notebook</a>'
    body = [
        f'<nav aria-label="Course"><a href="index.html">All lessons</a>{download}</nav>',
        "<main>",
        *parts,
        f'</main><nav aria-label="Lessons nearby">{"".join(links)}</nav>',
        standalone.assets(bundles),
    ]
    return _document(page.title, body)


def _index(pages: list[Page]) -> str:
    widget = TriangleWidget("ones", rows=6)
    picture = standalone.mount(widget._page_data(), repr(widget))
    widget.close()
    items = "\n".join(f"<li>{page.link()}{markup.prose(page.summary)}</li>" for page in pages)
    body = f'<main><h1>{TITLE}</h1><p>{WELCOME}</p>{picture}<ul class="lessons">{items}</ul></main>'
    return _document(TITLE, [body, standalone.assets(["fields"])])


def _document(title: str, parts: list[str]) -> str:
    style = (resources.files(__package__) / "site.css").read_text(encoding="utf-8")
    return standalone.document(title, style, "\n".join(parts))
