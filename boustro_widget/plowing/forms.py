"""Entries as linear forms in the inputs: the coefficient of a(i) counts the paths from a(i)."""

from __future__ import annotations

import sys
from itertools import zip_longest

LAST_SYMBOLIC_ROW = 100  # row n of forms holds n^2 numbers


class LinearForm(tuple[int, ...]):
    """The coefficients of a(0), a(1), ...

    >>> LinearForm.of_input(0) + LinearForm.of_input(2)
    (1, 0, 1)
    """

    __slots__ = ()

    @classmethod
    def of_input(cls, i: int) -> LinearForm:
        return cls([0] * i + [1])

    def __add__(self, other: tuple[int, ...]) -> LinearForm:  # type: ignore[override]
        return LinearForm(x + y for x, y in zip_longest(self, other, fillvalue=0))

    def __sub__(self, other: tuple[int, ...]) -> LinearForm:
        return self + tuple(-x for x in other)

    def __sizeof__(self) -> int:
        return super().__sizeof__() + sum(map(sys.getsizeof, self))
