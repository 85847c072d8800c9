import math
import random
import subprocess
import sys
from fractions import Fraction
from types import SimpleNamespace

import flint
import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import boustro_widget as bw
from boustro_widget.exact import bigints
from boustro_widget.exact.computation import finish
from boustro_widget.plowing import transforms
from boustro_widget.plowing.fast import convolution, factors, products
from tests import oracles

integers = st.integers(-9, 9) | st.integers(-(10**60), 10**60)
RELEASED = (factors.Factor.ZIGZAG, factors.Factor.MESSENGER, factors.Factor.DOUBLE_OX)


@pytest.fixture(params=["fast", "plain"])
def back_end(request, monkeypatch):
    monkeypatch.setattr(factors, "_tables", {})
    if request.param == "plain":
        monkeypatch.setattr(bigints, "optional", lambda name: None)


def test_the_papers_examples():
    assert bw.transform("ones", 8) == [1, 2, 4, 9, 24, 77, 294, 1309]
    assert bw.transform("bell", 7) == [1, 2, 5, 16, 60, 258, 1247]
    assert bw.transform([1, 1, 2, 5, 16]) == [1, 2, 5, 16, 61]
    assert bw.double_ox_transform("ones", 6) == [1, 3, 9, 35, 177, 1123]
    assert bw.messenger("ones", 6) == [1, 2, 6, 24, 124, 792]
    assert bw.messenger("unit", 6) == [1, 1, 3, 11, 57, 361]
    assert bw.double_ox_transform("unit", 7) == [1, 2, 4, 16, 80, 512, 3904]


def test_every_pair_from_the_oeis():
    pairs = oracles.reference("oeis-pairs.json")
    directions = {
        "forward": (bw.transform, bw.inverse_transform),
        "inverse": (bw.inverse_transform, bw.transform),
        "double_ox": (bw.double_ox_transform, bw.inverse_double_ox_transform),
    }
    assert len(pairs) == 30
    for pair in pairs:
        there, back = directions[pair["kind"]]
        a, b = ([int(term) for term in pair[side]] for side in ("input", "output"))
        assert (there(a), back(b)) == (b, a), pair["id"]


def test_the_digits_from_rosetta_code(back_end):
    inputs = {
        "A000111": "unit",
        "A000667": "ones",
        "A062162": "(-1)^n",
        "A000747": "primes",
        "A000744": "fibonacci[1:]",
        "A230960": "n!",
    }
    for case in oracles.reference("rosetta.json"):
        for key in (key for key in case if key.startswith("term_at_index_")):
            n, a = int(key.rpartition("_")[2]), inputs[case["id"]]
            for term in (bw.transform(a, n + 1)[n], bw.Triangle(a).output(n)):
                text = str(term)
                assert {"first20": text[:20], "last20": text[-20:], "digits": len(text)} == case[
                    key
                ]


@given(st.lists(integers | st.fractions(), max_size=2 * transforms.COMMON_DENOMINATOR_FROM))
def test_all_five_follow_the_recurrence(a):
    b = [row[-1] for row in oracles.triangle(a)]
    _, _, m, doubled = oracles.double_ox(a)
    assert (bw.transform(a), bw.inverse_transform(b)) == (b, a)
    assert (bw.messenger(a), bw.double_ox_transform(a)) == (m, doubled)
    assert bw.inverse_double_ox_transform(doubled) == a
    assert all(type(term) is int or term.denominator > 1 for term in bw.transform(a))


@settings(max_examples=40)
@given(st.lists(integers, min_size=1, max_size=150))
def test_the_polynomial_product_equals_the_triangle(a):
    _, _, m, b = oracles.double_ox(a)
    found = [finish(convolution.all_terms(a, factor)) for factor in RELEASED]
    assert found == [oracles.output(a), m, b]


@given(st.lists(integers, min_size=1, max_size=30))
def test_plowing_in_place_equals_the_triangle(a):
    _, _, m, b = oracles.double_ox(a)
    found = [finish(transforms.plowed(a, factor, gmpy2.xmpz)) for factor in RELEASED]
    assert found == [oracles.output(a), m, b]


def mixed_terms(count):
    a = random.Random(count).choices(range(-(10**6), 10**6), k=count)
    a[3], a[-2] = -(10**150), 10**300
    return a


@pytest.mark.slow
def test_results_are_the_same_across_flints_threshold():
    a = mixed_terms(products.FLINT_FROM)
    assert transforms.suits_flint(a) and not transforms.suits_flint(a[:-1])
    b = oracles.output(a)
    assert (bw.transform(a[:-1]), bw.transform(a)) == (b[:-1], b)


@pytest.mark.parametrize("past", [-1, 0])
@pytest.mark.slow
def test_results_are_the_same_across_gmps_threshold(back_end, past):
    a = mixed_terms(transforms.GMP_FROM + past)
    b = oracles.output(a)
    found = bw.transform(a)
    assert found == b
    assert set(map(type, found)) == {int}
    assert bw.inverse_transform(b) == a
    _, _, m, doubled = oracles.double_ox(a)
    assert (bw.messenger(a), bw.double_ox_transform(a)) == (m, doubled)
    assert bw.inverse_double_ox_transform(doubled) == a


def test_tables_from_series_equal_those_from_triangles(back_end):
    unit = [1] + [0] * 1100
    zigzags, springers = oracles.output(unit), oracles.double_ox(unit[:500])[2]
    for n in (factors.PLOWED - 1, factors.PLOWED, 161, 499):  # the table grows by stages
        assert (bw.zigzag(n), bw.springer("B", n)) == (zigzags[n], springers[n])
    assert [bw.zigzag(n) for n in range(1100, -1, -1)] == zigzags[::-1]
    assert [bw.springer("B", n) for n in range(500)] == springers


