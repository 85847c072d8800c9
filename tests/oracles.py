"""Expected values from definitions, brute force and published data, never from the library."""

import itertools
import json
import os
import traceback
from pathlib import Path

import pytest

DATA = Path(os.environ.get("BOUSTRO_DATA", Path(__file__).parents[2] / "shared/data"))


def reference_file(name):
    if not (DATA / name).exists():
        pytest.skip("the OEIS reference data is not in this repository; set BOUSTRO_DATA")
    return DATA / name


def reference(name):
    return json.loads(reference_file(name).read_text(encoding="utf-8"))


def triangle(a):
    """The paper's recurrence, as it is printed."""
    rows = []
    for n, term in enumerate(a):
        rows.append([term])
        for k in range(n):
            rows[n].append(rows[n][k] + rows[n - 1][n - 1 - k])
    return rows


def output(a):
    row, ends = [], []
    for term in a:
        row = list(itertools.accumulate([term, *row[::-1]]))
        ends.append(row[-1])
    return ends


def double_ox(a):
    """The left field, the right field, m and b, by the paper's recurrence."""
    left, right, m, b = [], [], [], []
    for n, term in enumerate(a):
        for field, ends in ((right, m), (left, b)) if n % 2 else ((left, m), (right, b)):
            field.append([term])
            for k in range(n):
                field[n].append(field[n][k] + field[n - 1][n - 1 - k])
            term = field[n][n]
            ends.append(term)
    return left, right, m, b


def word_of(values):
    return "".join("U" if x < y else "D" for x, y in itertools.pairwise(values))


def is_down_up(values):
    return ("DU" * len(values)).startswith(word_of(values))


def down_up(n):
    return [p for p in itertools.permutations(range(1, n + 1)) if is_down_up(p)]


def walks(node, end):
    """Every path between two nodes of the graph, as a tuple of nodes."""
    n, k = node
    if node == end:
        return [(node,)]
    steps = [(n, k + 1)] * (k < n) + [(n + 1, n - k + 1)] * (n < end[0])
    return [(node, *rest) for step in steps for rest in walks(step, end)]


def is_deliberate(error):
    """Whether a `raise` of ours wrote the message, and not some built-in that was misused."""
    while type(error.__context__) is ValueError:
        error = error.__context__
    origin = traceback.extract_tb(error.__traceback__)[-1]
    return "boustro_widget" in origin.filename and origin.line.startswith("raise ")


def digits(value):
    """`str`, without the interpreter's limit on length."""
    if value < 0:
        return "-" + digits(-value)
    high, low = divmod(value, 10**4000)
    return digits(high) + str(low).zfill(4000) if high else str(low)


def abridged(value):
    """An integer as a page should show it."""
    sign, text = "-" * (value < 0), digits(abs(value))
    return sign + (f"{text[:5]}…{text[-5:]} {len(text):,} digits" if len(text) > 16 else text)
