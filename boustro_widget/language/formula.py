"""Formulas in n, as mathematicians write them. The text is parsed, and never run as code."""

from __future__ import annotations

import difflib
import operator
import re
from collections.abc import Callable, Mapping
from fractions import Fraction

from ..exact.arithmetic import FUNCTIONS, OPERATORS, Operation, within_limit
from ..exact.budget import Budget
from ..exact.numerals import quoted, read_number
from ..sequences.lazy import LazySequence

MAX_CHARACTERS = 500
MAX_DEPTH = 50

_TOKEN = re.compile(r"\.\.|[0-9]*\.[0-9]+|[0-9]+|[A-Za-z_]+|\*\*|!!|\S")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻", "0123456789n+-")
_SPELLINGS = {"**": "^", "×": "*", "·": "*", "⋅": "*", "÷": "/", "%": "mod"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}
_ROUNDINGS = {"⌊": "floor", "⌈": "ceil"}
_SUM = re.compile(r"(?i)\bsum(?:_|\b)")
_UNREAD = {
    r"(?i)\bprod(?:uct)?(?:_| ?\( *[a-z] *[=>|])": "a product over an index is not read",
    r"\bA[0-9]{6}": "the terms of another sequence are not read",
    r"\.\.\.|…": "an ellipsis leaves something out; terms are never guessed",
    r"\( ?mod\b": "(mod m) may be only a congruence; for the remainder, write (…) mod m",
}
TRIED_TERMS = 24

# Postfix steps: a constant, None for n, or an operation and the number of its arguments.
Step = Fraction | None | tuple[Operation, int]


def read_formula(text: str) -> LazySequence:
    """The sequence whose term n is the formula's value.

    >>> read_formula("binomial(2n,n)/(n+1)").take(6)
    [1, 1, 2, 5, 14, 42]
    """
    parser = Parser(text)
    steps = parser.steps

    def term(n: int) -> Fraction:
        try:
            return value_of(steps, n)
        except ValueError as error:
            raise ValueError(f"{quoted(text)} fails at n = {n}: {error}") from None

    # Brackets with two meanings are better refused now than at the first term that they spoil.
    for n in range(TRIED_TERMS * ((in_other_brackets, 1) in steps)):
        try:
            value_of(steps, n)
        except TwoMeaningsError:
            term(n)
        except ValueError:
            break
    found = LazySequence(term, endless=True, text=text)
    found.note = f"the formula {quoted(text)}, from n = 0{parser.caution}"
    return found


def read_equal(sides: list[str], read: Callable[[str], LazySequence]) -> LazySequence:
    """The first of several ways to write one sequence. If they differ, it is an equation."""
    sides = [side.strip() for side in sides]
    first, *others = map(read, sides)
    for side, other in zip(sides[1:], others, strict=True):
        if other.take(TRIED_TERMS) != first.take(TRIED_TERMS):
            raise ValueError(
                f"{quoted(sides[0])} and {quoted(side)} give different terms; keep one"
            )
    return first


def is_formula(text: str) -> bool:
    try:
        return None in Parser(text).steps
    except ValueError:
        return False


class TwoMeaningsError(ValueError):
    pass


def in_other_brackets(value: Fraction) -> Fraction:
    """[x] may be the floor of x, and {x} what is left. For an integer, they only group."""
    if value.denominator != 1:
        raise TwoMeaningsError(
            "square or curly brackets around a fraction are ambiguous; "
            "write floor(…) to round it down, or (…) to keep it"
        )
    return value


def read_constant(text: str) -> Fraction:
    """A formula without n, such as 2^64."""
    steps = Parser(text).steps
    if None in steps:
        raise ValueError(f"{quoted(text)} has an n in it; a formula must stand alone")
    try:
        return value_of(steps, 0)
    except ValueError as error:
        raise ValueError(f"{quoted(text)} fails: {error}") from None


def value_of(steps: list[Step], n: int, work: Budget | None = None) -> Fraction:
    stack: list[Fraction] = []
    for step in steps:
        if not isinstance(step, tuple):
            stack.append(Fraction(n) if step is None else step)
            continue
        operation, count = step
        arguments = stack[-count:]
        try:
            stack[-count:] = [within_limit(operation(*arguments))]
        except ZeroDivisionError:
            raise ValueError("it divides by zero") from None
        if work is not None:
            work.count_operation(operation, arguments, stack[-1])
    return stack[0]


