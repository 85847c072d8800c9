"""JSON, and the OEIS's internal format."""

from __future__ import annotations

import json
import re
from typing import Any

from .lazy import LazySequence, of_terms
from .lines import Line
from .numerals import quoted, read_number
from .tables import Column

INTERNAL_LINE = re.compile(r"^%([STUVWXO])[ \t]+(?:(A[0-9]{6,7})\b)?(.*)$", re.MULTILINE)


def read_internal(text: str, name: str) -> LazySequence:
    unsigned: list[Any] = []
    signed: list[Any] = []  # older entries repeat their terms with signs, in %V %W %X
    offset, seen = 0, set()
    for number, raw in enumerate(text.split("\n"), 1):
        match = INTERNAL_LINE.match(raw.strip())
        if match is None:
            continue
        try:
            if match[1] in seen:
                raise ValueError("a second entry starts here; keep one entry to a file")
            if match[1] in "TUWX" and chr(ord(match[1]) - 1) not in seen:
                raise ValueError(f"the line of terms before this %{match[1]} line is missing")
            seen.add(match[1])
            if match[1] == "O":
                offset = _offset(match[3])
            else:
                (unsigned if match[1] in "STU" else signed).extend(_comma_separated(match[3]))
        except ValueError as error:
            raise Line(number, raw).error(error) from None
    if not unsigned:
        raise ValueError("this OEIS entry has no terms in a %S line")
    return of_terms(signed or unsigned, offset=offset, name=name)


def read_json(text: str, name: str, column: Column) -> LazySequence | None:
    """None if this is not JSON, but may be a list in some other language's brackets."""
    try:
        # Numbers stay text, to be read exactly.
        value = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        if re.search(r'"\s*:', text):
            raise ValueError(f"line {error.lineno}: the JSON is broken: {error.msg}") from None
        return None
    except RecursionError:
        raise ValueError("the brackets are nested too deeply to be a list of terms") from None
    if isinstance(value, dict) and "results" in value:
        value = value["results"]
        if not value:
            raise ValueError("this OEIS reply has no results")
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        value = _chosen_entry(value, column)
    offset = 0
    if isinstance(value, dict):
        offset = _offset(value.get("offset", "0"))
        value = value.get("data", value.get("terms"))
        if isinstance(value, str):
            value = value.strip().strip(",").split(",")
    if not isinstance(value, list) or not value:
        raise ValueError("this JSON has no terms: expected an array, or 'data' or 'terms' in it")
    terms = [_json_term(item, place, text) for place, item in enumerate(value)]
    return of_terms(terms, offset=offset, name=name)


def _chosen_entry(entries: list[dict[str, Any]], column: Column) -> dict[str, Any]:
    if len(entries) == 1 or not all("data" in entry for entry in entries):
        return entries[0] if len(entries) == 1 else {}
    ids = ["A" + str(entry.get("number", "")).zfill(6) for entry in entries]
    if isinstance(column, str) and column.upper() in ids:
        return entries[ids.index(column.upper())]
    raise ValueError(
        f"this OEIS reply has {len(entries)} sequences ({', '.join(ids[:10])}); "
        f"pick one with column={ids[0]!r}, or --column {ids[0]}"
    )


def _json_term(item: Any, place: int, text: str) -> Any:
    if not isinstance(item, str):
        kind = "a nested array or object" if isinstance(item, list | dict) else json.dumps(item)
        raise ValueError(f"item {place + 1} of the JSON array is {kind}, not a number")
    try:
        return read_number(item.strip())
    except ValueError as error:
        where = text.find(item) if len(item) > 2 else -1
        line = text.count("\n", 0, where) + 1 if where >= 0 and "\n" in text else 0
        raise Line(line, item).error(f"term {place + 1}: {error}") from None


def _comma_separated(text: str) -> list[Any]:
    text = text.strip().rstrip(",")
    return [read_number(piece.strip()) for piece in text.split(",")] if text else []


def _offset(text: Any) -> int:
    """The OEIS gives two numbers, of which the first is the index of the first term."""
    first = str(text).split(",")[0].strip()
    if not re.fullmatch(r"-?[0-9]{1,18}", first):
        raise ValueError(f"the offset {quoted(str(text))} is not an integer")
    return int(first)
