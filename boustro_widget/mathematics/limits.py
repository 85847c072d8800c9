"""The limits on rows and terms, and the checks that arguments share."""

from __future__ import annotations

import operator
from typing import Any

MAX_ROW = 10_000
MAX_MODULUS = 1000
MAX_TERM_DIGITS = 100_000
# Integers of fewer bits than this are surely within the limit.
SAFE_TERM_BITS = 332_192


def whole_number(value: Any, name: str) -> int:
    """`value` as a Python integer, which may be negative."""
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"{name} must be an integer, not {type(value).__name__}")


def natural_number(value: Any, name: str) -> int:
    number = whole_number(value, name)
    if number < 0:
        raise ValueError(f"{name} must be 0 or more, not {number}")
    return number


def check_row(n: int, max_row: int = MAX_ROW) -> None:
    if n > max_row:
        raise ValueError(
            f"row {n:,} is past the limit of row {max_row:,}; "
            f"in Python, pass max_row={n} to raise it"
        )


def checked_row(n: Any, max_row: int = MAX_ROW) -> int:
    row = whole_number(n, "the row n")
    if row < 0:
        raise IndexError(f"there is no row {row}; rows start at 0")
    check_row(row, max_row)
    return row


def checked_cell(n: Any, k: Any, max_row: int = MAX_ROW) -> tuple[int, int]:
    place = whole_number(k, "the place k")
    row = checked_row(n, max_row)
    if not 0 <= place <= row:
        raise IndexError(f"({row}, {place}) is outside the triangle; row {row} has k = 0..{row}")
    return row, place


def is_too_long(value: int) -> bool:
    return value.bit_length() > SAFE_TERM_BITS and abs(value) >= 10**MAX_TERM_DIGITS


def are_plain_integers(values: list[Any]) -> bool:
    """Whether there are some, all of them `int`, and all surely within the limit."""
    return set(map(type, values)) == {int} and max(map(int.bit_length, values)) <= SAFE_TERM_BITS


def checked_modulus(value: Any) -> int:
    """0 and None both mean no modulus."""
    modulus = 0 if value is None else natural_number(value, "modulus")
    if modulus > MAX_MODULUS:
        raise ValueError(f"modulus {modulus:,} is past the limit of {MAX_MODULUS:,}")
    return modulus
