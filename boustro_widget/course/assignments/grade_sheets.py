"""Writes grades as a file in which a spreadsheet finds no formula."""

from __future__ import annotations

import csv
import io
import os
import re
import shutil
import zipfile
from collections.abc import Sequence
from pathlib import Path

from ...files.writers import write_whole
from ..writing.folders import places_aside
from .grading import Grade
from .submissions import may_be_notebook

# Where the separator is a semicolon, a spreadsheet starts a cell after one, even between quotes.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[-=+@＝＋－＠])')


def check_target(target: Path, roster: Path) -> None:
    real = target.expanduser().resolve()
    if real.exists() and roster.exists() and real.samefile(roster):
        raise ValueError(f"{target} is the roster; name another file for the grades")
    if real.suffix.lower() == ".ipynb" or (real.is_file() and may_be_notebook(real)):
        raise ValueError(f"{target} is a notebook; name another file for the grades")
    if real.is_dir() or target.suffix.lower() not in (".csv", ".xlsx"):
        raise ValueError(f"grades go in a file whose name ends in .csv or .xlsx, unlike {target}")
    if not real.parent.is_dir():
        raise ValueError(f"there is no folder {target.parent} to write {target.name} in")


def write(grades: Sequence[Grade], target: Path) -> Path | None:
    """Write the sheet. If a different one was there, return the path where it is kept."""
    data = (as_csv if target.suffix.lower() == ".csv" else as_workbook)(grades)
    real = target.expanduser().resolve()
    if not real.is_file() or _undated(real.read_bytes()) == _undated(data):
        write_whole(real, data)
        return None
    aside = next(path for path in places_aside(real) if not os.path.lexists(path))
    try:
        shutil.copy2(real, aside)
        write_whole(real, data)
    except OSError:  # The old sheet is still in its place, perhaps held open by a spreadsheet.
        aside.unlink(missing_ok=True)
        raise
    return aside


def _undated(sheet: bytes) -> object:
    """Return what identifies a sheet, leaving out the time at which a workbook was saved."""
    try:
        with zipfile.ZipFile(io.BytesIO(sheet)) as book:
            parts = [part for part in book.infolist() if part.filename != "docProps/core.xml"]
            return {part.filename: (part.file_size, part.CRC) for part in parts}
    except zipfile.BadZipFile:
        return sheet


def as_csv(grades: Sequence[Grade]) -> bytes:
    stream = io.StringIO()
    stream.write(",".join(Grade._fields) + "\r\n")
    csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [_FORMULA.sub(r"\1'", cell) if isinstance(cell, str) else cell for cell in grade]
        for grade in grades
    )
    text = stream.getvalue()
    # Excel knows UTF-8 only by its mark, which some gradebooks take for part of the header.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def as_workbook(grades: Sequence[Grade]) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "grades"
    for values in (Grade._fields, *grades):
        sheet.append(list(values))
    for row in sheet.iter_rows():
        for cell in row:
            if isinstance(cell.value, str):
                cell.data_type, cell.number_format = "s", "@"
    sheet.column_dimensions["A"].width = min(max(len(g.student) for g in grades), 40) + 8
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
