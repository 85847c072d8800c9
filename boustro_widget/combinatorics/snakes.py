"""Lists Arnold's snakes for the root systems A, B, C and D. The Springer numbers count them."""

from __future__ import annotations

from bisect import bisect, bisect_left
from collections.abc import Iterator, Sequence
from typing import Any

from ..exact.computation import finish
from ..exact.limits import MAX_ROW, checked_size
from ..plowing.fast.factors import Factor, messenger_factor, table
from .choices import Options, all_choices
from .counting import zigzag
from .structures import down_up_orders


def snakes(kind: str, n: int, *, oxen: int | None = None, j: int = 1) -> Iterator[tuple[Any, ...]]:
    """Yield the snakes with n entries. No partial snake is tried that cannot be finished.

    A: down-up permutations. B and C: signed permutations with 0 < x1 > x2 < x3 ...
    D: an even number of negative entries, and -x2 < x1 < x2 > x3 < ...

    With `oxen`, B and C have that many colours in the place of two signs. An entry is a pair
    (colour, value), x1 < x2 > x3 < ... as pairs, and the first colour is below j.

    >>> list(snakes("B", 2))
    [(1, -2), (2, -1), (2, 1)]
    >>> list(snakes("B", 2, oxen=2))
    [((0, 1), (0, 2)), ((0, 1), (1, 2)), ((0, 2), (1, 1))]
    """
    kind, n = _checked(kind, n)
    if factor := _colours(kind, oxen, j):
        found = all_choices(n, _coloured_options(n, factor))
        return (tuple((code // n, code % n + 1) for code in codes) for codes in found)
    if kind == "A":
        return down_up_orders(tuple(range(1, n + 1)))
    found = all_choices(n, _options(n, peak_first=kind != "D"))
    return map(_with_even_signs, found) if kind == "D" else found


def springer(kind: str, n: int, *, oxen: int | None = None, j: int = 1) -> int:
    """Count the snakes: A000111 for type A, A001586 for B and C, and A007836 for D.

    >>> [springer(kind, 4) for kind in "ABCD"]
    [5, 57, 57, 23]
    >>> springer("B", 4, oxen=3)  # A007286
    205
    """
    kind, n = _checked(kind, n)
    if factor := _colours(kind, oxen, j):
        return finish(table(factor, n + 1))[n]
    if kind == "A" or n == 0:
        return zigzag(n)
    messenger = finish(table(Factor.MESSENGER, n + 1))[n]
    return (zigzag(n) << n) - messenger if kind == "D" else messenger


def _checked(kind: str, n: int) -> tuple[str, int]:
    if not isinstance(kind, str):
        raise TypeError(f"kind must be one of the letters A, B, C, D, not {type(kind).__name__}")
    if kind.upper() not in ("A", "B", "C", "D"):
        raise ValueError(f"there are no snakes of kind {kind!r} here; use 'A', 'B', 'C' or 'D'")
    return kind.upper(), checked_size(n, "n", MAX_ROW)


def _colours(kind: str, oxen: int | None, j: int) -> Factor | None:
    if oxen is None:
        if j != 1:
            raise ValueError("j limits the first colour, so say how many there are, with oxen=")
        return None
    if kind not in "BC":
        raise ValueError(f"snakes of kind {kind} have no colours; use kind 'B' with oxen=")
    return messenger_factor(oxen, j)


def _coloured_options(n: int, factor: Factor) -> Options:
    """An entry is coded as colour * n + value - 1, which keeps the order of pairs."""
    free, top = [*range(n)], (factor.fields - 1) * n

    def entries(made: Sequence[int]) -> Iterator[int]:
        valley, count = len(made) % 2 == 0, len(free)
        last = made[-1] if made else factor.crossed * n  # The first entry is below colour j.
        cut = last // n * count + bisect_left(free, last % n)
        for choice in range(cut) if valley else range(cut, factor.fields * count):
            colour, place = divmod(choice, count)
            value = free.pop(place)
            code = colour * n + value
            # If the extreme entry left can make the next turn, extremes can make all the others.
            if not free or (code < top + free[-1] if valley else code > free[0]):
                yield code
            free.insert(place, value)

    return entries


def _options(n: int, peak_first: bool) -> Options:
    free = [*range(-n, 0), *range(1, n + 1)]  # Each unused size is here with both signs.

    def entries(made: Sequence[int]) -> Iterator[int]:
        up = 1 if (len(made) % 2 == 0) == peak_first else -1
        cut = bisect(free, made[-1] if made else 0)
        for place in range(cut, len(free)) if up > 0 or not made else range(cut):
            entry = free[place]
            low, high = sorted((place, len(free) - 1 - place))
            del free[high], free[low]
            # If the largest size left can make the next turn, extremes can make all the others.
            if not free or up * entry > -free[-1]:
                yield entry
            free.insert(low, -abs(entry))
            free.insert(high, abs(entry))

    return entries


def _with_even_signs(snake: tuple[int, ...]) -> tuple[int, ...]:
    """Type D asks only that |x1| < x2, so the sign of x1 is free to make the count even."""
    return (-snake[0], *snake[1:]) if sum(entry < 0 for entry in snake) % 2 else snake
