"""Every shape is tried on a text, which is accepted only if the shapes that fit agree."""

from __future__ import annotations

import re

from ...exact.numerals import shown
from . import oeis, titles
from .columns import read_bare_rows, read_columns, read_named_rows
from .grids import Grid
from .lists import read_list
from .markup import without_markup
from .pieces import Piece
from .printouts import unwrapped
from .reading import ONE_ROW_MARK, Body, Choice, ChoiceNeeded, Origin, Reading, counted, on_lines
from .tokens import Fault, Page, is_one_term, plain, split_page, unquoted

INDICES_THAT_VOUCH = 3
_HTML = re.compile(r"(?i)<(!doctype\s+html|html|head|body|title|\?xml|h1|pre|div|p)\b")


def read_document(
    text: str, name: str = "", column: Choice = None, is_sheet: bool = False
) -> Reading:
    """Read the terms, or raise a `Fault`. `name` is the file's, or empty for typed text."""
    text = plain(text)
    try:
        return _read_plain(text, name, column, is_sheet)
    except Fault:
        # Markup comes off only now, since its signs are harmless in a title or a remark.
        bare, skipped = without_markup(text)
        if bare == text or is_sheet:
            raise
    reading = _read_plain(bare, name, column, is_sheet)
    reading.skipped += skipped
    return reading


def _read_plain(text: str, name: str, column: Choice, is_sheet: bool) -> Reading:
    if text.lstrip().startswith("<") and (tag := _HTML.search(text, 0, 4000)):
        raise Fault(
            "this is an HTML page, not a sequence; "
            "the download probably failed and saved an error page, so fetch the file again",
            text.count("\n", 0, tag.start()) + 1,
        )
    for shape in (oeis.read_internal, oeis.read_stripped, oeis.read_json):
        if reading := shape(text, column):
            return reading
    is_marked = text.startswith(f"{ONE_ROW_MARK}\n")
    page = split_page(text.removeprefix(ONE_ROW_MARK) if is_marked else text)
    origin = Origin(name, column, is_sheet, ONE_ROW_MARK in text)
    fits: list[tuple[Reading, Body]] = []
    faults: list[Fault] = []
    for parted in titles.bodies(page.lines, origin):
        try:
            body = unwrapped(parted)
            fits += [(_accounted(reading, body, page), parted) for reading in _readings(body)]
        except Fault as fault:
            faults.append(fault)
    # A table of several columns must not pass for the rest of a list that starts in its title.
    if not fits or (faults and isinstance(faults[-1], ChoiceNeeded)):
        raise faults[-1]
    return _agreed(fits)


def _readings(body: Body) -> list[Reading]:
    if named := read_named_rows(body):
        return [named]
    grid = Grid(body)
    shapes = (read_list, read_columns, read_bare_rows)
    found = [reading for shape in shapes if (reading := shape(grid))]
    if not found:
        raise body.lines[-1].fault("this row is not as long as the one above it")
    for reading in found:
        reading.skipped[:0] = [f"the label {unquoted(body.label)[:40]!r}"] * grid.has_label
    return found


def _accounted(reading: Reading, body: Body, page: Page) -> Reading:
    """Check that no term was lost to a title or a gap, and record whatever was skipped."""
    unit = "row" if body.origin.is_sheet else "line"
    above = [title for title in body.titles if title is not reading.header]
    blanks: list[int] = []
    if body.count not in (None, len(reading.terms)):
        raise Fault(
            f"the text speaks of {counted(body.count, 'term')}, but has {len(reading.terms):,}"
        )
    # A few indices in a row vouch for the terms, and so does a column that was asked for.
    if reading.offset is None or len(reading.terms) < INDICES_THAT_VOUCH:
        header = [reading.header] if reading.header and body.origin.column is None else []
        titles.refuse_terms_in_titles(header if reading.header else above, body)
    if reading.offset is None:
        titles.refuse_date_for_first_term(body)
        _refuse_empty_cells(body, page)
        if all(map(is_one_term, body.lines)):  # In a column, a blank line may be a lost term.
            top = (body.origin.is_sheet and reading.header) or body.lines[0]
            blanks = [n for n in page.blanks if top.number < n < body.lines[-1].number]
        reading.offset = titles.stated_offset(above)
    rules = [line.number for line in page.empty_cells if line.text != '""']
    reading.goes_on = body.ellipsis is not None
    reading.skipped[:0] = [
        *on_lines("title", [title.number for title in above], unit),
        *on_lines("comment", sorted(page.comments + rules), unit),
        *on_lines("gap", blanks, unit),
        *body.skipped,
    ]
    return reading


def _refuse_empty_cells(body: Body, page: Page) -> None:
    first, last = body.lines[0].number, body.lines[-1].number
    if not is_one_term(body.lines[-1]):
        return
    for line in page.empty_cells:
        above, is_marks = line.number == first - 1, line.text != '""'
        # A row of # beside the terms is a rule only among comments, or under a title.
        may_be_rule = not body.origin.is_spreadsheet and (page.comments or (above and body.titles))
        beside = (above or line.number == last + 1) and is_marks and not may_be_rule
        under_header = above and body.origin.is_spreadsheet and body.titles
        if first < line.number < last or under_header or beside:
            Piece(line.text, line.number, body.lines[-1].tokens.count("\t")).term()


def _agreed(fits: list[tuple[Reading, Body]]) -> Reading:
    (one, its_body), *others = fits
    for other, body in others:
        if (other.terms, other.offset or 0) == (one.terms, one.offset or 0):
            continue
        fix = f"{one.to_insist}; {other.to_insist}"
        if body is not its_body:
            fix = (
                "if this line is a title, put a # before it; if it holds terms, leave out its label"
            )
        raise its_body.lines[0].fault(
            f"this is ambiguous: the terms could be {_first_terms(one)}, "
            f"or {_first_terms(other)}; {fix}"
        )
    return one


def _first_terms(reading: Reading) -> str:
    more = f", … ({counted(len(reading.terms), 'term')})" * (len(reading.terms) > 8)
    return ", ".join(shown(term).text for term in reading.terms[:8]) + more
