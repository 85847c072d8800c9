"""Tells which form a text of terms has, whether it came from a file or was pasted."""

from __future__ import annotations

import re

from . import oeis_formats, tables
from .lazy import LazySequence
from .lines import content_lines, plain
from .lists import read_list
from .tables import Column

_HTML = re.compile(r"(?i)<(!doctype\s+html|html|head|body|title|\?xml|h1|pre|div|p)\b")
_B_FILE_NAME = re.compile(r"(?i)b[0-9]{6}")
ONE_ROW_MARK = "# n a(n)"  # tells a b-file of one line from a list of two terms


def read_document(text: str, name: str = "", column: Column = None) -> LazySequence:
    """`name` is the file's, or empty for text that was typed."""
    text = plain(text)
    start = text.lstrip()[:1]
    if start == "<" and (tag := _HTML.search(text, 0, 4000)):
        line = text.count("\n", 0, tag.start()) + 1
        raise ValueError(
            f"line {line}: this is an HTML page, not a sequence; "
            "the download probably failed and saved an error page, so fetch the file again"
        )
    if re.search(r"^%S[ \t]", text, re.MULTILINE):
        return oeis_formats.read_internal(text, name)
    if start in ("[", "{"):
        found = oeis_formats.read_json(text, name, column)
        if found is not None:
            return found

    lines = content_lines(text, numbered=bool(name) or "\n" in text.strip())
    if not lines:
        return read_list(lines)
    titles, lines = tables.split_titles(lines)
    table = tables.as_table(titles, lines)
    suggested = column is not None or name.lower().endswith((".csv", ".tsv"))
    if column is not None or tables.is_table(table, suggested):
        return tables.read_table(table, name, column)
    if name and len(lines) == 1 and re.fullmatch(r"-?[0-9]+\s+-?[0-9]+", lines[0].text.strip()):
        if _B_FILE_NAME.match(name) or ONE_ROW_MARK in text:
            return tables.read_table(table, name, column)
        raise lines[0].error(
            "two numbers could be an index and a term, or two terms; "
            f"put a comma between two terms, or the line {ONE_ROW_MARK!r} above an index and a term"
        )
    return read_list(lines, name)
