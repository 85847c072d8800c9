"""Titles are parted from the terms under them. Where that is in doubt, each way is offered."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from ...exact.numerals import quoted
from ...language.definitions import is_formula
from .reading import INDEX_NAMES, Body, Origin
from .tokens import (
    BRACKETS,
    DATE,
    MONTH,
    SEPARATORS,
    UNCOMPUTED,
    Fault,
    Line,
    is_number,
    is_one_term,
    unquoted,
)

_STARTS_WITH_TERM = re.compile(
    r"""[\s,;|"']*(?:(?:<\||[\[({<⟨$≈~]|\\\{)[\s"']*)*(?:[+-]?\s*\.?[0-9¼-¾⅐-⅞]|$|#)"""
)
# These words stand in for a missing term, so a line that starts with one is no title.
_STAND_IN = re.compile(
    r"(?i)[+-]?(nan|inf|infinity|∞|none|null|nil|na|<na>|n/a|n\.a\.|true|false|error|err:[0-9]+"
    r"|missing|indeterminate|undefined|zero|one|two|\?+|-{1,2}|—|\.+|…|(?![xv][0-9]$).[0-9]{1,5})"
)
_HEDGED = re.compile(
    r"(about|approx\w*\.?|around|circa|ca\.?|roughly|minus|[A-Za-z])\s+[+-]?[0-9.]+"
)
_RESULT_LABEL = re.compile(r"(Out ?\[[0-9]+\](//\w+)?|%[0-9]+|ans|[A-Za-z]\(n\))\s*(:?=|:)?")
_PROMPT = re.compile(r"(In ?\[[0-9]+\]:=?|>>>|(julia|gp ?)?>|sage:|\?)\s*[A-Za-z_]")
# A number after one of these tells of the sequence, and is not a term of it.
_FACT = re.compile(
    r"(?i)\b(offset|count|rows|lines|length|size|number of.*|total|year|date|version|page|seed|id"
    r"|arxiv|doi)\b[\s\"]*[:=]?[\s\"]*$"
)
_ENDS_A_LABEL = re.compile(r"(?i).*\S\s+(are|is|begins?|starts?|goes|reads?)")
CONTAINER = re.compile(
    r"(?:np\.|numpy\.)?(?:array|tensor|c|list|List|Vec(?:small)?|Col|Mat(?:rix)?|(?:Int64)?Index"
    r"|Any|BigInt|Int[0-9]*|Float64|Rational\{\w+\})(?=[(\[])"
)
# Julia's first line says how many terms follow, as does one such as "20 Catalan numbers".
_COUNT = re.compile(r"([0-9]{1,9})(?:-element .*:|( [^\W\d]{2,}){2,}[.:]?)")
_OTHER_TITLE = re.compile(
    rf"[0-9]+×[0-9]+ \w.*|\[,1\].*|(?:{DATE}).*|(19|20)[0-9]{{2}} [^\W\d]{{3}}.*"
    r"|[-=_*+|:~─┼ ]{3,}"
)
_ONLY_A_DATE = re.compile(rf"(?:{DATE})[ 0-9:]*|{MONTH}-[0-9]{{2}}")
_KEY = re.compile(
    r"(?:[A-Za-z]\w*\(-?[0-9]+\)|[A-Za-z](?:_\{?-?[0-9]+\}?|\[-?[0-9]+\]))\s*:?=(?!\s*[\[{])"
)
_RULE = re.compile(r"[A-Za-z](?:\(|\[|_\{?)[a-z](?:[+-][0-9])?[)\]}]?\s*:?=")
_PANDAS_HEADERS = (",0", "\t0", ";0")  # pandas heads a nameless series this way.


