"""Declares the messages between page and kernel. The build writes their TypeScript from this.

The page sends `Edits`, and the kernel answers in the traits `_published`, `_input` and `_window`.
The page also sends requests, for what it cannot work out. A request has an `id` and a `type`, and
its reply is a stream of parts: after a "working" reply the page says "more" or "cancel".
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, TypedDict

from ..exact.limits import checked_colour_modulus

WHOLE_SHARE = 1000  # An overview gives a row's largest entry this number,
IN_DOUBT = 65535  # and this one to an entry that is not known surely.

Place = tuple[int, int, int]  # field (from 0 on the left, or -1 for b − m), n, k
Span = tuple[int, int, int, int]  # field, n, first k, last k
CellPart = tuple[int, int, int, str, str, int | None]  # a place, text, size, residue
Sides = tuple[float, float]  # These bound a window, in columns from its field's middle.

# Each request has its fields, and the type of its reply's parts.
REQUESTS: dict[str, tuple[dict[str, object], object]] = {
    "window": ({"layer": str, "spans": list[Span], "nearby": list[Span]}, CellPart),
    "contributions": ({"place": Place}, tuple[int, str, str]),
    "exact": ({"of": Place | Literal["results"], "symbols": bool}, str),
    "overview": (
        {"top": int, "bottom": int, "stride": int, "across": list[Sides]}
        | {"modulus": int, "share": bool},
        tuple[int, int, int, str],
    ),
    "word": ({"seed": int}, tuple[str, list[int]]),
    "code": ({}, str),
    "set_sequence": ({"text": str}, None),
    "set_term": ({"index": int, "text": str}, None),
    "upload": (
        {"name": str, "size": int, "start": int, "data": str}
        | {"column": int | None, "sheet": int | None},
        None,
    ),
}
Status = Literal["done", "working", "stale", "error"]


class Choice(TypedDict):
    """A file cannot be read until one of these is chosen."""

    keyword: Literal["column", "sheet"]
    options: list[str]


class Reply(TypedDict):
    id: str
    status: Status
    parts: list[object]
    progress: float
    error: str
    choice: Choice | None


class Edits(TypedDict):
    """A page numbers its edits, so each is made once and in order, however often it is sent."""

    type: Literal["edits"]
    page: str
    answered: int  # The page has seen the answers to so many of its edits.
    first: int  # This is the number of the first edit here.
    revision: int  # This is the latest that the page has had from the kernel.
    edits: list[Any]


class Answer(TypedDict):
    """The kernel has dealt with `count` of a page's edits, and last objected to edit `objected`."""

    count: int
    objected: int
    objection: str


class Published(TypedDict):
    """This is the trait `_published`: all of a document but its input, which is named by its id."""

    widget: str
    revision: int
    state: dict[str, object]
    work: list[object]
    input: str
    max_row: int
    jumps: int
    needs_import: bool
    answers: dict[str, Answer]


class SentInput(TypedDict):
    """This is the trait `_input`. It has no terms if they cannot be written as text."""

    id: str
    text: str
    label: str
    note: str
    offset: int
    length: int | None
    plain: bool
    terms: list[str]


class FirstWindow(TypedDict):
    """This is the trait `_window`: what only the kernel can say of one subject's first rows."""

    subject: str
    rows: int
    layer: str
    cells: list[CellPart]
    match: str
    link: str
    problem: str


class Layer(NamedTuple):
    """Says what a window's cells hold. Its text is "numbers 0", "symbols 0" or "paths 3"."""

    kind: Literal["numbers", "symbols", "paths"]
    parameter: int = 0  # This is the modulus, or the input that the paths start from.

    @classmethod
    def of(cls, text: str) -> Layer:
        kind, parameter = text.split()
        if kind == "paths":
            return cls("paths", int(parameter))
        return (
            cls("symbols")
            if kind == "symbols"
            else cls("numbers", checked_colour_modulus(int(parameter)))
        )

    def __str__(self) -> str:
        return f"{self.kind} {self.parameter}"


# A float is progress, and anything else a part.
ReplyParts = Iterator[object]


def fields_of(request: dict[str, Any]) -> tuple[str, list[Any]]:
    kind = str(request.get("type"))
    if kind not in REQUESTS:
        raise ValueError(f"this kernel does not know the request {kind!r}")
    return kind, [request[field] for field in REQUESTS[kind][0]]


def for_page(value: Any) -> Any:
    return _replaced(value, None, _null())


def from_page(value: Any) -> Any:
    return _replaced(value, _null(), None)


def _null() -> Any:
    """JupyterLite passes objects, not JSON: None becomes `undefined`, and `null` is not None."""
    in_lite = "pyodide_kernel" in sys.modules
    return getattr(sys.modules.get("pyodide.ffi"), "jsnull", None) if in_lite else None


def _replaced(value: Any, old: Any, new: Any) -> Any:
    if old is new:
        return value
    if isinstance(value, dict):
        return {key: _replaced(item, old, new) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_replaced(item, old, new) for item in value]
    return new if value is old else value
