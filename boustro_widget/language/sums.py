"""The rule of a recurrence may hold finite sums, as in Sum_{k=0..n} a(k)*a(n-k)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction

from ..exact.arithmetic import Operation, within_limit
from ..exact.budget import STEP_WORK, Budget, words
from .formula import Parser, Step, value_of

MOST_SUMMANDS = 100_000
_EXAMPLE = "write a sum as: Sum_{k=0..n} k^2"


class Sum:
    """An operation on n and the two bounds. Its body reads the index through `index`."""

    def __init__(self, work: Budget) -> None:
        self.body: list[Step] = []
        self._work, self._at = work, 0

    def index(self, _: Fraction) -> int:
        return self._at

    def __call__(self, n: Fraction, low: Fraction, high: Fraction) -> Fraction:
        if high - low > MOST_SUMMANDS:
            raise ValueError(f"a sum is past the limit of {MOST_SUMMANDS:,} summands")
        total = Fraction(0)
        for at in range(math.ceil(low), math.floor(high) + 1):
            self._at = at
            total = within_limit(total + value_of(self.body, n.numerator, self._work))
            size = words(total)
            self._work.count(STEP_WORK + (size if total.denominator == 1 else 2 * size**2))
        return total


class SumParser(Parser):
    """A sum comes as Sum(k=0..n) and a product after it, or as in PARI: sum(k=0, n, …)."""

    reads_sums = True

    def __init__(
        self, text: str, variable: str, functions: Mapping[str, tuple[Operation, int]], work: Budget
    ) -> None:
        self._work = work
        self._sums: dict[str, Sum] = {}  # those that are open, by their index
        super().__init__(text, variable, functions)

    def _is_variable(self, token: str) -> bool:
        return token in self._sums or super()._is_variable(token)

    def _atom(self) -> None:
        if self._next in self._sums:
            self.steps += [Fraction(0), (self._sums[self._tokens.pop()].index, 1)]
        elif self._next == "sum" and "sum" not in self._functions:
            self._nested(self._indexed_sum)
        else:
            super()._atom()

    def _indexed_sum(self) -> None:
        self._take("sum")
        self._take("(")
        index = self._next
        if not index.isalpha() or self._is_variable(index) or index in self._functions:
            raise self._error(f"a sum needs an index of its own; {_EXAMPLE}")
        self._take(index)
        self._take("=")
        self.steps.append(None)
        self._sum()
        self._take("..", ",")
        self._sum()
        operation = self._sums[index] = Sum(self._work)
        outer, self.steps = self.steps, operation.body
        if self._take(")", ",") == ",":
            self._sum()
            self._take(")")
        elif "mod" in self._product() or self._next in ("+", "-"):
            raise self._error("it is unclear where the sum ends; bracket it, or all that is summed")
        del self._sums[index]
        self.steps = outer
        self.steps.append((operation, 3))

    def _take(self, *expected: str) -> str:
        if self._next not in expected:
            raise self._error(f"a sum needs its two bounds; {_EXAMPLE}")
        return self._tokens.pop()