def bodies(lines: list[Line], origin: Origin) -> Iterator[Body]:
    """Yield each way to part `lines` into titles and terms."""
    count = None
    for place, line in enumerate(lines):
        below = lines[place + 1] if place + 1 < len(lines) else None
        stated = _COUNT.fullmatch(line.text) if below else None
        if stated and not _OTHER_TITLE.fullmatch(line.text):
            count = int(stated[1])
        if stated or (below and _is_surely_a_title(line, below)):
            continue
        label = 0 if _starts_with_term(line) else _label_tokens(line)
        body = Body(origin, lines[:place], lines[place:], label or 0, count=count)
        if label == 0 or _is_damaged_row(lines[place - 1] if place else None, line, below):
            yield body
            return
        if label is None or _states_a_fact(body, below):
            continue
        if _surely_holds_terms(body, below):
            _refuse_a_label_on_each_line(body)
            yield body
            return
        if below and _starts_with_term(below) and _may_hold_terms(body, below):
            yield body
    one_word = len(lines) == 1 and len(lines[0].solid) == 1
    if not one_word and not any(character.isdigit() for line in lines for character in line.text):
        raise Fault("there are no terms; give some, such as 1, 1, 2, 5")
    yield Body(origin, [], lines)  # A shape will then name the first word that it cannot read.


def refuse_terms_in_titles(titles: list[Line], body: Body) -> None:
    """Refuse a title that ends in numbers, since without indices they could be the first terms."""
    for line in titles:
        wraps = line is body.titles[-1] and line.text.endswith(",") and ", " in body.lines[0].text
        run = list(takewhile(is_number, reversed(line.solid)))
        is_explained = _PROMPT.match(line.text) or _FACT.search(_before_numbers(line))
        if len(run) > 1 - wraps and not is_explained:
            raise line.fault(
                f"{quoted(line.text)} is ambiguous: its numbers could be terms, or part of a "
                "title; put a colon before the first term, or a # before a title"
            )


def refuse_date_for_first_term(body: Body) -> None:
    """A spreadsheet turns 1/2 into a date, which would then pass for a title."""
    for line in body.titles[-1:] if body.origin.is_spreadsheet else ():
        text = unquoted(line.text)
        if line.number + 1 == body.lines[0].number and _ONLY_A_DATE.fullmatch(text):
            raise line.fault(
                f"{quoted(text)} is a date, and may have been a fraction; "
                "enter the term as text, or put a # before a title",
                line.tokens.count("\t"),
            )


def stated_offset(titles: list[Line]) -> int | None:
    matches = (re.match(r'(?i)"?offset\b[\s":=,;]*(-?[0-9]{1,18})\b', t.text) for t in titles)
    return next((int(match[1]) for match in matches if match), None)


def _states_a_fact(body: Body, below: Line | None) -> bool:
    """Tell a fact such as "count: 5" from a named list such as "count = [1, 2]"."""
    if not _FACT.search(body.label):
        return False
    tail = body.unlabelled[0]
    wraps = tail.text.endswith(",") and tail.tokens[0] not in SEPARATORS
    return not (wraps or tail.solid[0] in BRACKETS or (below is None and len(tail.solid) > 1))


def _refuse_a_label_on_each_line(body: Body) -> None:
    """A line such as "Term 1: 5" must not be skipped as the title of "Term 2: 7"."""
    for title in body.titles[-1:]:
        label = "".join(title.tokens[: _label_tokens(title) or 0]).strip()
        alone = len(body.lines) == 1 and len(body.unlabelled[0].solid) == 1
        if label and (alone or re.sub("[-0-9]+", "", label) == re.sub("[-0-9]+", "", body.label)):
            raise title.fault(
                f"{quoted(title.text)} is ambiguous: it could hold a term, or be a title; "
                "write each term as in a(1) = 5, or put a # before a title"
            )


def _before_numbers(line: Line) -> str:
    return "".join(takewhile(lambda token: not is_number(token), line.tokens)).rstrip(",;\t")


def _starts_with_term(line: Line) -> bool:
    text, first = line.text, line.solid[:1]
    first_cell = re.split(r"[,;\t]", text.lstrip(",;"))[0]
    return bool(
        _STARTS_WITH_TERM.match(text)
        or CONTAINER.match(text)
        or _KEY.match(text)
        or re.match(f'"{UNCOMPUTED}', text)
        or (first and is_number(first[0]))
        or _STAND_IN.fullmatch(unquoted(first_cell.strip()))
        or (first and _STAND_IN.fullmatch(first[0]) and all(map(is_number, line.solid[1:])))
        or not (any(map(str.isalpha, text)) or _RESULT_LABEL.match(text))
    )


