"""Sets nbconvert up to make pages that need no network."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

import nbformat
from bs4 import BeautifulSoup
from jinja2 import pass_context
from jinja2.runtime import Context
from nbconvert import HTMLExporter
from traitlets.config import Config

from .. import lessons
from . import prose

LAYOUT = Path(__file__).with_name("layout")
# Scripts and ipywidgets are left out: they need a network or a kernel.
_PRIORITY = ["text/html", "text/markdown", "text/latex", "image/svg+xml"]
_PRIORITY += ["image/png", "image/jpeg", "text/plain"]
_NOTEBOOK_LINK = re.compile(r"""(href=["'])(?:\./)?([^"':/]+\.ipynb)(?=["'#])""")

Attachments = Mapping[str, Mapping[str, str]]  # They are filed by name, and then by MIME type.


class Converter(HTMLExporter):
    """Makes the body of one page. `pages` has the name of each notebook's page."""

    def __init__(self, pages: Mapping[str, str]) -> None:
        super().__init__(  # type: ignore[no-untyped-call]
            Config(NbConvertBase={"display_data_priority": _PRIORITY}),
            template_name="classic",
            template_file="lesson.html.j2",
            extra_template_paths=[str(LAYOUT)],
            exclude_input_prompt=True,
            exclude_output_prompt=True,
        )
        self.pages = pages

    def default_filters(self) -> Iterator[tuple[str, Any]]:
        @pass_context
        def markdown(context: Context, source: str) -> str:
            return self._cell(source, context.get("cell", {}).get("attachments", {}))

        yield from super().default_filters()  # type: ignore[no-untyped-call]
        yield "markdown2html", markdown
        yield "has_columns", _has_columns

    def body(self, notebook: lessons.Notebook, download: str) -> str:
        # A cell that was cut in two would repeat its id.
        cells = [cell | {"id": str(place)} for place, cell in enumerate(notebook["cells"])]
        node = nbformat.v4.to_notebook(notebook | {"cells": cells, "nbformat_minor": 5})
        return self.from_notebook_node(node, {"download": quote(download)})[0]

    def summary(self, markdown: str) -> str:
        """Return a lesson's opening for the index, which has none of its attachments."""
        tree = _parsed(markdown)
        for element in tree.select('[src^="attachment:"], [href^="attachment:"]'):
            element.unwrap()
        return self._linked(tree)

    def _cell(self, markdown: str, attachments: Attachments) -> str:
        tree = _parsed(markdown)
        for attribute in ("src", "href"):
            for element in tree.select(f'[{attribute}^="attachment:"]'):
                element[attribute] = _attached(str(element[attribute]), attachments)
        for heading in tree.select(":is(h1, h2, h3, h4, h5, h6):not([id])"):
            heading["id"] = heading.get_text().replace(" ", "-")  # JupyterLab names it so.
        return self._linked(tree)

    def _linked(self, tree: BeautifulSoup) -> str:
        """Return the HTML, in which a link to a lesson's notebook leads to its page."""

        def follow(link: re.Match[str]) -> str:
            page = self.pages.get(unquote(link[2]))
            return link[1] + quote(page) if page else link[0]

        return _NOTEBOOK_LINK.sub(follow, str(tree))


def heading_html(markdown: str) -> str:
    """Return a heading's words and formulas, fit to stand inside a link."""
    tree = _parsed(f"# {markdown}")
    for element in tree.select("h1, a, img"):
        element.unwrap()
    return str(tree).strip()


def heading_text(markdown: str) -> str:
    """Return a heading for a browser's tab, where nothing can be typeset."""
    pieces = _parsed(f"# {markdown}").strings
    return "".join(re.sub(r"\$+([^$]+)\$+", r"\1", piece) for piece in pieces).strip()


def _parsed(markdown: str) -> BeautifulSoup:
    """Parsing closes any tag that is left open, which would swallow the cells after it."""
    return BeautifulSoup(prose.to_html(markdown), "html.parser")


def _attached(address: str, attachments: Attachments) -> str:
    name = address.removeprefix("attachment:")
    if not (forms := attachments.get(name) or attachments.get(unquote(name))):
        return address  # The build will list it among the links that lead nowhere.
    kind, content = next(iter(forms.items()))
    # JupyterLab stores an SVG in base64 like any picture, but other tools store its text.
    if content.lstrip().startswith("<"):
        return f"data:{kind},{quote(content)}"
    return f"data:{kind};base64,{content}"


def _has_columns(text: str) -> bool:
    """Say whether spaces line the text up, so that wrapping its lines would scramble it."""
    return sum("  " in line or "\t" in line for line in text.splitlines()) > 1
