"""Deep entries are shown before they are computed. No digit that is shown may be wrong."""

import math
import random

import pytest

from boustro_widget import sequence
from boustro_widget.exact.computation import finish
from boustro_widget.models.entries import EXACT_SHARES_BELOW, SKETCH_FROM, Entries
from boustro_widget.plowing.fast import sketch
from boustro_widget.plowing.plow import DOUBLE, SINGLE
from tests import oracles

ROWS = SKETCH_FROM + 110


def signs(terms):
    return [(-1) ** n * term for n, term in enumerate(terms)]


def with_output(b):
    return signs(oracles.output(signs(b)))


INPUTS = {
    "ones": [1] * ROWS,
    "unit": [1] + [0] * (ROWS - 1),
    "zeros": [0] * ROWS,
    "cosine": [(1, 0, -1, 0)[n % 4] for n in range(ROWS)],
    "mixed": random.Random(1).choices(range(-(10**6), 10**6), k=ROWS),
    "late giant": [1] * 200 + [-(10**3000)] + [1] * (ROWS - 201),
    "output all ones": with_output([1] * ROWS),
    "output near a power of ten": with_output([10**500 + n % 3 - 1 for n in range(ROWS)]),
}


def plowed_both_ways(a, inverse):
    """For one ox and for two: our entries, and the fields by brute force."""
    left, right, _, b = oracles.double_ox(a)
    cases = [(SINGLE, [oracles.triangle(a)], oracles.output(a)), (DOUBLE, [left, right], b)]
    for wiring, fields, output in cases:
        yield Entries(sequence(output if inverse else a), wiring, inverse), fields


def assert_reads_as(reading, value):
    text, size = reading.numeral
    whole = oracles.digits(value)
    first, _, last = text.partition("…")
    assert whole.startswith(first) and whole.endswith(last)
    assert size == (f"{len(whole.lstrip('-')):,} digits" if last else "")
    assert last or text == whole
    assert reading.residue == value % 7


@pytest.mark.parametrize("name", INPUTS)
@pytest.mark.parametrize("inverse", [False, True])
def test_no_digit_is_wrong(name, inverse):
    for entries, fields in plowed_both_ways(INPUTS[name], inverse):
        for n in (SKETCH_FROM - 1, SKETCH_FROM, 201, ROWS - 1):
            for field, rows in enumerate(fields):
                for k, value in enumerate(rows[n]):
                    assert_reads_as(finish(entries.short((field, n, k), 7)), value)


def test_ordinary_entries_need_no_exact_work():
    entries = Entries(sequence("ones"), SINGLE)
    assert all(finish(entries.glance((0, 1000, k))) for k in range(1001))


@pytest.mark.parametrize("inverse", [False, True])
def test_the_overview_has_true_residues_in_page_order(inverse):
    a = INPUTS["mixed"]
    entries = Entries(sequence(oracles.output(a) if inverse else a), SINGLE, inverse)
    for n, row in enumerate(oracles.triangle(a)):
        (found,) = finish(entries.overview_row(n, 997))
        assert found.tolist() == [value % 997 for value in (row if n % 2 else row[::-1])]


@pytest.mark.parametrize("name", INPUTS)
@pytest.mark.parametrize("inverse", [False, True])
def test_no_share_is_wrong(name, inverse):
    for entries, fields in plowed_both_ways(INPUTS[name], inverse):
        for n in (0, 1, 30, 55, 201, ROWS - 1):
            sizes = [
                abs(x)
                for rows in fields
                for x in rows[n][:: 1 if entries.wiring.runs_right(n) else -1]
            ]
            largest = max(sizes) or 1
            found = [x for field in finish(entries.overview_row(n, 0, share=True)) for x in field]
            assert found == pytest.approx([size / largest for size in sizes], abs=0.001)


def test_a_deep_share_is_given_unless_it_cancels():
    n = EXACT_SHARES_BELOW + 1
    for a, is_sure in (
        ([1] * (n + 1), True),
        ([(1, 0, -1, 0)[i % 4] for i in range(n + 1)], False),
    ):
        (found,) = finish(Entries(sequence(a), SINGLE).overview_row(n, 0, share=True))
        assert {math.isnan(share) for share in found} == {not is_sure}


def test_a_row_that_left_the_cache_is_plowed_from_nearby(monkeypatch):
    monkeypatch.setattr(sketch, "CACHE_BYTES", 10_000)
    a, plowed = INPUTS["mixed"], []
    rows = sketch.Sketch(SINGLE, lambda n: plowed.append(n) or a[n], 997)
    finish(rows.row(ROWS - 1))
    plowed.clear()
    assert finish(rows.row(200)).residues[0].tolist() == [x % 997 for x in oracles.triangle(a)[200]]
    assert len(plowed) < 200 / 8
