"""Terms of every type: what is exact stays exact, and what describes them reads back."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import mpmath
import numpy as np
import pytest
import sympy

import boustro_widget as bw
from boustro_widget.exact.terms import as_rational
from tests import oracles

INTEGERS = [sympy.Integer, gmpy2.mpz, gmpy2.xmpz, flint.fmpz]
FRACTIONS = [sympy.Rational, gmpy2.mpq, flint.fmpq]


@pytest.mark.parametrize("kind", INTEGERS + FRACTIONS)
def test_foreign_integers(kind):
    for value in (0, 1, -7, 3**200):
        assert (type(as_rational(kind(value))), as_rational(kind(value))) == (int, value)
    assert bw.identify([kind(b) for b in (1, 2, 4, 9, 24, 77)])[0].oeis_id == "A000667"


@pytest.mark.parametrize("kind", FRACTIONS)
def test_foreign_fractions(kind):
    half = as_rational(kind(-1, 2))
    assert (type(half), type(half.numerator), half) == (Fraction, int, Fraction(-1, 2))
    pairs = [(1, 1), (-1, 2), (1, 6), (0, 1), (-1, 30), (0, 1), (1, 42)]
    assert bw.identify([kind(*pair) for pair in pairs])[0].description == "bernoulli"


def test_nothing_else_is_rational():
    others = [1.0, 1j, "1", None, sympy.Float(1), sympy.pi, sympy.oo, sympy.Symbol("x")]
    others += [gmpy2.mpfr(1), flint.nmod(1, 7), flint.fmpq_poly([1]), flint.arb(1)]
    assert [as_rational(other) for other in others] == [None] * len(others)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("a", [np.ones(30), [3, -1, 2.0, *range(200)], np.float32([2, 0, 1] * 9)])
def test_whole_floats_lose_no_digits(a):
    whole, last = [int(term) for term in a], len(a) - 1
    left, right, m, b = oracles.double_ox(whole)
    assert bw.transform(a) == bw.TriangleWidget(a, len(a)).output == oracles.output(whole)
    assert (bw.messenger(a), bw.double_ox_transform(a)) == (m, b)
    assert oracles.output(list(map(int, bw.inverse_transform(a)))) == whole
    assert oracles.double_ox(list(map(int, bw.inverse_double_ox_transform(a))))[3] == whole
    assert bw.TriangleWidget(a, len(a), inverse=True).input == bw.inverse_transform(whole)
    t, d, rows = bw.Triangle(a), bw.DoubleOx(a), oracles.triangle(whole)
    assert (t[last, 5], t.output(last)) == (rows[last][5], rows[last][last])
    assert t.by_rows(len(a)) == [entry for row in rows for entry in row]
    assert (d.left.row(last), d.right.row(last), d.messenger(last)) == (left[-1], right[-1], m[-1])
    assert t.with_term(0, 9.0).output(last) == oracles.output([9, *whole[1:]])[last]


@pytest.mark.filterwarnings("error")
def test_eigensequence_of_whole_floats():
    assert bw.eigensequence([1.0], 40) == oracles.output([1] + [0] * 40)[1:]
    assert repr(bw.eigensequence([1, 0.0], 6)) == "[1, 0.0, 1, 1.0, 2.0, 6.0]"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "a", [[1.0] * 9, [1, 2, 3.0, 4, 5], [1.0, 2, 0.5, 1.0], [0.1] + [1.0] * 40]
)
def test_other_float_results_are_those_of_plain_addition(a):
    assert repr(bw.transform(a)) == repr(oracles.output(a))
    t, d = bw.Triangle(a), bw.DoubleOx(a)
    assert repr([t.row(n) for n in range(len(a))]) == repr(oracles.triangle(a))
    entries = [[d.right[n, k] for k in range(n + 1)] for n in range(len(a))]
    assert repr(entries) == repr(oracles.double_ox(a)[1])
    assert "≈" in repr(t)


@pytest.mark.parametrize(
    ("a", "words"),
    [
        ([1.0, float(3**40), 1e30], "term 1 .* rounded"),
        (np.float32([1, 3**16]), "term 1 .*24"),
        ([1j] * 30, "too long for floats"),
        (np.ones((30, 2, 2)), "too long for floats"),
    ],
)
def test_digits_in_doubt_are_announced(a, words):
    for call in (
        lambda: bw.transform(a),
        lambda: bw.Triangle(a).output(len(a) - 1),
        lambda: bw.eigensequence(a, 2 * len(a)),
    ):
        with pytest.warns(RuntimeWarning, match=words) as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "bad",
    [
        *(kind(text) for kind in (float, Decimal, mpmath.mpf) for text in ("nan", "-inf")),
        *(np.float32("nan"), np.longdouble("inf"), complex(1, math.inf), mpmath.mpc(1, "nan")),
        *(np.array([1, math.nan]), np.array([1, math.inf], object), mpmath.matrix([math.inf])),
        *(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo, sympy.oo * sympy.Symbol("x") + 1),
        *(sympy.Matrix([1, sympy.nan]), gmpy2.mpfr("inf"), flint.arb("nan")),
    ],
    ids=str,
)
def test_nan_and_infinity_are_refused(bad):
    for call in (
        lambda: bw.transform([1, 1, bad]),
        lambda: bw.Triangle(lambda n: bad if n == 2 else 1).row(3),
        lambda: bw.sequence("ones").with_term(2, bad),
    ):
        with pytest.raises(ValueError, match="term 2 is NaN or infinite"):
            call()
    assert bw.transform([1, 1, bad], 2) == [1, 2]


def test_finite_terms_are_not_refused():
    k = sympy.Symbol("k")
    series = sympy.Sum(1 / k**2, (k, 1, sympy.oo))
    for term in (series, mpmath.mpf("1e999"), sympy.Float("1e999"), gmpy2.mpfr(1), sympy.Poly(k)):
        assert bw.transform([term]) == [term]


def test_an_edit_moves_with_its_term():
    chained = bw.sequence("ones").with_term(1, 5).prefixed(7)
    assert repr(chained) == "<sequence 7, then ones with term 2 = 5>"


KNOWN = 600  # terms of an endless base; enough for any chain below to keep some
BASES = {
    "n^2": [n**2 for n in range(KNOWN)],
    "odd": [2 * n + 1 for n in range(KNOWN)],
    "binomial(n, 2)": [math.comb(n, 2) for n in range(KNOWN)],
    "1, 1, 1, ...": [1] * KNOWN,
    "3, 1, 2, 2, 2, ...": [3, 1] + [2] * (KNOWN - 2),
    "5": [5],
    "0, 1": [0, 1],
    "3, -1, 1/2, 4, 4, 4": [3, -1, Fraction(1, 2), 4, 4, 4],
    ", ".join(map(str, range(10**6, 10**6 + 12))): list(range(10**6, 10**6 + 12)),
}


def random_step(chance, chained, terms):
    """One more change, made to the sequence and to a plain list of its terms."""
    values = [0, 1, 1, 1, -7, 234, Fraction(-2, 3), 10**15, 10**30]
    kind = chance.choice(["slice", "prefix", "edit"])
    if kind == "prefix":
        first = chance.choices(values, k=chance.choice([0, 1, 1, 2, 3, 9]))
        return chained.prefixed(*first), first + terms
    if kind == "edit" and terms:
        i, value = chance.randrange(min(len(terms), 6)), chance.choice(values)
        return chained.with_term(i, value), [*terms[:i], value, *terms[i + 1 :]]
    start, stop, step = (
        chance.choice([None, None, *options, *([] if chained.endless else backwards)])
        for options, backwards in (([0, 1, 2], [-2]), ([3, 9], [-1, 10**6]), ([1, 2], [-1]))
    )
    return chained[start:stop:step], terms[start:stop:step]


def assert_same(read, chained, terms):
    assert read.endless == chained.endless
    assert (read.take(min(len(terms), 20)) if read.endless else list(read)) == (
        terms[:20] if read.endless else terms
    )


@pytest.mark.parametrize("base", BASES)
def test_descriptions_read_back(base):
    chance = random.Random(base)
    for _ in range(150):
        chained, terms = bw.sequence(base), BASES[base]
        for _ in range(6):
            chained, terms = random_step(chance, chained, terms)
            assert_same(chained, chained, terms)
            if chained.text is not None:
                assert_same(bw.sequence(chained.text), chained, terms)
            try:
                labelled = bw.sequence(chained.label)
            except ValueError:
                continue
            assert_same(labelled, chained, terms)


def test_what_cannot_be_typed_has_no_text():
    sliced = prefixed = bw.sequence("n")
    for count in range(1, 30):
        sliced, prefixed = sliced[1:], prefixed.prefixed(-count)
        for chained, first in ((sliced, count), (prefixed, -count)):
            assert chained.text is None or bw.sequence(chained.text)[0] == first
    far = bw.sequence("n")
    assert [s.text for s in (far[10**5 :], far[::1000], far.with_term(10**9, 0))] == [None] * 3
