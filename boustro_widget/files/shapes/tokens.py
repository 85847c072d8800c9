"""Text is split into numbered lines of tokens, without comments or look-alike characters."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

# Unicode's NFKC form is not used, since it would turn 2² into 22.
_PLAIN = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\x1a")
    | dict.fromkeys("\u2007\u2009\u202f", "\xa0")
    | dict.fromkeys("“”", '"')
    | dict(zip("０１２３４５６７８９，；：（）．＋／⁄\u3000", "0123456789,;:().+// ", strict=True))
)
# Python and its libraries print a number in these ways, such as np.int64(5).
CONSTRUCTED = (
    r"(?:np\.|numpy\.|sympy\.)?(?:u?int[0-9]*|float[0-9]*|x?mpz|fmpz|Integer|Decimal|big"
    r"|Fraction|Rational|f?mpq)\( *'?([^\s(),']+)'?(?:, *([0-9]+))? *\)"
)
MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
DATE = (
    rf"{MONTH}[a-z]*\.? [0-9]{{1,2}},? [0-9]{{4}}\b"
    r"|[0-9]{4}-[0-9]{2}-[0-9]{2}(?![0-9])|[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?\b"
)
_MARKS = r",;|:=\[\](){}<>⟨⟩$~"
_TOKEN = re.compile(
    rf'[0-9]+(?![^\s,;])|[^\S\t]+|[\t,;]|"(?:[^"]|"")*"|{CONSTRUCTED.replace("([", "(?:[")}'
    rf"|{DATE}|:=|<-(?=[ c])|<\||\|>|\\[{{}}]|[{_MARKS}]|(?:[^\s{_MARKS}\\]|\\(?![{{}}]))+"
)
_NUMBER = re.compile(
    r"""(["']?) *[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?://?[0-9]+|[eE][+-]?[0-9]+)? *\1"""
    rf"|{CONSTRUCTED}"
)
# In any language, an error is capitals that end in ! or ?, or a spelling of "not available".
SPREADSHEET_ERROR = r"#(?:[^\sa-z#,;\"]+[!?]|\w/\w{1,2}|NV|YOK|HIÁNYZIK|[A-ZÍ]+(?:_[A-Z]+)+)"
UNCOMPUTED = r"=[-+($_'A-Z0-9]"
_NOT_A_COMMENT = re.compile(
    rf'(?:{SPREADSHEET_ERROR}|(?<=[,;\t"])#{{3,}}|(?<=[0-9,;] )#{{4,}}|#{{3,}}(?=[,;\t]))'
    r'(?="? *(?:[,;\t]|$)| +[+-]?[0-9])'
)
_COMMENT = re.compile(r"#|^\s*(?://|```)|\s//\s|\\\\\s|^\s*%(?![0-9]+\s*=)")
_INDEX_AND_TERM = re.compile(r"([0-9]+)([ ,\t])(-?[0-9]+)")
_ONE_TERM = re.compile(r'"?[+-]?[0-9./]+"?')
SEPARATORS = frozenset(",;\t|")
BRACKETS = {"[": "]", "(": ")", "{": "}", "<": ">", "⟨": "⟩", "$": "$", "\\{": "\\}", "<|": "|>"}


class Fault(ValueError):
    """A fault says why a text cannot be read. `line` counts from 1, and `column` from 0."""

    def __init__(self, cause: object, line: int = 0, column: int | None = None) -> None:
        super().__init__(str(cause))
        self.line, self.column = line, column


class Line(NamedTuple):
    number: int
    tokens: list[str]

    @property
    def text(self) -> str:
        return "".join(self.tokens).strip()

    @property
    def solid(self) -> list[str]:
        """List the tokens that are neither white space nor separators."""
        return [t for t in self.tokens if t not in SEPARATORS and not t.isspace()]

    def fault(self, cause: object, column: int | None = None) -> Fault:
        return Fault(cause, self.number, column)

    def cells(self, delimiter: str | None) -> list[str]:
        """Split the line at the delimiter, or at white space if that is None."""
        if delimiter is None and len(self.tokens) == 3:  # This is a shortcut for long b-files.
            index, gap, term = self.tokens
            if gap == " " and index.isdecimal() and term.isdecimal():
                return [index, term]
        cells = [""]
        for token in self.tokens:
            if token == delimiter or (delimiter is None and token.isspace()):
                cells.append("")
            else:
                cells[-1] += token
        if delimiter is None:
            return [unquoted(cell) for cell in cells if cell]
        return [unquoted(cell.strip()) for cell in cells]


class Page(NamedTuple):
    """`lines` have content. Comments and blank lines are kept only as line numbers."""

    lines: list[Line]
    comments: list[int]
    blanks: list[int]
    empty_cells: list[Line]  # Each is "", or the #### of a cell too narrow for its number.


def plain(text: str) -> str:
    if not text.isascii() or "\x1a" in text:
        text = text.translate(_PLAIN)
    return re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)


def unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def is_number(token: str) -> bool:
    return _NUMBER.fullmatch(token) is not None


def is_one_term(line: Line) -> bool:
    return _ONE_TERM.fullmatch(line.text) is not None


def row_of(number: int, cells: Iterable[str]) -> Line:
    """Make a line of cells that are already split, with tabs between them."""
    return Line(number, [token for cell in cells for token in ("\t", cell)][1:])


def split_page(text: str) -> Page:
    """A line that ends in a backslash is joined to the next."""
    page = Page([], [], [], [])
    continued: list[str] = []
    for number, raw in enumerate([*text.split("\n"), ""], 1):
        if not continued and (pair := _INDEX_AND_TERM.fullmatch(raw)):  # This is only a shortcut.
            page.lines.append(Line(number, list(pair.groups())))
            continue
        if re.fullmatch('""|#{4,}', raw.strip()):
            page.empty_cells.append(Line(number, [raw.strip()]))
            continue
        kept = _without_comment(raw)
        if kept != raw:
            page.comments.append(number)
        if kept.rstrip().endswith("\\"):
            continued.append(kept.rstrip()[:-1].lstrip() if continued else kept.rstrip()[:-1])
            continue
        first = number - len(continued)
        if continued:
            kept, continued = "".join(continued) + kept.lstrip(), []
        if kept.strip(' \t\xa0\f,;"'):
            page.lines.append(Line(first, _TOKEN.findall(kept.rstrip(" \xa0\f"))))
        elif not page.comments or page.comments[-1] != number:
            page.blanks.append(number)
    return page


def _without_comment(raw: str) -> str:
    start = 0
    while comment := _COMMENT.search(raw, start):
        cell = _NOT_A_COMMENT.match(raw, comment.start())
        before = raw[: comment.start()]
        if cell is None and not _is_in_a_cell(before, raw):
            return before.removesuffix('"' * (comment[0] == "#"))
        start = raw.index('"', len(before)) if cell is None else cell.end()
    return raw


def _is_in_a_cell(before: str, raw: str) -> bool:
    """Say whether a comment's mark is inside a quoted cell, as in "see #3"."""
    is_quoted = before.count('"') % 2 == 1 and '"' in raw[len(before) :]
    return is_quoted and any(map(str.isalpha, before))
