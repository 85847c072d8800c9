"""Generating functions, ordinary and exponential, as the OEIS writes them."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from fractions import Fraction

from ..exact.arithmetic import OPERATORS, Operation
from ..exact.budget import LAST_TERM, Rational
from ..exact.numerals import quoted
from ..sequences.lazy import LazySequence
from ..series.elementary import Elementary, Value
from ..series.power_series import Ring, Series
from ..series.surds import rational
from .formula import MAX_CHARACTERS, TRIED_TERMS, Parser, Step, in_other_brackets, read_equal
from .remarks import without_signature

LAST_DENSE_TERM = 2000  # where each term needs all those before it

_LABEL = re.compile(
    r"(?i)(?:expansion of (?:the )?)?"
    r"(?:(?:([eo])\.? ?)?g\.? ?f\b\.?|(?:(e)xponential |ordinary )?generating function\b)"
    r"|(?:coefficients in (?:the )?)?expansion of\b|taylor series (?:for|of)\b"
)
_LEAD = re.compile(
    r"(?: ?\((?:conjectured?|empirical)\))?(?:[ :=]|is\b)*(?:[A-Za-z]\([a-z]\) *:?= *)?"
    r"(?:Sum_\{n ?>= ?0\} ?a\(n\)[ *]?[a-z]\^n(/n!)? ?= ?)?"
)
_PART = re.compile(
    r"([A-Za-z])(?:\(([a-z])\))? ?:?= ?([^=]+?)(?:,? is (?:the |a )?\S*g\.f\.[^=]*)?"
)
_FIRST_TERMS = re.compile(r" ?=[-+*/^!0-9 xz]+\+ ?(?:\.\.\.|…)$")
_NAME = re.compile(r"[A-Za-z_]+")
_VARIABLES = "xztqyusw"


def is_generating_function(text: str) -> bool:
    return _LABEL.match(text) is not None


def lacks_only_its_label(text: str) -> bool:
    """Whether it is an expression in x, which could be either kind of generating function."""
    if not re.search(r"(?<![A-Za-z])x\b", text):
        return False
    try:
        read_generating_function(f"g.f. {text}")
    except ValueError:
        return False
    return True


def read_generating_function(text: str) -> LazySequence:
    """Term n is the coefficient of x^n, or for an e.g.f. n! times that.

    >>> read_generating_function("G.f.: (1 - sqrt(1-4x))/(2x).").take(6)
    [1, 1, 2, 5, 14, 42]
    """
    label = _LABEL.match(text)
    if label is None:
        raise ValueError(f"{quoted(text)} must start with g.f. or e.g.f.")
    exponential = (label[1] or label[2] or "").lower() == "e"
    kind = "e.g.f." if exponential else "g.f."
    sides = _sides(" ".join(without_signature(text[label.end() :]).split()), kind)
    return read_equal(sides, lambda side: _read(side, kind))


def _read(body: str, kind: str) -> LazySequence:
    letters = [name for name in _NAME.findall(body.lower()) if name in list(_VARIABLES)]
    variable = letters[0] if letters else "x"
    body = body.removesuffix(f" in powers of {variable}")
    ring = Ring(kind == "e.g.f.")
    series = _series(body, variable, ring)
    last = LAST_DENSE_TERM if ring.is_dense else LAST_TERM

    def term(n: int) -> Rational:
        try:
            if ring.is_dense and n > last:  # even for a row, which is otherwise let through
                raise ValueError(f"that is past the limit of term {last:,}")
            return rational(series.term(n), "the term")
        except ValueError as error:
            raise ValueError(f"the {kind} {quoted(body)} fails at n = {n}: {error}") from None

    for n in range(TRIED_TERMS * bool(ring.radicand)):  # a root that stays is better refused now
        term(n)
    found = LazySequence(term, endless=True, text=f"{kind} {body}", last=last)
    found.note = f"the {kind} {quoted(body)}, from n = 0"
    return found


def _sides(text: str, kind: str) -> list[str]:
    """The expressions that it is said to equal, without any `A(x) =` before them."""
    lead = _LEAD.match(text)
    assert lead is not None  # all its parts are optional
    if "Sum_" in lead[0] and bool(lead[1]) != (kind == "e.g.f."):
        raise ValueError(f"{quoted(lead[0].strip(' :='))} is not the {kind}; correct the label")
    body, *parts = re.split(r",? where |,? and (?=[A-Za-z](?:\([a-z]\))? ?=)", text[lead.end() :])
    for part in parts:
        body = _with_part(body, part)
    body = _FIRST_TERMS.sub("", body)
    if not body:
        raise ValueError(f"the {kind} is missing; write it as: {kind} 1/(1-x)")
    if re.search(r"(?i)satisf|sum_|prod(uct)?_|\b[A-DF-P]\(", body):
        raise ValueError(
            f"{quoted(body)} is not one closed form; equations, other series, "
            "and sums or products over an index are not read"
        )
    return body.split("=")


def _with_part(body: str, clause: str) -> str:
    """With a part that is named after `where` written out in place."""
    part = _PART.fullmatch(clause)
    if part and len(body) <= MAX_CHARACTERS:
        name, variable, meaning = part.groups()
        # Before any other bracket, the name may be a factor or a function.
        use = rf"(?<![A-Za-z]){name}(?:\({variable or 'x'}\)|(?![A-Za-z]| ?\())"
        if re.search(use, body) and not re.search(rf"(?<![A-Za-z]){name}(?![A-Za-z])", meaning):
            return re.sub(use, lambda _: f"({meaning})", body)
    raise ValueError(
        f"{quoted(clause)} does not give a part of the generating function in closed form; "
        "write it as: 1/(1-x*C(x)), where C(x) = 1/(1-x)"
    )


def _series(body: str, variable: str, ring: Ring) -> Series:
    algebra = Elementary(ring, variable)
    meanings: dict[Operation, Callable[..., Value]] = {
        OPERATORS["+"]: algebra.sum,
        OPERATORS["-"]: lambda f, g: algebra.sum(f, g, -1),
        OPERATORS["*"]: algebra.product,
        OPERATORS["/"]: algebra.quotient,
        OPERATORS["^"]: algebra.power,
        operator.neg: lambda f: algebra.sum(algebra.constant(0), f, -1),
        in_other_brackets: lambda f: f,
    }
    functions = {name: (_marker(), 1) for name in algebra.functions}
    meanings |= {functions[name][0]: meaning for name, meaning in algebra.functions.items()}
    spaced = _spaced(body, variable, "|".join(functions))
    known = f"a generating function may use {variable}"
    steps = Parser(spaced, variable, functions, known).steps
    try:
        return algebra.regular(_evaluated(steps, algebra, meanings), "it")
    except ValueError as error:
        raise ValueError(f"the generating function {quoted(body)} fails: {error}") from None


def _marker() -> Operation:
    """Stands in the parser's steps for a function of series, and is never called."""
    return lambda value: Fraction(value)


