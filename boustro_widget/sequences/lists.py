"""Terms written one after another, on one line or wrapped over many."""

from __future__ import annotations

import re
from fractions import Fraction
from itertools import zip_longest

from .formula import read_constant
from .lazy import LazySequence, of_terms, spelled_out
from .lines import Line
from .numerals import THOUSANDS, quoted, read_number

REPEATS_BEFORE_ELLIPSIS = 3
ELLIPSIS_ADVICE = (
    "; the ellipsis adds none, since it continues only a term written three times. "
    "Give more terms, a formula such as 2^n, or a name such as bell"
)

# What Maple, Mathematica, PARI, NumPy or the OEIS puts before a list.
LABEL = re.compile(
    r"(?:[A-Za-z]\w*(?:\(n\)|\[[0-9]+\])?|%[0-9]+)\s*(?::=|=|:)\s*(?=[\[({$<+0-9-])"
    r"|(?:np\.)?array(?=\()|A[0-9]{6}\s+(?=,)"
)
ELLIPSIS = re.compile(r"\.{3,4}|\. \. \.|…|⋯|\\[lc]?dots")
_BRACKETS = {"[": "]", "(": ")", "{": "}", "<": ">", "⟨": "⟩", "$": "$", "\\{": "\\}"}
_SPACED_NUMBER = re.compile(r"[+-]?[0-9]{1,3}(?:(?:[ \xa0][0-9]{3})+| [0-9]+/[0-9]+)")
_BROKEN_NUMBER = re.compile(r"[0-9]{20}$")


def read_list(lines: list[Line], name: str = "") -> LazySequence:
    lines, has_ellipsis = _without_ellipsis(_unwrapped(lines))
    _refuse_ambiguous_separators(lines)
    terms = []
    for line in lines:
        if re.search(r"[,;]\s*[,;]", line.text.rstrip(",; \t")):
            raise line.error("a term is missing between two separators")
        for piece in re.findall(r"[^\s,;]+", line.text):
            try:
                terms.append(read_term(piece))
            except ValueError as error:
                raise line.error(error) from None
    if not terms:
        raise ValueError("there are no terms; give some, such as 1, 1, 2, 5")
    if has_ellipsis and terms[-REPEATS_BEFORE_ELLIPSIS:] == terms[-1:] * REPEATS_BEFORE_ELLIPSIS:
        text = None if name else spelled_out(terms)
        return LazySequence(
            lambda i: terms[min(i, len(terms) - 1)],
            endless=True,
            text=text and f"{text}, ...",
            name=name,
        )
    return of_terms(terms, name=name, advice=ELLIPSIS_ADVICE if has_ellipsis else "")


def read_term(piece: str) -> int | Fraction:
    """A number, perhaps in quotes, or a constant such as 2^64 or 20!."""
    if len(piece) > 2 and piece[0] == piece[-1] and piece[0] in "\"'":
        piece = piece[1:-1]
    # Without ^ or !, something like 1-2 is more likely a range or a date than a difference.
    if ("^" in piece or "!" in piece or "**" in piece) and "*^" not in piece:
        value = read_constant(piece)
        return value.numerator if value.denominator == 1 else value
    return read_number(piece)


def _unwrapped(lines: list[Line]) -> list[Line]:
    """Without a label before, brackets around, or punctuation after."""
    texts = [line.text.strip() for line in lines]
    if not texts:
        return lines
    if label := LABEL.match(texts[0]):
        texts[0] = texts[0][label.end() :]
    for _ in range(4):
        last = texts[-1].rstrip(",;: \t\xa0")
        texts[-1] = last[:-1].rstrip() if re.search(r"[^. ]\.$", last[-2:]) else last
        opener = next((b for b in _BRACKETS if texts[0].startswith(b)), None)
        if opener is None or not texts[-1].endswith(_BRACKETS[opener]):
            break
        texts[0] = texts[0].removeprefix(opener).lstrip()
        texts[-1] = texts[-1].removesuffix(_BRACKETS[opener])
    return [Line(line.number, text) for line, text in zip(lines, texts, strict=True) if text]


def _without_ellipsis(lines: list[Line]) -> tuple[list[Line], bool]:
    for place, line in enumerate(lines):
        if ellipsis := ELLIPSIS.search(line.text):
            if place < len(lines) - 1 or line.text[ellipsis.end() :].strip(" ."):
                raise line.error("an ellipsis may only come last; terms are never guessed")
            if re.search(r"\.[0-9]+$", line.text[: ellipsis.start()]):
                raise line.error(
                    "a decimal that goes on is not exact; write a fraction such as 1/3"
                )
            return [*lines[:-1], Line(line.number, line.text[: ellipsis.start()])], True
    return lines, False


def _refuse_ambiguous_separators(lines: list[Line]) -> None:
    """Commas and spaces also group digits. Where they could be doing so, do not guess."""
    joined = [
        (line, chunk)
        for line in lines
        for chunk in re.split(r"[\s;]+", re.sub(r",(?=\s|$)", " ", line.text))
        if "," in chunk
    ]
    if joined and all(THOUSANDS.fullmatch(chunk) for _, chunk in joined):
        line, chunk = joined[0]
        raise line.error(
            f"{quoted(chunk)} is ambiguous: write {quoted(chunk.replace(',', ''))} for one number, "
            f"or {quoted(chunk.replace(',', ', '))} for several"
        )
    other_separator = any(";" in line.text or "\t" in line.text for line in lines)
    other_separator |= len(joined) > len({line.number for line, _ in joined})  # as in 0,5 1,5
    if joined and other_separator and all(chunk.count(",") == 1 for _, chunk in joined):
        line, chunk = joined[0]
        raise line.error(f"{quoted(chunk)} is ambiguous: write decimals with a point")
    for line, following in zip_longest(lines, lines[1:]):
        has_commas = "," in line.text or ";" in line.text
        for chunk in re.split(r"[,;\t]" if has_commas else r"[ \t]", line.text):
            if _SPACED_NUMBER.fullmatch(chunk.strip()):
                raise line.error(
                    f"{quoted(chunk.strip())} is ambiguous: "
                    "write one number without spaces, or put commas between several"
                )
        wraps = following is not None and following.text[:1].isdigit()
        if wraps and has_commas and _BROKEN_NUMBER.search(line.text[-20:]):
            raise line.error(
                "the long number at its end may go on in the next line; "
                "end the line with a comma, or with a backslash to join the two"
            )
