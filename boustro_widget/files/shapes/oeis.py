"""JSON, the OEIS's internal format and its `stripped` file are known by their own syntax."""

from __future__ import annotations

import json
import re
from collections import Counter
from typing import Any

from ...exact.numerals import quoted, read_number
from ..advice import advice
from .grids import first_index
from .pieces import Piece, Term, read_term
from .reading import Choice, ChoiceNeeded, Reading, counted, listed, on_lines
from .tokens import Fault

_INTERNAL_LINE = re.compile(r"%([A-Za-z])(?:[ \t]+(?:A[0-9]{6,7}\b)?(.*))?")
_INDEX = re.compile(r"-?[0-9]{1,18}")
_JSON_COMMENT = re.compile(r"\s*(?:#|//|```)")
_STRIPPED_LINE = re.compile(r"(A[0-9]{6,7})\s+,(.*)")


def read_internal(text: str, column: Choice) -> Reading | None:
    if not re.search(r"^%S[ \t]", text, re.MULTILINE):
        return None
    fields: dict[str, list[Piece]] = {}
    letter, others = "", 0
    for number, raw in enumerate(map(str.strip, text.split("\n")), 1):
        match = _INTERNAL_LINE.fullmatch(raw)
        letter = match[1] if match else letter
        if match and letter in "STUVWXO":
            if letter in fields:
                raise Fault("a second entry starts here; keep one entry to a file", number)
            if letter in "TUWX" and chr(ord(letter) - 1) not in fields:
                raise Fault(f"the line of terms before this %{letter} line is missing", number)
            fields[letter] = [Piece((match[2] or "").strip(), number)]
        elif letter and letter in "STUVWX" and re.match(r"\W*[0-9]", raw) and raw[0] != "#":
            if fields[letter][-1].text[-1:] not in ("", ","):
                raise Fault("this line may go on from the middle of a term; join the two", number)
            fields[letter].append(Piece(raw, number))  # A mail program has wrapped the line.
        else:
            others += bool(raw)

    def terms(letters: str) -> list[Term]:
        return [t for each in letters for line in fields.get(each, []) for t in _comma_line(line)]

    unsigned, signed = terms("STU"), terms("VWX")  # Older entries repeat their terms with signs.
    if not unsigned:
        raise Fault("this OEIS entry has no terms in a %S line")
    offset = _offset(fields["O"][0]) if "O" in fields else 0
    skipped = [counted(others, "other line")] * bool(others)
    return Reading("an OEIS entry", signed or unsigned, offset, skipped=skipped)


def read_stripped(text: str, column: Choice) -> Reading | None:
    if not re.match(r"(?:\s|#.*\n)*A[0-9]{6,7}\s+,", text):
        return None
    entries: dict[str, list[Piece]] = {}
    for number, raw in enumerate(map(str.strip, text.split("\n")), 1):
        if match := _STRIPPED_LINE.fullmatch(raw):
            if match[1] in entries:
                raise Fault(f"{match[1]} is here twice", number)
            lines = entries[match[1]] = [Piece(match[2], number)]
        elif raw and raw[0] != "#":
            if not entries or not lines[-1].text.endswith(","):
                raise Fault("this line may go on from the middle of a term; join the two", number)
            lines.append(Piece(raw, number))
    chosen = _chosen(list(entries), column, "this file")
    terms = [term for line in entries[chosen] for term in _comma_line(line)]
    if not terms:
        raise Fault(f"{chosen} has no terms")
    skipped = [counted(len(entries) - 1, "other sequence")] * (len(entries) > 1)
    return Reading(f"the line of {chosen}", terms, skipped=skipped + ["comments"] * ("#" in text))


