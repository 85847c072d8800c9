"""Each test fails if some guard of exactness is taken away."""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import boustro_widget as bw
from boustro_widget.exact.computation import finish
from boustro_widget.exact.numerals import digit_count, exact_text, shown, shown_between
from boustro_widget.plowing import exact_rows, transforms
from boustro_widget.plowing.exact_rows import ExactRows
from boustro_widget.plowing.fast import factors
from boustro_widget.plowing.fast.sketch import Estimate, NotIntegersError, Sketch
from boustro_widget.plowing.plow import DOUBLE, SINGLE, Wiring
from tests import oracles

MODULUS = 10**5
HALF_LOST = 2**53 - 1  # added to 2^106, it is all rounded away
SKETCHED = {
    "rounding": [1] * 200,
    "cancelling": [(-1) ** n * 3**n * 10**30 for n in range(60)],
    "underflow": [1, 2**2000, 1, 3],
    "negative": [-(7**n) for n in range(40)],
}


def sketched(a, wiring=SINGLE):
    return finish(Sketch(wiring, a.__getitem__, MODULUS).row(len(a) - 1))


@pytest.mark.parametrize("kind", SKETCHED)
def test_a_sketch_bounds_every_entry(kind):
    a = SKETCHED[kind]
    for wiring, triangles in ((SINGLE, [oracles.triangle(a)]), (DOUBLE, oracles.double_ox(a)[:2])):
        row = sketched(a, wiring)
        for field, triangle in enumerate(triangles):
            for k, entry in enumerate(triangle[-1]):
                low, high, residue = row.estimate(field, k)
                assert low <= entry <= high and residue == entry % MODULUS


def test_a_sketch_allows_for_rounding_that_all_goes_one_way():
    # Row 39 is all HALF_LOST, and the sums of row 40 start from 2^106.
    a = [0] * 39 + [HALF_LOST, 2**106]
    low, high, _ = sketched(a).estimate(0, 40)
    assert low <= 2**106 + 40 * HALF_LOST <= high


def test_a_sketch_allows_for_a_rounding_at_each_sum_of_the_longest_path():
    class Depth(int):
        def __add__(self, other):
            return Depth(1 + int(max(self, other)))

    additions = oracles.double_ox([Depth(0)] * 41)[3][-1]
    assert sketched([1] * 41, DOUBLE).error_ratio >= 2 * additions * 2.0**-53


def test_a_sketch_gives_no_size_where_all_has_cancelled():
    assert math.isnan(sketched([2**200 + 10**9, -(2**200)]).digit_counts(0)[1])


def test_a_sketch_refuses_what_is_not_an_integer():
    with pytest.raises(NotIntegersError):
        sketched([1, Fraction(1, 2)])


def test_estimates_are_subtracted_and_negated_as_intervals():
    differences = [x - y for x in range(10, 14) for y in range(2, 8)]
    assert Estimate(10, 13, 1).minus(Estimate(2, 7, 4)) == (min(differences), max(differences), -3)
    assert Estimate(10, 13, 1).negated() == (-13, -10, -1)


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (12345 * 10**20, 12345 * 10**20 + 99, "12345…00042 (25 digits)"),
        (12345 * 10**20, 12346 * 10**20, "1234…00042 (25 digits)"),
        (-12346 * 10**20, -12345 * 10**20, "-1234…99958 (25 digits)"),
        (123 * 10**20, 124 * 10**20, "None"),
        (10**25 - 1, 10**25 + 99, "None"),
        (-(10**25), 10**25, "None"),
        (10**15, 10**15 + 99, "None"),  # so short a number is shown whole
    ],
)
def test_only_sure_digits_are_shown(low, high, expected):
    assert str(shown_between(low, high, 42)) == expected


def test_digits_are_counted_at_each_power_of_ten():
    for n in [*range(1, 700), 5000]:
        assert [digit_count(10**n - 1), digit_count(10**n), digit_count(-(10**n))] == [
            n,
            n + 1,
            n + 1,
        ]


def test_long_numbers_keep_their_zeros():
    assert exact_text(10**5000 + 7) == "1" + "0" * 4999 + "7"
    assert shown(10**30 + 7).text == "10000…00007"


@pytest.mark.parametrize(
    "value",
    [
        0.5,
        0.5j,
        sympy.Float(0.5) * sympy.Symbol("x"),
        np.array([0.5], dtype="float32"),
        np.array([1, 0.5], dtype=object),
        mpmath.mpf(0.5),
        mpmath.mpc(0.5, 1),
    ],
    ids=repr,
)
def test_what_is_rounded_is_marked(value):
    assert shown(value).text.startswith("≈")


def test_an_overflow_is_not_shown_as_a_number():
    assert shown(math.inf).text == "overflow"


@pytest.mark.parametrize("spared", [0, 32])
def test_the_series_for_the_factors_give_every_digit(monkeypatch, spared):
    monkeypatch.setattr(factors, "_tables", {})
    monkeypatch.setattr(factors, "GUARD", factors.GUARD - spared)  # deep rows need the margin
    unit = [1] + [0] * 319
    assert finish(factors.table(factors.Factor.ZIGZAG, 320)) == oracles.output(unit)
    assert finish(factors.table(factors.Factor.MESSENGER, 320)) == oracles.double_ox(unit)[2]


def test_floats_are_never_plowed_backwards():
    a = [1 / (n + 3) for n in range(60)]
    plowed = ExactRows(SINGLE, a.__getitem__, cache_bytes=0)
    finish(plowed.rows(59))
    assert finish(plowed.rows(55))[0] == oracles.triangle(a)[55]


