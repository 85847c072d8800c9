"""Prose may stand around a definition: a tag, a title, a label, a remark or a signature."""

from __future__ import annotations

import re

from ..exact.numerals import quoted

_TAG = re.compile(r"(?:%[FN] +)?A[0-9]{6} +|(?:FORMULA|NAME)\s+")
_TITLE = re.compile(
    r"((?:D-finite with|Conjectured) recurrence|Empirical|Conjectured|Conjecture\."
    r"|The(?= \S*f\.)):? +"
    r"|([A-Z][^:=<>\n]{2,200}):(?!=)\s*(?:\(Start\)\s*)?"
)
# Such a title is part of the definition, as in "For odd n:" or "Dirichlet g.f.:".
_CONDITION = re.compile(r"(?i)^(?:for|if|when)\b|\b(?:odd|even) n\b|\bn (?:is )?(?:odd|even)\b")
_SERIES = re.compile(r"(?i)g\.? ?f\b|generating function|expansion of")
_DATE = r"[A-Z][a-z]{2} [0-9]{1,2},? [0-9]{4}"
_SIGNATURE = re.compile(
    rf"(?:\. ?-+ +_?[^\W\da-z_]| -+ +_[^\W\d]|\. +(?:See|Cf\.) )[^=]*$"
    rf"|\. +(?:\[_?[A-Za-z][A-Za-z. ]{{3}}[^=]*\]|\([A-Z][a-z][^=]*\))\.?$"
    r"| \((?![^()]*\b(?:[nxz]|odd|even|mod)\b)[A-Za-z]{3,}(?: [A-Za-z,'-]+)+\)\.?$"
    rf"| (?:- |[(\[])_?[A-Z][^=()\[\]]{{3,80}}, {_DATE}[)\]]?\.?$"
)
_END = re.compile(r"\s*\(End\)$")
_STOP = re.compile(r"(?<!\.) ?[.;]$")  # The last dot of an ellipsis is no full stop.
# A name and a date say nothing of the terms.
_ONLY_CREDIT = re.compile(rf"\W*(?:From )?(?:_[^_]+_|[^,]{{3,40}}(?=, {_DATE}))(?:, {_DATE})?\W*")
MOST_TITLES = 2

_LABEL = re.compile(
    r"(?i:(?:expansion of (?:the )?)?(?:(?P<word>e)xponential |ordinary )?"
    r"(?:(?:(?P<letter>[eo])\.? ?)?g\.? ?f\b\.?|generating function\b)"
    r"|(?:coefficients in (?:the )?)?expansion of\b|taylor series (?:for|of)\b)"
    r"(?: ?\((?:conjectured?|empirical)\))?(?:[ :=]|is\b)*(?:[A-Za-z]\([a-z]\) *:?= *)?"
    r"(?P<sum>Sum_\{n ?>= ?0\} ?a\(n\)[ *]?[a-z]\^n(?P<factorial>/n!)? ?= ?)?"
)
_ASIDE = re.compile(r" in powers of [a-z]\b|,? is (?:the |a )?\S*g\.f\.[^=]*?(?=,? and \S+ ?=|$)")


def without_remarks(text: str) -> tuple[str, list[str]]:
    """Return the definition, and a description of each thing around it that was skipped."""
    lines = [line.strip() for line in text.replace("\xa0", " ").split("\n")]
    skipped = [f"the comment {quoted(line)}" for line in lines if line.startswith("#")]
    text = _before(_END, "\n".join(line for line in lines if line and line[0] != "#"))
    text = text[tag.end() :] if (tag := _TAG.match(text)) else text
    for _ in range(MOST_TITLES):
        title = _TITLE.match(text)
        if title is None or _CONDITION.search(title[0]) or _SERIES.search(title[0]):
            break
        words, text = title[1] or title[2], text[title.end() :]
        if words != "The":
            skipped.append(f"the title {quoted(words)}")
    if (signature := _SIGNATURE.search(text)) and not _ONLY_CREDIT.fullmatch(signature[0]):
        skipped.append(f"the remark {quoted(signature[0].strip('.- '))}")
    return _before(_STOP, _before(_SIGNATURE, text)), skipped


def has_series_label(text: str) -> bool:
    return _LABEL.match(text) is not None


def kind_and_body(text: str) -> tuple[str, str]:
    """Split a generating function into "g.f." or "e.g.f.", and what follows its label."""
    label = _LABEL.match(text := " ".join(text.split()))
    assert label is not None
    kind = "e.g.f." if "e" in f"{label['word'] or ''}{label['letter'] or ''}".lower() else "g.f."
    if label["sum"] and bool(label["factorial"]) != (kind == "e.g.f."):
        raise ValueError(f"{quoted(label['sum'].strip(' ='))} is not the {kind}; correct the label")
    return kind, "".join(_ASIDE.split(text[label.end() :]))


def _before(ending: re.Pattern[str], text: str) -> str:
    return text[: match.start()] if (match := ending.search(text)) else text
