"""A shape is given a `Body` of lines, and makes a `Reading` of it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from .pieces import Term
from .tokens import Fault, Line

Choice = int | str | None  # A column or a sheet is picked by name, or by number from 1.
INDEX_NAMES = ("", "n", "i", "k", "index", "idx")
ONE_ROW_MARK = "# n a(n)"  # This tells a b-file of one line from a list of two terms.


class ChoiceNeeded(Fault):
    """The text holds several sequences. One of `options`, given as `keyword`, would pick one."""

    def __init__(self, cause: str, line: int, keyword: str, options: Iterable[str]) -> None:
        super().__init__(cause, line)
        self.keyword, self.options = keyword, list(options)


@dataclass(frozen=True)
class Origin:
    """This says where a text came from, and which column is wanted. Typed text has no `name`."""

    name: str = ""
    column: Choice = None
    is_sheet: bool = False
    has_one_row_mark: bool = False

    @property
    def is_spreadsheet(self) -> bool:
        return self.is_sheet or re.search(r"(?i)\.[ct]sv(\.gz)?$", self.name) is not None


@dataclass(frozen=True)
class Body:
    """`lines` hold the terms, and `titles` stand above them. The first line may have a label."""

    origin: Origin
    titles: list[Line]
    lines: list[Line]
    label_tokens: int = 0
    # Brackets or other notation may settle the layout. Rows then have tabs between cells.
    layout: Literal["list", "rows"] | None = None
    floats: bool = False
    ellipsis: Literal["inline", "below"] | None = None
    count: int | None = None  # The text itself says that it has this many terms.
    skipped: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return "".join(self.lines[0].tokens[: self.label_tokens]).strip()

    @property
    def unlabelled(self) -> list[Line]:
        first = self.lines[0]
        return [Line(first.number, first.tokens[self.label_tokens :]), *self.lines[1:]]


@dataclass
class Reading:
    """`how` names the shape. `to_insist` says how to write the text so that only it fits."""

    how: str
    terms: list[Term]
    offset: int | None = None  # This is None if the text has no indices.
    to_insist: str = ""
    header: Line | None = None
    skipped: list[str] = field(default_factory=list)
    goes_on: bool = False


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(items: list[str], most: int = 6) -> str:
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def on_lines(noun: str, numbers: list[int], unit: str = "line") -> list[str]:
    """Name the skipped lines for a note, in one phrase or none.

    >>> on_lines("title", [1]), on_lines("comment", [2, 3, 4]), on_lines("title", [])
    (['the title on line 1'], ['the comments on lines 2 to 4'], [])
    """
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return [f"the {noun}s on {unit}s {numbers[0]} to {numbers[-1]}"]
    plural = "s" * (len(numbers) > 1)
    where = numbers and listed([*map(str, numbers)], 4)
    return [f"the {noun}{plural} on {unit}{plural} {where}"] if numbers else []