class Parser:
    """Recursive descent, from the loosest operators to the tightest.

    Recurrences and generating functions share the grammar, with names of their own.
    """

    reads_sums = False

    def __init__(
        self,
        text: str,
        variable: str = "n",
        functions: Mapping[str, tuple[Operation, int]] = FUNCTIONS,
        known: str = "",
    ) -> None:
        if len(text) > MAX_CHARACTERS:
            raise ValueError(f"the formula is past the limit of {MAX_CHARACTERS} characters")
        self._text, self._variable, self._functions = text, variable, functions
        for pattern, cause in _UNREAD.items():
            if re.search(pattern, text):
                raise self._error(cause)
        if _SUM.search(text) and not self.reads_sums:
            raise self._error("a sum is read only in this form: a(n) = Sum_{k=0..n} k^2")
        self._known = known or f"a formula may use {variable}, mod"
        raised = re.sub("[⁰¹²³⁴-⁹ⁿ⁺⁻]+", lambda m: f"^({m[0].translate(_SUPERSCRIPTS)})", text)
        self._tokens = [_SPELLINGS.get(t, t.lower()) for t in reversed(_TOKEN.findall(raised))]
        self._all = list(self._tokens)
        self._depth = 0
        self.caution = ""  # for the note, where some authors mean something else
        self.steps: list[Step] = []
        self._sum()
        if self._tokens:
            raise self._error(f"{quoted(self._next)} is out of place")

    @property
    def _next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _is_variable(self, token: str) -> bool:
        return token == self._variable

    def _error(self, cause: str) -> ValueError:
        return ValueError(f"in the formula {quoted(self._text)}, {cause}")

    def _nested(self, parse: Callable[[], None]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(f"nesting is past the limit of {MAX_DEPTH} levels")
        parse()
        self._depth -= 1

    def _sum(self) -> None:
        self._product()
        while self._next in ("+", "-"):
            sign = self._tokens.pop()
            if "mod" in self._product():
                self.caution = "; mod comes before + and -, so bracket a sum to reduce it all"
            self.steps.append((OPERATORS[sign], 2))

    def _product(self) -> list[str]:
        """Returns the operators that it met."""
        self._signed()
        symbols = ["*"]
        while True:
            if self._next in ("*", "/", "mod"):
                symbols.append(self._tokens.pop())
            elif not (self._next.isalpha() or self._next in _CLOSERS or self._numeral_multiplies):
                return symbols
            elif symbols[-1] != "*":
                self._signed()  # a stray word is the likelier fault
                raise self._error(
                    f"it is unclear how much comes under {symbols[-1]!r}; add brackets or a *"
                )
            self._signed()
            self.steps.append((OPERATORS[symbols[-1]], 2))

    @property
    def _numeral_multiplies(self) -> bool:
        """As in (n+1)2^n and n!2^n."""
        before = self._all[len(self._tokens)]
        return self._next[:1].isdigit() and before in (*_CLOSERS.values(), "!", "!!")

    def _signed(self) -> None:
        if self._next not in ("+", "-"):
            self._power()
            return
        sign = self._tokens.pop()
        self._nested(self._signed)
        if sign == "-":
            self.steps.append((operator.neg, 1))

    def _power(self) -> None:
        self._atom()
        if self._next in ("!", "!!"):
            self.steps.append((OPERATORS[self._tokens.pop()], 1))
        if self._next == "^":
            self._tokens.pop()
            numeral = self._next[:1].isdigit()
            self._nested(self._signed)
            if numeral and self._is_variable(self._next):
                raise self._error(
                    f"it is unclear whether {self._next} is in the exponent; add brackets or a *"
                )
            self.steps.append((OPERATORS["^"], 2))

    def _atom(self) -> None:
        if not self._tokens:
            raise self._error("something is missing at the end")
        if self._next in _CLOSERS:
            opener = self._next
            self._bracketed(1, "a bracket")
            if opener in _ROUNDINGS:
                self.steps.append(FUNCTIONS[_ROUNDINGS[opener]])
            elif opener != "(":
                self.steps.append((in_other_brackets, 1))
            return
        token = self._tokens.pop()
        if token == self._variable:
            self.steps.append(None)
        elif token in self._functions:
            self._bracketed(self._functions[token][1], token)
            self.steps.append(self._functions[token])
        elif token[-1] in "0123456789":
            self.steps.append(Fraction(read_number(token)))
        elif token.isidentifier():
            close = difflib.get_close_matches(token, self._functions, n=1, cutoff=0.7)
            known = f"{self._known} and {', '.join(sorted(self._functions))}"
            advice = f"did you mean {close[0]}?" if close else known
            raise self._error(f"{quoted(token)} is unknown; {advice}")
        else:
            raise self._error(f"{quoted(token)} is out of place")

    def _bracketed(self, count: int, name: str) -> None:
        if self._next not in _CLOSERS or (self._next in _ROUNDINGS and name in self._functions):
            raise self._error(f"{name} needs brackets after it")
        closer = _CLOSERS[self._tokens.pop()]
        for ending in [","] * (count - 1) + [closer]:
            self._nested(self._sum)
            if self._next != ending:
                found = f"before {quoted(self._next)}" if self._tokens else "at the end"
                raise self._error(f"{name} needs {ending!r} {found}")
            self._tokens.pop()
