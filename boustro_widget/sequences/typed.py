"""What a person types: a name, an A-number, a formula or terms, perhaps sliced or edited."""

from __future__ import annotations

import re

from . import catalogue
from .documents import read_document
from .files import MAX_FILE_BYTES, check_size
from .formula import read_formula
from .lazy import LazySequence
from .lines import Line, plain
from .lists import read_list, read_term
from .numerals import quoted

LONGEST_PHRASE = 20_000  # longer text can only be terms
MOST_PREFIXES = 20
_SLICE = re.compile(r"\[ *(-?[0-9]{0,5}) *: *(-?[0-9]{0,5}) *(?:: *(-?[0-9]{0,3}) *)?\]$")
_EDIT = re.compile(r" *term +([0-9]{1,9}) *= *(\S+) *")
_VARIABLE = re.compile(r"(?<![A-Za-z])[nN](?![A-Za-z])|ⁿ")
_FILE_NAME = re.compile(r"(?i)\.(txt|csv|tsv|json|seq)$")


def read_typed(text: str) -> LazySequence:
    """
    >>> read_typed("1, then fibonacci[1:] with term 2 = 7").take(6)
    [1, 1, 7, 2, 3, 5]
    """
    if len(text) > MAX_FILE_BYTES:
        check_size(len(text), "the text")
    phrase = plain(text).strip()
    if "\n" in phrase or len(phrase) > LONGEST_PHRASE or phrase.startswith(("%", '{"', "[{")):
        return read_document(text)
    base, *edits = phrase.split(" with ")
    *prefixes, base = re.split(r",? then ", base, maxsplit=MOST_PREFIXES)
    found = _sliced(base.strip())
    for prefix in reversed(prefixes):
        terms = read_list([Line(0, prefix)])
        if terms._endless:
            raise ValueError(f"{quoted(prefix)} has no end, so nothing can follow it")
        found = found.prefixed(*terms)
    for edit in (piece for group in edits for piece in group.split(",")):
        match = _EDIT.fullmatch(edit)
        if match is None:
            raise ValueError(f"{quoted(edit.strip())} is not an edit; write: with term 3 = 5")
        found = found.with_term(int(match[1]), read_term(match[2]))
    return found


def _sliced(phrase: str) -> LazySequence:
    slices: list[slice] = []
    while len(slices) < 4 and (match := _SLICE.search(phrase)):
        slices.append(slice(*(int(part) if part.strip("-") else None for part in match.groups(""))))
        phrase = phrase[: match.start()].rstrip()
    found = _whole(phrase)
    for part in reversed(slices):
        found = found[part]
    return found


def _whole(phrase: str) -> LazySequence:
    if entry := catalogue.look_up(phrase):
        return entry.sequence()
    if _FILE_NAME.search(phrase):
        raise ValueError(
            f"{quoted(phrase)} looks like a file's name; "
            "load a file with read_sequence(path), or drop it on a widget"
        )
    formula = re.sub(r"^[A-Za-z](\(n\)|_n|\[n\]) *:?= *", "", phrase).replace("\xa0", " ")
    if _VARIABLE.search(formula) and not _has_outer_comma(formula):
        return read_formula(formula)
    if re.fullmatch(r"[^\W\d][\w' -]*", phrase) and len(re.findall(r"\b[0-9]+\b", phrase)) < 3:
        near = catalogue.nearest_name(phrase)
        advice = f"did you mean {near!r}?" if near else "try bell, 1, 1, 2, 5 or a formula in n"
        raise ValueError(f"{quoted(phrase)} is not a name in the catalogue; {advice}")
    return read_document(phrase)


def _has_outer_comma(text: str) -> bool:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and depth <= 0:
            return True
    return False
