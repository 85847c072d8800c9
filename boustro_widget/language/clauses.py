"""Takes the text of a recurrence apart: its rule, the n for which that holds, and its starts."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction

from ..exact.numerals import quoted
from .formula import read_constant
from .remarks import without_signature

_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₙₖ₊₋", "0123456789nk+-")
_SUBSCRIPT = re.compile(
    r"(?<=[A-Za-z])(?:_?\{([^{}]*)\}|_?\[([^][:]*)\]|_\(([^()]*)\)|_([0-9]+|[a-z]))"
)
_HEAD = re.compile(r"(?<![A-Za-z])([A-Za-z]+) ?\( *([a-z]) *(?:([+-]) *([0-9]{1,4}) *)?\) *:?= *")
_TERM = re.compile(r"(?<![A-Za-z])([A-Za-z]) ?\( *([a-z]) *(?:([+-]) *([0-9]{1,4}) *)?\)")
SUM = re.compile(r"\b[Ss]um ?\( *[a-z] *[=<>|]")
_EQUALS = re.compile(r"(?<![Ss]um\([a-z])=")  # not the one that starts the bounds of a sum
_CASE = re.compile(r"(?<![A-Za-z])[A-Za-z]\( *[0-9]+\*?[a-z] *(?:[+-] *[0-9]+ *)?\) *=")
_WORDS = (
    r"with|where|and|for(?: all)?|if|when|otherwise|else|thereafter|starting(?: with| from)?"
    r"|let|initial (?:values?|conditions?|terms?)"
)
_BREAK = re.compile(rf"(?i)[(\[{{]|[)\]}}]|[,;\n]|:(?!=)|\.(?= )|\b(?:{_WORDS}|given)\b")
# Other ways to write and to part the clauses, each with the plain way.
_RESPELLINGS = (
    (r"(?s)^\{(.*)\}$", r"\1"),
    (r"==(?!.*mod)", "="),
    (r"([Ss]um) ?\( *([a-z]) *= *", r"\1(\2="),
    (r"(?<=[-+*/=]) *\n|\n(?= *[-+*/=].*[A-Za-z])", " "),
    (r"(?<![Ss]um)(?<!roduct)\( *((?:for )?[a-z] *>=? *-?[0-9]+) *\)", r", \1"),
    (r"\(((?:with |where )?[A-Za-z]\([0-9]+\) *=(?:[^()]|\([^()]*\))*)\)", r", \1"),
    (r"(>=? *-?[0-9]+) +(?=[A-Za-z] ?\()", r"\1, "),
)
_RUN_OF_STARTS = re.compile(r"([A-Za-z])\(([0-9]{1,2})\) *= *\.\.\. *= *\1\(([0-9]{1,2})\)")
_LIST_OF_STARTS = re.compile(
    r"([A-Za-z])\(([0-9]{1,2})\.\.([0-9]{1,2})\) *= *(-?[0-9]+(?:, *-?[0-9]+)*)"
)
_RANGE = re.compile(r"([a-z]) *>(=?) *(-?[0-9]{1,9})")
_EXAMPLE = "a(n) = 2*a(n-1) + 1, a(0) = 1"


@dataclass(frozen=True)
class Clauses:
    """`name(variable + shift) = rule` gives the terms from index `first`, if that is stated.

    If `is_implicit`, it is `rule = 0` instead, in which that term is the latest.
    """

    name: str
    variable: str
    shift: int
    rule: str
    is_implicit: bool
    first: int | None
    starts: dict[int, Fraction]
    text: str  # on one line, and free of the words that prefix or edit a sequence


def is_recurrence(text: str) -> bool:
    """Whether a rule has more than a formula does: its own terms, starts, a range or a sum."""
    text = _with_round_brackets(text)
    head = _HEAD.search(text)
    if head and (head[3] or ">" in text or SUM.search(text)):
        return True
    if head and len(re.findall(rf"{head[1]} ?\(", text)) > 1:
        return True
    return _CASE.search(text) is not None or any(map(_latest_term, _pieces(text)))


def read_clauses(text: str) -> Clauses:
    plain = _respelled(_with_round_brackets(without_signature(text)))
    if _CASE.search(plain):
        raise ValueError(f"{quoted(text)} has a rule for only some terms; cases are not read")
    pieces = _pieces(plain)
    heads = [head for piece in pieces if (head := _HEAD.match(piece) or _latest_term(piece))]
    if len(heads) != 1:
        raise ValueError(
            f"a recurrence has one rule, and {quoted(text)} has {len(heads) or 'none'}; "
            f"write it as: {_EXAMPLE}"
        )
    (head,) = heads
    name, variable, shift = head[1], head[2], _shift(head)
    first = None
    starts: dict[int, Fraction] = {}
    written = [head.string]
    for piece in pieces:
        if piece is head.string:
            continue
        if (bound := _RANGE.fullmatch(piece)) and bound[1] == variable and first is None:
            first = int(bound[3]) + (not bound[2]) + shift
            written[0] += f" for {piece}"
        else:
            _add_starts(starts, piece, name, variable)
            written.append(piece)
    is_implicit = head.re is _TERM
    rule = head.string[head.end() :]
    if is_implicit:
        rule = "({}) - ({})".format(*_EQUALS.split(head.string))
    return Clauses(name, variable, shift, rule, is_implicit, first, starts, ", ".join(written))


def _shift(term: re.Match[str]) -> int:
    return int(term[3] + term[4]) if term[3] else 0


def _latest_term(piece: str) -> re.Match[str] | None:
    """In an equation between terms of one sequence, as in (n+1)*a(n) = (4n-2)*a(n-1)."""
    if len(_EQUALS.findall(piece)) != 1 or re.search("[<>]", piece) or _HEAD.match(piece):
        return None
    # n(n+1) is a product, and a term at the index of a sum is an earlier one.
    indices = re.findall(r"[Ss]um\(([a-z])=", piece)
    terms = [term for term in _TERM.finditer(piece) if term[2] not in (term[1], *indices)]
    if len({term.group(1, 2) for term in terms}) != 1:
        return None
    has_earlier = len(set(map(_shift, terms))) > 1 or SUM.search(piece)
    return max(terms, key=_shift) if has_earlier else None


def _respelled(text: str) -> str:
    for other, usual in _RESPELLINGS:
        text = re.sub(other, usual, text)
    text = _RUN_OF_STARTS.sub(lambda m: " = ".join(_places(m)) or m[0], text)
    return _LIST_OF_STARTS.sub(_listed_starts, text)


def _places(run: re.Match[str]) -> list[str]:
    return [f"{run[1]}({index})" for index in range(int(run[2]), int(run[3]) + 1)]


def _listed_starts(run: re.Match[str]) -> str:
    """As in a(0..2) = 1, 1, 2."""
    places, values = _places(run), run[4].split(",")
    if len(places) != len(values):
        raise ValueError(f"{quoted(run[0])} needs one value for each index")
    return ", ".join(f"{place} = {value}" for place, value in zip(places, values, strict=True))


def _add_starts(starts: dict[int, Fraction], piece: str, name: str, variable: str) -> None:
    *places, value = re.split(r" *:?= *", piece)
    found = [re.fullmatch(rf"{name} ?\( *(-?[0-9]{{1,9}}) *\)", place) for place in places]
    indices = [int(match[1]) for match in found if match]
    if not indices or len(indices) < len(places) or not value:
        raise ValueError(
            f"in the recurrence, {quoted(piece)} is neither a start, such as {name}(0) = 1, "
            f"nor the rule's one range, such as for {variable} > 1"
        )
    number = read_constant(value)
    for index in indices:
        if starts.setdefault(index, number) != number:
            raise ValueError(f"the recurrence gives {name}({index}) two values; keep one")


def _with_round_brackets(text: str) -> str:
    """a_n, a_{n-1}, a[n-1] and aₙ₋₁, as the OEIS writes them."""
    text = re.sub("[₀-₉ₙₖ₊₋]+", lambda m: f"({m[0].translate(_LOWERED)})", text)
    text = _SUBSCRIPT.sub(lambda m: f"({m[m.lastindex or 0]})", text)
    return re.sub("[≥⩾]", ">=", text)


def _pieces(text: str) -> list[str]:
    """What stands between the marks and joining words that are outside all brackets."""
    pieces, depth, start = [], 0, 0
    for mark in _BREAK.finditer(text):
        if mark[0] in "([{)]}":
            depth += 1 if mark[0] in "([{" else -1
        elif depth <= 0:
            pieces.append(text[start : mark.start()])
            start = mark.end()
    return [" ".join(piece.split()) for piece in [*pieces, text[start:]] if piece.strip()]
