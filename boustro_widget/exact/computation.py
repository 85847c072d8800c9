"""Long computations are generators, so that a caller can pause, watch or abandon them."""

from __future__ import annotations

from collections.abc import Callable, Generator
from typing import TypeAlias, TypeVar

T = TypeVar("T")

# A computation yields the fraction that is done, and returns the result.
Computation: TypeAlias = Generator[float, None, T]


def finish(computation: Computation[T], watch: Callable[[float], None] | None = None) -> T:
    while True:
        try:
            done = next(computation)
        except StopIteration as stop:
            result: T = stop.value
            return result
        if watch is not None:
            watch(done)


def stage(computation: Computation[T], start: float, end: float) -> Computation[T]:
    """Run one step of a larger computation, and scale its progress to `start`..`end`."""
    while True:
        try:
            done = next(computation)
        except StopIteration as stop:
            result: T = stop.value
            return result
        yield start + (end - start) * done
