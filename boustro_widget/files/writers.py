"""Terms are written in the formats that other people and programs take."""

from __future__ import annotations

import json
import os
import re
import shutil
from pathlib import Path

from .shapes.reading import ONE_ROW_MARK
from .workbooks import as_workbook

FORMATS = ("bfile", "oeis", "csv", "json")
_BY_SUFFIX = {".csv": "csv", ".json": "json", ".tsv": "tsv", ".xlsx": "xlsx"}
# Text is never written under these suffixes, whatever format is asked for.
_BINARY_SUFFIXES = re.compile(
    r"\.(xl[st][bmx]?|f?od[fgpst]|numbers|docx?|pptx?|rtf|pdf|zip|gz|tgz|bz2|xz|7z|zst|tar|np[yz]"
    r"|pkl|pickle|parquet|feather|arrow|h(df)?5|mat|rds|rdata|sav|dta|db|sqlite3?|png|jpe?g|gif)"
)
_OTHER_SUFFIXES = re.compile(r"\.(html?|xml|svg|ya?ml|toml|tex|md|ipynb|py|nb|jsonl|ndjson)")


def as_text(terms: list[str], offset: int, format: str) -> str:
    if format == "oeis":
        return ", ".join(terms) + "\n"
    if format == "json":  # Terms are strings, since most JSON readers round numbers past 2^53.
        return json.dumps({"offset": offset, "terms": terms}) + "\n"
    gap = {"csv": ",", "tsv": "\t", "bfile": " "}[format]
    header = f"n{gap}a(n)\n" if format != "bfile" else f"{ONE_ROW_MARK}\n" * (len(terms) == 1)
    return header + "".join(f"{n}{gap}{term}\n" for n, term in enumerate(terms, offset))


def as_bytes(terms: list[str], offset: int, format: str) -> bytes:
    if format == "xlsx":
        return as_workbook(terms, offset)
    return as_text(terms, offset, format).encode("ascii")


def format_for(path: str | os.PathLike[str], asked: str | None) -> str:
    """Choose the format, and refuse a suffix that would pass the file off as another kind."""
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
    if target.exists() and not target.is_file():  # A device or pipe must not be replaced.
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
