import datetime
import gzip
import io
import re
import zipfile
from fractions import Fraction

import openpyxl
import pytest

import boustro_widget as bw
from boustro_widget import cli
from boustro_widget.files import reading
from boustro_widget.sequences.loading import read_bytes


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def xlsx(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def ods_cell(value):
    """As LibreOffice saves it."""
    if value is None:
        return "<table:table-cell/>"
    if isinstance(value, datetime.date):
        kind = f'"date" office:date-value="{value}"'
    elif not isinstance(value, str):
        kind = f'"float" office:value="{value}"'
    elif value.startswith("#") and value.isupper():
        kind = '"string" office:string-value="" calcext:value-type="error"'
    else:
        kind = '"string" calcext:value-type="string"'
    return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"


def ods(**sheets):
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(
            f"<table:table-row>{''.join(map(ods_cell, row or [None]))}</table:table-row>"
            for row in rows
        )
        + "</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
            "META-INF/manifest.xml": "<manifest/>",
        }
    )


def down(*cells):
    return [[cell] for cell in cells]


def from_c5(rows):
    return [[]] * 4 + [[None, None, *row] for row in rows]


each_kind = pytest.mark.parametrize("book", [xlsx, ods])
DAY = datetime.date(2024, 1, 2)


@each_kind
@pytest.mark.parametrize(
    ("rows", "terms", "offset"),
    [
        (down(2, 3.0, -5), [2, 3, -5], 0),
        ([["Primes", 2, 3, 5]], [2, 3, 5], 0),
        ([["n", 1, 2, 3], ["a(n)", 2, 3, 5]], [2, 3, 5], 1),
        (from_c5(down(2, 3, 5)), [2, 3, 5], 0),
        ([["Primes of 2024"], [DAY], *from_c5([["n", "a(n)"], [1, 2], [2, 3]])], [2, 3], 1),
        (down(0.125, "1/3", "9" * 30), [Fraction(1, 8), Fraction(1, 3), 10**30 - 1], 0),
        (down(2, 1.728), [2, Fraction(1728, 1000)], 0),
        (down(1, 10**15 - 1), [1, 10**15 - 1], 0),
        ([["n", "# of notes", "a(n)"], [1, "see #3", 2], [2, "and so on...", 3]], [2, 3], 1),
    ],
)
def test_a_sheet_is_read_wherever_its_terms_stand(book, rows, terms, offset):
    found = read_bytes(book(one=rows), "book")
    assert (list(found), found.offset) == (terms, offset)


@each_kind
@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (down(1, 2, 10**15 + 1), "cell A3.*rounded"),
        (down(1e20, 2), "cell A1.*rounded"),
        (from_c5([[0, 1], [1, 1 / 3]]), "cell D6.*rounded"),
        (down("#N/A", 1, 2), "cell A1: #N/A is a spreadsheet's error"),
        (down(1, "#DIV/0!", 2), "cell A2: #DIV/0!"),
        (down(1, 2, "#NUM!"), "cell A3: #NUM!"),
        (from_c5(down(1, None, 2)), "cell C6.*missing"),
        ([[1, None, 2, 5]], "cell B1.*missing"),
        ([["n", "a"], [0, 1], [1, None], [2, 2]], "cell B3.*missing"),
        (down("a(n)", DAY, 1, 2), "cell A2.*date"),
        ([["n", "a(n)"], [1], [2]], "cell B2.*empty"),
        (down(1, 2, "4.862"), "cell A3.*ambiguous"),
        (down(1, DAY, 2), "cell A2"),
        (down("only", "words"), "no terms"),
    ],
)
def test_a_doubtful_cell_is_refused_by_its_address(book, rows, words):
    with pytest.raises(ValueError, match=words):
        read_bytes(book(one=rows), "book")


def with_result(cells, result):
    """A workbook whose formula =B9 has the cell type and value of `result`."""
    with zipfile.ZipFile(io.BytesIO(xlsx(one=down(*cells)))) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    name = "xl/worksheets/sheet1.xml"
    members[name] = re.sub("><f>B9</f><v( ?/|></v)>", result.format("<f>B9</f>"), members[name])
    return members


def test_a_formula_gives_its_value_only_once_computed():
    for cells, place in ((("=B9", 1, 2), "A1"), ((1, 2, "=B9"), "A3")):
        for result in (">{}<v/>", ">{}<v>0</v>"):
            with pytest.raises(ValueError, match=f"cell {place}.*not been computed"):
                read_bytes(zipped(with_result(cells, result)), "book")
    for result, terms in ((">{}<v>0</v>", [1, 2, 0]), (' t="str">{}<v></v>', [1, 2])):
        members = with_result((1, 2, "=B9"), result)
        members["xl/workbook.xml"] = members["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")
        assert list(read_bytes(zipped(members), "book")) == terms


