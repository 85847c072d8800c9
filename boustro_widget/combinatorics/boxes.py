"""Callan's construction turns a path's arrivals into the stars of a box diagram, and back."""

from __future__ import annotations

from collections.abc import Sequence


def stars_of(arrivals: Sequence[int], columns: int) -> tuple[int, ...]:
    """Star the last arrival's box from the right, the one before from the left, and so on.

    >>> stars_of((1, 2, 3, 2, 4), 9)
    (6, 2, 7, 3, 9)
    """
    free = list(range(1, columns + 1))
    return tuple(
        free.pop(arrival - 1 if level % 2 else -arrival)
        for level, arrival in enumerate(reversed(arrivals))
    )


def arrivals_of(stars: Sequence[int], columns: int) -> tuple[int, ...]:
    free, arrivals = list(range(1, columns + 1)), []
    for level, star in enumerate(stars):
        place = free.index(star)
        arrivals.append(place + 1 if level % 2 else len(free) - place)
        del free[place]
    return tuple(reversed(arrivals))


def uncorrected_stars_of(arrivals: Sequence[int], columns: int) -> tuple[int, ...]:
    """Return the stars as the body of the paper numbers them, from the other side.

    >>> uncorrected_stars_of((1, 1, 2, 1, 3), 5)
    (3, 5, 2, 4, 1)
    """
    return tuple(columns + 1 - star for star in stars_of(arrivals, columns))


def renumbered(stars: Sequence[int]) -> tuple[int, ...]:
    """Return the permutation that is left when the unstarred columns are removed."""
    value = {star: place for place, star in enumerate(sorted(stars), 1)}
    return tuple(value[star] for star in stars)