def test_a_deep_zigzag_number_agrees_with_flints_euler_number():
    assert bw.zigzag(4000) == int(flint.fmpz.euler_number(4000))


def test_numpy_integers_do_not_wrap():
    for array in (np.ones(30, dtype=int), np.ones(30, dtype=np.int8), np.ones(30, dtype=bool)):
        found = bw.transform(array)
        assert found == oracles.output([1] * 30)
        assert set(map(type, found)) == {int}
    matrices = bw.transform([np.eye(2, dtype=np.int32)] * 30)
    assert matrices[-1].tolist() == [[found[-1], 0], [0, found[-1]]]


def test_other_rings():
    a0, a1, a2, a3 = a = sympy.symbols("a0:4")
    assert bw.transform(a)[3] == 2 * a0 + 3 * a1 + 3 * a2 + a3
    assert bw.inverse_double_ox_transform(bw.double_ox_transform(a)) == list(a)
    assert bw.transform([sympy.eye(2)] * 4)[3] == 9 * sympy.eye(2)
    assert bw.transform([0.5, 0.5, 0.5, 0.5]) == [0.5, 1.0, 2.0, 4.5]
    assert bw.inverse_transform([1j, 2j, 4j, 9j]) == [1j] * 4
    assert bw.transform([Fraction(1, 3)] * 4) == [Fraction(1, 3), Fraction(2, 3), Fraction(4, 3), 3]


def test_entringer_numbers_count_permutations_by_their_first_value():
    for n in range(8):
        firsts = [p[0] for p in oracles.down_up(n + 1)]
        assert [bw.entringer(n, k) for k in range(n + 1)] == [
            firsts.count(k + 1) for k in range(n + 1)
        ]
        assert bw.zigzag(n + 1) == len(firsts)


def test_sequences_that_shift():
    assert bw.eigensequence([1], 7) == [1, 1, 2, 5, 16, 61, 272]
    assert bw.eigensequence([1, 0], 10) == [1, 0, 1, 1, 2, 6, 17, 62, 259, 1230]
    a = bw.eigensequence([2, -1, Fraction(1, 2), 7], 20)
    assert oracles.output(a)[:16] == a[4:]


def test_generating_functions():
    x = sympy.Symbol("x")
    exponential, zigzags = sympy.exp(x), sympy.sec(x) + sympy.tan(x)
    assert bw.egf_terms(bw.output_egf(exponential), 6) == [1, 2, 4, 9, 24, 77]
    assert bw.egf_terms(bw.output_egf(exponential, double_ox=True), 5) == [1, 3, 9, 35, 177]
    assert bw.egf_terms(bw.messenger_egf(exponential), 5) == [1, 2, 6, 24, 124]
    assert sympy.simplify(bw.output_egf(zigzags.diff(x)) - zigzags.diff(x, 2)) == 0
    with pytest.raises(TypeError, match="SymPy expression"):
        bw.output_egf([1, 1, 1])
    with pytest.raises(ValueError, match="no power series"):
        bw.egf_terms(1 / x, 3)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: bw.transform([1, 2, 3], 5), ValueError, "only 3 terms"),
        (lambda: bw.transform(iter([1, 2, 3]), 5), ValueError, "only 3 terms"),
        (lambda: bw.transform("ones"), ValueError, "no end"),
        (lambda: bw.transform(math.factorial), ValueError, "no end"),
        (lambda: bw.transform("ones", -1), ValueError, "0 or more"),
        (lambda: bw.transform("ones", 2.0), TypeError, "integer"),
        (lambda: bw.transform("ones", 10_002), ValueError, "row 10,001.*10,000.*max_row"),
        (lambda: bw.transform([1, 2, 3], max_row=1), ValueError, "limit of row 1"),
        (lambda: bw.transform([1, "2"]), TypeError, "term 1 is text"),
        (lambda: bw.transform([1, None]), TypeError, "term 1"),
        (lambda: bw.transform([1] * 200 + [0.5]), ValueError, "outgrown floats"),
        (lambda: bw.transform([1, sympy.eye(2)]), TypeError, "kinds that can be added"),
        (lambda: bw.transform({1, 2}), TypeError, "pass a list"),
        (lambda: bw.transform(7), TypeError, "not a sequence"),
        (lambda: bw.transform([10**100_000]), ValueError, "100,000 digits"),
        (lambda: bw.transform([1, -(10**100_000)]), ValueError, "term 1.*100,000 digits"),
        (lambda: bw.entringer(3, 4), IndexError, "outside"),
        (lambda: bw.eigensequence([], 3), ValueError, "empty"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_progress_is_shown_on_request(capsys):
    assert bw.transform("ones", 40, progress=True) == oracles.output([1] * 40)
    assert "100%" in capsys.readouterr().err


def test_a_small_transform_loads_no_heavy_library():
    script = "import sys, boustro_widget as bw; bw.transform('bell', 10); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    heavy = {"anywidget", "ipywidgets", "IPython", "matplotlib", "numpy", "sympy", "tqdm"}
    heavy |= {"flint", "gmpy2"}
    assert "boustro_widget.functions" in loaded
    assert heavy.isdisjoint(loaded)


@pytest.mark.parametrize("crossed", [1, 2, 3])
def test_three_fields_are_plowed_as_their_egf_says(crossed):
    x = sympy.Symbol("x")
    egf = (sympy.cos((3 - crossed) * x) + sympy.sin(crossed * x)) / sympy.cos(3 * x)
    expected = [egf.diff(x, n).subs(x, 0) for n in range(6)]
    factor = SimpleNamespace(fields=3, crossed=crossed)
    assert finish(transforms.plowed([1, 0, 0, 0, 0, 0], factor)) == expected