@each_kind
def test_a_sheet_is_picked_by_name_or_number(book):
    found = read_bytes(book(About=down("words"), Odd=down(1, 3)), "book")
    assert list(found) == [1, 3]
    assert found.note == "sheet 'Odd', a column, 2 terms; skipped sheet 'About'"
    data = book(Odd=down(1, 3), Even=down(2, 4))
    for sheet in ("even", 2):
        assert list(read_bytes(data, "book", sheet=sheet)) == [2, 4]
    for sheet in (None, "Prime", 0, 3):
        with pytest.raises(ValueError, match=r"'Odd' and 'Even'.*sheet="):
            read_bytes(data, "book", sheet=sheet)
    with pytest.raises(ValueError, match="not a workbook"):
        read_bytes(b"1, 2", "a.txt", sheet=1)


@each_kind
def test_a_damaged_workbook_is_refused(book):
    data = book(one=down(1, 2))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    part = "content.xml" if book is ods else "xl/worksheets/sheet1.xml"
    for damaged in (data[:-30], zipped(members | {part: members[part][:-130]})):
        with pytest.raises(ValueError, match="book: this workbook is damaged"):
            read_bytes(damaged, "book")
    with pytest.raises(ValueError, match="not a workbook"):
        read_bytes(zipped({"b.txt": "0 1\n"}), "a.zip")


@each_kind
def test_the_limit_holds_once_unpacked(book, monkeypatch):
    data = book(one=down(*[1] * 500))
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", len(data) + 100)
    for packed in (data, gzip.compress(data)):
        with pytest.raises(ValueError, match=r"once unpacked.*limit"):
            read_bytes(packed, "book")


def test_a_far_cell_is_refused_but_far_formatting_is_not():
    with zipfile.ZipFile(io.BytesIO(ods(one=down(1, 2)))) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    empty = '<table:table-cell table:number-columns-repeated="1000"/>'
    rows = f'<table:table-row table:number-rows-repeated="1000000">{empty}</table:table-row>'

    def ending_in(end):
        content = members["content.xml"].replace("</table:table>", f"{end}</table:table>")
        return zipped(members | {"content.xml": content})

    assert list(read_bytes(ending_in(rows), "book")) == [1, 2]
    far = f"{rows}<table:table-row>{empty}{ods_cell(5)}</table:table-row>"
    with pytest.raises(ValueError, match="5,000,000 cells"):
        read_bytes(ending_in(far), "book")


def test_a_written_workbook_keeps_every_digit(tmp_path):
    source, path = tmp_path / "b.txt", tmp_path / "out.xlsx"
    source.write_text(f"3 1\n4 {10**20}\n")
    assert cli.main(["transform", str(source), "-o", str(path)]) == 0
    rows = list(openpyxl.load_workbook(path).active.values)
    assert rows == [("n", "a(n)"), (3, 1), (4, str(10**20 + 1))]
    for terms in ([7], [Fraction(-1, 3), 10**15 - 1, -(10**15), 10**5000]):
        bw.write_sequence(path, terms, offset=-1)
        found = bw.read_sequence(path)
        assert (list(found), found.offset) == (terms, -1)
    with pytest.raises(ValueError, match=r"a\(1\).*32,767"):
        bw.write_sequence(path, [1, 10**32767])


@pytest.mark.parametrize(
    ("name", "form"),
    [("a.ods", None), ("a.XLS", None), ("b.txt.gz", None), ("a.html", None), ("a.xlsx", "csv")],
)
def test_a_name_may_not_promise_another_format(tmp_path, name, form):
    with pytest.raises(ValueError, match="end the name in"):
        bw.write_sequence(tmp_path / name, [1, 2], form)
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("library", "integer", "fraction"),
    [("sympy", "Integer", "Rational"), ("gmpy2", "mpz", "mpq"), ("flint", "fmpz", "fmpq")],
)
def test_numbers_of_other_libraries_are_written(library, integer, fraction):
    module = pytest.importorskip(library)
    whole, ratio = getattr(module, integer), getattr(module, fraction)
    assert bw.format_sequence([whole(-3), ratio(2, 4)]) == "-3, 1/2\n"
    assert bw.format_sequence([whole(10**30), ratio(4, 2)], "bfile") == f"0 {10**30}\n1 2\n"
