"""Exact numbers: their limits, their arithmetic and their text."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, TypeAlias

Term: TypeAlias = Any  # an element of any ring: a number, a symbol, an array, a matrix


def plainest(value: Term) -> Term:
    """A whole `Fraction` as an `int`; anything else as it is."""
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value
