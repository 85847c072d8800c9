import itertools
import math
from collections import Counter

import pytest

import boustro_widget as bw
from boustro_widget.combinatorics import boxes
from tests import oracles


@pytest.mark.parametrize("n", range(9))
@pytest.mark.slow
def test_paths_and_their_counts_are_those_of_the_graph(n):
    for k, i in itertools.product(range(n + 1), repeat=2):
        walked, found = oracles.walks((i, 0), (n, k)), list(bw.paths(n, k, i))
        assert sorted(path.nodes for path in found) == sorted(walked)
        assert bw.path_count(n, k, i) == len(walked)
        assert [bw.PlowPath.from_stars(path.stars, n, k) for path in found] == found
        for rank in range(0, len(found), 1 if n < 7 else 7):
            assert (bw.PlowPath.from_rank(n, k, i, rank), found[rank].rank) == (found[rank], rank)


@pytest.mark.parametrize("n", range(9))
def test_propositions_1_and_2_are_bijections(n):
    for i in range(n + 1):
        pairs = itertools.product(
            oracles.down_up(n - i), itertools.combinations(range(1, n + 1), i)
        )
        paths = {(path.permutation, path.subset): path for path in bw.paths(n, n, i)}
        assert len(paths) == len(oracles.walks((i, 0), (n, n)))
        assert paths == {pair: bw.PlowPath.from_permutation(*pair) for pair in pairs}


@pytest.mark.parametrize("n", range(1, 9))
@pytest.mark.slow
def test_proposition_4_is_a_bijection(n):
    for k, i in itertools.product(range(n), range(n + 1)):
        paths = list(bw.paths(n, k, i))
        assert len({(path.subset, path.reduced()) for path in paths}) == len(paths)
        assert all(path.stars[0] == k + 1 for path in paths)
        assert Counter(path.s for path in paths) == Counter(
            {
                s: math.comb(k, s)
                * math.comb(n - k, n - i - s)
                * len(oracles.walks((0, 0), (n - i, s)))
                for s in range(n - i + 1)
            }
        )


def test_the_worked_examples():
    assert bw.PlowPath(5, 5, 0, (1, 1, 2, 1, 3)).permutation == (3, 1, 4, 2, 5)
    path = bw.PlowPath(9, 9, 4, (1, 2, 3, 2, 4))
    assert (path.stars, path.subset) == ((6, 2, 7, 3, 9), (1, 4, 5, 8))
    path = bw.PlowPath(6, 4, 2, (1, 1, 3, 1))
    assert (path.extended().arrivals, path.stars, path.s) == ((1, 1, 3, 1, 3), (5, 1, 4, 2, 7), 3)
    assert Counter(path.s for path in bw.paths(6, 4, 2)) == {2: 24, 3: 40, 4: 5}
    counts = [bw.path_count(*ends) for ends in [(9, 9, 4), (4, 3, 0), (4, 4, 0), (6, 4, 2)]]
    assert counts == [2016, 5, 5, 69]


def test_the_uncorrected_construction_can_begin_with_1():
    for n in (4, 5):
        for path in bw.paths(n, n, 0):
            assert boxes.uncorrected_stars_of(path.arrivals, n)[0] == path.arrivals[-1]


def test_large_counts_and_samples():
    assert bw.path_count(300, 150, 30) == oracles.triangle([0] * 30 + [1] + [0] * 270)[300][150]
    path = bw.PlowPath.random(200, 200, 0, seed=5)
    assert (
        path == bw.PlowPath.random(200, 200, 0, seed=5) != bw.PlowPath.random(200, 200, 0, seed=6)
    )
    assert oracles.is_down_up(path.permutation)
    assert sorted(path.permutation) == list(range(1, 201))
    assert len(next(bw.paths(1500, 700, 3)).arrivals) == 1497


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bw.PlowPath.from_permutation((3, 1, 2, 4)), "fall from position 3"),
        (lambda: bw.PlowPath.from_permutation((2, 1, 2)), "position 3 was used before"),
        (lambda: bw.PlowPath.from_permutation((5, 1)), "position 1 is not in 1..2"),
        (lambda: bw.PlowPath(3, 3, 0, (1, 2, 1)), "row 2"),
        (lambda: bw.PlowPath.random(3, 0, 0), "no path"),
        (lambda: bw.count_permutations("UDXU"), "'X' at position 3"),
        (lambda: bw.snakes("E", 6), "kind 'E'"),
    ],
)
def test_what_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()
