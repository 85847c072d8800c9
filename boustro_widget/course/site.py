"""Builds the course as static pages, with widgets that compute in the browser."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path
from urllib.parse import quote

from ..widgets import pages
from ..widgets.field_widgets import TriangleWidget
from . import lessons
from .publishing import handouts, live, prose, reveals, tasks
from .publishing.chapters import TITLE, Chapter, chapters
from .publishing.converter import LAYOUT, Converter, heading_html, heading_text
from .writing import folders

WELCOME = (
    "Fill a triangle the way an ox plows a field, to and fro, and one sequence turns into another. "
    "The pictures in these pages are alive. To run the code, download a lesson's notebook."
)
_MATHJAX = '<script defer src="mathjax/mathjax.js"></script>'


def build(
    folder: Path, source: Path | None = None, title: str | None = None, include: Sequence[Path] = ()
) -> folders.Report:
    """Run each lesson, and write its page and its student copy."""
    course = chapters(source)
    publication = handouts.Publication(folder, course, include)
    files = {"index.html": _index(course, title or TITLE, is_ours=source is None)}
    for place, notebook in enumerate(publication.notebooks()):
        files[_name(course[place])] = _lesson(course, place, notebook, title or "All lessons")
    if any(_MATHJAX.encode() in page for page in files.values()):
        for name in ("mathjax/mathjax.js", "mathjax/LICENSE.txt"):
            files[name] = pages.static(name).encode()
    return publication.write(files)


def _name(chapter: Chapter) -> str:
    return f"{chapter.stem}.html"


def _link(chapter: Chapter, before: str = "", after: str = "") -> str:
    title = heading_html(chapter.title) if _has_heading(chapter) else escape(chapter.title)
    return f'<a href="{quote(_name(chapter))}">{before}{title}{after}</a>'


def _has_heading(chapter: Chapter) -> bool:
    """A heading is Markdown, but the file's name that stands in for one is plain text."""
    return chapter.title != chapter.source.stem


def _converter(course: list[Chapter]) -> Converter:
    return Converter({chapter.source.name: _name(chapter) for chapter in course})


def _lesson(course: list[Chapter], place: int, notebook: lessons.Notebook, home: str) -> bytes:
    chapter, bundles = course[place], set[str]()
    is_ours = chapter.source in lessons.sources()
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell["outputs"], needed = live.mounted(cell["outputs"])
            cell["metadata"].setdefault("alt", "A figure drawn by the code above")
            bundles |= needed
        elif is_ours:
            cell["source"] = prose.for_a_page(cell["source"])
    notebook["cells"] = tasks.marked(notebook["cells"])
    reveals.mark(notebook["cells"])
    main = _converter(course).body(notebook, chapter.download)
    links = [_link(before, before="← ") for before in course[:place][-1:]]
    links += [_link(after, after=" →") for after in course[place + 1 : place + 2]]
    download = f'<a href="{quote(chapter.download)}" download>Download the notebook</a>'
    copy = lessons.as_bytes(lessons.student_copy(chapter.source)).decode()
    return _document(
        heading_text(chapter.title) if _has_heading(chapter) else chapter.title,
        f'<nav aria-label="Course"><a href="index.html">{escape(home)}</a>{download}</nav>\n'
        f"<main>{main}</main>\n"
        f'<nav aria-label="Lessons nearby" class="rendered_html">{"".join(links)}</nav>',
        pages.assets(bundles),
        f'<div hidden data-download="{quote(chapter.download)}">{pages.json_script(copy)}</div>',
        f'<script type="module">{pages.static("lesson.js")}</script>',
    )


def _index(course: list[Chapter], title: str, is_ours: bool) -> bytes:
    summary = _converter(course).summary
    items = "\n".join(f"<li>{_link(chapter)}{summary(chapter.summary)}</li>" for chapter in course)
    welcome = f"<p>{WELCOME}</p>{_first_triangle()}" if is_ours else ""
    listed = f'<ul class="lessons rendered_html">{items}</ul>'
    main = f"<main><h1>{escape(title)}</h1>{welcome}{listed}</main>"
    return _document(title, main, pages.assets(["fields"] if is_ours else []))


def _first_triangle() -> str:
    widget = TriangleWidget("ones", rows=6)
    picture = pages.mount(widget._page_data(), repr(widget))  # noqa: SLF001
    widget.close()
    return picture


def _document(title: str, content: str, *assets: str) -> bytes:
    style = (LAYOUT / "site.css").read_text(encoding="utf-8")
    parts = [content, *assets, _MATHJAX if prose.has_mathematics(content) else ""]
    return pages.document(title, style, "\n".join(parts)).encode("utf-8", "replace")
