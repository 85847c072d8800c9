import itertools
import math
import pickle
import random
from fractions import Fraction

import pytest
import sympy

import boustro_widget as bw
from tests import oracles

A000667 = [1, 2, 4, 9, 24, 77, 294, 1309]


def plowed(a, oxen=1, crossed=None, times=1):
    """The rule for several oxen, an entry at a time."""
    for _ in range(times):
        fields, ends = [[] for _ in range(oxen)], []
        for n, term in enumerate(a):
            carried = [term]
            for f in range(oxen)[:: -1 if n % 2 else 1]:
                fields[f] = list(itertools.accumulate([carried[-1], *fields[f][::-1]]))
                carried.append(fields[f][-1])
            ends.append(carried[crossed or oxen])
        a = ends
    return a


@pytest.mark.parametrize("name", ["oeis-transforms.json", "oeis-oxen.json"])
def test_a_numbers_are_found_and_can_be_typed(name):
    for entry in oracles.reference(name):
        terms = list(map(int, entry.get("output") or entry["terms"]))
        assert bw.identify(terms)[0].oeis_id == entry["id"]
        assert bw.sequence(entry["id"]).take(len(terms)) == terms


def test_a_transform_by_its_a_number_is_like_any_name():
    typed = bw.sequence("a667")
    assert typed.note == "A000667, the transform of ones"
    assert pickle.loads(pickle.dumps(typed)).take(8) == A000667
    assert bw.inverse_transform("A000667", 50) == [1] * 50
    assert bw.TriangleWidget("A000667[1:]", 4).input == A000667[1:5]
    with pytest.raises(ValueError, match="3,000"):
        typed[3001]


@pytest.mark.parametrize(
    ("name", "term"),
    [
        ("pell", lambda n: sum(math.comb(n, 2 * k + 1) * 2**k for k in range(n))),
        ("jacobsthal", lambda n: (2**n - (-1) ** n) // 3),
        ("central binomial", lambda n: math.comb(2 * n, n)),
        ("middle binomial", lambda n: math.comb(n, n // 2)),
        ("arrangements", lambda n: sum(math.perm(n, k) for k in range(n + 1))),
    ],
)
def test_names_against_their_sums(name, term):
    assert bw.sequence(name).take(40) == [term(n) for n in range(40)]


@pytest.mark.parametrize(
    ("name", "constant"), [("pi", sympy.pi), ("e", sympy.E), ("gamma", sympy.EulerGamma)]
)
def test_continued_fractions_stay_right_as_precision_grows(name, constant):
    rest, quotients = Fraction(str(constant.evalf(1200))), []
    for _ in range(400):
        quotients.append(math.floor(rest))
        rest = 1 / (rest - quotients[-1])
    assert bw.sequence(f"continued fraction of {name}").take(400) == quotients


INPUTS = [
    [int(sympy.catalan(n)) for n in range(16)],
    [3**n - 5 * (-2) ** n for n in range(16)],
    [7] + [n * n + 3 for n in range(15)],
    [Fraction(3, (-2) ** n) for n in range(16)],
]
WAYS = {
    "transform of": {},
    "transform, twice, of": {"times": 2},
    "transform, three times, of": {"times": 3},
    "three-ox transform of": {"oxen": 3},
    "four-ox transform of": {"oxen": 4},
    "messenger 3 of 4 oxen of": {"oxen": 4, "crossed": 3},
}


@pytest.mark.parametrize("words", WAYS)
@pytest.mark.parametrize("a", INPUTS)
def test_the_input_is_found_and_reads_back(a, words):
    match = bw.identify(plowed(a, **WAYS[words]))[0]
    assert match.description.startswith(words)
    assert bw.sequence(match.input).take(16) == a


@pytest.mark.parametrize("i", [0, 7, 15])
@pytest.mark.parametrize("a", INPUTS)
def test_one_wrong_term_is_named(a, i):
    right = plowed(a, times=1 + i % 2)
    wrong = [term + 10 * (n == i) for n, term in enumerate(right)]
    match = bw.identify(wrong, near=True)[0]
    assert (match.differs_at, match.expected) == (i, right[i])
    assert bw.sequence(match.input).take(16) == a


def test_two_wrong_terms_are_not_near():
    assert bw.identify([1, 2, 5, 9, 24, 78, 294, 1309], near=True) == []


def test_every_term_of_an_iterator_is_checked():
    terms = oracles.output([1] * 400)
    assert bw.identify(iter(terms))[0].terms_checked == 400
    terms[350] += 1
    assert bw.identify(iter(terms)) == []
    assert bw.identify(iter(terms), near=True)[0].differs_at == 350
    assert bw.identify(itertools.count())[0].terms_checked == 10_001
    assert bw.identify(n + (n == 10_000) for n in itertools.count()) == []


@pytest.mark.parametrize("slip", [1, Fraction(1, 3), math.factorial(400)], ids=["1", "1/3", "400!"])
def test_a_slip_is_found_past_the_terms_that_are_compared_exactly(slip):
    halves = [Fraction((-1) ** n, 2**n) for n in range(320)]
    terms = [(-1) ** n * term for n, term in enumerate(plowed([int(2**319 * h) for h in halves]))]
    terms = [Fraction(term, 2**319) for term in terms]  # the inverse transform of 1, 1/2, 1/4, ...
    assert bw.identify(terms)[0].terms_checked == 320
    right, terms[311] = terms[311], terms[311] + slip
    assert bw.identify(terms) == []
    match = bw.identify(terms, near=True)[0]
    assert (match.differs_at, match.expected) == (311, right)
    terms[319] += 1
    assert bw.identify(terms, near=True) == []


def test_noise_matches_nothing():
    chance = random.Random(1)
    for count, top in ((10, 1000), (16, 9)):
        noise = [chance.randint(-top, top) for _ in range(count)]
        assert bw.identify(noise, near=True) == bw.identify(plowed(noise), near=True) == []