def _spaced(body: str, variable: str, names: str) -> str:
    """With xexp(x) as a product, and sec x, e^x, √(…) and Pi as functions."""
    body = re.sub(rf"(?<![A-Za-z]){variable}(?=(?:{names}) ?\(|e\^)", f"{variable} ", body)
    body = re.sub(r"(?i)(?<![a-z])pi\b|π", " pi(1)", body)
    # Before anything else, as in tan x/2, it is unclear where the argument ends.
    body = re.sub(
        rf"({names}) {variable}(?= ?(?:$|[-+)]|\*? ?(?:{names})\b))", rf"\1({variable})", body
    )
    body = re.sub(rf"({names})\^([2-9]) ?\(([^()]*)\)(?! ?[\^!])", r"\1(\3)^\2", body)
    body = body.replace("√", " sqrt")
    body = re.sub(r"(?<![A-Za-z])[eE] ?(?:\^|\*\*)", "e^", body)
    body = re.sub(rf"(?<![A-Za-z])e ?\^ ?(-?{variable})\b(?! ?(?:\^|\*\*))", r"e^(\1)", body)
    return re.sub(
        r"(?<![A-Za-z])e ?\^ ?(?=[({])",
        lambda m: m[0] if _is_raised(body[m.end() :]) else "exp",
        body,
    )


def _is_raised(text: str) -> bool:
    """Whether a power follows the first bracket, as in e^(x)^2, which is not exp(x)^2."""
    depth = 0
    for i, character in enumerate(text):
        depth += (character in "({") - (character in ")}")
        if depth == 0:
            return re.match(r" ?(\^|\*\*|[⁰¹²³⁴-⁹⁻])", text[i + 1 :]) is not None
    return False


def _evaluated(
    steps: list[Step], algebra: Elementary, meanings: dict[Operation, Callable[..., Value]]
) -> Value:
    stack: list[Value] = []
    for step in steps:
        if not isinstance(step, tuple):
            stack.append(algebra.x() if step is None else algebra.constant(step))
            continue
        operation, count = step
        meaning = meanings.get(operation)
        arguments = stack[-count:]
        stack[-count:] = [
            meaning(*arguments) if meaning else _of_numbers(operation, arguments, algebra)
        ]
    return stack[0]


def _of_numbers(operation: Operation, arguments: list[Value], algebra: Elementary) -> Value:
    """As in x^3/3!."""
    if any(f.pi or f.shift or f.series.degree for f in arguments):
        raise ValueError("only a number can go with !, mod or rounding")
    numbers = [rational(f.series.term(0), "a number with !, mod or rounding") for f in arguments]
    try:
        return algebra.constant(operation(*numbers))
    except ZeroDivisionError:
        raise ValueError("it divides by zero") from None
