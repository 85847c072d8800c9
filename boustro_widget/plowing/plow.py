"""Defines the plow rule, and how each field feeds the next."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import Any, NamedTuple

from ..exact import Term

Row = list[Term]
Rows = tuple[Any, ...]  # This holds row n of each field, as a Row or as a sketch's array.


def plow(start: Term, above: Iterable[Term]) -> Row:
    """Plow one row: add up the entries above, in the order that the ox meets them.

    >>> plow(1, [9, 8, 5, 1])
    [1, 10, 18, 23, 24]
    """
    try:
        return [*accumulate(above, initial=start)]
    except (OverflowError, TypeError) as error:
        raise failed_sum(error) from error


def failed_sum(error: OverflowError | TypeError) -> Exception:
    if isinstance(error, TypeError):
        return TypeError(f"the terms must be of kinds that can be added: {error}")
    return ValueError(
        "the entries have outgrown floats, which end near 10^308; give integers or fractions"
    )


def unplow(row: Row) -> Row:
    """Recover the entries above `row`, in the order that the ox met them."""
    return [after - before for before, after in zip(row, row[1:], strict=False)]  # noqa: RUF007


class Wiring(NamedTuple):
    """A wiring says how many fields there are, and which way each row runs.

    In a single field, letter n of `word` sends row n to the right (U) or to the left (D).
    Rows past the word's end run as the ox would.
    """

    fields: int = 1
    word: str = ""

    def order(self, n: int) -> tuple[int, ...]:
        """List the fields, from 0 on the left, as row n crosses them. a(n) enters the first."""
        return tuple(range(self.fields))[:: -1 if n % 2 else 1]

    def runs_right(self, n: int) -> bool:
        if 1 <= n <= len(self.word):
            return self.word[n - 1] == "U"
        return n % 2 == (self.fields == 1)  # The paper draws a single field mirrored.

    def crossing(self, n: int, gap: int) -> tuple[int, int]:
        """Return the fields that row n's messenger leaves and enters. Gap g is right of field g."""
        return (gap + 1, gap) if n % 2 else (gap, gap + 1)

    def steps(self, rows: int) -> int:
        """Count the entries in the first `rows` rows of all the fields."""
        return self.fields * rows * (rows + 1) // 2

    def spelled(self, letters: int) -> str:
        """Spell the directions of rows 1..letters as a word of U and D."""
        return "".join("DU"[self.runs_right(n)] for n in range(1, letters + 1))

    def turns(self, n: int) -> bool:
        """Tell whether row n runs against the row above it."""
        return self.runs_right(n) != self.runs_right(n - 1)

    def empty(self) -> Rows:
        return ([],) * self.fields

    def next_rows(
        self, n: int, term: Term, above: Rows, furrow: Callable[..., Iterable[Term]] = plow
    ) -> Rows:
        """Plow row n of each field. The messenger carries the end of one field to the next."""
        rows = list(above)
        for field in self.order(n):
            rows[field] = furrow(term, above[field][::-1] if self.turns(n) else above[field])
            term = rows[field][-1]
        return tuple(rows)

    def previous_rows(self, n: int, rows: Rows) -> Rows:
        """Recover row n - 1 from row n. This is right only where subtraction is exact."""
        return tuple(unplow(row)[:: -1 if self.turns(n) else 1] for row in rows)


SINGLE = Wiring()
DOUBLE = Wiring(fields=2)
