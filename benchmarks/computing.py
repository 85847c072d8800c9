"""The library's functions."""

from __future__ import annotations

import tempfile
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import boustro_widget as bw

from . import cold, peers

Table = Iterator[list[str]]
PLAIN = "plain loop"
# The number of terms, whether imports come before the clock starts, and the number of rounds.
COLUMNS = {
    "500 terms": (500, True, 7),
    "1,000 terms": (1000, True, 7),
    "1,000, with imports": (1000, False, 7),
    "5,000, with imports": (5000, False, 3),
}


def heading(*names: str) -> Table:
    yield list(names)
    yield ["---"] * len(names)


def best(call: Callable[[], object], number: int = 1, repeat: int = 5) -> float:
    return min(timeit.repeat(call, number=number, repeat=repeat)) / number


def transforms() -> Table:
    yield from heading("Method", *COLUMNS)
    columns = [_fastest(*column) for column in COLUMNS.values()]
    for method in cold.METHODS:
        timings = [column[method] for column in columns]
        yield [method, *(f"{t.seconds:#.3g} s, {t.megabytes:.0f} MB" for t in timings)]


def _fastest(count: int, imported: bool, rounds: int) -> dict[str, cold.Timing]:
    """The methods take turns, so that a drift in the machine's speed favours none."""
    runs = [{m: cold.timed(m, count, imported) for m in cold.METHODS} for _ in range(rounds)]
    for run in runs:
        for method, timing in run.items():
            part = int(method == "Triangle.output")
            if "_transform" not in method and timing.digests[part] != run[PLAIN].digests[part]:
                raise SystemExit(f"{method} differs from the plain loop at {count} terms")
    return {method: min(run[method] for run in runs) for method in cold.METHODS}


def small_inputs() -> Table:
    yield from heading("Terms", "Plain loop", "transform")
    for count in (4, 10, 30, 100, 300):
        terms = peers.random_terms(count)
        calls = [partial(method, terms) for method in (peers.plain_loop, bw.transform)]
        # Taking turns keeps a drift in the machine's speed from favouring either.
        rounds = [[best(call, 3000 // count, 3) for call in calls] for _ in range(15)]
        yield [str(count), *(f"{min(times) * 1e6:.1f} µs" for times in zip(*rounds, strict=True))]


def other_work() -> Table:
    yield from heading("Computation", "Time")
    calls: dict[str, Callable[[], object]] = {
        "`path_count(1000, 500, 100)`": lambda: bw.path_count(1000, 500, 100),
        "`PlowPath.random(200, 200, 0)`": lambda: bw.PlowPath.random(200, 200, 0, seed=1),
        "count and sample a word of 1,000 letters": lambda: bw.Permutations("UUDU" * 250).random(1),
    }
    for count in (10, 1000, 5000):
        terms = bw.transform("ones", count)
        calls[f"`identify` {count:,} terms of A000667"] = partial(bw.identify, terms)
    calls["`identify` 1,000 terms, a recurrence under four oxen"] = partial(
        bw.identify, bw.transform("3^n + 1", 1000, oxen=4)
    )
    noise = peers.random_terms(1000)
    calls["`identify` 1,000 random terms, with `near`"] = partial(bw.identify, noise, near=True)
    with tempfile.TemporaryDirectory() as folder:
        for lines in (10_000, 100_000):
            path = Path(folder, f"{lines}.txt")
            bw.write_sequence(path, peers.random_terms(lines))
            calls[f"read a b-file of {lines:,} lines"] = partial(bw.read_sequence, path)
        for name, call in calls.items():
            yield [name, f"{best(call):.3f} s"]
