"""Declares the limits on rows, terms and results, and checks arguments against them."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Iterable
from typing import SupportsIndex, cast

from . import Term

MAX_ROW = 10_000
MAX_MODULAR_ROW = 100_000
MAX_MODULUS = 1000
MAX_OXEN = 1000
MAX_ITEMS = 5_000_000  # One list or tuple may hold this many items.
MAX_BYTES = 10**9  # The numbers in one result may take this much memory.
MAX_TERM_DIGITS = 100_000
# Integers of fewer bits than this are surely within the limit.
SAFE_TERM_BITS = 332_192


def whole_number(value: object, name: str) -> int:
    """Return `value` as a Python integer, which may be negative."""
    if not isinstance(value, bool):
        try:
            return operator.index(cast(SupportsIndex, value))
        except TypeError:
            pass
    raise TypeError(f"{name} must be an integer, not {type(value).__name__}")


def natural_number(value: object, name: str) -> int:
    number = whole_number(value, name)
    if number < 0:
        raise ValueError(f"{name} must be 0 or more, not {number}")
    return number


def whole_numbers(values: Iterable[object], name: str, most: int = MAX_ROW + 1) -> tuple[int, ...]:
    """`values` may have no end, so no more than one past the limit is drawn."""
    numbers = tuple(whole_number(value, name) for value in itertools.islice(values, most + 1))
    if len(numbers) > most:
        raise ValueError(f"these values go past the limit of {most:,}; give fewer")
    return numbers


def written(size: int) -> str:
    """Write a size for a message, even one that has too many digits for `str`."""
    return f"{size:,}" if size < 10**30 else "10^30 or more"


def checked_size(value: object, name: str, most: int, advice: str = "") -> int:
    size = natural_number(value, name)
    if size > most:
        message = f"{name} is {written(size)}, past the limit of {most:,}"
        raise ValueError(f"{message}; {advice}" if advice else message)
    return size


def checked_oxen(value: object, most: int = MAX_OXEN) -> int:
    oxen = whole_number(value, "oxen")
    if oxen < 1:
        raise ValueError(f"oxen must be from 1 to {most:,}; no field is plowed without one")
    return checked_size(oxen, "oxen", most)


def check_bytes(size: float, what: str, advice: str) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"{what} would go past the limit of {MAX_BYTES / 1e9:g} GB; {advice}")


def check_row(n: int, max_row: int = MAX_ROW) -> None:
    if n > max_row:
        raise ValueError(
            f"row {written(n)} is past the limit of row {max_row:,}; "
            f"in Python, pass max_row={written(n).replace(',', '')} to raise it"
        )


def checked_row(n: object, max_row: int = MAX_ROW) -> int:
    row = whole_number(n, "the row n")
    if row < 0:
        raise IndexError(f"there is no row {row}; rows start at 0")
    check_row(row, max_row)
    return row


def checked_cell(n: object, k: object, max_row: int = MAX_ROW) -> tuple[int, int]:
    place = whole_number(k, "the place k")
    row = checked_row(n, max_row)
    if not 0 <= place <= row:
        raise IndexError(f"({row}, {place}) is outside the triangle; row {row} has k = 0..{row}")
    return row, place


def is_too_long(value: int) -> bool:
    return value.bit_length() > SAFE_TERM_BITS and abs(value) >= 10**MAX_TERM_DIGITS


def are_plain_integers(values: list[Term]) -> bool:
    """Tell whether the list is not empty, and holds only `int`s that are within the limit."""
    return set(map(type, values)) == {int} and max(map(int.bit_length, values)) <= SAFE_TERM_BITS


def checked_colour_modulus(value: object) -> int:
    """0 and None both mean no modulus."""
    modulus = 0 if value is None else natural_number(value, "modulus")
    if modulus > MAX_MODULUS:
        raise ValueError(f"modulus {written(modulus)} is past the limit of {MAX_MODULUS:,}")
    return modulus
