"""Sequences can be pickled and copied, and share no mutable term with their user."""

import copy
import itertools
import math
import pickle
import random
from dataclasses import dataclass

import numpy as np
import pytest
import sympy

import boustro_widget as bw
from boustro_widget.exact.terms import own_copy


def pickled(value):
    return pickle.loads(pickle.dumps(value))


def at_random(n):
    return random.getrandbits(64)


def described(s):
    return repr(s), s.label, s.text, s.offset, s.note, s.skipped, s.length, s.endless


every_way = pytest.mark.parametrize("duplicate", [pickled, copy.copy, copy.deepcopy])
X = sympy.Symbol("x")
INPUTS = {
    "list": (lambda: [3, 1, 4, 1, 5, 9], [3, 1, 4, 1, 5, 9]),
    "symbols": (lambda: [X**n for n in range(6)], [X**n for n in range(6)]),
    "range": (lambda: range(10**30), [0, 1, 2, 3, 4, 5]),
    "name": (lambda: "Bell numbers", [1, 1, 2, 5, 15, 52]),
    "formula": (lambda: "a(n) = n^2 + 1", [1, 2, 5, 10, 17, 26]),
    "powers": (lambda: "powers of 5", [1, 5, 25, 125, 625, 3125]),
    "ellipsis": (lambda: "2, 1, 1, 1, ...", [2, 1, 1, 1, 1, 1]),
    "phrase": (lambda: "9, then primes[1:] with term 2 = 0", [9, 3, 0, 7, 11, 13]),
    "function": (lambda: math.factorial, [1, 1, 2, 6, 24, 120]),
    "iterator": (lambda: iter([2, 7, 1, 8, 2, 8]), [2, 7, 1, 8, 2, 8]),
}


@every_way
@pytest.mark.parametrize("kind", INPUTS)
def test_a_duplicate_has_the_same_terms_and_description(duplicate, kind):
    make, a = INPUTS[kind]
    whole = bw.sequence(make())
    chain = whole[1:].prefixed(7, 8).with_term(0, -1).with_term(4, -2)[::2]
    assert whole[1] == a[1]
    for s, expected in ((whole, a), (chain, [-1, a[1], -2, a[5]])):
        twin = duplicate(duplicate(s))
        assert described(twin) == described(s)
        assert twin.take(len(expected)) == s.take(len(expected)) == expected


@every_way
@pytest.mark.parametrize(
    ("text", "expected"),
    [("A title\n4 2\n5 7\n6 1\n", [2, 7, 1]), ("2, 1, 1, 1, ...", [2, 1, 1, 1, 1, 1])],
)
def test_a_duplicate_needs_no_file(duplicate, text, expected, tmp_path):
    (file := tmp_path / "a.txt").write_text(text)
    s = bw.read_sequence(file)
    file.unlink()
    assert described(duplicate(s)) == described(s)
    assert duplicate(s).take(len(expected)) == expected


@every_way
def test_a_duplicate_keeps_drawn_terms_limits_and_advice(duplicate):
    s = bw.sequence(at_random)
    drawn = s.take(3)
    assert duplicate(s).take(3) == drawn
    with pytest.raises(ValueError, match="past the limit"):
        duplicate(bw.sequence("bell")[1:])[10**6]
    with pytest.raises(ValueError, match="ellipsis"):
        duplicate(bw.sequence("1, 2, 3, ..."))[3]


def test_a_lambda_can_be_copied_but_not_pickled():
    s = bw.sequence(lambda n: n + 1)[1:]
    with pytest.raises((pickle.PicklingError, AttributeError), match="lambda"):
        pickle.dumps(s)
    assert copy.copy(s).take(2) == copy.deepcopy(s).take(2) == [2, 3]


MATRICES = {
    "floats": lambda: np.ones((2, 2)),
    "integers": lambda: np.ones((2, 2), dtype=int),
    "sympy": lambda: sympy.ones(2, 2),
    "mpmath": lambda: pytest.importorskip("mpmath").ones(2),
    "flint": lambda: pytest.importorskip("flint").fmpz_mat([[1, 1], [1, 1]]),
}
WAYS_IN = {
    "list": lambda m: bw.sequence([m, m]),
    "function": lambda m: bw.sequence(lambda n: m),
    "iterator": lambda m: bw.sequence(itertools.repeat(m)),
    "prefix": lambda m: bw.sequence("ones").prefixed(m, m),
    "edit": lambda m: bw.sequence("ones").with_term(0, m).with_term(1, m),
}


@pytest.mark.parametrize("kind", MATRICES)
@pytest.mark.parametrize("way_in", WAYS_IN)
def test_changing_a_matrix_changes_nothing_later(kind, way_in):
    given = MATRICES[kind]()
    s = WAYS_IN[way_in](given)
    s.take(2)
    given[0, 0] = 9
    transforms = (bw.transform, bw.inverse_transform, bw.double_ox_transform, bw.messenger)
    got = [s[0], s[:1][0], *s.take(2), next(iter(s)), *bw.eigensequence(s[:1], 2)]
    for matrix in got + [b for transform in transforms for b in transform(s, 2)]:
        matrix[0, 0] = 9
    assert [s[0][0, 0], s[1][0, 0], bw.transform(s, 2)[1][0, 0]] == [1, 1, 2]


def test_an_iterator_may_yield_one_array_again():
    def counting(array):
        while True:
            array += 1
            yield array

    s = bw.sequence(counting(np.zeros(1)))
    assert [s[2][0], s[1][0], s[0][0]] == [3, 2, 1]


def test_a_copy_stays_in_its_ring():
    @dataclass
    class Element:
        ring: object
        coefficients: list

    element = Element(object(), [1])
    twin = own_copy(element)
    element.coefficients[0] = 2
    assert twin == Element(element.ring, [1])
    _, x = sympy.ring("x", sympy.ZZ)
    assert bw.transform([x, x, x]) == [x, 2 * x, 4 * x]