def read_json(text: str, column: Choice) -> Reading | None:
    """Return None if the text is not JSON, since it may be a list in another language."""
    comments: list[int] = []
    if re.search(r'"\s*:', text):  # A bare array among comments is left to the list reader.
        lines = text.split("\n")
        comments = [n for n, line in enumerate(lines, 1) if _JSON_COMMENT.match(line)]
        text = "\n".join("" if _JSON_COMMENT.match(line) else line for line in lines)
    if text.lstrip()[:1] not in ("[", "{"):
        return None
    try:
        # Numbers stay text, to be read exactly.
        value = json.loads(
            text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        if re.search(r'"\s*:', text):
            raise Fault(f"the JSON is broken: {error.msg}", error.lineno) from None
        return None
    except RecursionError:
        raise Fault("the brackets are nested too deeply to be a list of terms") from None
    if isinstance(value, list) and value and all(isinstance(item, list) for item in value):
        return None  # These are rows, which read as they would in any other brackets.
    reading = Reading("a list", [], skipped=on_lines("comment", comments))
    if isinstance(value, dict) and "results" in value:
        value = value["results"]
        if not value:
            raise Fault("this OEIS reply has no results")
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        reading.skipped += [counted(len(value) - 1, "other sequence")] * (len(value) > 1)
        value = _chosen_entry(value, column)
    if isinstance(value, dict) and value and all(map(_INDEX.fullmatch, value)):
        keys = sorted(value, key=int)  # A writer that sorts its keys puts "10" before "2".
        reading.how = "indices and terms in JSON"
        reading.offset, value = first_index([Piece(k, 0) for k in keys]), [value[k] for k in keys]
    elif isinstance(value, dict):
        key = "data" if "data" in value else "terms"
        reading.how = f"{key!r} in JSON"
        reading.offset = _offset(Piece(str(value.get("offset", "0")), 0))
        if others := [quoted(name) for name in value if name not in (key, "offset")]:
            reading.skipped.append(listed(others, 3))
        value = value.get(key)
        if isinstance(value, str):
            value = value.strip().strip(",").split(",")
    if not isinstance(value, list) or not value:
        raise Fault("this JSON has no terms: expected an array, or 'data' or 'terms' in it")
    reading.terms = [_json_term(item, place, text) for place, item in enumerate(value)]
    return reading


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated index, where `json` would silently keep only its last term."""
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1 and _INDEX.fullmatch(key):
            raise Fault(f"the index {key} is repeated")
    return dict(pairs)


def _chosen_entry(entries: list[dict[str, Any]], column: Choice) -> dict[str, Any]:
    if len(entries) == 1 or not all("data" in entry for entry in entries):
        return entries[0] if len(entries) == 1 else {}
    ids = ["A" + str(entry.get("number", "")).zfill(6) for entry in entries]
    return entries[ids.index(_chosen(ids, column, "this OEIS reply"))]


def _chosen(ids: list[str], column: Choice, holder: str) -> str:
    if column is None and len(ids) == 1:
        return ids[0]
    if isinstance(column, str) and column.upper() in ids:
        return column.upper()
    if isinstance(column, int) and 1 <= column <= len(ids):
        return ids[column - 1]
    raise ChoiceNeeded(
        f"{holder} has {counted(len(ids), 'sequence')} ({', '.join(ids[:10])}); "
        + advice(f"pick one with column={ids[0]!r}, or --column {ids[0]}"),
        0,
        "column",
        ids,
    )


def _json_term(item: Any, place: int, text: str) -> Term:
    if not isinstance(item, str):
        kind = "a nested array or object" if isinstance(item, list | dict) else json.dumps(item)
        raise Fault(f"item {place + 1} of the JSON array is {kind}, not a number")
    try:
        return read_term(item.strip())
    except ValueError as error:
        where = text.find(item) if len(item) > 2 else -1
        line = text.count("\n", 0, where) + 1 if where >= 0 and "\n" in text else 0
        raise Fault(f"term {place + 1}: {error}", line) from None


def _comma_line(line: Piece) -> list[Term]:
    text = line.text.strip().removesuffix(",")
    try:
        return [read_number(piece.strip()) for piece in text.split(",")] if text else []
    except ValueError as error:
        raise line.fault(error) from None


def _offset(piece: Piece) -> int:
    """The OEIS gives two numbers, of which the first is the index of the first term."""
    first = piece.text.split(",")[0].strip().removesuffix(".0")
    if not _INDEX.fullmatch(first):
        raise piece.fault(f"the offset {quoted(piece.text)} is not an integer")
    return int(first)
