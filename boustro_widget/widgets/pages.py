"""Puts widgets in plain web pages, where the browser does the arithmetic."""

from __future__ import annotations

import functools
import json
import warnings
from collections.abc import Iterable
from html import escape
from importlib import resources
from typing import Any

from ..exact.computation import finish
from ..exact.numerals import exact_text
from ..exact.terms import as_rational
from ..models import snapshots
from ..models.documents import Document
from .first_window import first_window

PageData = dict[str, Any]  # It holds the name of a bundle, and a snapshot for it to draw.

# A site is built by running notebooks with this set, which makes widgets show as page data.
SETTING = "BOUSTRO_STANDALONE"
MIME = "application/vnd.boustro.standalone+json"
LAST_PAGE_ROW = snapshots.PAGE_TERMS - 1

_PAGE_STYLE = """
:root { color-scheme: light dark; }
body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; color: #24211c; background: #fff; }
h1 { font: 600 1.5rem Charter, Cambria, "Times New Roman", serif; }
main > [role="note"] { font: italic 1rem Charter, Cambria, "Times New Roman", serif; }
@media (prefers-color-scheme: dark) { body { color: #ece7dc; background: #111; } }
"""


@functools.cache
def static(name: str) -> str:
    return (resources.files("boustro_widget") / "static" / name).read_text(encoding="utf-8")


def fields_data(document: Document) -> PageData:
    """Return a page's data, with terms down to the last row that a page can plow.

    A user's function is not run past the widget's rows.
    """
    widget, entries, state = document.widget, document.entries, document.state
    if state.centre is not None and state.centre[1] > LAST_PAGE_ROW and not state.overview:
        raise ValueError(
            f"a page without a kernel stops at row {LAST_PAGE_ROW}, and this widget shows "
            f"row {state.centre[1]:,}; use go_to to move it up, or figure() for a picture"
        )
    given, rows = entries.given, min(state.rows, LAST_PAGE_ROW + 1)
    finish(entries.available(rows))  # A term that fails within these rows is an error.
    asked = max(state.rows, state.overview)
    wanted = (
        LAST_PAGE_ROW + 1
        if given.text or given.length is not None
        else min(asked, LAST_PAGE_ROW + 1)
    )
    stored = snapshots.stored_input(entries, wanted, _rational_text)
    snapshot = snapshots.snapshot(widget, state) | {"input": stored}
    window = first_window(document)
    data = PageData(bundle="fields", snapshot=snapshot, match=window["match"], link=window["link"])
    if (whole := entries.rows_within(asked)) > LAST_PAGE_ROW + 1:
        data["cut"] = (
            f"This page has only the first {LAST_PAGE_ROW + 1} of the widget's {whole:,} rows, "
            f"since a page without Python stops at row {LAST_PAGE_ROW}."
        )
    return data


def _rational_text(term: object) -> str:
    if (rational := as_rational(term)) is None:
        raise ValueError(
            "a page without a kernel computes with integers and fractions only, "
            f"and a term is a {type(term).__name__}; figure() draws any terms"
        )
    return exact_text(rational)


def mount(data: PageData, fallback: str) -> str:
    """Return the HTML that holds one widget, with a note under it if rows were cut."""
    note = f'<p role="note">{escape(data["cut"])}</p>' if "cut" in data else ""
    return (
        f'<div data-boustro="{data["bundle"]}">{json_script(data)}'
        f"<noscript><pre>{escape(fallback)}</pre></noscript></div>{note}"
    )


def assets(bundles: Iterable[str]) -> str:
    """Return the styles and scripts that start the widgets. They go at the end of the body."""
    pieces = []
    for bundle in sorted(set(bundles)):
        pieces.append(f"<style>{static(f'{bundle}.css')}</style>")
        pieces.append(f'<script type="module">{static(f"{bundle}-standalone.js")}</script>')
    return "\n".join(pieces)


def document(title: str, style: str, body: str) -> str:
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n<title>{escape(title)}</title>\n'
        f"<style>{style}</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n"
    )


def page(data: PageData, title: str | None, summary: str, fallback: str) -> str:
    if "cut" in data:
        warnings.warn(data["cut"], stacklevel=3)  # The warning points at the call of to_html.
    heading = "" if title is None else f"<h1>{escape(title)}</h1>"
    body = f"<main>{heading}{mount(data, fallback)}</main>\n{assets([data['bundle']])}"
    return document(title or summary, _PAGE_STYLE, body)


def json_script(value: object) -> str:
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'
