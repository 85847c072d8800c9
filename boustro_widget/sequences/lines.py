"""Text as numbered lines, with look-alike characters made plain and comments taken out."""

from __future__ import annotations

import re
from typing import NamedTuple

# Not NFKC, which would turn 2² into 22.
_PLAIN = str.maketrans(
    dict.fromkeys("−–‐‑‒﹣－", "-")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\x1a")
    | dict.fromkeys("\u2007\u2009\u202f", "\xa0")
    | dict.fromkeys("“”", '"')
    | dict(zip("０１２３４５６７８９，；⁄\u3000", "0123456789,;/ ", strict=True))
)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NUM!|VALUE!|DIV/0!|REF!|NAME\?|NULL!)")
_ONE_CELL = re.compile(r'"?[+-]?[0-9./]+"?')
_COMMENT = re.compile(r'"?#|^\s*(//|```)|\s//\s|\\\\\s|^\s*%(?![0-9]+\s*=)')


class Line(NamedTuple):
    number: int  # 0 where the text is one line, and the number would say nothing
    text: str

    def error(self, cause: object) -> ValueError:
        return ValueError(f"line {self.number}: {cause}" if self.number else str(cause))


def plain(text: str) -> str:
    if not text.isascii() or "\x1a" in text:
        text = text.translate(_PLAIN)
    return re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)


def content_lines(text: str, numbered: bool = True) -> list[Line]:
    """The lines that hold something. One that ends in a backslash is joined to the next."""
    lines: list[Line] = []
    continued: list[str] = []
    lost_cell = None
    for number, raw in enumerate([*text.split("\n"), ""], 1):
        # In a column without indices, these stand for a cell that is empty or too narrow.
        if lines and re.fullmatch('""|#{4,}', raw.strip()) and _ONE_CELL.fullmatch(lines[-1].text):
            lost_cell = Line(number * numbered, raw.strip())
        if comment := _COMMENT.search(raw):
            if failure := _SPREADSHEET_ERROR.search(raw, comment.start(), comment.end() + 8):
                cause = f"{failure[0]} is a spreadsheet's error, not a term"
                raise Line(number * numbered, raw).error(cause)
            raw = raw[: comment.start()]
        if raw.rstrip().endswith("\\"):
            continued.append(raw.rstrip()[:-1].lstrip() if continued else raw.rstrip()[:-1])
            continue
        first = number - len(continued)
        if continued:
            raw, continued = "".join(continued) + raw.lstrip(), []
        if raw.strip(' \t\xa0\f,;"'):
            if lost_cell:
                raise lost_cell.error(
                    f"a term is missing: its cell holds only {lost_cell.text[:9]}"
                )
            lines.append(Line(first * numbered, raw.strip(" \xa0\f")))
    return lines
