"""Solves an equation such as (n+1)*a(n) - (4n-2)*a(n-1) = 0 for its latest term."""

from __future__ import annotations

import operator
from fractions import Fraction

from ..exact.budget import Budget
from .formula import Step, in_other_brackets, value_of

_KEEP_DEGREE = (operator.add, operator.sub, operator.neg, in_other_brackets)


class Equation:
    """The steps come to 0. Among them, `latest` stands for the term that is sought."""

    def __init__(self, steps: list[Step], latest: Step) -> None:
        self._steps, self._latest = steps, latest

    def is_linear(self) -> bool:
        degrees: list[int] = []
        for step in self._steps:
            if not isinstance(step, tuple):
                degrees.append(0)
                continue
            operation, count = step
            inner = degrees[-count:]
            if step == self._latest:
                degree = 1
            elif operation is operator.mul:
                degree = sum(inner)
            elif operation in _KEEP_DEGREE or (operation is operator.truediv and not inner[1]):
                degree = max(inner)
            else:
                degree = 2 * any(inner)
            degrees[-count:] = [degree]
        return degrees[0] == 1

    def solution(self, n: int, work: Budget) -> Fraction | None:
        """None if the term drops out at this n."""
        at_zero = self.rest(Fraction(0), n, work)
        slope = self.rest(Fraction(1), n, work) - at_zero
        if not slope:
            return None
        return value_of([-at_zero, slope, (operator.truediv, 2)], n, work)

    def rest(self, term: Fraction, n: int, work: Budget) -> Fraction:
        """By how much the sides differ, if that is the term."""
        tried: Step = (lambda _: term, 1)
        return value_of([tried if s == self._latest else s for s in self._steps], n, work)
