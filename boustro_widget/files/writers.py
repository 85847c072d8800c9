"""Sequences in the formats that other people and programs take."""

from __future__ import annotations

import json
import os
import re
import shutil
from pathlib import Path
from typing import Any

from ..exact.limits import MAX_ITEMS, natural_number, whole_number
from ..exact.numerals import exact_text
from ..exact.terms import as_rational
from ..sequences.coercion import sequence
from ..sequences.lazy import leading_terms
from .shapes.reading import ONE_ROW_MARK
from .workbooks import as_workbook

FORMATS = ("bfile", "oeis", "csv", "json")
_BY_SUFFIX = {".csv": "csv", ".json": "json", ".tsv": "tsv", ".xlsx": "xlsx"}
# No text of ours is one of these, whatever format is asked for.
_BINARY_SUFFIXES = re.compile(
    r"\.(xl[st][bmx]?|f?od[fgpst]|numbers|docx?|pptx?|rtf|pdf|zip|gz|tgz|bz2|xz|7z|zst|tar|np[yz]"
    r"|pkl|pickle|parquet|feather|arrow|h(df)?5|mat|rds|rdata|sav|dta|db|sqlite3?|png|jpe?g|gif)"
)
_OTHER_SUFFIXES = re.compile(r"\.(html?|xml|svg|ya?ml|toml|tex|md|ipynb|py|nb|jsonl|ndjson)")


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
    texts, first = _texts(a, format, n, offset)
    if format == "oeis":
        return ", ".join(texts) + "\n"
    if format == "json":  # as strings, since most JSON readers round numbers past 2^53
        return json.dumps({"offset": first, "terms": texts}) + "\n"
    if format == "csv":
        return "n,a(n)\n" + "".join(f"{i},{text}\n" for i, text in enumerate(texts, first))
    mark = f"{ONE_ROW_MARK}\n" if len(texts) == 1 else ""
    return mark + "".join(f"{i} {text}\n" for i, text in enumerate(texts, first))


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


def write_sequence(
    path: str | os.PathLike[str],
    a: Any,
    format: str | None = None,
    *,
    n: int | None = None,
    offset: int | None = None,
) -> None:
    """Write the terms: as CSV, TSV, JSON or a workbook if the name says so, or else as a b-file."""
    chosen = format_for(path, format)
    if chosen == "xlsx":
        write_whole(path, as_workbook(*_texts(a, chosen, n, offset)))
        return
    text = format_sequence(a, "csv" if chosen == "tsv" else chosen, n=n, offset=offset)
    write_whole(path, (text.replace(",", "\t") if chosen == "tsv" else text).encode("ascii"))


def format_for(path: str | os.PathLike[str], asked: str | None) -> str:
    """Refuses a name that would pass the file off as what it is not."""
    suffix = Path(path).suffix.lower()
    chosen = asked or _BY_SUFFIX.get(suffix, "bfile")
    is_binary = _BINARY_SUFFIXES.fullmatch(suffix) and (suffix, chosen) != (".xlsx", "xlsx")
    if is_binary or (asked is None and _OTHER_SUFFIXES.fullmatch(suffix)):
        cause = f"cannot hold the {asked} format" if suffix == ".xlsx" else "is not written here"
        raise ValueError(
            f"a {suffix} file {cause}; end the name in {', '.join(_BY_SUFFIX)}, "
            "or .txt for a b-file"
        )
    return chosen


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
