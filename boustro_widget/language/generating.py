"""A generating function, ordinary or exponential, is an expression evaluated as a power series."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from fractions import Fraction

from ..exact.budget import LAST_TERM, Rational
from ..exact.numerals import quoted
from ..series.elementary import Elementary, Value
from ..series.power_series import Ring
from ..series.surds import rational
from .expressions import MAX_CHARACTERS, Parser
from .tokens import Token, source, split, tokenise
from .tree import TRIED_TERMS, Definition, Node, Numbers, evaluate, first_of_equals

LAST_DENSE_TERM = 2000  # This is the limit where each term needs all those before it.
MOST_OPERATIONS = 500
VARIABLES = tuple("xztqyusw")


def read_generating_function(kind: str, body: str) -> Definition:
    """Term n is the coefficient of x^n, or n! times that if `kind` is "e.g.f."."""
    main, *parts = split(tokenise(body), "where", "and")
    text = source(body, main).rstrip(", ")
    for part in parts:
        text = _with_part(text, source(body, part).rstrip(", "))
    tokens = tokenise(text)
    sides = split(tokens, "=")
    if len(sides) > 1 and [token.text for token in sides[-1][-2:]] == ["+", "..."]:
        sides.pop()  # It only shows the first terms.
    if not tokens:
        raise ValueError(f"the {kind} is missing; write it as: {kind} 1/(1-x)")
    for token, after in itertools.pairwise(tokens):
        is_call = after.text == "(" and token.written in list("ABCDFGHIJKLMNOP")
        if is_call or token.text.startswith("satisf"):
            raise ValueError(
                f"{quoted(text)} is not one closed form; "
                "equations for A(x), and other series, are not read"
            )
    return first_of_equals([_closed_form(kind, source(text, side)) for side in sides])


def _with_part(body: str, clause: str) -> str:
    """Write out in place a part that is named after `where`, so that the text stands alone."""
    head, *meanings = split(tokenise(clause), "=")
    has_variable = [token.text for token in head[1::2]] == ["(", ")"] and len(head) == 4
    if len(meanings) == 1 and (has_variable or len(head) == 1):
        name, meaning = head[0].written, source(clause, meanings[0])

        def written_out(use: Token, after: Token | None) -> tuple[int, str]:
            if after is None or after.text != "(" or after.closer is None:
                return use.end, f"({meaning})"
            argument, end = body[after.end : after.closer.start], after.closer.end
            if argument == (head[2].written if has_variable else "x"):
                return end, f"({meaning})"
            if not has_variable:  # The name may be a factor or a function.
                return use.end, name
            inner = _substituted(meaning, head[2].written, lambda x, _: (x.end, f"({argument})"))
            return end, f"({inner})"

        text = _substituted(body, name, written_out)
        if text != body and all(token.written != name for token in tokenise(text)):
            return text
    raise ValueError(
        f"{quoted(clause)} does not give a part of the generating function in closed form; "
        "write it as: 1/(1-x*C(x)), where C(x) = 1/(1-x)"
    )


def _substituted(
    text: str, name: str, meaning: Callable[[Token, Token | None], tuple[int, str]]
) -> str:
    """`meaning` takes a use of the name and the next token. It gives the use's end and new text."""
    tokens, result, done = tokenise(text), "", 0
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        if token.written == name and token.start >= done:
            end, new = meaning(token, after)
            result, done = result + text[done : token.start] + new, end
        if len(result) > 4 * MAX_CHARACTERS:
            raise ValueError(f"the formula is past the limit of {MAX_CHARACTERS} characters")
    return result + text[done:]


def series_tree(text: str) -> tuple[Node, str]:
    """Parse a closed form, and return its tree and its variable."""
    tokens = tokenise(text)
    variable = next((token.text for token in tokens if token.text in VARIABLES), "x")
    functions = Elementary(Ring(exponential=False), variable).functions
    return Parser(text, tokens, variable, dict.fromkeys(functions, 1)).whole(), variable


def _closed_form(kind: str, text: str) -> Definition:
    node, variable = series_tree(text)
    ring = Ring(kind == "e.g.f.")
    elementary = Elementary(ring, variable)
    try:
        value = evaluate(node, {variable: elementary.x()}, _Series(elementary))
        series = elementary.regular(value, "it")
    except ValueError as error:
        raise ValueError(f"the generating function {quoted(text)} fails: {error}") from None
    last = LAST_DENSE_TERM if ring.is_dense else LAST_TERM

    def term(n: int) -> Rational:
        try:
            if ring.is_dense and n > last:  # A row is refused too, though it is let past `last`.
                raise ValueError(f"that is past the limit of term {last:,}")
            return rational(series.term(n), "the term")
        except ValueError as error:
            raise ValueError(f"the {kind} {quoted(text)} fails at n = {n}: {error}") from None

    for n in range(TRIED_TERMS * bool(ring.radicand)):  # A root that stays is refused now.
        term(n)
    return Definition(term, f"{kind} {text}", f"the {kind} {quoted(text)}, from n = 0", last=last)


class _Series:
    """This algebra gives each operation its meaning for power series."""

    def __init__(self, elementary: Elementary) -> None:
        self._elementary, self._count = elementary, 0
        self._operations: dict[str, Callable[..., Value]] = {
            "+": elementary.sum,
            "-": lambda f, g: elementary.sum(f, g, -1),
            "*": elementary.product,
            "/": elementary.quotient,
            "^": elementary.power,
            "negative": lambda f: elementary.sum(elementary.constant(0), f, -1),
            "brackets": lambda f: f,
            **elementary.functions,
        }

    def constant(self, number: Fraction) -> Value:
        return self._elementary.constant(number)

    def number(self, value: Value) -> Fraction:
        if value.pi or value.shift or value.series.degree:
            raise ValueError("only a number can be a bound, or go with !, mod or rounding")
        return rational(value.series.term(0), "a number with !, mod or rounding")

    def apply(self, operation: str, arguments: list[Value]) -> Value:
        self._count += 1
        if self._count > MOST_OPERATIONS:
            raise ValueError(f"it is past the limit of {MOST_OPERATIONS} operations on series")
        if operation in self._operations:
            return self._operations[operation](*arguments)
        return self.constant(Numbers({}).apply(operation, list(map(self.number, arguments))))
