"""This layer holds the limits on exact numbers, their arithmetic and their text."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, TypeAlias

Term: TypeAlias = Any  # A term belongs to any ring: it may be a number, a symbol or a matrix.


def plainest(value: Term) -> Term:
    """Turn a whole `Fraction` into an `int`, and return anything else as it is."""
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value
