"""A workbook's cells are read as text, and long terms are written as text to keep their digits."""

from __future__ import annotations

import contextlib
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from ..exact.numerals import quoted
from .advice import advice
from .shapes.pieces import ROUNDED
from .shapes.reading import Choice, ChoiceNeeded, listed
from .shapes.tokens import Fault, is_number

KEPT_DIGITS = 15  # A spreadsheet keeps this many digits of a number.
LONGEST_CELL = 32_767
MOST_ROWS = 1_048_576
MOST_CELLS = 5_000_000
ZIP_MARK, OLD_EXCEL_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Sheet = list[list[str]]  # The rows of cells start at A1.


def address(row: int, column: int) -> str:
    """Name a cell as a spreadsheet does. Rows count from 1, and columns from 0.

    >>> address(3, 0), address(1, 27)
    ('A3', 'AB1')
    """
    letters = "" if column < 26 else address(row, column // 26 - 1).removesuffix(str(row))
    return f"{letters}{chr(ord('A') + column % 26)}{row}"


def unpacked_size(data: bytes) -> int:
    """Return the size that the archive declares. `zipfile` reads no further than that."""
    with _as_faults(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return sum(member.file_size for member in archive.infolist())


def read_sheets(data: bytes, padded: bool = False) -> dict[str, Sheet]:
    """With `padded`, a number keeps the zeros that an Excel format such as 00000 shows."""
    with _as_faults(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return _excel_sheets(data, archive.read("xl/workbook.xml"), padded)
        if "content.xml" in archive.namelist():
            return _open_document_sheets(archive)
    raise Fault("this is a zip archive, and not a workbook; unpack it first")


def chosen_sheet(sheets: dict[str, Sheet], wanted: Choice) -> str:
    names = list(sheets)
    by_name = [name for name in names if name.lower() == str(wanted).strip().lower()]
    if isinstance(wanted, int) and 1 <= wanted <= len(names):
        return names[wanted - 1]
    if wanted is not None and by_name:
        return by_name[0]
    filled = [n for n in names if any(is_number(c.lstrip(ROUNDED)) for r in sheets[n] for c in r)]
    if wanted is None and len(filled) < 2 and names:
        return (filled or names)[0]
    cause = "more than one has numbers" if wanted is None else f"none is {wanted!r}"
    raise ChoiceNeeded(
        f"the sheets are {listed([*map(quoted, names)] or ['none'], 12)}, and {cause}; "
        + advice("pick one by its name or its number, with sheet= or --sheet", "choose one"),
        0,
        "sheet",
        names,
    )


def as_text(sheet: Sheet) -> str:
    """Write the rows as lines with tabs. An empty row among numbers becomes an empty cell."""
    lines, among_numbers = [], False
    for row in sheet:
        lines.append("\t".join(map(as_cell, row)) if any(row) else '""' * among_numbers)
        among_numbers = any(map(is_number, row)) or (among_numbers and not any(row))
    return "\n".join(lines)


def as_cell(text: str) -> str:
    return text if not text or is_number(text) else '"' + text.replace('"', "'") + '"'


def as_workbook(terms: list[str], offset: int) -> bytes:
    import openpyxl

    if len(terms) >= MOST_ROWS:
        raise ValueError(f"a workbook holds at most {MOST_ROWS - 1:,} terms; write CSV instead")
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "terms"
    sheet.append(["n", "a(n)"])
    for n, text in enumerate(terms, offset):
        if len(text) > LONGEST_CELL:
            raise ValueError(
                f"a({n}) is past the limit of {LONGEST_CELL:,} characters in a workbook's cell; "
                "write CSV instead"
            )
        sheet.append([_cell_value(str(n)), _cell_value(text)])
    for row in sheet.iter_rows(min_row=2):
        for cell in row:  # Without a format, a long number shows as 1.2E+11, and 1/2 as a date.
            cell.number_format = "@" if isinstance(cell.value, str) else "0"
    sheet.column_dimensions["B"].width = min(max(map(len, terms), default=0), 60) + 6
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _cell_value(text: str) -> int | str:
    return int(text) if re.fullmatch(f"-?[0-9]{{1,{KEPT_DIGITS}}}", text) else text


@contextlib.contextmanager
def _as_faults() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # They concern styles and extensions.
            yield
    except Fault:
        raise
    except ImportError as error:
        raise Fault(f"reading this workbook needs {error.name}; save the sheet as CSV") from None
    except Exception as error:  # A damaged file can fail in any of the libraries' layers.
        raise Fault(f"this workbook is damaged: {error}") from None


def _excel_sheets(data: bytes, settings: bytes, padded: bool) -> dict[str, Sheet]:
    import openpyxl

    def tabs(computed: bool) -> Iterator[Any]:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
        for tab in book.worksheets:
            tab.reset_dimensions()  # Some writers state the dimensions wrongly.
            yield tab

    def values(tab: Any) -> Any:
        if padded:
            return (map(_padded, row) for row in tab.iter_rows())
        return tab.iter_rows(values_only=True)

    sheets = {tab.title: _texts(values(tab)) for tab in tabs(computed=False)}
    if not any(cell.startswith("=") for sheet in sheets.values() for row in sheet for cell in row):
        return sheets
    # A formula that was never computed stays a formula, and must not pass for an empty cell.
    # Some programs give each formula the value 0, and ask the next reader to compute them.
    unknown = (None, 0) if re.search(rb'fullCalcOnLoad="(1|true)"', settings) else (None,)
    for tab in tabs(computed=True):
        for row, results in zip(sheets[tab.title], tab.iter_rows(), strict=True):
            for column, result in enumerate(results):
                if result.value not in unknown or result.data_type == "str":  # "" is a result.
                    row[column] = _text(result.value)
    return sheets


def _padded(cell: Any) -> Any:
    is_whole = type(cell.value) is int and 0 <= cell.value < 10**KEPT_DIGITS
    if is_whole and re.fullmatch("0+", cell.number_format):
        return str(cell.value).zfill(len(cell.number_format))
    return cell.value


def _open_document_sheets(archive: zipfile.ZipFile) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook

    _check_extent(archive.read("content.xml"))
    # The library gives an error as an empty cell. Without these marks, it reads the error's text.
    marks = re.compile(rb' (?:office:string-value=""|calcext:value-type="error")')
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as copy:
        for name in {"mimetype", "content.xml", "META-INF/manifest.xml"} & set(archive.namelist()):
            copy.writestr(name, marks.sub(b"", archive.read(name)))
    book = CalamineWorkbook.from_filelike(io.BytesIO(stream.getvalue()))
    return {
        name: _texts(book.get_sheet_by_name(name).to_python(skip_empty_area=False))
        for name in book.sheet_names
    }


def _check_extent(content: bytes) -> None:
    """The library fills in the cells up to a far one, and ends the process if memory runs out."""
    rows = column = width = 0
    tags = rb"<table:(table|table-row|(?:covered-)?table-cell)(?=[\s/>])([^<>]*)"
    for tag in re.finditer(tags, content):
        stated = re.search(rb"-repeated\s*=\s*.([0-9]+)", tag[2])
        repeats = int(stated[1]) if stated else 1
        if tag[1] == b"table":
            rows = width = 0
        elif tag[1] == b"table-row":
            rows, column = rows + repeats, 0
        else:
            column += repeats
            if b"office:" in tag[2] or b"table:formula" in tag[2]:
                width = max(width, column)
                _check_cells(rows * width)


def _check_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise Fault(f"a sheet is past the limit of {MOST_CELLS:,} cells")


def _texts(rows: Iterable[Iterable[Any]]) -> Sheet:
    sheet, count = [], 0
    for row in rows:
        sheet.append([_text(value) for value in row])
        count += len(sheet[-1]) + 1
        _check_cells(count)
    return sheet


def _text(value: Any) -> str:
    if hasattr(value, "ref"):  # This is a formula over a range of cells.
        return str(getattr(value, "text", None) or "=TABLE()")
    if type(value) not in (int, float):
        return "" if value is None else " ".join(str(value).split())
    if abs(value) < 10**KEPT_DIGITS and value == int(value):
        return str(int(value))
    # A decimal that fills the kept digits, or nearly, was most likely cut off there.
    short = f"{value:.12f}".rstrip("0") if abs(value) < 10**KEPT_DIGITS else ""
    exact = short and float(short) == value and len(short.lstrip("-0.")) < KEPT_DIGITS - 1
    short += "0" * (short[-4:-3] == ".")  # 1.7280, unlike 1.728, cannot be taken for 1,728.
    return short if exact else f"{ROUNDED}{value!r}"
