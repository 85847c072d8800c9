"""A person types a name, an A-number, a definition or terms, perhaps sliced or edited."""

from __future__ import annotations

import re

from ..exact.numerals import quoted
from ..files.reading import MAX_FILE_BYTES, check_size
from ..files.shapes.documents import read_document
from ..files.shapes.pieces import read_term
from ..files.shapes.tokens import Fault, plain
from ..language.phrases import read_phrase
from . import catalogue
from .defined import or_definition
from .descriptions import LONGEST_PHRASE
from .lazy import LazySequence
from .loading import sequence_of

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
    prefixes, base, slices, edits = read_phrase(phrase)
    whole = found = _base(base)
    for part in slices:
        found = found[part]
    for prefix in reversed(prefixes):
        terms = _terms(prefix)
        if terms.endless:
            raise ValueError(f"{quoted(prefix)} has no end, so nothing can follow it")
        if terms.skipped:
            raise ValueError(f"{quoted(prefix)} is more than terms; write: 1, 2, then bell")
        found = found.prefixed(*terms)
    for index, value in edits:
        found = found.with_term(index, read_term(value))
    changes = {", sliced": slices, ", with terms put before it": prefixes, ", edited": edits}
    found.note = whole.note + "".join(words for words, made in changes.items() if made)
    found.skipped = whole.skipped
    return found


def _base(phrase: str) -> LazySequence:
    if not _MINUS.search(phrase) and (entry := catalogue.look_up(phrase, read_typed)):
        found = entry.sequence()
        found.note = entry.note
        return found
    if _FILE_NAME.search(phrase):
        raise ValueError(
            f"{quoted(phrase)} looks like a file's name; "
            "load a file with read_sequence(path), or drop it on a widget"
        )
    powers = _POWERS.fullmatch(phrase)
    return or_definition(_terms_unless_a_name, f"({powers[1]})^n" if powers else phrase, bare=True)


def _terms_unless_a_name(phrase: str) -> LazySequence:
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
