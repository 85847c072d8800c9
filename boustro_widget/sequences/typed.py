"""What a person types: a name, an A-number, a definition or terms, perhaps sliced or edited."""

from __future__ import annotations

import re

from ..exact.numerals import quoted
from ..files.reading import MAX_FILE_BYTES, check_size
from ..files.shapes.documents import read_document
from ..files.shapes.pieces import read_term
from ..files.shapes.tokens import Fault, plain
from ..language.definitions import VARIABLE, is_definition, or_definition, without_head
from ..language.formula import read_formula
from ..language.remarks import without_stop
from . import catalogue
from .descriptions import LONGEST_PHRASE, MOST_PREFIXES, MOST_SLICES
from .lazy import LazySequence
from .loading import sequence_of

_SLICE = re.compile(r"\[ *(-?[0-9]{0,5}) *: *(-?[0-9]{0,5}) *(?:: *(-?[0-9]{0,3}) *)?\]$")
_EDIT = re.compile(r" *term +([0-9]{1,9}) *= *(\S+) *")
_EDITS_START = re.compile(r" with (?= *term\b)")
# After a start such as a(0) = 1, "then" brings in the rule, and puts nothing before it.
_AFTER_START = re.compile(
    r"(([A-Za-z]) ?[(\[_]\{?[0-9]{1,9}[)\]}]? ?= ?[^ ,;]{1,99}[,;]?) then (?=.*\2[(\[_]\{?[a-z])"
)
_FILE_NAME = re.compile(r"(?i)\.(txt|csv|tsv|json|seq|xlsx|ods|gz)$")
_POWERS = re.compile(r"(?i)(?:the )?powers of (-?[0-9]+(?:/[0-9]+)?)")
# A hyphen joins two words. Anywhere else it is a minus sign, which a name must not swallow.
_MINUS = re.compile(r"^-|-$|-\s*-|\s-\S|\s-\s+[0-9]")


def read_typed(text: str) -> LazySequence:
    """
    >>> read_typed("1, then fibonacci[1:] with term 2 = 7").take(6)
    [1, 1, 7, 2, 3, 5]
    """
    if len(text) > MAX_FILE_BYTES:
        check_size(len(text), "the text")
    phrase = plain(text).strip()
    if len(phrase) > LONGEST_PHRASE or phrase.startswith(('{"', "[{")):
        return _terms(text)
    if "\n" in phrase or phrase.startswith("%"):
        return or_definition(_terms, text)
    phrase = _AFTER_START.sub(r"\1 thereafter ", phrase)
    # In a definition, "with" may also bring in the starts, or be part of a title.
    base, *edits = _EDITS_START.split(phrase) if is_definition(phrase) else phrase.split(" with ")
    *prefixes, base = re.split(r",? then ", base, maxsplit=MOST_PREFIXES)
    found = _sliced(base.strip())
    note, skipped = found.note, found.skipped
    for prefix in reversed(prefixes):
        terms = _terms(prefix)
        if terms.endless:
            raise ValueError(f"{quoted(prefix)} has no end, so nothing can follow it")
        if terms.skipped:
            raise ValueError(f"{quoted(prefix)} is more than terms; write: 1, 2, then bell")
        found = found.prefixed(*terms)
    for edit in (piece for group in edits for piece in group.split(",")):
        match = _EDIT.fullmatch(edit)
        if match is None:
            raise ValueError(f"{quoted(edit.strip())} is not an edit; write: with term 3 = 5")
        found = found.with_term(int(match[1]), read_term(match[2]))
    found.note = note + ", with terms put before it" * bool(prefixes) + ", edited" * bool(edits)
    found.skipped = skipped
    return found


def _sliced(phrase: str) -> LazySequence:
    slices: list[slice] = []
    while len(slices) < MOST_SLICES and (match := _SLICE.search(phrase)):
        slices.append(slice(*(int(part) if part.strip("-") else None for part in match.groups(""))))
        phrase = phrase[: match.start()].rstrip()
    whole = found = or_definition(_whole, phrase)
    for part in reversed(slices):
        found = found[part]
    found.note, found.skipped = whole.note + ", sliced" * bool(slices), whole.skipped
    return found


def _whole(phrase: str) -> LazySequence:
    if not _MINUS.search(phrase) and (entry := catalogue.look_up(phrase, read_typed)):
        found = entry.sequence()
        found.note = entry.note
        return found
    if powers := _POWERS.fullmatch(phrase):
        return read_formula(f"({powers[1]})^n")
    if _FILE_NAME.search(phrase):
        raise ValueError(
            f"{quoted(phrase)} looks like a file's name; "
            "load a file with read_sequence(path), or drop it on a widget"
        )
    formula = without_stop(without_head(phrase).replace("\xa0", " "))
    if VARIABLE.search(formula) and not _has_outer_mark(formula):
        return read_formula(formula)
    if re.fullmatch(r"-? ?[^\W\d][\w' -]*", phrase) and len(re.findall(r"\b[0-9]+\b", phrase)) < 3:
        near = catalogue.nearest_name(phrase)
        advice = f"did you mean {near!r}?" if near else "try bell, 1, 1, 2, 5 or a formula in n"
        raise ValueError(f"{quoted(phrase)} is not a name in the catalogue; {advice}")
    return _terms(phrase)


def _terms(text: str) -> LazySequence:
    try:
        return sequence_of(read_document(text))
    except Fault as fault:
        numbered = fault.line and "\n" in plain(text).strip()
        raise ValueError(f"line {fault.line}: {fault}" if numbered else str(fault)) from None


def _has_outer_mark(text: str) -> bool:
    """Whether a comma or a colon stands outside all brackets, as in a list or after a label."""
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character in ",:" and depth <= 0:
            return True
    return False
