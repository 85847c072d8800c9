"""A single term is read here, however a person, a program or a spreadsheet wrote it."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ...exact import plainest
from ...exact.numerals import quoted, read_number
from ...language.definitions import read_constant
from .tokens import CONSTRUCTED, SPREADSHEET_ERROR, UNCOMPUTED, Fault, plain

Term = int | Fraction
ROUNDED = "≈"  # The workbook reader puts this before a number that may have lost digits.
EXACT_IN_A_FLOAT = 2**53
PRINTED_DIGITS = 6  # NumPy, pandas, R and Julia print at least this many digits.
SPACED_NUMBER = re.compile(r"[+-]?[0-9]{1,3}(?:(?:[ \xa0][0-9]{3})+| [0-9]+/[0-9]+)")
_INTEGER = re.compile(r"-?[1-9][0-9]{0,600}|0")
_EXPONENT = re.compile(r"([+-]?[0-9]+)(?:\.([0-9]*))?[eE]([+-]?[0-9]{1,3})")
_POINTS_BETWEEN_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}\.[0-9]{3}")


class Piece(NamedTuple):
    """A piece is the text of one term, with its place for error messages."""

    text: str
    line: int
    column: int | None = None

    def fault(self, cause: object) -> Fault:
        return Fault(cause, self.line, self.column)

    def term(self) -> Term:
        try:
            return read_term(self.text)
        except ValueError as error:
            raise self.fault(error) from None


def read_one_term(text: str) -> Term:
    """Read what is typed into one entry of a widget."""
    piece = plain(text).strip()
    if not piece or re.search(r"\s", piece):
        raise ValueError(f"{piece[:40]!r} is not one term; a term looks like 12, -3, 1/2 or 0.25")
    return read_term(piece)


def read_term(piece: str) -> Term:
    """Read a number, which may be quoted or as a program prints it, or a constant such as 2^64.

    >>> [read_term(text) for text in ("np.int64(5)", "1//2", "2.50e+01", "3.", "2^5")]
    [5, Fraction(1, 2), 25, 3, 32]
    """
    if _INTEGER.fullmatch(piece):
        return int(piece)
    if len(piece) > 2 and piece[0] == piece[-1] and piece[0] in "\"'":
        piece = piece[1:-1].strip()
    _refuse_spreadsheet_marks(piece)
    if made := re.fullmatch(CONSTRUCTED, piece):
        piece = "/".join(filter(None, made.groups()))
    if vulgar := re.fullmatch("(-?)([¼-¾⅐-⅞])", piece):
        piece = vulgar[1] + plain(unicodedata.normalize("NFKD", vulgar[2]))
    if (value := _with_every_digit(piece)) is not None:
        return value
    # Without ^ or !, something like 1-2 is more likely a range or a date than a difference.
    if ("^" in piece or "!" in piece or "**" in piece) and "*^" not in piece:
        term: Term = plainest(read_constant(piece))
        return term
    if whole := re.fullmatch(r"([+-]?[0-9]+)[.L]", piece):  # NumPy writes 3., and R writes 3L.
        piece = whole[1]
    return read_number(piece.replace("//", "/") if piece.count("/") == 2 else piece)


def _refuse_spreadsheet_marks(piece: str) -> None:
    if re.fullmatch(f"{SPREADSHEET_ERROR}|Err:[0-9]+", piece):
        raise ValueError(f"{piece[:40]} is a spreadsheet's error, not a term")
    if re.fullmatch('#{3,}|""', piece):
        raise ValueError(f"a term is missing: its cell holds only {piece[:9]}")
    if re.match(UNCOMPUTED, piece):
        raise ValueError(
            f"{quoted(piece)} is a formula that has not been computed; "
            "open the file in a spreadsheet, and save it again"
        )
    if piece.startswith(ROUNDED):
        raise ValueError(
            f"{quoted(piece[1:])} may have been rounded, since a spreadsheet keeps only 15 digits "
            "of a number; enter the term as text, with all its digits or as a fraction"
        )
    if SPACED_NUMBER.fullmatch(piece):
        raise ValueError(spaced_number(piece))
    if re.fullmatch(r"\([0-9.,]+\)|[0-9.,]+-|-", piece):
        raise ValueError(
            f"{quoted(piece)} is not a number, unless in a format for accounts; "
            "write zero as 0, and a negative term as -3"
        )


def spaced_number(text: str) -> str:
    number = quoted(text.replace("\xa0", " "))
    return f"{number} is ambiguous: write one number without spaces, or put commas between several"


def _with_every_digit(piece: str) -> Term | None:
    """Read scientific notation, but only if no digit can have been rounded away."""
    match = _EXPONENT.fullmatch(piece)
    if match is None or len(piece) > 60:
        return None
    whole, decimals, exponent = match.groups("")
    places = len(decimals) - int(exponent)
    if places < 0:
        return None
    value = Fraction(int(whole + decimals), 10**places)
    sure = value.denominator == 1 or decimals.endswith("0" * PRINTED_DIGITS)
    term: Term = plainest(value)
    return term if sure and abs(value) <= EXACT_IN_A_FLOAT else None


def read_terms(pieces: list[Piece], delimiter: str | None, floats: bool) -> list[Term]:
    """`floats` says that a program printed these, and would have rounded a long one."""
    terms = [piece.term() for piece in pieces]
    pointed = [piece for piece in pieces if "." in piece.text]
    if floats:
        _refuse_rounded(pointed)
    elif pointed and all(_POINTS_BETWEEN_THOUSANDS.fullmatch(piece.text) for piece in pointed):
        # Among integers, a decimal would not end in 0, and a thousand read as 1 is a sudden fall.
        pairs = pairwise(zip(pieces, terms, strict=True))
        falls = any(
            "." in p.text and "." not in o.text and y * y < x * x for (o, x), (p, y) in pairs
        )
        padded = len(pointed) < len(pieces) and any(p.text.endswith("0") for p in pointed)
        # A spreadsheet's integers may also just grow into the thousands.
        grows = delimiter == "\t" and pieces != pointed == pieces[-len(pointed) :]
        if delimiter == ";" or padded or grows or (falls and delimiter != ","):
            text = pointed[0].text
            raise pointed[0].fault(
                f"{quoted(text)} is ambiguous: write {quoted(text.replace('.', ''))} if the point "
                f"marks thousands, or {quoted(text + '0')} if it marks decimals"
            )
    return terms


def _refuse_rounded(pointed: list[Piece]) -> None:
    for piece in pointed:
        value = Fraction(piece.term())
        digits = re.sub("[^0-9]", "", piece.text.rstrip("0")).removeprefix("0")
        is_cut = value.denominator > 1 and len(digits) >= PRINTED_DIGITS
        if is_cut or abs(value) > EXACT_IN_A_FLOAT:
            raise piece.fault(rounded_in_print(piece.text))


def rounded_in_print(text: str) -> str:
    advice = "print the terms as integers or fractions"
    return f"{quoted(text)} is a float, and may have been rounded; {advice}"
