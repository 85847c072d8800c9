"""A path's state says, in one value, which path is shown and how much of its box diagram."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from ..combinatorics.counting import checked_ends
from ..combinatorics.paths import PlowPath, paths
from ..exact.limits import whole_number, whole_numbers
from .settings import setting

LAST_PATH_ROW = 30


def _arrivals(value: Iterable[object] | None, _: str) -> tuple[int, ...] | None:
    return None if value is None else tuple(whole_numbers(value, "an arrival"))


def _goal(value: Iterable[object] | None, _: str) -> tuple[int, ...] | None:
    if value is None:
        return None
    goal = tuple(whole_numbers(value, "a value of the goal"))
    if len(goal) > LAST_PATH_ROW + 1 or sorted(goal) != list(range(1, len(goal) + 1)):
        raise ValueError(f"the goal must be a permutation of at most {LAST_PATH_ROW + 1} numbers")
    return goal


@dataclass(frozen=True)
class PathState:
    n: int = setting(5, "The row that the paths end in.")
    k: int = setting(5, "The place in row n that they end at.", whole_number)
    i: int = setting(0, "The row that they start in, at T(i,0).", whole_number)
    arrivals: tuple[int, ...] | None = setting(
        None, "Where the path enters each row; None if there is no path.", _arrivals, kind=tuple
    )
    step: int = setting(0, "How many stars have been placed.")
    uncorrected: bool = setting(False, "Use the construction as first printed.")
    goal: tuple[int, ...] | None = setting(
        None,
        "The permutation to find the path of.",
        _goal,
        kind=tuple,
        is_public=False,
        is_rare=True,
    )

    @property
    def path(self) -> PlowPath | None:
        return None if self.arrivals is None else PlowPath(self.n, self.k, self.i, self.arrivals)

    @property
    def stars(self) -> int:
        """Count the stars of the finished box diagram."""
        return self.n - self.i + (self.k < self.n)

    def showing(self, path: PlowPath) -> PathState:
        return replace(self, n=path.n, k=path.k, i=path.i, arrivals=path.arrivals)

    def with_ends_after(self, before: PathState, assigned: Collection[str]) -> PathState:
        """Adjust the settings that were not `assigned`: k and i follow n, and the path its ends."""
        n, k, i = self.n, self.k, self.i
        if "k" not in assigned:
            k = n if before.k == before.n else min(k, n)
        n, k, i = _checked_ends(n, k, i if "i" in assigned else min(i, n))
        first = next(paths(n, k, i), None)
        arrivals = self.arrivals
        if "arrivals" in assigned and arrivals is None and first is not None:
            raise TypeError("arrivals must be a tuple of integers, since there are such paths")
        moved = (n, k, i) != (before.n, before.k, before.i) or arrivals is None
        if moved and "arrivals" not in assigned:
            arrivals = first.arrivals if first else None
        state = replace(self, k=k, i=i, arrivals=arrivals)
        return state.showing(path) if (path := state.path) else state

    def with_permutation(self, permutation: tuple[int, ...]) -> PathState:
        """Show the path of a permutation.

        If it is as long as the present one, the same columns stay starred.
        """
        plain, path = PlowPath.from_permutation(permutation), self.path
        if path is None or plain.n != len(path.stars) or plain.n == 0:
            return self.showing(plain)
        columns = sorted(path.stars)
        stars = [columns[value - 1] for value in plain.permutation]
        k = stars[0] - 1 if self.k < self.n else self.n
        if k == self.n and self.k < self.n:  # The extension is itself a path to a row's end.
            return replace(self, k=k, arrivals=PlowPath.from_stars(stars, k + 1).arrivals[:-1])
        return self.showing(PlowPath.from_stars(stars, self.n, k))

    def fitted(self, follows: bool) -> PathState:
        """Keep the step within the number of stars. With `follows`, every star is placed."""
        _checked_ends(self.n, self.k, self.i)
        return replace(self, step=self.stars if follows else min(self.step, self.stars))


def _checked_ends(n: int, k: int, i: int) -> tuple[int, int, int]:
    n, k, i = checked_ends(n, k, i)
    if n > LAST_PATH_ROW:
        raise ValueError(
            f"a PathWidget draws up to n = {LAST_PATH_ROW}, not {n}; PlowPath goes further"
        )
    return n, k, i
