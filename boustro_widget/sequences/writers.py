"""Sequences in the formats that other people and programs take."""

from __future__ import annotations

import json
import os
import shutil
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..mathematics.limits import natural_number, whole_number
from .coercion import sequence
from .documents import ONE_ROW_MARK
from .lazy import leading_terms
from .numerals import exact_text

FORMATS = ("bfile", "oeis", "csv", "json")
MOST_TERMS = 5_000_000
_BY_SUFFIX = {".csv": "csv", ".json": "json"}


def format_sequence(
    a: Any, format: str = "oeis", *, n: int | None = None, offset: int | None = None
) -> str:
    r"""The terms as text: "bfile", "oeis" (the comma line), "csv" or "json".

    `offset` is the first index. It defaults to the sequence's own; a comma line has none.

    >>> format_sequence([1, 2, 4], "bfile", offset=1)
    '1 1\n2 2\n3 4\n'
    """
    if format not in FORMATS:
        raise ValueError(f"there is no format {format!r}; use one of {', '.join(FORMATS)}")
    source = sequence(a)
    first = source.offset if offset is None else whole_number(offset, "offset")
    terms = leading_terms(source, None if n is None else natural_number(n, "n"), MOST_TERMS)
    for i, term in enumerate(terms):
        if type(term) is not int and (format == "bfile" or type(term) is not Fraction):
            holds = "integers" if format == "bfile" else "integers and fractions"
            kind = type(term).__name__
            raise ValueError(f"term {i} is a {kind}, and the {format} format holds only {holds}")
    texts = [exact_text(term) for term in terms]
    if format == "oeis":
        return ", ".join(texts) + "\n"
    if format == "json":  # as strings, since most JSON readers round numbers past 2^53
        return json.dumps({"offset": first, "terms": texts}) + "\n"
    if format == "csv":
        return "n,a(n)\n" + "".join(f"{i},{text}\n" for i, text in enumerate(texts, first))
    mark = f"{ONE_ROW_MARK}\n" if len(texts) == 1 else ""
    return mark + "".join(f"{i} {text}\n" for i, text in enumerate(texts, first))


def write_sequence(
    path: str | os.PathLike[str],
    a: Any,
    format: str | None = None,
    *,
    n: int | None = None,
    offset: int | None = None,
) -> None:
    """Write the terms to a file: CSV or JSON if its name says so, and otherwise a b-file."""
    chosen = format or format_of(path) or "bfile"
    write_whole(path, format_sequence(a, chosen, n=n, offset=offset).encode("ascii"))


def format_of(path: str | os.PathLike[str]) -> str | None:
    return _BY_SUFFIX.get(Path(path).suffix.lower())


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace the file in one step, so that a failure leaves what was there."""
    target = Path(path).expanduser().resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {target.parent} to write {target.name} in")
    if target.exists() and not target.is_file():  # a device or pipe must not be replaced
        target.write_bytes(data)
        return
    draft = target.with_name(f".{target.name}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
