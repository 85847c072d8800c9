"""Programs print brackets, positions, keys and types around terms. They are taken off here."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from .grids import counts_up
from .pieces import EXACT_IN_A_FLOAT, Piece, rounded_in_print
from .reading import Body
from .titles import CONTAINER
from .tokens import BRACKETS, SEPARATORS, Line, row_of

ELLIPSIS = re.compile(r"\.{3,4}|\. \. \.|…|⋯|⋮|\\[lcv]?dots")
_PANDAS_FOOTER = re.compile(
    r"(?:Name: .*?, )?(?:Length: ([0-9]{1,9}), )?dtype: \w+|\[([0-9]{1,9}) rows x [0-9]+ columns\]"
)
_NUMPY_SETTINGS = re.compile(r"(?:,\s*)?(?:(?:dtype|shape)=(?:\([0-9, ]*\)|[\w'.<]+),?\s*)+(?=\)$)")
_LETTER = re.compile(r"[^\W\d]")
_R_POSITION = re.compile(r"\[([0-9]{1,9})(,?)\]\s+(?=\S)")
_KEYED = re.compile(
    r"\s*(?:[A-Za-z](?:\w*\(|\[|_\{?)(-?[0-9]+)[)\]}]?\s*:?="
    r"|(-?[0-9]+)\s*(?:->|=>|→|[:)](?=\s)))"
    r"\s*((?:\w+\([^()]*\)|[^\s,;])+?)(?:[,;]|\.?\s*$|\s)"
)

Token = tuple[int, str]  # Each token comes with the number of its line.


def unwrapped(body: Body) -> Body:
    body = _without_footer(body)
    if _R_POSITION.match(body.unlabelled[0].text):
        return _from_r(body)
    body = _without_ellipsis(_without_brackets(body))
    return _keyed(body) or _nested(body) or body


def _without_footer(body: Body) -> Body:
    """pandas states the type and the length under the terms, and Julia the type above them."""
    floats = any(re.search(r"\{Float", title.text) for title in body.titles)
    footer = _PANDAS_FOOTER.fullmatch(body.lines[-1].text) if body.lines[1:] else None
    if footer is None:
        return replace(body, floats=floats)
    count = footer[1] or footer[2]
    return replace(body, lines=body.lines[:-1], floats=True, count=int(count) if count else None)


def _from_r(body: Body) -> Body:
    """R starts each line with the position of its first item, or with its row in a matrix."""
    lines, position, is_matrix = [], 1, False
    exact = any("bigz" in title.text for title in body.titles)
    for line in body.unlabelled:
        match = _R_POSITION.match(line.text)
        if match is None or int(match[1]) != position:
            raise line.fault(f"R would start this line with [{position}]; is something missing?")
        items = Line(line.number, line.tokens[line.tokens.index("]") + 1 :]).solid
        for item in items:
            is_float = item.lstrip("-").isdecimal() and not exact
            if is_float and abs(int(Piece(item, line.number).term())) > EXACT_IN_A_FLOAT:
                raise line.fault(rounded_in_print(item))
        # R prints seven digits, and leaves out the zeros at their end.
        items = [re.sub(r"^(-?[1-9])(e\+0[0-6])$", r"\1.000000\2", item) for item in items]
        is_matrix = bool(match[2])
        position += 1 if is_matrix else len(items)
        lines.append(row_of(line.number, items))
    return _relined(replace(body, floats=True), lines, is_matrix and len(lines) > 1)


def _relined(body: Body, lines: list[Line], are_rows: bool) -> Body:
    """Give the body new lines, which are either rows or one list, and skip its label."""
    skipped = (*body.skipped, *[f"the label {body.label[:40]!r}"] * bool(body.label))
    body = replace(body, lines=lines, label_tokens=0, skipped=skipped)
    return replace(body, layout="rows" if are_rows else "list")


def _flat(lines: list[Line]) -> list[Token]:
    return [(line.number, token) for line in lines for token in (*line.tokens, " ")]


def _lines(tokens: list[Token]) -> list[Line]:
    lines = (Line(n, [t for _, t in group]) for n, group in groupby(tokens, lambda pair: pair[0]))
    return [line for line in lines if line.text]


def _trimmed(tokens: list[Token]) -> list[Token]:
    """Drop leading white space, and the punctuation that ends a statement."""
    start, stop = 0, len(tokens)
    while start < stop and tokens[start][1].isspace():
        start += 1
    while start < stop and tokens[stop - 1][1].strip() in ("", ",", ";", ":", ".", "~"):
        stop -= 1
    return tokens[start:stop]


def _closing(tokens: list[Token], start: int) -> int | None:
    """Find where the bracket at `start` closes."""
    opener, depth = tokens[start][1], 1
    for place in range(start + 1, len(tokens)) if opener in BRACKETS else ():
        token = tokens[place][1]
        depth += -1 if token == BRACKETS[opener] else token == opener
        if depth == 0:
            return place
    return None


def _without_brackets(body: Body) -> Body:
    first = body.unlabelled[0]
    if not first.solid or not (first.solid[0] in BRACKETS or CONTAINER.match(first.text)):
        return body
    tokens, peeled, floats = _trimmed(_flat(body.unlabelled)), False, body.floats
    for _ in range(6):
        start = 0
        if named := CONTAINER.match("".join(token for _, token in tokens[:6])):
            start = 4 if named[0].endswith("}") else 1
            floats |= re.search("array|tensor|Index|Float", named[0]) is not None
        if not tokens or _closing(tokens, start) != len(tokens) - 1:
            break
        tokens, peeled = _trimmed(_without_settings(tokens)[start + 1 : -1]), True
    if not peeled:
        return body
    lines = _lines(tokens) or [Line(first.number, [])]
    # NumPy alone writes a whole float with a point and nothing after it.
    floats |= any(re.fullmatch(r"-?[0-9]+\.", token) for _, token in tokens)
    return _relined(replace(body, floats=floats), lines, are_rows=False)


def _without_settings(tokens: list[Token]) -> list[Token]:
    for place in range(max(len(tokens) - 30, 0), len(tokens)):
        if _NUMPY_SETTINGS.match("".join(token for _, token in tokens[place:])):
            return [*tokens[:place], tokens[-1]]
    return tokens


def _without_ellipsis(body: Body) -> Body:
    lines = body.lines
    for place, line in enumerate(lines):
        text = "".join(line.tokens[0 if place else body.label_tokens :])
        ellipsis = ELLIPSIS.search(_without_remarks(text) if '"' in text else text)
        if ellipsis is None:
            continue
        before, after = text[: ellipsis.start()], ELLIPSIS.sub("", text[ellipsis.end() :])
        if place < len(lines) - 1 or after.strip(' .,;:\t|"'):
            raise line.fault("an ellipsis may only come last; terms are never guessed")
        if re.search(r"\.[0-9]+$", before):
            raise line.fault("a decimal that goes on is not exact; write a fraction such as 1/3")
        if place and not before.strip(' ,;\t|"'):
            return replace(body, lines=lines[:-1], ellipsis="below")
        kept = list(_tokens_until(line, len("".join(line.tokens)) - len(text) + len(before)))
        return replace(body, lines=[*lines[:-1], Line(line.number, kept)], ellipsis="inline")
    return body


def _without_remarks(text: str) -> str:
    """Put spaces in place of each quoted cell that has a word in it."""
    return re.sub('"[^"]*"', lambda m: " " * len(m[0]) if _LETTER.search(m[0]) else m[0], text)


def _tokens_until(line: Line, characters: int) -> Iterator[str]:
    for token in line.tokens:
        if characters > 0:
            yield token[:characters]
        characters -= len(token)


def _keyed(body: Body) -> Body | None:
    """Make rows of pairs such as a(1) = 2, 1: 2 or 1 -> 2."""
    rows: list[Line] = []
    for line in body.unlabelled:
        text, start = line.text, 0
        while pair := _KEYED.match(text, start):
            rows.append(row_of(line.number, (pair[1] or pair[2], pair[3])))
            start = pair.end()
        if start < len(text) or not rows:
            if line.number == body.lines[0].number:
                return None
            raise line.fault(
                f"{text[start:].strip()[:40]!r} is not an index and a term, as those above are"
            )
    return _relined(body, rows, are_rows=True)


def _nested(body: Body) -> Body | None:
    """Find rows that have their own brackets, or that semicolons part as in PARI and Julia."""
    first = body.unlabelled[0].solid[:1]
    if first and first[0] in BRACKETS and (body.layout or len(body.lines) > 1):
        rows = _bracketed_rows(_flat(body.unlabelled))
        if rows and (body.layout or len(rows[0].tokens) > 1):
            return _relined(body, rows, are_rows=len(rows) > 1)
    if (body.layout or len(body.lines) == 1) and any(";" in line.tokens for line in body.lines):
        tokens = _trimmed(_flat(body.unlabelled))
        groups = [list(group) for end, group in groupby(tokens, lambda t: t[1] == ";") if not end]
        rows = [_row(group) for group in groups]
        # Rows of other lengths are a triangle, to be read straight through; 0,5; 1,5 is decimals.
        spaced = all(any(t.isspace() for _, t in _trimmed(group)) for group in groups)
        meant = body.layout or counts_up(["".join(row.tokens[:1]) for row in rows[:3]])
        if len({len(row.tokens) for row in rows}) == 1 and len(rows) > 1 and spaced and meant:
            return _relined(body, rows, are_rows=len(rows) > 1)
    return None


def _bracketed_rows(tokens: list[Token]) -> list[Line] | None:
    rows, place = [], 0
    while place < len(tokens):
        token = tokens[place][1]
        if token not in SEPARATORS and not token.isspace():
            end = _closing(tokens, place)
            if end is None:
                return None
            rows.append(_row(tokens[place + 1 : end] or [(tokens[place][0], "")]))
            place = end
        place += 1
    return rows


def _row(tokens: list[Token]) -> Line:
    line = Line(tokens[0][0], [token for _, token in _trimmed(tokens)])
    return row_of(line.number, line.cells("," if "," in line.tokens else None))
