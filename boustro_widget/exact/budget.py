"""A budget for terms that need all those before them. It counts, so every machine stops alike."""

from __future__ import annotations

import operator
from fractions import Fraction

from .arithmetic import Operation, double_factorial, factorial
from .limits import check_bytes

LAST_TERM = 100_000
MAX_WORK = 1.5e10  # a unit is a nanosecond or two
STEP_WORK = 4000  # what Python spends on an operation, however small its numbers
_FACTORIALS = (factorial, double_factorial)

Rational = Fraction | int


def words(value: Rational) -> int:
    """Its size in Python's 30-bit digits."""
    return (value.numerator.bit_length() + value.denominator.bit_length()) // 30 + 1


def product_work(one: int, other: int) -> float:
    """To multiply integers of these sizes, by Karatsuba's method."""
    return float(6 * max(one, other) * min(one, other) ** 0.6)


class Budget:
    """What one sequence has cost so far, in time and in memory."""

    def __init__(self) -> None:
        self._spent = 0.0
        self._held = 0

    def count(self, work: float) -> None:
        self._spent += work
        if self._spent > MAX_WORK:
            raise ValueError("the work so far is past the limit for one sequence; take fewer terms")

    def count_operation(
        self, operation: Operation, arguments: list[Fraction], result: Fraction
    ) -> None:
        first, last, size = words(arguments[0]), words(arguments[-1]), words(result)
        if operation in (operator.add, operator.sub, operator.mul):
            work = product_work(first, last) if operation is operator.mul else 4 * (first + last)
            if arguments[0].denominator > 1 or arguments[-1].denominator > 1:
                work += 2 * first * last + 50 * (first + last)  # for the common factors
        elif len(arguments) == 2:  # a quotient, or a large result of small arguments
            work = 2 * first * last + (product_work(size, size) if size > first + last else 0)
        else:
            work = product_work(size, size) if operation in _FACTORIALS else size
        self.count(STEP_WORK + work)

    def keep(self, value: Rational) -> None:
        self._held += 4 * words(value) + 40
        check_bytes(self._held, "the terms so far", "take fewer")
