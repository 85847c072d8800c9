"""Writes and reads numbers of any length, without changing the interpreter's limit on `str`."""

from __future__ import annotations

import cmath
import functools
import math
import re
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from . import Term, plainest
from .limits import MAX_TERM_DIGITS

CHUNK_DIGITS = 600  # The interpreter's limit cannot be set below 640.
WHOLE_DIGITS = 16  # Longer integers are shown by their first and last digits.
END_DIGITS = 5
WHOLE_CHARACTERS = 24

_NUMBER = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]+)|/([0-9]+))?")
_SCIENTIFIC = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eE]|\*\^)[+-]?[0-9]+")
THOUSANDS = re.compile(r"[+-]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?")


class Numeral(NamedTuple):
    """A numeral is a value as it is drawn. If it has a `size`, `text` holds only the ends."""

    text: str
    size: str = ""

    def __str__(self) -> str:
        return f"{self.text} ({self.size})" if self.size else self.text


Writer = Callable[[Term], Numeral]


@functools.lru_cache(maxsize=512)
def power_of_ten(exponent: int) -> int:
    return int(10**exponent)


def digit_count(value: int) -> int:
    at_least = max(int((abs(value).bit_length() - 1) * math.log10(2)) + 1, 1)
    return at_least + (abs(value) >= power_of_ten(at_least))


def exact_text(value: Term) -> str:
    """Write all of `value` on one line.

    >>> len(exact_text(10**5000)), exact_text(Fraction(-1, 3))
    (5001, '-1/3')
    """
    if type(value) is int:
        return "-" + _digits(-value) if value < 0 else _digits(value)
    if isinstance(value, Fraction) or getattr(value, "is_Rational", False) is True:
        whole = exact_text(int(value.numerator))
        return whole if value.denominator == 1 else f"{whole}/{_digits(int(value.denominator))}"
    if isinstance(value, list):
        return f"[{', '.join(map(exact_text, value))}]"
    if hasattr(value, "tolist") and getattr(value, "shape", None):
        return exact_text(value.tolist())
    return " ".join(str(value).split())


def _digits(value: int) -> str:
    if value < power_of_ten(CHUNK_DIGITS):
        return str(value)
    half = CHUNK_DIGITS
    while value.bit_length() > 7 * half:
        half *= 2
    high, low = divmod(value, power_of_ten(half))
    return _digits(high) + _digits(low).zfill(half)


def integer(digits: str) -> int:
    if len(digits) <= CHUNK_DIGITS:
        return int(digits)
    half = CHUNK_DIGITS
    while 2 * half < len(digits):
        half *= 2
    return integer(digits[:-half]) * power_of_ten(half) + integer(digits[-half:])


def quoted(piece: str) -> str:
    """Quote a piece of a user's text, and cut it to fit in a message."""
    return repr(piece if len(piece) <= 40 else f"{piece[:24]}…{piece[-12:]}")


def read_number(piece: str) -> int | Fraction:
    """Read an integer, a fraction or an exact decimal.

    >>> read_number("3.0"), read_number("-0.25"), read_number("6/4")
    (3, Fraction(-1, 4), Fraction(3, 2))
    """
    match = _NUMBER.fullmatch(piece)
    if match is None or not (match[2] or match[3]):
        raise ValueError(f"{quoted(piece)} {_why_not_a_number(piece)}")
    sign, whole, decimals, denominator = match.groups("")
    if max(len(whole) + len(decimals), len(denominator)) > MAX_TERM_DIGITS:
        raise ValueError(f"{quoted(piece)} is past the limit of {MAX_TERM_DIGITS:,} digits a term")
    if len(whole) > 1 and whole[0] == "0":
        raise ValueError(
            f"{quoted(piece)} is ambiguous: it starts with 0, as the end of a number such as "
            "1,000 would; write numbers without thousands separators or leading zeros"
        )
    numerator = integer(whole + decimals) * (-1 if sign == "-" else 1)
    if not decimals and not denominator:
        return numerator
    divisor = integer(denominator) if denominator else power_of_ten(len(decimals))
    if divisor == 0:
        raise ValueError(f"{quoted(piece)} divides by zero")
    value: int | Fraction = plainest(Fraction(numerator, divisor))
    return value


def _why_not_a_number(piece: str) -> str:
    if _SCIENTIFIC.fullmatch(piece):
        return (
            "is in scientific notation, so digits may have been rounded away, as spreadsheets do; "
            "give the number with all its digits"
        )
    if THOUSANDS.fullmatch(piece) or re.fullmatch(r"[+-]?[0-9]+,[0-9]+", piece):
        return (
            "is ambiguous: the comma could mark thousands, decimals or a new term; "
            "write numbers without thousands separators, and decimals with a point"
        )
    return "is not a number; a term looks like 12, -3, 1/2 or 0.25"


def _by_characters(text: str) -> Numeral:
    if len(text) <= WHOLE_CHARACTERS:
        return Numeral(text)
    return Numeral(f"{text[:11]}…{text[-9:]}", f"{len(text):,} characters")


def shown(value: Term, cut: Callable[[str], Numeral] = _by_characters) -> Numeral:
    """Shorten `value` to fit a cell.

    `cut` shortens what is not a number, and a rounded value starts with ≈.

    >>> print(shown(2**100), shown(0.1 + 0.2), sep="; ")
    12676…05376 (31 digits); ≈0.3
    """
    value = plainest(value)
    if type(value) is int:
        if abs(value) < power_of_ten(WHOLE_DIGITS):
            return Numeral(str(value))
        digits = digit_count(value)
        first = abs(value) // power_of_ten(digits - END_DIGITS)
        return _ends(value < 0, first, abs(value), digits)
    if isinstance(value, Fraction):
        top, bottom = shown(value.numerator), shown(value.denominator)
        sizes = f"{digit_count(value.numerator):,}/{digit_count(value.denominator):,} digits"
        return Numeral(f"{top.text}/{bottom.text}", sizes if top.size or bottom.size else "")
    if isinstance(value, float | complex):
        return Numeral("overflow" if cmath.isinf(value) else f"≈{value:.6g}")
    return cut("≈" * _holds_floats(value) + exact_text(value))


def shown_between(low: int, high: int, residue: int) -> Numeral | None:
    """Shorten an integer that lies in low..high and ends with the digits of `residue`.

    Return None if the bounds leave its first digits in doubt.
    """
    if low == high:
        return shown(low)
    negative = high < 0
    if negative:
        low, high, residue = -high, -low, -residue
    if low < power_of_ten(WHOLE_DIGITS):
        return None
    digits = digit_count(low)
    for leading in range(END_DIGITS, 2, -1):
        unit = power_of_ten(digits - leading)
        if low // unit == high // unit:
            return _ends(negative, low // unit, residue, digits)
    return None


def _ends(negative: bool, first: int, last: int, digits: int) -> Numeral:
    ending = str(last % power_of_ten(END_DIGITS)).zfill(END_DIGITS)
    return Numeral(f"{'-' * negative}{first}…{ending}", f"{digits:,} digits")


def _holds_floats(value: Term) -> bool:
    if hasattr(value, "atoms"):  # SymPy
        return any(atom.is_Float for atom in value.atoms())
    if hasattr(value, "dtype"):  # NumPy
        return value.dtype.kind in "fc" or any(isinstance(x, float | complex) for x in value.flat)
    return hasattr(value, "_mpf_") or hasattr(value, "_mpc_")
