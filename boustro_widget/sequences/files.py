"""From a file's bytes to a sequence, however the file was saved."""

from __future__ import annotations

import codecs
import os
from pathlib import Path

from .documents import read_document
from .lazy import LazySequence
from .tables import Column

MAX_FILE_BYTES = 50_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"%PDF": "a PDF; copy the terms out of it",
}


def read_sequence(path: str | os.PathLike[str], *, column: Column = None) -> LazySequence:
    """The sequence in a b-file, an OEIS entry or reply, a list, or a JSON, CSV or TSV file.

    `column` picks among several, by its header or its number counting from 1.
    """
    if isinstance(column, bool) or not isinstance(column, int | str | None):
        raise TypeError(f"column must be a name or a number, not {type(column).__name__}")
    file = Path(path).expanduser()
    check_size(file.stat().st_size, file.name)
    with file.open("rb") as stream:  # a pipe or device has no size to check beforehand
        return read_bytes(stream.read(MAX_FILE_BYTES + 1), file.name, column)


def check_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise ValueError(f"{name} is past the limit of {MAX_FILE_BYTES // 10**6} MB for a file")


def read_bytes(data: bytes, name: str, column: Column = None) -> LazySequence:
    check_size(len(data), name)
    try:
        return read_document(decoded(data), name, column)
    except ValueError as error:
        joint = ", " if str(error).startswith("line ") else ": "
        raise ValueError(f"{name}{joint}{error}") from None


def decoded(data: bytes) -> str:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise ValueError(f"this is {what}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:  # UTF-16 without its mark
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise ValueError(f"this is not whole {encoding} text: {error.reason}") from None
        # Code pages agree on digits. Anything that this gets wrong in a term is refused later.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if "\0" in text:
        raise ValueError("this is not a text file")
    return text
