"""A file's bytes become text or sheets, however it was saved. Rosters are opened here too."""

from __future__ import annotations

import codecs
import contextlib
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from . import workbooks
from .shapes.reading import Choice, ChoiceNeeded
from .shapes.tokens import Fault

MAX_FILE_BYTES = 50_000_000
GZIP_MARK = b"\x1f\x8b"
PACKED_MARKS = (GZIP_MARK, workbooks.ZIP_MARK)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    workbooks.OLD_EXCEL_MARK: "an old or encrypted Excel workbook; save it as .xlsx or CSV",
    b"%PDF": "a PDF; copy the terms out of it",
    b"{\\rtf": "rich text; save it as plain text",
}


class Opened(NamedTuple):
    """A workbook has `sheets`, and any other file has `text`."""

    text: str = ""
    sheets: dict[str, workbooks.Sheet] | None = None
    is_guessed: bool = False  # The text was not UTF-8, and nothing named its encoding.


def contents(file: Path) -> bytes:
    check_size(file.stat().st_size, file.name)
    with file.open("rb") as stream:  # A pipe or device has no size to check beforehand.
        return stream.read(MAX_FILE_BYTES + 1)


def check_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise ValueError(f"{name} is past the limit of {MAX_FILE_BYTES // 10**6} MB for a file")


@contextlib.contextmanager
def opened(
    data: bytes, name: str, sheet: Choice, encoding: str | None = None, holds_ids: bool = False
) -> Iterator[Opened]:
    """Unpack and decode a file. A `Fault` in the block becomes an error that names its place.

    If a choice is needed, the error's cause is a `ChoiceNeeded`. With `holds_ids`, numbers keep
    their leading zeros, and padding NULs are dropped; among terms, NULs may stand for lost digits.
    """
    check_size(len(data), name)
    is_workbook = False
    try:
        data = _unpacked(data, name)
        if is_workbook := data.startswith(workbooks.ZIP_MARK):
            yield Opened(sheets=workbooks.read_sheets(data, padded=holds_ids))
        elif sheet is not None:
            raise Fault("this is not a workbook, so it has no sheet to pick")
        elif encoding is not None:
            yield Opened(_decoded_as(data, encoding))
        else:
            data = data.replace(b"\0", b"") if holds_ids and _is_padded(data) else data
            text = decoded(data)
            yield Opened(text, is_guessed=b"\0" not in data and text.encode() != data)
    except Fault as fault:
        where = f", line {fault.line}" if fault.line else ""
        if is_workbook and fault.line:
            cell = fault.column is not None and workbooks.address(fault.line, fault.column)
            where = f", cell {cell}" if cell else f", row {fault.line}"
        cause = fault if isinstance(fault, ChoiceNeeded) else None
        raise ValueError(f"{name}{where}: {fault}") from cause


def _unpacked(data: bytes, name: str) -> bytes:
    """Undo any gzip packing. The size limit also holds for the contents of a gzip or workbook."""
    if data.startswith(GZIP_MARK):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise Fault(f"this gzip file is damaged or cut short: {error}") from None
        check_size(len(data), f"{name}, once unpacked,")
    if data.startswith(workbooks.ZIP_MARK):
        check_size(workbooks.unpacked_size(data), f"{name}, once unpacked,")
    return data


def _is_padded(data: bytes) -> bool:
    """Say whether NULs pad fixed-width cells. In UTF-16, every line break has one beside it."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return False
    return b"\0" in data and 2 * len(re.findall(rb"\0\n|\n\0", data)) < data.count(b"\n")


def _decoded_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise Fault(f"there is no encoding {encoding!r}; try one such as cp1251 or gbk") from None
    except UnicodeError as error:
        raise Fault(f"this is not {encoding} text: {error}") from None


def decoded(data: bytes) -> str:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise Fault(f"this is {what}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    # UTF-16 may come without a byte order mark.
    if encoding is None and b"\0" in data[:200] and not _is_padded(data):
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise Fault(f"this is not whole {encoding} text: {error.reason}") from None
        # Code pages agree on digits. Anything that this gets wrong in a term is refused later.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    if "\0" in text:
        raise Fault("this is not a text file: it has NUL characters")
    return text
