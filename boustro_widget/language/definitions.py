"""A text is classified here, once: as a generating function, as rules in n, or as neither."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from ..exact.arithmetic import ARGUMENT_COUNTS, Operation
from ..exact.budget import Budget
from ..exact.numerals import quoted
from .clauses import SEPARATORS, Clauses, constant_value
from .expressions import MAX_CHARACTERS, Parser
from .generating import VARIABLES, read_generating_function
from .recurrences import defined_by, formula
from .remarks import has_series_label, kind_and_body, without_remarks
from .tokens import JOINING_WORDS, LOOPS, Token, split, tokenise
from .tree import Definition, Node, Numbers

_OPERATORS = ("+", "-", "*", "/", "^", "!", "(")
_TERM = re.compile(r"([a-z]+) [(\[{] (?:[0-9]+ (?:\* )?)?([a-z]) ([+-] [0-9]+ )?[)\]}] (=)?")


class Classified(NamedTuple):
    """`read` gives the definition, or raises the reason why the text is not quite one."""

    read: Callable[[], Definition]
    may_be_label: bool  # The text may be terms with a title, and should be tried as that first.
    skipped: list[str]


def classify(text: str, functions: Mapping[str, Operation], bare: bool) -> Classified | None:
    """Return None for terms or a name. With `bare`, a formula needs no `a(n) =` before it.

    `functions` are the sequences that a rule may use, each as a function of one index.
    """
    text, skipped = without_remarks(text)
    tokens = tokenise(text)
    if has_series_label(text):
        return Classified(lambda: read_generating_function(*kind_and_body(text)), True, skipped)
    words = [token.text for token in tokens]
    name, variable = head_of(tokens)
    if not name and (not bare or "\n" in words):
        return None
    variable = variable or _bare_variable(words)
    if not variable:
        return Classified(lambda: _refuse_in_x(text), True, []) if _is_series(text, words) else None
    counts = ARGUMENT_COUNTS | dict.fromkeys(functions, 1)
    clauses = Clauses(text, tokens, variable, counts, name)
    try:
        clauses.read()
    except ValueError as error:
        is_list = len(split(tokens, ",", ":")) > 1 or variable != "n"
        ends_in_rule = _ends_in_indices_or_starts(words, variable, bool(clauses.rules))
        if not name and is_list and not ends_in_rule and not (skipped and ":" not in words):
            return None
        is_label = bool(name or skipped) and not ends_in_rule
        return Classified(_raising(error), is_label, skipped)
    if variable in VARIABLES and not (clauses.starts or clauses.rules[0].conditions):
        return Classified(lambda: _refuse_in_x(text), True, skipped)
    return Classified(lambda: defined_by(clauses, functions), False, skipped)


def head_of(tokens: list[Token]) -> tuple[str, str]:
    """Return the a and the n of a rule for a(n). Where a(n) only labels terms, both are empty."""
    words = [token.text for token in tokens]
    if "=" not in words:
        return "", ""
    indices = _loop_indices(words)
    for i, token in enumerate(tokens):
        term = token.text.isalpha() and _TERM.match(" ".join(words[i : i + 9]) + " ")
        if not term or (len(term[1]) > 1 and not term[4]) or term[1] in JOINING_WORDS:
            continue
        if token.written == term[2] or {term[1], term[2]} & indices:
            continue  # It is a product such as n(n+1), or a term inside a sum.
        later = words[i + len(term[0].split()) :]
        is_formula = term[2] in later and "\n" not in words
        is_rule = term[3] or words.count(term[1]) > 1 or {">", ">=", *LOOPS} & {*words}
        return (token.written, term[2]) if is_formula or is_rule else ("", "")
    return "", ""


def _loop_indices(words: list[str]) -> set[str]:
    runs = zip(words, words[2:], words[3:], strict=False)
    return {index for loop, index, sign in runs if loop in LOOPS and sign == "="}


def _bare_variable(words: list[str]) -> str:
    """The letters k and m count only beside an operator, since 2k may be two thousand."""
    if "n" in words:
        return "" if "".join(words[1:5]) in ("(n)=", "[n]=", "{n}=") else "n"
    letters = {"k", "m"} & {*words} - _loop_indices(words)
    return letters.pop() if len(letters) == 1 and {*_OPERATORS} & {*words} else ""


def _ends_in_indices_or_starts(words: list[str], variable: str, has_rule: bool) -> bool:
    """The last numbers are no terms if they follow "for n =", "starting with:" or "a(1) ="."""
    mark = max((i for i, word in enumerate(words) if word in (":", "=", "\n")), default=0)
    *_, second, first = "", "", *words[:mark]
    if words[mark] == "=" and first == variable:
        return second in JOINING_WORDS or (has_rule and second in SEPARATORS)
    if words[mark] == "=":
        return has_rule and second.isdigit() and first in ")]}" and ":" not in words
    is_initial = first in JOINING_WORDS - {"terms", "values"} or second in ("initial", "starting")
    return has_rule and words[mark] == ":" and is_initial


def _is_series(text: str, words: list[str]) -> bool:
    try:
        return "x" in words and bool(read_generating_function("g.f.", text))
    except ValueError:
        return False


def _refuse_in_x(text: str) -> Definition:
    raise ValueError(
        f"{quoted(text)} is in x; put g.f. or e.g.f. before it, or write a formula in n. "
        "Equations for A(x) are not read"
    )


def _raising(error: ValueError) -> Callable[[], Definition]:
    def read() -> Definition:
        raise error

    return read


def _expression(text: str) -> Node:
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"the formula is past the limit of {MAX_CHARACTERS} characters")
    return Parser(text, tokenise(text), "n", ARGUMENT_COUNTS).whole()


def is_formula(text: str) -> bool:
    """Say whether the text is one expression in n."""
    try:
        return any(node.name == "n" for node in _expression(text).walk())
    except ValueError:
        return False


def read_formula(text: str) -> Definition:
    """Read one expression in n, with no clauses around it."""
    return formula(_expression(text), text, "n", Numbers({}, Budget()))


def read_constant(text: str) -> Fraction:
    """Compute an expression without n, such as 2^64."""
    return constant_value(_expression(text), text)
