"""What stands around a definition on a line of the OEIS: a tag, a title, a signature."""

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
    rf"| (?:- |[(\[])_?[A-Z][^=()\[\]]{{3,80}}, {_DATE}[)\]]?\.?$"
)
_END = re.compile(r"\s*\(End\)$")
# A name and a date say nothing of the terms.
_ONLY_CREDIT = re.compile(rf"\W*(?:From )?(?:_[^_]+_|[^,]{{3,40}}(?=, {_DATE}))(?:, {_DATE})?\W*")
MOST_TITLES = 2


def without_signature(text: str) -> str:
    """An OEIS formula ends in a full stop, and perhaps its author and date."""
    return without_stop(_SIGNATURE.sub("", _END.sub("", text)))


def without_stop(text: str) -> str:
    """The last dot of an ellipsis is no full stop."""
    return re.sub(r"(?<!\.) ?[.;]$", "", text)


def without_remarks(text: str) -> tuple[str, list[str]]:
    """The definition, and the words around it that its reader should know were skipped."""
    text = _END.sub("", text[tag.end() :] if (tag := _TAG.match(text)) else text)
    skipped = []
    for _ in range(MOST_TITLES):
        title = _TITLE.match(text)
        if title is None or _CONDITION.search(title[0]) or _SERIES.search(title[0]):
            break
        words, text = title[1] or title[2], text[title.end() :]
        if words != "The":
            skipped.append(f"the title {quoted(words)}")
    if (signature := _SIGNATURE.search(text)) and not _ONLY_CREDIT.fullmatch(signature[0]):
        skipped.append(f"the remark {quoted(signature[0].strip('.- '))}")
    return without_signature(text), skipped
