"""The messages between page and kernel. `js/src/core/protocol.ts` declares the same ones.

A request has an `id`, a `type` and the `revision` of the input that it was made for. Its reply
is a stream of parts, sent in slices: after a "working" reply the page says "more" or "cancel".
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, TypedDict

from ..mathematics.limits import checked_colour_modulus

# Each request, and its fields.
REQUESTS = {
    "window": ("layer", "spans", "nearby"),
    "contributions": ("place",),
    "exact": ("of", "symbols"),
    "overview": ("top", "bottom", "stride", "across", "modulus", "share"),
    "word": ("seed",),
    "set_sequence": ("text",),
    "set_term": ("index", "text"),
    "upload": ("name", "size", "start", "data", "column", "sheet"),
    "code": (),
    "resume": ("attempts",),
    "more": (),
    "cancel": (),
}
Status = Literal["done", "working", "stale", "error"]


class Choice(TypedDict):
    """What a file needs to be read: a column or a sheet."""

    keyword: str
    options: list[str]


class Reply(TypedDict):
    id: str
    status: Status
    parts: list[object]
    progress: float
    error: str
    choice: Choice | None


class FirstWindow(TypedDict):
    """All that a page needs for its first paint."""

    revision: int
    text: str
    label: str
    note: str
    offset: int
    length: int | None
    inverse: bool
    word: str | None
    layer: str
    cells: list[list[object]]
    match: str
    link: str
    problem: str


class Layer(NamedTuple):
    """What the cells of a window hold. As text: "numbers 0", "symbols 0" or "paths 3"."""

    kind: Literal["numbers", "symbols", "paths"]
    parameter: int = 0  # the modulus, or the input that the paths start from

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
    return kind, [request[field] for field in REQUESTS[kind]]
