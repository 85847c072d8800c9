"""Arnold's snakes for the root systems A, B, C and D, and the Springer numbers that count them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .choices import all_choices
from .counting import zigzag
from .kernels import Kernel, table
from .limits import check_row, natural_number
from .structures import down_up_orders
from .work import finish


def snakes(kind: str, n: int) -> Iterator[tuple[int, ...]]:
    """The snakes with n entries, lazily. No partial snake is tried that cannot be finished.

    A: down-up permutations. B and C: signed permutations with 0 < x1 > x2 < x3 ...
    D: an even number of negative entries, and -x2 < x1 < x2 > x3 < ...

    >>> list(snakes("B", 2))
    [(1, -2), (2, -1), (2, 1)]
    """
    kind, n = _checked(kind, n)
    if kind == "A":
        return down_up_orders(tuple(range(1, n + 1)))
    found = all_choices(n, lambda made: _next_entries(made, n, peak_first=kind != "D"))
    return map(_with_even_signs, found) if kind == "D" else found


def springer(kind: str, n: int) -> int:
    """The number of snakes: A000111 for A, A001586 for B and C, A007836 for D.

    >>> [springer(kind, 4) for kind in "ABCD"]
    [5, 57, 57, 23]
    """
    kind, n = _checked(kind, n)
    if kind == "A" or n == 0:
        return zigzag(n)
    messenger = finish(table(Kernel.MESSENGER, n + 1))[n]
    return (zigzag(n) << n) - messenger if kind == "D" else messenger


def _checked(kind: str, n: int) -> tuple[str, int]:
    if not isinstance(kind, str):
        raise TypeError(f"kind must be one of the letters A, B, C, D, not {type(kind).__name__}")
    if kind.upper() not in ("A", "B", "C", "D"):
        raise ValueError(f"there are no snakes of kind {kind!r} here; use 'A', 'B', 'C' or 'D'")
    n = natural_number(n, "n")
    check_row(n)
    return kind.upper(), n


def _next_entries(made: Sequence[int], n: int, peak_first: bool) -> Iterator[int]:
    unused = sorted(set(range(1, n + 1)).difference(map(abs, made)))
    up = 1 if (len(made) % 2 == 0) == peak_first else -1
    for entry in [-size for size in reversed(unused)] + unused if made else unused:
        if made and up * entry < up * made[-1]:
            continue
        # If the largest size left can make the next turn, extremes can make all the others.
        others = [size for size in unused[-2:] if size != abs(entry)]
        if not others or up * entry > -others[-1]:
            yield entry


def _with_even_signs(snake: tuple[int, ...]) -> tuple[int, ...]:
    """Type D asks only that |x1| < x2, so the sign of x1 is free to make the count even."""
    return (-snake[0], *snake[1:]) if sum(entry < 0 for entry in snake) % 2 else snake
