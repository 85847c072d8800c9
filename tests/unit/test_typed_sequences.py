import sys
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.functions.combinatorial import numbers

import boustro_widget as bw
from tests import oracles


@pytest.mark.parametrize(
    "text",
    [
        "1, -2, 30, 4",
        "1,-2,30,4,",
        "1 -2 30 4",
        "1; -2; 30; 4.",
        "1\t-2\t30\t4",
        "1\n-2\n30\n4\n",
        "1, -2,\r\n30, 4",
        "[1, −2, 30, 4]",
        "{1,\u00a0-2,\u00a030,\u00a04}",
        "(1, -2, 30.0, 8/2)",
        "a := [1, -2, 30, 4];",
        "%1 = [1, -2, 30, 4]",
        "Out[3]= {1, -2, 3\\\n0, 4}",
        r"$1, -2, 30, 4, \ldots$",
        "1, -2, 30, 4, …",
    ],
)
def test_terms_however_they_were_pasted(text):
    assert list(bw.sequence(text)) == [1, -2, 30, 4]


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("1,1,1,...", [1, 1, 1, 1, 1]),
        ("1,0,0,0,…", [1, 0, 0, 0, 0]),
        (r"2, 2, 2, \ldots", [2, 2, 2, 2, 2]),
        ("0.1, -1/3, 9007199254740993", [Fraction(1, 10), Fraction(-1, 3), 2**53 + 1]),
        ("2^n", [1, 2, 4, 8]),
        ("n!", [1, 1, 2, 6, 24]),
        ("(-1)^n", [1, -1, 1]),
        ("-n^2", [0, -1, -4]),
        ("2n+1", [1, 3, 5]),
        ("2^2^n", [2, 4, 16, 256]),
        ("n(n+1)/2", [0, 1, 3, 6]),
        ("a(n) = n²", [0, 1, 4]),
        ("1/(n+1)", [1, Fraction(1, 2), Fraction(1, 3)]),
        ("binomial(2n,n)/(n+1)", [1, 1, 2, 5, 14, 42]),
        ("BELL", [1, 1, 2, 5, 15]),
        ("A000110", [1, 1, 2, 5, 15]),
        ("a110", [1, 1, 2, 5, 15]),
        ("Thue–Morse", [0, 1, 1, 0, 1]),
        ("1, then primes[1:]", [1, 3, 5, 7]),
        ("ones with term 1 = 5", [1, 5, 1]),
    ],
)
def test_what_text_means(text, terms):
    assert bw.sequence(text).take(len(terms)) == terms


def test_long_terms_leave_the_interpreters_limit_alone():
    limit = sys.get_int_max_str_digits()
    terms = bw.sequence("1, " + "9" * 6000)
    assert list(terms) == [1, 10**6000 - 1]
    assert bw.format_sequence(terms) == "1, " + "9" * 6000 + "\n"
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1, 2, 4, ...", "only 3 terms.*formula.*name"),
        ("1, 1, ...", "only 2 terms"),
        ("1, 2, ..., 9", "only come last"),
        ("1, 2, x, 4", "'x'"),
        ("1,,2", "missing"),
        ("1,000", "ambiguous"),
        ("1\u202f234\u202f567", "ambiguous"),
        ("0,5 1,5", "ambiguous"),
        ("1 1/2, 2 1/2", "ambiguous"),
        ("0.333...", "not exact"),
        ("n!!!", "out of place"),
        ("1, 1.23457E+15", "rounded"),
        ("1/n", "n = 0"),
        ("9^9^9", "100,000 digits"),
        ("(n!)!", "n = 8.*100,000 digits"),
        ("2^(n/2)", "exact"),
        ("1/2n", "unclear"),
        ("n+" * 300 + "n", "500 characters"),
        ("(" * 60 + "n" + ")" * 60, "50 levels"),
        ("__import__('os').getpid() + n", "unknown"),
        ("fibonaci", "did you mean 'fibonacci'"),
        ("A123456", "b123456.txt"),
        ("", "no terms"),
        ("1" * 100_001, "100,000 digits"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_text_names_its_cause(text, words):
    with pytest.raises(ValueError, match=words):
        bw.transform(text, 12)


PIECES = [*'0179nx+-*/^!()[]{},;.: \n\t"#\\…−²', "...", "bell", "binomial", " then ", " with "]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12))
@pytest.mark.slow
def test_any_text_gives_terms_or_a_clear_error(text):
    try:
        terms = bw.sequence(text)[:3].take(1)
    except ValueError as error:
        assert oracles.is_deliberate(error)
    else:
        assert type(terms[0]) in (int, Fraction)


@pytest.mark.parametrize(
    ("name", "term"),
    [
        ("bell", sympy.bell),
        ("catalan", sympy.catalan),
        ("fibonacci", sympy.fibonacci),
        ("lucas", sympy.lucas),
        ("factorials", sympy.factorial),
        ("derangements", sympy.subfactorial),
        (
            "involutions",
            lambda n: sum(
                sympy.binomial(n, 2 * k) * sympy.factorial2(2 * k - 1) for k in range(n + 1)
            ),
        ),
        ("motzkin", lambda n: numbers.motzkin(n + 1)),
        ("partitions", numbers.partition),
        ("primes", lambda n: sympy.prime(n + 1)),
        ("zigzag", numbers.andre),
        ("tangent", lambda n: numbers.andre(2 * n + 1)),
        ("secant", lambda n: abs(sympy.euler(2 * n))),
        ("bernoulli", lambda n: sympy.bernoulli(n, 0)),  # B(1) = -1/2
        ("genocchi", lambda n: 2 * (1 - 2 ** (n + 1)) * sympy.bernoulli(n + 1, 0)),
        ("unsigned genocchi", lambda n: abs(sympy.genocchi(2 * n + 2))),
    ],
)
def test_the_catalogue_against_sympy(name, term):
    assert bw.sequence(name).take(40) == [term(n) for n in range(40)]


def test_the_catalogue_against_the_oeis():
    entries = oracles.reference("oeis-sequences.json")
    shared = [entry for entry in entries if entry["id"] in bw.catalogue().values()]
    assert len(shared) >= 11
    for entry in shared:
        assert bw.sequence(entry["id"]).take(len(entry["terms"])) == list(map(int, entry["terms"]))


def test_slices_and_prefixes():
    assert list(bw.sequence("n")[2:9:3].prefixed(7, 7)) == [7, 7, 2, 5, 8]
    with pytest.raises(ValueError, match="only 2 terms"):
        bw.sequence([1, 2, 3])[1:].take(3)


def test_identify():
    assert bw.identify([1, 2, 4, 9, 24, 77, 294])[0].oeis_id == "A000667"
    assert bw.identify([2, 4, 9, 24, 77, 294])[0].description.endswith("without its first term")
    assert bw.identify([1, 1, 1, 2, 5, 14, 42, 132])[0].description == "catalan, with a 1 before it"
    assert bw.identify([1, 2, 4, 9]) == []
    assert bw.identify([1, 2, 4, 9, 24, 77, 294, 1310]) == []


def test_identify_knows_every_pair_from_the_oeis():
    for pair in oracles.reference("oeis-pairs.json"):
        assert bw.identify(list(map(int, pair["output"])))[0].oeis_id == pair["id"]
