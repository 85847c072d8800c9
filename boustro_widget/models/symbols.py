"""An entry as a sum of the inputs, in symbols."""

from __future__ import annotations

from collections.abc import Callable

from ..exact.numerals import Numeral, exact_text, shown
from ..plowing.forms import LinearForm

MOST_TERMS = 9
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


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
