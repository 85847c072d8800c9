"""Searches a made-up `stripped` file as large as the OEIS's, and counts the chance matches."""

from __future__ import annotations

import gzip
import itertools
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import boustro_widget as bw

from . import cold, peers

LINES = 400_000
LINE_CHARACTERS = 200  # The OEIS gives each entry about this much.
PLANTED = [3, 1, 4, 15, 9, 26, 53, 58, 97, 93, 238, 462, 643, 383, 279, 502, 884, 197, 169, 399]
TRIALS = 4  # Each kind of meaningless terms is tried this often at each of the lengths.
LENGTHS = (6, 8, 12, 20, 30)

Kind = Callable[[random.Random], Iterator[int]]


def _digits(chance: random.Random) -> Iterator[int]:
    digits = range(chance.choice((2, 3, 10, 10, 100)))
    return iter(chance.choices(digits, k=LINE_CHARACTERS // 2))


def _sparse(chance: random.Random) -> Iterator[int]:
    return iter(chance.choices(chance.choice(((0, 1), (1, 2))), (9, 1), k=LINE_CHARACTERS // 2))


def _rising(chance: random.Random) -> Iterator[int]:
    steps = range(1, chance.choice((3, 4, 8, 30, 1000)))
    return itertools.accumulate(chance.choices(steps, k=LINE_CHARACTERS // 3))


def _growing(chance: random.Random) -> Iterator[int]:
    term, ratio, gain = 1, chance.uniform(1.2, 4), chance.choice((0, 0, 0.5, 1))
    sign = chance.choice((1,) * 9 + (-1,))
    for n in itertools.count():
        yield term * sign**n
        term = int(term * (ratio + gain * n)) + chance.randint(0, n + 1)


def _polynomial(chance: random.Random) -> Iterator[int]:
    a, b, c, d = (chance.randint(0, top) for top in (9, 30, 30, 9))
    return (((a * n + b) * n + c) * n + d for n in itertools.count())


def _counting_at_first(chance: random.Random) -> Iterator[int]:
    count = chance.randint(4, 30)
    return itertools.chain(range(1, count), (count + term for term in _rising(chance)))


KINDS: dict[str, Kind] = {
    "random digits": _digits,
    "nearly constant": _sparse,
    "rising by random steps": _rising,
    "growing by a ratio, with noise": _growing,
    "1, 2, 3, ... and then random steps": _counting_at_first,
}


def write_database(path: Path) -> None:
    """Like the OEIS, the file has many small terms, and many entries that begin alike."""
    chance = random.Random(1)
    kinds = [_digits, _rising, _growing] * 5 + [_polynomial, _polynomial, _sparse]
    with gzip.open(path, "wt", compresslevel=6) as file:
        file.write("# A made-up file in the format of the OEIS's\n")
        for number in range(1, LINES):
            kind = _counting_at_first if number % 50 == 0 else chance.choice(kinds)
            text = ""
            for term in kind(chance):
                if len(text := f"{text}{term},") >= LINE_CHARACTERS:
                    break
            file.write(f"A{number + 500_000} ,{text}\n")
        file.write(f"A999999 ,{','.join(map(str, PLANTED))},\n")


def measure() -> Iterator[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        write_database(path := Path(folder, "stripped.gz"))
        yield from times(path)


def times(path: Path) -> Iterator[list[str]]:
    yield [f"{LINES:,} lines, {path.stat().st_size / 1e6:.0f} MB", "Time", "CPU time", "Memory"]
    yield ["---"] * 4
    for name, terms, wanted in (
        ("the transform of the last line", peers.plain_loop(PLANTED), "A999999"),
        ("200 terms of A000667", peers.plain_loop([1] * 200), "ones"),
        ("1, 2, ..., 12", [*range(1, 13)], "positive integers"),
    ):
        command = [sys.executable, "-m", __name__, str(path), json.dumps(terms)]
        start = time.perf_counter()
        found, cpu, megabytes = json.loads(subprocess.check_output(command, timeout=120))
        if found != wanted:
            raise SystemExit(f"{name}: the best input is {found}, not {wanted}")
        yield [name, f"{time.perf_counter() - start:.1f} s", f"{cpu:.1f} s", f"{megabytes:.0f} MB"]


def chance_matches() -> Iterator[list[str]]:
    """Draw terms as the file's lines were drawn, which is when chance matches are likeliest."""
    yield ["Meaningless terms, or their transform", "Searches", "With a match from the file"]
    yield ["---"] * 3
    chance = random.Random(2)
    with tempfile.TemporaryDirectory() as folder:
        write_database(path := Path(folder, "stripped.gz"))
        for name, kind in KINDS.items():
            fooled = 0
            for count, trial in itertools.product(LENGTHS, range(TRIALS)):
                terms = list(itertools.islice(kind(chance), count))
                terms = peers.plain_loop(terms) if trial % 2 else terms
                fooled += bw.identify(terms, database=path) != bw.identify(terms)
            yield [name, str(TRIALS * len(LENGTHS)), str(fooled)]


if __name__ == "__main__":
    best = bw.identify(json.loads(sys.argv[2]), database=sys.argv[1])[0]
    print(json.dumps([best.input, time.process_time(), cold.peak_megabytes()]))
