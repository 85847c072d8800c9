import itertools
import random
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import boustro_widget as bw
from boustro_widget.plowing.exact_rows import SHORTCUTS_FROM
from boustro_widget.plowing.transforms import GMP_FROM
from tests import oracles


class Counted:
    """A number that counts the additions made with it."""

    def __init__(self, value, tally):
        self.value, self.tally = value, tally

    def __add__(self, other):
        self.tally.append(1)
        return Counted(self.value + other.value, self.tally)


@pytest.mark.parametrize("model", [bw.Triangle, bw.DoubleOx])
def test_each_term_is_drawn_once_and_only_when_needed(model):
    drawn = []
    made = model(drawn.append(n) or n for n in itertools.count())
    assert drawn == []
    made.output(5), made.output(3), made.output(5)
    assert drawn == [0, 1, 2, 3, 4, 5]


def test_a_changed_term_keeps_the_rows_above_it():
    tally = []
    first = bw.Triangle(lambda n: Counted(1, tally))
    first.row(8)
    tally.clear()
    second = first.with_term(6, Counted(5, tally))
    assert tally == []
    assert second.output(7).value == oracles.output([1, 1, 1, 1, 1, 1, 5, 1])[7]
    assert len(tally) == 6 + 7
    assert first.output(7).value == 1309


@given(st.lists(st.integers(), min_size=1, max_size=25), st.randoms(), st.sampled_from([0, 3000]))
def test_entries_are_right_in_any_order_after_any_edits(a, chance, cache_bytes):
    single, double = (model(a, cache_bytes=cache_bytes) for model in (bw.Triangle, bw.DoubleOx))
    a = list(a)
    for _ in range(8):
        n, i = chance.randrange(len(a)), chance.randrange(len(a))
        left, right, m, b = oracles.double_ox(a)
        assert single.row(n) == oracles.triangle(a)[n]
        assert (double.left.row(n), double.right[n, n // 2]) == (left[n], right[n][n // 2])
        assert (double.messenger(n), double.output(n)) == (m[n], b[n])
        a[i] = chance.randint(-9, 9)
        single, double = single.with_term(i, a[i]), double.with_term(i, a[i])


@pytest.mark.parametrize("n", [SHORTCUTS_FROM - 1, SHORTCUTS_FROM, GMP_FROM, GMP_FROM + 1])
@pytest.mark.slow
def test_deep_entries_by_formula_equal_those_by_plowing(n):
    chance = random.Random(n)
    a = [chance.randint(-(10**30), 10**30) for _ in range(n + 1)]
    row, (left, right, _, _) = oracles.triangle(a)[n], oracles.double_ox(a)
    single, double = bw.Triangle(a), bw.DoubleOx(a)
    for k in (n, 0, 1, 2, 3, n // 2, n - 1):
        assert (single[n, k], double.left[n, k], double.right[n, k]) == (
            row[k],
            left[n][k],
            right[n][k],
        )
    a[n - 40] = 7
    assert single.with_term(n - 40, 7)[n, 77] == oracles.triangle(a)[n][77]


def test_the_cache_stays_within_its_bytes():
    tracemalloc.start()
    triangle = bw.Triangle("ones", cache_bytes=1_000_000)
    for n in range(400):
        triangle.row(n)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < 2_000_000  # all the rows together take 22 MB


def test_threads_share_a_triangle():
    expected = oracles.triangle(range(120))
    triangle = bw.Triangle(itertools.count(), cache_bytes=40_000)
    wanted = random.Random(1).choices(range(120), k=300)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(triangle.row, wanted)) == [expected[n] for n in wanted]
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize("fault", [KeyboardInterrupt, ZeroDivisionError])
def test_a_function_that_raises_leaves_the_model_right(fault):
    pending = [fault]

    def term(n):
        if n == 4 and pending:
            raise pending.pop()
        return 1

    oxen = bw.DoubleOx(term)
    with pytest.raises(fault):
        oxen.output(5)
    assert [oxen.output(n) for n in range(6)] == [1, 3, 9, 35, 177, 1123]


def test_an_interrupt_at_any_call_leaves_the_model_right():
    expected = oracles.output([1, 1, 2, 5, 15, 52, 203])
    for moment in range(1, 400, 3):
        triangle, countdown = bw.Triangle("bell", cache_bytes=900), itertools.count(moment, -1)

        def interrupt(*_, countdown=countdown):
            if next(countdown) == 0:
                raise KeyboardInterrupt

        try:
            sys.settrace(interrupt)
            triangle.row(6)
        except KeyboardInterrupt:
            pass
        finally:
            sys.settrace(None)
        assert [triangle.output(n) for n in range(7)] == expected


def test_a_generator_that_raised_is_not_taken_to_have_ended():
    triangle = bw.Triangle(1 // (3 - n) for n in itertools.count())
    with pytest.raises(ZeroDivisionError):
        triangle.row(4)
    assert triangle.row(2) == [1, 1, 1]
    with pytest.raises(ValueError, match="raised ZeroDivisionError at term 3"):
        triangle.row(4)


def test_changing_a_result_does_not_spoil_the_model():
    terms = [np.array([1, 2])] * 3
    triangle = bw.Triangle(terms)
    triangle.row(2).clear()
    triangle[2, 2][0] = 99
    assert triangle.output(2).tolist() == [4, 8]


def test_cells_outside_the_triangle():
    triangle = bw.Triangle([1, 2, 3])
    for cell in [(2, 3), (-1, 0), (2, -1), (3, 0)]:
        with pytest.raises(IndexError):
            triangle[cell]
    with pytest.raises(ValueError, match=r"10,001 is past the limit.*max_row"):
        bw.Triangle("ones").row(10_001)
    assert bw.Triangle("ones", max_row=10_001)[10_001, 0] == 1


def test_the_triangle_by_rows_is_the_oeis_triangle():
    triangle = bw.Triangle("unit")
    assert triangle.by_rows(4, "page") == [1, 0, 1, 1, 1, 0, 0, 1, 2, 2]
    known = {entry["id"]: entry["terms"] for entry in oracles.reference("oeis-sequences.json")}
    for order, number in (("page", "A008280"), ("plow", "A008281")):
        assert list(map(str, triangle.by_rows(9, order))) == known[number][:45]


def test_models_show_themselves_as_triangles():
    lines = repr(bw.Triangle([1, 1, 1, 1])).splitlines()[1:]
    assert [line.split() for line in lines] == [["1"], ["1", "2"], ["4", "3", "1"], list("1589")]
    assert " ".join(repr(bw.DoubleOx("ones")).splitlines()[3].split()) == "1 4 6 → 6 8 9"
    assert "<b>9</b>" in bw.Triangle("ones")._repr_html_()
