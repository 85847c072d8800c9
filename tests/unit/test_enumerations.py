import itertools
import math
from collections import defaultdict

import pytest

import boustro_widget as bw
from tests import oracles


def distinct(items):
    listed = list(items)
    assert len(set(listed)) == len(listed)
    return len(listed)


def test_what_the_output_counts():
    spelled = {"".join(map(str, line)) for line in bw.down_up_sequences(3)}
    assert spelled == {"", "1", "2", "3", "21", "31", "32", "213", "312"}
    assert [distinct(bw.down_up_sequences(n)) for n in range(8)] == oracles.output([1] * 8)
    assert [distinct(bw.heaps_and_sequences(n)) for n in range(7)] == [1, 2, 5, 16, 60, 258, 1247]
    orders = [distinct(bw.splits(n, itertools.permutations)) for n in range(7)]
    assert orders == oracles.output([math.factorial(n) for n in range(7)])
    assert [distinct(bw.increasing_trees(n)) for n in range(8)] == [1, 1, 1, 2, 5, 16, 61, 272]


def test_enumerations_are_lazy():
    for items in (bw.down_up_sequences(60), bw.heaps_and_sequences(60), bw.increasing_trees(60)):
        assert distinct(itertools.islice(items, 5)) == 5
    assert [len(next(bw.snakes(kind, 300))) for kind in "ABCD"] == [300] * 4


@pytest.mark.parametrize("letters", range(8))
@pytest.mark.slow
def test_every_word_against_brute_force(letters):
    by_word = defaultdict(list)
    for p in itertools.permutations(range(1, letters + 2)):
        by_word[oracles.word_of(p)].append(p)
    assert len(by_word) == 2**letters
    for word, expected in by_word.items():
        family = bw.Permutations(word)
        assert (bw.count_permutations(word), list(family)) == (len(expected), expected)
        # Ranks and permutations match one to one, so a uniform rank is a uniform sample.
        assert [family.from_rank(rank) for rank in range(len(expected))] == expected
        assert family.rank(expected[-1]) == len(expected) - 1


def test_samples():
    assert (bw.count_permutations("UUDU"), bw.count_permutations("DDUDU")) == (9, 35)
    assert len({bw.Permutations("UUDU").random(seed) for seed in range(200)}) == 9
    word = "UUDDD" * 200
    family = bw.Permutations(word)
    assert oracles.word_of(family.random(3)) == word
    assert bw.count_permutations("DU" * 250) == oracles.output([1] + [0] * 501)[501]


@pytest.mark.parametrize("word", ["UUDUD", "DDDUU", "DUUDD"])
def test_what_turned_rows_count_for_any_input(word):
    """a(i) weights the permutations whose first i values rise, and whose next one is free."""
    a = [10 ** (3 * i) for i in range(6)]
    expected = [0] * 6
    for p, i in itertools.product(itertools.permutations(range(6)), range(6)):
        if "D" not in oracles.word_of(p[:i]) and oracles.word_of(p[i:]) == word[i:]:
            expected[p[-1]] += a[i]
    last_row = repr(bw.TriangleWidget(a, 6, word=word)).splitlines()[-1]
    assert [int(entry) for entry in last_row.split()] == expected


@pytest.mark.parametrize("n", range(1, 7))
def test_snakes_against_brute_force(n):
    signed = [
        tuple(size * sign for size, sign in zip(sizes, signs, strict=True))
        for sizes in itertools.permutations(range(1, n + 1))
        for signs in itertools.product((1, -1), repeat=n)
    ]
    expected = {"A": oracles.down_up(n)}
    expected["B"] = expected["C"] = [x for x in signed if x[0] > 0 and oracles.is_down_up(x)]
    if n > 1:
        even = [x for x in signed if math.prod(x) > 0]
        expected["D"] = [x for x in even if -x[1] < x[0] < x[1] and oracles.is_down_up(x[1:])]
    for kind, snakes in expected.items():
        assert sorted(bw.snakes(kind, n)) == sorted(snakes)
        assert bw.springer(kind, n) == len(snakes)


def test_springer_numbers_are_those_of_the_oeis():
    assert [bw.springer("D", n) for n in range(2, 7)] == [1, 5, 23, 151, 1141]
    known = {entry["id"]: entry["terms"] for entry in oracles.reference("oeis-sequences.json")}
    for kind, number in (("A", "A000111"), ("B", "A001586"), ("D", "A007836")):
        assert [str(bw.springer(kind, n)) for n in range(len(known[number]))] == known[number]
