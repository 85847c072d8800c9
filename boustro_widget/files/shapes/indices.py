"""Indices must run on without a gap or a repeat, which is how a lost term shows."""

from __future__ import annotations

from ...exact.numerals import quoted, shown
from .pieces import Piece, read_term

LARGEST_INDEX = 10**18


def first_index(pieces: list[Piece]) -> int:
    first = _index(pieces[0])
    for expected, piece in enumerate(pieces, first):
        if piece.text != str(expected) and (index := _index(piece)) != expected:
            raise piece.fault(
                f"{_break(index, expected)}; "
                "if the first column is not an index, pick one with column="
            )
    return first


def _index(piece: Piece) -> int:
    advice = "if the first column is not an index, pick a column with column= or --column"
    try:
        index = read_term(piece.text)
    except ValueError as error:
        raise piece.fault(f"{error if piece.text else 'an index is missing'}; {advice}") from None
    if not isinstance(index, int) or abs(index) > LARGEST_INDEX:
        raise piece.fault(f"{quoted(piece.text)} is not an index; {advice}")
    return index


def _break(index: int, expected: int) -> str:
    if index > expected:
        return f"there is a gap in the indices: {expected} is missing before {shown(index)}"
    if index == expected - 1:
        return f"the index {index} is repeated"
    return f"the indices repeat or run backwards: {index} follows {expected - 1}"
