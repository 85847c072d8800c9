"""Rows are computed when they are asked for, and kept within a budget of bytes."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import Generic, TypeVar

from ..exact.computation import Computation

State = TypeVar("State")
CHECKPOINT_EVERY = 64


class RowCache(Generic[State]):
    """Holds the most recently used rows, and always the one that was made last.

    Rows are never changed once made, and are computed outside the lock. So two threads can at
    worst make the same row, and an exception can at worst lose the row in progress.
    """

    def __init__(self, before_first: State, size: Callable[[State], int], budget: int) -> None:
        self.budget = budget
        self._size = size
        self._origin = self._latest = (-1, before_first)
        self._kept: OrderedDict[int, tuple[State, int]] = OrderedDict()
        self._bytes = 0
        self._lock = threading.Lock()

    def around(self, n: int) -> tuple[tuple[int, State], tuple[int, State] | None]:
        """Return the nearest known row at or above row n, and the nearest below it."""
        with self._lock:
            if n in self._kept:
                self._kept.move_to_end(n)
                return (n, self._kept[n][0]), None
            known = {row: state for row, (state, _) in self._kept.items()}
        known.update([self._origin, self._latest])
        above = max(row for row in known if row <= n)
        below = min((row for row in known if row > n), default=None)
        return (above, known[above]), None if below is None else (below, known[below])

    def walk(
        self, start: tuple[int, State], n: int, step: Callable[[int, State], State]
    ) -> Computation[State]:
        """Go from `start` to row n, up or down. `step` makes the given row from its neighbour."""
        first, state = start
        direction = 1 if n >= first else -1
        small = True
        for row in range(first + direction, n + direction, direction):
            state = step(row, state)
            self._latest = (row, state)
            if small or row == n or row % CHECKPOINT_EVERY == 0:
                size = self._size(state)
                small = size * 1024 < self.budget
                self._keep(row, state, size)
            yield (row / n) ** 3 if direction > 0 and n else (first - row) / (first - n)
        return state

    def above(self, n: int) -> RowCache[State]:
        """Return a new cache that holds only the rows above row n."""
        copy = RowCache(self._origin[1], self._size, self.budget)
        with self._lock:
            for row, (state, size) in self._kept.items():
                if row < n:
                    copy._keep(row, state, size)
        return copy

    def _keep(self, n: int, state: State, size: int) -> None:
        if size > self.budget:
            return
        with self._lock:
            # In this order an interrupt can leave the count too high, but never too low.
            if n not in self._kept:
                self._bytes += size
                self._kept[n] = (state, size)
            while self._bytes > self.budget and self._kept:
                self._bytes -= self._kept.popitem(last=False)[1][1]
