"""A typed line may put terms before its base, slice the base, and change some terms."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..exact.numerals import quoted
from .definitions import head_of
from .remarks import has_series_label, without_remarks
from .tokens import Token, source, split, tokenise

MOST_PREFIXES = 20
MOST_SLICES = 4
_BOUNDS = re.compile(r"(-?[0-9]{0,5}):(-?[0-9]{0,5})(?::(-?[0-9]{0,3}))?")


class Phrase(NamedTuple):
    """The slices apply to the base, then the prefixes, and the edits last. Terms stay as text."""

    prefixes: list[str]
    base: str
    slices: list[slice]
    edits: list[tuple[int, str]]


def read_phrase(text: str) -> Phrase:
    """
    >>> read_phrase("1, then bell[1:] with term 2 = 7")
    Phrase(prefixes=['1'], base='bell', slices=[slice(1, None, None)], edits=[(2, '7')])
    """
    tokens = tokenise(text)
    end, edits = len(text), []
    if (mark := _start_of_edits(text, tokens)) is not None:
        edits = [_edit(text, edit) for edit in split(tokens[mark + 1 :], ",", "with")]
        end, tokens = tokens[mark].start, tokens[:mark]
    start, prefixes, name = 0, list[str](), head_of(tokens)[0]
    for i, token in enumerate(tokens[:-1]):
        if token.written == "then" and token.is_spaced and len(prefixes) < MOST_PREFIXES:
            before = text[start : token.start]
            # After a start or a condition, "then" brings in the rule.
            is_clause = "=" in before or before.lower().startswith("if ")
            if is_clause and any(later.written == name for later in tokens[i:] if name):
                break
            prefixes.append(before.strip().removesuffix(","))
            start = token.end
    slices: list[slice] = []
    while len(slices) < MOST_SLICES and tokens and tokens[-1].text == "]":
        i = next((i for i, token in enumerate(tokens) if token.closer is tokens[-1]), len(tokens))
        if not (bounds := _BOUNDS.fullmatch("".join(token.text for token in tokens[i + 1 : -1]))):
            break
        slices.insert(0, slice(*(int(b) if b.strip("-") else None for b in bounds.groups(""))))
        end, tokens = tokens[i].start, tokens[:i]
    return Phrase(prefixes, text[start:end].strip(), slices, edits)


def _start_of_edits(text: str, tokens: list[Token]) -> int | None:
    """In a definition, "with" may also bring in the starts, or be part of a title."""
    marks = [i for i, t in enumerate(tokens[:-1]) if t.written == "with" and t.is_spaced]
    if marks and (head_of(tokens)[0] or has_series_label(without_remarks(text)[0])):
        marks = [i for i in marks if tokens[i + 1].text == "term"]
    return marks[0] if marks else None


def _edit(text: str, tokens: list[Token]) -> tuple[int, str]:
    match [token.text for token in tokens]:
        case ["term", index, "=", _, *_] if re.fullmatch("[0-9]{1,9}", index):
            return int(index), source(text, tokens[3:])
    raise ValueError(f"{quoted(source(text, tokens))} is not an edit; write: with term 3 = 5")
