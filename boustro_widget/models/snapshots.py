"""A snapshot is a state as JSON, with enough input to draw it again. See `docs/snapshots.md`."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ..exact import Term
from ..exact.deadlines import within
from ..exact.limits import check_row, whole_number
from ..exact.numerals import quoted
from ..sequences.coercion import sequence
from ..sequences.descriptions import LONGEST_LABEL, LONGEST_PHRASE
from ..sequences.lazy import LazySequence, of_terms
from .entries import Entries
from .field_state import FIRST_WINDOW_ROWS, FieldState
from .path_state import PathState
from .practice import Attempts
from .settings import settings_of
from .term_texts import stored_term, stored_text

FORMAT = 1
PAGE_TERMS = 257  # A page without a kernel plows this many.
CHECK_SECONDS = 3  # A text has this long to give the terms that were stored with it.

Snapshot = dict[str, Any]


class Opened(NamedTuple):
    """This snapshot's outer shape has been checked. The widget checks its settings."""

    widget: str
    settings: dict[str, object]
    input: object


def snapshot(widget: str, state: FieldState | PathState) -> Snapshot:
    values = {
        name: as_json(getattr(state, name))
        for name, about in settings_of(state, widget).items()
        if getattr(state, name) or not about.is_rare
    }
    return {"format": FORMAT, "widget": widget, "state": values}


def as_json(value: object, marks: bool = False) -> object:
    if isinstance(value, Attempts):
        return value.as_json(marks)
    return list(value) if isinstance(value, tuple) else value


def stored_input(
    entries: Entries, count: int, write: Callable[[Term], str] = stored_text
) -> dict[str, object]:
    """Store the first `count` terms, or as many as can be had. A short list is kept whole."""
    given = entries.given
    if given.text:
        count = min(count, PAGE_TERMS)
    if given.length is not None and given.length <= PAGE_TERMS:
        count = given.length
    terms = []
    for n in range(count):
        try:
            term = given.term(n)
        except Exception:  # The widget, too, ends at a term that fails, and says why.
            break
        terms.append(write(term))
    return described(given, terms)


def described(given: LazySequence, terms: list[str]) -> dict[str, object]:
    return {
        "text": given.text or None,
        "label": None if given.text else given.label,
        "offset": given.offset,
        "terms": terms,
        "ends": given.length == len(terms),
    }


def opened(data: object) -> Opened:
    if isinstance(data, str | bytes):
        try:
            data = json.loads(data)
        except (ValueError, RecursionError) as error:
            raise ValueError(f"this is not a snapshot, nor JSON at all: {error}") from None
    elif not isinstance(data, Mapping):
        raise TypeError(f"a snapshot is a dict or its JSON, not {type(data).__name__}")
    version = data.get("format") if isinstance(data, Mapping) else None
    if not isinstance(data, Mapping) or type(version) is not int or version < 1:
        raise ValueError('this is not a snapshot: it has no "format" number')
    if version > FORMAT:
        raise ValueError(
            f"this snapshot has format {version}, and this version reads up to format {FORMAT}; "
            "upgrade boustro-widget"
        )
    state = _member(data, "state", dict)
    return Opened(_member(data, "widget", str), dict(state), data.get("input"))


def restored_input(
    stored: object, max_row: int, rows: int = FIRST_WINDOW_ROWS
) -> str | LazySequence:
    """Return the input of a widget of so many rows: its text, if that says it all.

    If the text is too slow to check, the stored terms stand alone, and their label says so.
    """
    if not isinstance(stored, Mapping):
        raise ValueError('"input" is missing')
    texts = _member(stored, "terms", list)
    check_row(len(texts) - 1, max(max_row, PAGE_TERMS))
    terms = list(of_terms(map(stored_term, texts)))
    offset = whole_number(stored.get("offset", 0), "the offset")
    if abs(offset) > 10**18:
        raise ValueError("the offset is past the limit of 10^18")
    if stored.get("text") is None:
        label = _member(stored, "label", str)[:LONGEST_LABEL]
        return _stored_terms(terms, offset, label or "terms", _member(stored, "ends", bool))
    text: str = _member(stored, "text", str)
    if len(text) > LONGEST_PHRASE:
        raise ValueError(f"the text is past the limit of {LONGEST_PHRASE:,} characters")
    try:
        found = within(CHECK_SECONDS, lambda: _checked_sequence(text, terms, rows))
    except TimeoutError:
        cause = f"{quoted(text)} takes more than the limit of {CHECK_SECONDS} s to check"
        if not terms:
            raise ValueError(f"{cause}, and no terms were saved") from None
        label = f"unchecked terms saved as {text}"
        found = _stored_terms(terms, offset, label, stored.get("ends") is True)
        found.note = f"{cause}, so these are only the saved terms; enter it again to compute it"
        return found
    if found.offset == offset:
        return text
    found.offset = offset
    return found


def _stored_terms(terms: list[Term], offset: int, label: str, ends: bool) -> LazySequence:
    found = of_terms(terms, offset=offset, name=label)
    found.length = found.length if ends else None
    return found


def _checked_sequence(text: str, terms: list[Term], rows: int) -> LazySequence:
    found = sequence(text)
    if any(found.term(n) != term for n, term in enumerate(terms)):
        raise ValueError(f"the terms are not those of {quoted(text)}")
    # A widget draws its first rows at once, so they must be quick even if they were not stored.
    with contextlib.suppress(ValueError):  # The widget itself reports a term that fails.
        for n in range(len(terms), min(rows, FIRST_WINDOW_ROWS)):
            found.term(n)
    return found


def _member(holder: Mapping[str, Any], name: str, kind: type) -> Any:
    if not isinstance(holder.get(name), kind):
        raise ValueError(f'the snapshot\'s "{name}" is missing, or is not a {kind.__name__}')
    return holder[name]