def _is_surely_a_title(line: Line, below: Line) -> bool:
    text = unquoted(line.text)
    if "".join(line.tokens) in _PANDAS_HEADERS:
        return below.solid[0] != "0" or below.tokens[0] == "0" or below.tokens[0] not in SEPARATORS
    if line.tokens[0].isspace() and text == "0":  # pandas prints that header indented.
        return below.tokens[0] == "0" and len(below.solid) == 2
    if all(re.match(f'"?(?:{DATE})', x.text) and is_number(x.solid[-1]) for x in (line, below)):
        return False  # These are rows of data that start with dates.
    if _KEY.match(text) and _RULE.search(text):  # A recurrence may head a list of its terms.
        return all(map(is_number, below.solid))
    return bool(_OTHER_TITLE.fullmatch(text) or _PROMPT.match(text) or is_formula(text))


def _label_tokens(line: Line) -> int | None:
    """Count the tokens of the label before a line's terms, or return None if it has no terms."""
    tokens = line.tokens
    for place, token in enumerate(tokens[:200]):
        label = "".join(tokens[:place]).strip().lstrip("|").strip()
        rest = Line(line.number, tokens[place + 1 : place + 200])
        if not label or not rest.solid or label.count("[") != label.count("]"):
            continue
        opens = rest.solid[0] in BRACKETS or CONTAINER.match(rest.text)
        if not (opens or is_number(rest.solid[0]) or re.match(r"[+-]?[0-9]+[!^]", rest.text)):
            continue
        # An equation at the end of a sentence sets a parameter.
        if token == ":" or (
            token in ("=", ":=", "<-") and (" " not in label or len(rest.solid) > 1)
        ):
            return place + 1
        if token in SEPARATORS and not opens and not any(map(is_number, tokens[:place])):
            return place
        names_a_row = label.lower() in INDEX_NAMES or _RESULT_LABEL.fullmatch(label)
        if token.isspace() and (names_a_row or _ENDS_A_LABEL.fullmatch(label)):
            return place
    return None


def _surely_holds_terms(body: Body, below: Line | None) -> bool:
    tail = body.unlabelled[0]
    numbers = sum(map(is_number, tail.solid))
    words = sum(token[0].isalpha() and not is_number(token) for token in tail.solid)
    if below is None or CONTAINER.match(tail.text):
        return True
    if tail.solid[0] in BRACKETS:
        return words == 0 or numbers > 2 * words
    if numbers <= 2 * words:
        return False
    if _RESULT_LABEL.fullmatch(body.label):
        return numbers > 1 or not body.label.endswith(")") or not below.solid[1:]
    wraps = tail.text.endswith(",") and tail.tokens[0] not in SEPARATORS
    return numbers > 2 or (wraps and _starts_with_term(below))


def _may_hold_terms(body: Body, below: Line) -> bool:
    """Say whether the few numbers after the label look like the line under them."""
    tail = body.unlabelled[0]
    if not all(map(is_number, tail.solid)) or below.number > tail.number + 1:
        return False
    marks = SEPARATORS.intersection(below.tokens)
    if tail.tokens[0] in SEPARATORS and marks and tail.tokens[0] not in marks:
        return False  # "Results, 2024" is a title if tabs part the cells under it.
    wraps = "," not in below.text and not body.label.endswith("=")
    return len(tail.solid) > 1 or len(below.solid) == 1 or wraps


def _is_damaged_row(above: Line | None, line: Line, below: Line | None) -> bool:
    """Say whether a line such as "about 3" or "x,3" stands in place of the first row of terms."""
    if _HEDGED.fullmatch(unquoted(line.text)):
        return below is None or _starts_with_term(below)
    if below is None or _FACT.search(_before_numbers(line)):
        return False
    delimiter = next((mark for mark in "\t;|," if mark in below.tokens), None)
    if delimiter is None:
        words = unquoted(line.text).split()
        lone = len(words) == 2 and words[0].islower() and is_number(words[1])
        return above is not None and lone and is_one_term(below)
    cells, others = line.cells(delimiter), below.cells(delimiter)
    if len(cells) != len(others) or not any(map(is_number, cells)):
        return False
    if above is not None and len(above.cells(delimiter)) == len(cells):
        return _starts_with_term(below) or any(map(is_number, others))
    return not _starts_with_term(below) and [*map(is_number, cells)] == [*map(is_number, others)]
