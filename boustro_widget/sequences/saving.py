"""A sequence is written as text or to a file. `files/` knows the formats."""

from __future__ import annotations

import os
from typing import Any

from ..exact.limits import MAX_ITEMS, natural_number, whole_number
from ..exact.numerals import exact_text
from ..exact.terms import as_rational
from ..files import writers
from .coercion import sequence
from .lazy import leading_terms


def format_sequence(
    a: Any, format: str = "oeis", *, n: int | None = None, offset: int | None = None
) -> str:
    r"""Return the terms as text: "bfile", "oeis" (the comma line), "csv" or "json".

    `offset` is the first index. It defaults to the sequence's own; a comma line has none.

    >>> format_sequence([1, 2, 4], "bfile", offset=1)
    '1 1\n2 2\n3 4\n'
    """
    _check_format(format)
    return writers.as_text(*_texts(a, format, n, offset), format)


def write_sequence(
    path: str | os.PathLike[str],
    a: Any,
    format: str | None = None,
    *,
    n: int | None = None,
    offset: int | None = None,
) -> None:
    """Write the terms: as CSV, TSV, JSON or a workbook if the name says so, or else as a b-file."""
    chosen = writers.format_for(path, format)
    if chosen not in ("tsv", "xlsx"):
        _check_format(chosen)
    writers.write_whole(path, writers.as_bytes(*_texts(a, chosen, n, offset), chosen))


def _check_format(format: str) -> None:
    if format not in writers.FORMATS:
        raise ValueError(f"there is no format {format!r}; use one of {', '.join(writers.FORMATS)}")


def _texts(a: Any, format: str, n: int | None, offset: int | None) -> tuple[list[str], int]:
    source = sequence(a)
    first = source.offset if offset is None else whole_number(offset, "offset")
    terms = leading_terms(source, None if n is None else natural_number(n, "n"), MAX_ITEMS)
    texts = []
    for i, term in enumerate(terms):
        value = as_rational(term)
        if value is None or (format == "bfile" and type(value) is not int):
            holds = "integers" if format == "bfile" else "integers and fractions"
            kind = type(term).__name__
            raise ValueError(f"term {i} is a {kind}, and the {format} format holds only {holds}")
        texts.append(exact_text(value))
    return texts, first
