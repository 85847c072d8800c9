"""Each entry is a linear form in the inputs. The coefficient of a(i) counts paths from a(i)."""

from __future__ import annotations

import sys
from collections.abc import Callable
from itertools import zip_longest

from ..exact.numerals import Numeral, exact_text, shown

LAST_SYMBOLIC_ROW = 100  # Row n holds n^2 coefficients, so deeper rows cost too much.
MOST_TERMS = 9
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class LinearForm(tuple[int, ...]):
    """Holds the coefficients of a(0), a(1), ...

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


def shortened_form(form: LinearForm) -> Numeral:
    """
    >>> print(shortened_form(LinearForm([2, 3, 3, 1])))
    2a₀ + 3a₁ + 3a₂ + a₃
    """
    terms = _terms_of(form, lambda times: shown(times).text)
    if len(terms) > MOST_TERMS:
        return Numeral(f"{terms[0]} + … + {terms[-1]}", f"{len(terms)} terms")
    return Numeral(" + ".join(terms))


def whole_form(form: LinearForm) -> str:
    return " + ".join(_terms_of(form, exact_text))


def subscript(i: int) -> str:
    return str(i).translate(_SUBSCRIPTS)


def _terms_of(form: LinearForm, write: Callable[[int], str]) -> list[str]:
    return [
        f"{'' if times == 1 else write(times)}a{subscript(i)}"
        for i, times in enumerate(form)
        if times
    ] or ["0"]