@pytest.mark.parametrize(
    ("wiring", "first"), [(SINGLE, Fraction(1, 3)), (Wiring(word="UUUU"), 1), (Wiring(3), 1)]
)
def test_formulas_are_used_only_where_they_hold(monkeypatch, wiring, first):
    monkeypatch.setattr(exact_rows, "SHORTCUTS_FROM", 30)
    a = [first, *random.Random(0).choices(range(-9, 9), k=40)]
    rows = [[] for _ in range(wiring.fields)]
    letters = "D" + wiring.word + "DU"[len(wiring.word) % 2 == 0 :] + "DU" * 20
    for n, carried in enumerate(a):
        for field in sorted(range(wiring.fields), reverse=n % 2):
            turns = n == 0 or letters[n] != letters[n - 1]
            above = rows[field][::-1] if turns else rows[field]
            rows[field] = list(itertools.accumulate([carried, *above]))
            carried = rows[field][-1]
    for field, k in itertools.product(range(wiring.fields), (0, 7, 40)):
        assert finish(ExactRows(wiring, a.__getitem__).entry(field, 40, k)) == rows[field][k]


def test_an_edit_forgets_all_that_depends_on_it(monkeypatch):
    monkeypatch.setattr(exact_rows, "SHORTCUTS_FROM", 30)
    monkeypatch.setattr(exact_rows, "GMP_FROM", 30)
    a, b = [1] * 61, [1] * 5 + [2] + [1] * 55
    before = ExactRows(SINGLE, a.__getitem__)
    finish(before.rows(5))
    finish(before.entry(0, 60, 7))
    after = before.changed_from(5, b.__getitem__)
    assert finish(after.entry(0, 60, 60)) == oracles.output(b)[60]
    assert finish(after.rows(5))[0] == oracles.triangle(b)[5]


@pytest.mark.parametrize(
    "a",
    [
        np.full(30, 2**62),
        [np.int8(1)] * 30,
        [Fraction(np.int64(2**62), np.int64(3))] * 10,
        [Decimal("0.1000000000000000000000000000001")] * 30,
    ],
    ids=["int64", "int8", "fractions of int64", "Decimal"],
)
def test_terms_of_a_fixed_width_neither_wrap_nor_round(a):
    term = (
        a[0] if isinstance(a[0], Decimal) else Fraction(int(a[0].numerator), int(a[0].denominator))
    )
    assert bw.transform(a) == oracles.output([Fraction(term)] * len(a))


def test_integer_arrays_do_not_wrap():
    assert bw.transform(np.full((30, 2), 2**62))[-1][0] == oracles.output([2**62] * 30)[-1]


def test_fractions_share_a_denominator_that_holds_them_all():
    a = [Fraction(1, n) for n in range(1, 30)]
    assert bw.transform(a) == oracles.output(a)


def test_rows_plowed_in_place_give_python_integers():
    xmpz = pytest.importorskip("gmpy2").xmpz
    ends = finish(transforms.plowed([1] * 9, factors.Factor.DOUBLE_OX, xmpz))
    assert ends == oracles.double_ox([1] * 9)[3] and set(map(type, ends)) == {int}


def test_an_inverse_has_no_negative_zero():
    assert str(bw.inverse_transform([0.5, 0.5])) == "[0.5, 0.0]"


def test_whole_floats_are_added_as_integers():
    exact = oracles.triangle([1] * 30)[-1]
    floats = ExactRows(SINGLE, lambda n: 1.0)
    assert bw.transform([1.0] * 30)[-1] == exact[-1]
    assert finish(floats.unrounded_entry(0, 29, 29)) == exact[-1]
    assert finish(floats.unrounded_row(0, 29)) == exact
    terms = [1]
    while len(terms) < 30:
        terms.append(oracles.output(terms)[-1])
    assert bw.eigensequence([1.0], 30) == terms


@pytest.mark.parametrize(
    "compute",
    [
        lambda: bw.transform([2.0**53]),
        lambda: bw.transform([np.float32(2**24)]),
        lambda: bw.transform([1 + 0j] * 30),
        lambda: bw.transform(np.ones((15, 2), dtype="float32")),
        lambda: bw.eigensequence([1 + 0j], 30),
        lambda: finish(ExactRows(SINGLE, lambda n: 2.0**53).unrounded_row(0, 1)),
        lambda: finish(ExactRows(SINGLE, lambda n: 1j).unrounded_row(0, 29)),
        lambda: finish(ExactRows(SINGLE, lambda n: 1j).unrounded_entry(0, 29, 29)),
    ],
)
def test_digits_that_floats_may_have_lost_are_warned_of(compute):
    with pytest.warns(RuntimeWarning, match="give integers"):
        compute()


@pytest.mark.parametrize(
    "term", [math.nan, np.array([math.inf]), sympy.oo, mpmath.inf, np.ma.masked], ids=repr
)
def test_a_term_that_is_no_number_is_refused(term):
    with pytest.raises(ValueError, match="term 1 is"):
        bw.transform([1, term])


@pytest.mark.parametrize("term", ["1", [1], (1,)], ids=repr)
def test_terms_are_never_concatenated(term):
    with pytest.raises(TypeError, match="cannot be added"):
        bw.transform([term, term])


def test_typed_numbers_are_exact_or_refused():
    assert bw.sequence("0.1, 0.2, 0.7")[0] == Fraction(1, 10)
    assert bw.sequence("3^(-n)")[40] == Fraction(1, 3**40)
    with pytest.raises(ValueError, match="exact"):
        bw.sequence("2^(n/2)")[1]
