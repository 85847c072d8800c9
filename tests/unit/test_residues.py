import math
import random
from fractions import Fraction

import pytest
import sympy

import boustro_widget as bw
from boustro_widget import cli
from boustro_widget.exact import bigints
from boustro_widget.plowing import modular
from tests import oracles

A = random.Random(1).choices(range(-(10**18), 10**18), k=modular.PRODUCTS_FROM + 107)
MODULI = [2, 7, 12, 256, 257, 10**9 + 7, 10**18, 6 * (2**89 - 1), math.factorial(30), 10**400]


@pytest.fixture(scope="module")
def exact():
    return oracles.output(A), *oracles.double_ox(A)[2:]


@pytest.mark.parametrize("modulus", MODULI, ids=lambda m: str(m)[:20])
def test_residues_are_those_of_the_triangle(exact, modulus):
    a, b, m, doubled = ([term % modulus for term in terms] for terms in (A, *exact))
    for n in (0, 5, modular.PRODUCTS_FROM, len(A)):
        assert bw.transform(A, n, modulus=modulus) == b[:n]
        assert bw.inverse_transform(b, n, modulus=modulus) == a[:n]
    assert bw.messenger(A, modulus=modulus) == m
    assert bw.transform(A, oxen=2, modulus=modulus) == doubled
    assert bw.inverse_transform(doubled, oxen=2, modulus=modulus) == a


def test_residues_need_no_back_end(exact, monkeypatch):
    monkeypatch.setattr(bigints, "optional", lambda name: None)
    assert bw.transform(A, modulus=1000) == [term % 1000 for term in exact[0]]


def test_residues_go_past_the_exact_rows():
    """The zigzag numbers end in a cycle, whose length divides 4."""
    last_digits = [term % 10 for term in oracles.output([1] + [0] * 7)[4:]]
    assert bw.transform("unit", 10_004, modulus=10)[4:] == last_digits * 2500


def test_other_numbers_have_residues():
    assert bw.transform([Fraction(1, 2), sympy.Integer(1), 2.0], modulus=7) == [4, 5, 1]


@pytest.mark.parametrize(
    ("a", "n", "modulus", "error", "words"),
    [
        ("ones", 3, 1, ValueError, "2 or more"),
        ("ones", 3, 7.0, TypeError, "modulus must be an integer"),
        ("ones", 100_002, 7, ValueError, "row 100,000"),
        ("bell", 100_000, 7, ValueError, "limit"),
        ([1, Fraction(1, 2)], 2, 6, ValueError, "term 1 has no residue"),
        ([1, 0.5], 2, 7, TypeError, "term 1 is a float"),
    ],
)
def test_what_has_no_residues_is_refused(a, n, modulus, error, words):
    with pytest.raises(error, match=words):
        bw.transform(a, n, modulus=modulus)


def test_the_command_takes_oxen_and_a_modulus(capfd):
    assert cli.main(["transform", "ones", "-n", "6", "--oxen", "3", "--modulus", "100"]) == 0
    assert cli.main(["transform", "1,4,16,91", "--oxen", "3", "--inverse"]) == 0
    assert capfd.readouterr().out == "1, 4, 16, 91, 88, 59\n1, 1, 1, 1\n"
    assert cli.main(["transform", "1,2", "--oxen", "0"]) == 1
