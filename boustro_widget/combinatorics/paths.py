"""Lists the paths in the triangle's graph, and the permutations that they stand for."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..exact.limits import MAX_ITEMS, MAX_ROW, checked_size, whole_number, whole_numbers
from ..plowing.plow import SINGLE, plow
from . import boxes, choices
from .counting import checked_ends, path_count
from .words import check_distinct, check_follows, checked_permutation, down_up_word

Node = tuple[int, int]

MOST_GRAPH_ROWS = 2000  # These rows have two million nodes.


def graph(rows: int) -> dict[Node, tuple[Node, ...]]:
    """Map each node (n, k) of the first `rows` rows to the nodes that its edges reach.

    >>> graph(2)
    {(0, 0): ((1, 1),), (1, 0): ((1, 1),), (1, 1): ()}
    """
    rows = checked_size(rows, "rows", MOST_GRAPH_ROWS)
    return {
        (n, k): ((n, k + 1),) * (k < n) + ((n + 1, n - k + 1),) * (n + 1 < rows)
        for n in range(rows)
        for k in range(n + 1)
    }


@dataclass(frozen=True)
class PlowPath:
    """A path runs from T(i,0) to T(n,k), and enters rows i+1, ..., n at the places `arrivals`.

    A path with k < n has the box diagram of its extension to T(n+1,n+1), as in Proposition 4.

    >>> path = PlowPath(9, 9, 4, (1, 2, 3, 2, 4))
    >>> path.stars, path.subset, path.permutation
    ((6, 2, 7, 3, 9), (1, 4, 5, 8), (3, 1, 4, 2, 5))
    """

    n: int
    k: int
    i: int
    arrivals: tuple[int, ...]

    def __post_init__(self) -> None:
        n, k, i = _checked_ends(self.n, self.k, self.i)
        arrivals = whole_numbers(self.arrivals, "an arrival")
        for name, value in (("n", n), ("k", k), ("i", i), ("arrivals", arrivals)):
            object.__setattr__(self, name, value)
        if len(arrivals) != n - i:
            raise ValueError(f"rows {i + 1}..{n} need {n - i} arrivals, not {len(arrivals)}")
        previous = 0
        for row, arrival in enumerate(arrivals, i + 1):
            latest = min(row - previous, k if row == n else row)
            if not 1 <= arrival <= latest:
                where = f"only at k = 1..{latest}" if latest else "nowhere"
                raise ValueError(f"this path can enter row {row} {where}, not at k = {arrival}")
            previous = arrival

    @classmethod
    def from_stars(cls, stars: Iterable[int], n: int, k: int | None = None) -> PlowPath:
        """Return the path to T(n,k) whose box diagram has `stars`, bottom row first.

        `k` defaults to n.
        """
        n, k, _ = _checked_ends(n, n if k is None else k, 0)
        labels = whole_numbers(stars, "a star")
        columns = n + (k < n)
        check_distinct(labels, columns)
        check_follows(labels, down_up_word(len(labels)), "down-up")
        if k < n and labels[:1] != (k + 1,):
            raise ValueError(f"a path to T({n},{k}) has its bottom star in box {k + 1}")
        arrivals = boxes.arrivals_of(labels, columns)
        return cls(n, k, columns - len(labels), arrivals[:-1] if k < n else arrivals)

    @classmethod
    def from_permutation(cls, permutation: Iterable[int], subset: Iterable[int] = ()) -> PlowPath:
        """Return the path to T(n,n) of a down-up permutation, and of a subset of 1..n if given.

        >>> PlowPath.from_permutation((3, 1, 4, 2, 5)).arrivals
        (1, 1, 2, 1, 3)
        """
        values = checked_permutation(permutation)
        check_follows(values, down_up_word(len(values)), "down-up")
        unstarred = whole_numbers(subset, "a member of the subset")
        n = len(values) + len(unstarred)
        check_distinct(unstarred, n)
        starred = sorted(set(range(1, n + 1)).difference(unstarred))
        return cls.from_stars((starred[value - 1] for value in values), n)

    @classmethod
    def from_rank(cls, n: int, k: int, i: int, rank: int) -> PlowPath:
        """Return the path at place `rank` of `paths(n, k, i)`, counting from 0."""
        n, k, i = _checked_ends(n, k, i)
        rank = choices.checked_rank(rank, path_count(n, k, i))
        return cls(n, k, i, choices.choices_of_rank(rank, _options(n, k, i), _weights(n, i))[::-1])

    @classmethod
    def random(cls, n: int, k: int, i: int, seed: int | random.Random | None = None) -> PlowPath:
        """Draw a path from T(i,0) to T(n,k), with each exactly as likely as any other."""
        count = path_count(*_checked_ends(n, k, i))
        if count == 0:
            raise ValueError(f"no path leads from T({i},0) to T({n},{k}); no edge enters T(n,0)")
        return cls.from_rank(n, k, i, choices.random_rank(count, seed))

    @property
    def rank(self) -> int:
        options, weights = _options(self.n, self.k, self.i), _weights(self.n, self.i)
        return choices.rank_of_choices(self.arrivals[::-1], options, weights)

    @property
    def nodes(self) -> tuple[Node, ...]:
        firsts = (0, *self.arrivals)
        lasts = (*(row - f for row, f in enumerate(self.arrivals, self.i + 1)), self.k)
        count = sum(lasts) - sum(firsts) + len(firsts)
        checked_size(count, "the number of nodes", MAX_ITEMS, "arrivals gives the path in brief")
        return tuple(
            (row, k)
            for row, (first, last) in enumerate(zip(firsts, lasts, strict=True), self.i)
            for k in range(first, last + 1)
        )

    @property
    def columns(self) -> int:
        """Count the boxes in the bottom row of the diagram."""
        return self.n + (self.k < self.n)

    @property
    def stars(self) -> tuple[int, ...]:
        extension = (self.n + 1 - self.k,) * (self.k < self.n)
        return boxes.stars_of(self.arrivals + extension, self.columns)

    @property
    def subset(self) -> tuple[int, ...]:
        return tuple(sorted(set(range(1, self.columns + 1)).difference(self.stars)))

    @property
    def permutation(self) -> tuple[int, ...]:
        return boxes.renumbered(self.stars)

    @property
    def s(self) -> int:
        """Return Proposition 4's s, the number of stars left of the extension's bottom star."""
        return self.extended().permutation[0] - 1

    def extended(self) -> PlowPath:
        """Return this path, continued one step down and then along row n+1 to its end."""
        return PlowPath(self.n + 1, self.n + 1, self.i, (*self.arrivals, self.n + 1 - self.k))

    def reduced(self) -> PlowPath:
        """Return the path from T(0,0) to T(n-i,s) that is left without the unstarred columns.

        >>> path = PlowPath(6, 4, 2, (1, 1, 3, 1))
        >>> path.stars, path.s, path.reduced()
        ((5, 1, 4, 2, 7), 3, PlowPath(n=4, k=3, i=0, arrivals=(1, 1, 2, 1)))
        """
        arrivals = PlowPath.from_permutation(self.extended().permutation).arrivals
        return PlowPath(self.n - self.i, self.s, 0, arrivals[:-1])


def paths(n: int, k: int, i: int) -> Iterator[PlowPath]:
    """Yield every path from T(i,0) to T(n,k), in dictionary order of their stars.

    >>> [path.permutation for path in paths(3, 3, 0)]
    [(2, 1, 3), (3, 1, 2)]
    """
    n, k, i = _checked_ends(n, k, i)
    backwards = choices.all_choices(n - i, _options(n, k, i))
    return (PlowPath(n, k, i, arrivals[::-1]) for arrivals in backwards)


def _checked_ends(n: int, k: int, i: int) -> tuple[int, int, int]:
    # Paths take no `max_row`, so the error must not advise one.
    checked_size(max(whole_number(n, "the row n"), 0), "the row n", MAX_ROW)
    return checked_ends(n, k, i)


def _options(n: int, k: int, i: int) -> choices.Options:
    """Arrivals are chosen from the last row up, as the stars are placed."""

    def options(made: Sequence[int]) -> Iterable[int]:
        row = n - len(made)
        leaves_at = row + 1 - made[-1] if made else k
        # Arriving at a row's end means coming from T(row-1,0), where only a start can be.
        arrivals = range(1, min(leaves_at, row if row - 1 == i else row - 1) + 1)
        return arrivals if (len(made) + (k < n)) % 2 else reversed(arrivals)

    return options


def _weights(n: int, i: int) -> choices.Weights:
    """An arrival's weight is the number of paths to the node above it."""
    above = [1] * (i + 1)
    for _ in range(i + 1, n):
        above = plow(0, reversed(above))
    for row in range(n, i, -1):
        yield [0, *reversed(above)].__getitem__
        (above,) = SINGLE.previous_rows(row - 1, (above,))
