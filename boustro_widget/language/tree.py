"""Every expression is one kind of tree, which one evaluator takes to a number or a series."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple, Protocol, TypeVar

from ..exact.arithmetic import OPERATIONS, Operation, within_limit
from ..exact.budget import Budget, Rational
from ..exact.numerals import quoted
from .tokens import LOOPS

MOST_SUMMANDS = 100_000
TRIED_TERMS = 24  # This many terms are computed at once, where that may show a fault in the text.

Value = TypeVar("Value")


class Node(NamedTuple):
    """An operation has its arguments as parts. A sum or product has two bounds and a body."""

    kind: str  # It is "number", "variable", "term", "sum", "product", or an operation's name.
    parts: tuple[Node, ...] = ()
    number: Fraction = Fraction(0)
    name: str = ""  # A variable has a name, and so has the index of a sum or product.

    def walk(self) -> Iterator[Node]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.parts

    def has(self, *kinds: str) -> bool:
        return any(node.kind in kinds for node in self.walk())


class Definition(NamedTuple):
    """A text defines this endless sequence. `term(0)` has the index `offset`."""

    term: Callable[[int], Rational]
    text: str
    note: str
    offset: int = 0
    last: int | None = None


class Algebra(Protocol[Value]):
    """An algebra says what the operations mean, for numbers or for series."""

    def constant(self, number: Fraction) -> Value: ...
    def number(self, value: Value) -> Fraction: ...
    def apply(self, operation: str, arguments: list[Value]) -> Value: ...


def evaluate(node: Node, variables: Mapping[str, Value], algebra: Algebra[Value]) -> Value:
    if node.kind == "number":
        return algebra.constant(node.number)
    if node.kind == "variable":
        return variables[node.name]
    if node.kind not in LOOPS:
        arguments = []
        for part in node.parts:  # A comprehension would double the depth of the stack.
            arguments.append(evaluate(part, variables, algebra))
        return algebra.apply(node.kind, arguments)
    low, high = (algebra.number(evaluate(bound, variables, algebra)) for bound in node.parts[:2])
    if high - low > MOST_SUMMANDS:
        raise ValueError(
            f"a {node.kind} is past the limit of {MOST_SUMMANDS:,} summands or factors"
        )
    operation, empty = ("+", 0) if node.kind == "sum" else ("*", 1)
    total = algebra.constant(Fraction(empty))
    for index in range(math.ceil(low), math.floor(high) + 1):
        inner = {**variables, node.name: algebra.constant(Fraction(index))}
        total = algebra.apply(operation, [total, evaluate(node.parts[2], inner, algebra)])
    return total


class Numbers:
    """This algebra is exact arithmetic, with some more functions. It may count its work."""

    def __init__(self, functions: Mapping[str, Operation], work: Budget | None = None) -> None:
        self._functions, self._work = functions, work

    def constant(self, number: Fraction) -> Fraction:
        return number

    number = constant

    def apply(self, operation: str, arguments: list[Fraction]) -> Fraction:
        function = OPERATIONS.get(operation) or self._functions[operation]
        try:
            result = within_limit(function(*arguments))
        except ZeroDivisionError:
            raise ValueError("it divides by zero") from None
        if self._work is not None:
            self._work.count_operation(function, arguments, result)
        return result


def first_of_equals(definitions: list[Definition]) -> Definition:
    """Return the first of several ways to write one sequence, if the others agree with it."""
    first, *others = definitions
    for other in others:
        if any(first.term(n) != other.term(n) for n in range(TRIED_TERMS)):
            raise ValueError(
                f"{quoted(first.text)} and {quoted(other.text)} give different terms; keep one"
            )
    return first
