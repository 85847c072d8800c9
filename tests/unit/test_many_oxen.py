import itertools
import random
from fractions import Fraction

import flint
import pytest
import sympy

import boustro_widget as bw
from boustro_widget.exact.computation import finish
from boustro_widget.plowing.fast import convolution, factors, products, shortcuts
from tests import oracles


def carried(a, oxen):
    """m_0, ..., m_oxen, with every field plowed."""
    rows, ends = [[] for _ in range(oxen)], [list(a)] + [[] for _ in range(oxen)]
    for n, term in enumerate(a):
        for j, field in enumerate(range(oxen)[:: -1 if n % 2 else 1], 1):
            rows[field] = list(itertools.accumulate([term, *rows[field][::-1]]))
            term = rows[field][-1]
            ends[j].append(term)
    return ends


def noise(count):
    return random.Random(count).choices(range(-(10**18), 10**18), k=count)


@pytest.mark.parametrize("oxen", [1, 2, 3, 4, 9, 15, 1000])
def test_every_messenger_is_what_the_fields_give(oxen):
    for a in ([], noise(20), [Fraction(1, n + 1) for n in range(18)], [0.5, 1.25, 3.0]):
        ends = carried(a, oxen)
        assert bw.transform(a, oxen=oxen) == ends[oxen]
        assert bw.inverse_transform(ends[oxen], oxen=oxen) == a
        for j in {0, 1, oxen // 3, oxen - 1, oxen}:
            assert bw.messenger(a, oxen=oxen, j=j) == ends[j]


def test_symbols_go_through_three_fields():
    a = sympy.symbols("a:4")
    assert bw.messenger(a, oxen=3, j=2) == carried(a, 3)[2]


def test_the_messengers_in_the_oeis():
    for entry in oracles.reference("oeis-oxen.json"):
        terms = [int(term) for term in entry["terms"]]
        team = {"oxen": entry["oxen"], "j": entry["messenger"]}
        assert bw.messenger("unit", len(terms), **team) == terms
        assert bw.springer("B", len(terms) - 1, **team) == terms[-1]


@pytest.mark.parametrize("oxen", [3, 12, 13])
def test_the_tables_give_every_digit(monkeypatch, oxen):
    monkeypatch.setattr(factors, "_tables", {})
    monkeypatch.setattr(factors, "GUARD", factors.GUARD - 32)  # deep rows need the margin
    for j, ends in enumerate(carried([1] + [0] * 191, oxen)):
        assert finish(factors.table(factors.Factor(oxen, j), len(ends))) == ends


def test_the_fast_back_ends_agree_with_the_fields(monkeypatch):
    monkeypatch.setattr(shortcuts, "GMP_FROM", 0)
    monkeypatch.setattr(products, "FLINT_FROM", 40)
    a = noise(50)
    for j, ends in enumerate(carried(a, 14)):
        assert finish(convolution.all_terms(a, factors.Factor(14, j))) == ends
        assert bw.messenger(a, oxen=14, j=j) == ends


def test_tangent_numbers_from_bernoulli_numbers(monkeypatch):
    monkeypatch.setattr(products, "FLINT_FROM", 40)
    monkeypatch.setattr(factors, "BERNOULLI_STRETCH", 50)
    monkeypatch.setattr(factors, "_tables", {})
    zigzag = oracles.output([1] + [0] * 299)
    for count in (200, 300):
        assert finish(factors.table(factors.Factor.ZIGZAG, count)) == zigzag[:count]


def test_a_deep_widget_of_many_oxen_has_the_output_of_its_fields():
    a = noise(170)
    b = carried(a, 3)[3]
    assert bw.OxenWidget(a, rows=170, oxen=3).output == b
    assert bw.OxenWidget(b, rows=170, oxen=3, inverse=True).input == a


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"oxen": 0}, ValueError, "1 to 1,000"),
        ({"oxen": 1001}, ValueError, "limit of 1,000"),
        ({"oxen": 2.0}, TypeError, "oxen must be an integer"),
        ({"oxen": 3, "j": 4}, ValueError, "0 to 3"),
        ({"j": -1}, ValueError, "0 to 2"),
    ],
)
def test_a_bad_team_is_refused_before_any_term_is_read(keywords, error, words):
    with pytest.raises(error, match=words):
        bw.messenger(lambda n: 1 / 0, 5, **keywords)


def test_residues_of_many_oxen():
    a = noise(160)
    assert bw.messenger(a, oxen=5, j=3, modulus=360) == [m % 360 for m in carried(a, 5)[3]]


@pytest.mark.parametrize("threads", [1, 3])
def test_flints_threads_are_the_users_whenever_a_product_pauses(monkeypatch, threads):
    monkeypatch.setattr(flint.ctx, "threads", threads)
    assert {flint.ctx.threads for _ in products.product(noise(30), noise(30))} == {threads}
    assert flint.ctx.threads == threads


@pytest.mark.parametrize("oxen", [1, 2, 3, 5])
def test_the_egfs_give_what_the_fields_do(oxen):
    egf, ends = sympy.exp(sympy.Symbol("x")), carried([1] * 9, oxen)
    assert bw.egf_terms(bw.output_egf(egf, oxen=oxen), 9) == ends[oxen]
    for j in range(oxen + 1):
        assert bw.egf_terms(bw.messenger_egf(egf, oxen=oxen, j=j), 9) == ends[j]


def test_an_expanded_egf_is_quick_too():
    egf = bw.output_egf(sympy.exp(sympy.exp(sympy.Symbol("x")) - 1)).expand()
    bell = [int(sympy.bell(n)) for n in range(30)]
    assert bw.egf_terms(egf, 30) == oracles.output(bell)


@pytest.mark.parametrize(("oxen", "n"), [*itertools.product([1, 2, 3, 4], range(5)), (2, 5)])
def test_coloured_snakes_by_brute_force(oxen, n):
    coloured = (
        tuple(zip(colours, values, strict=True))
        for colours in itertools.product(range(oxen), repeat=n)
        for values in itertools.permutations(range(1, n + 1))
    )
    up_down = sorted(s for s in coloured if ("UD" * n).startswith(oracles.word_of(s)))
    for j in range(oxen + 1):
        expected = [snake for snake in up_down if not snake or snake[0][0] < j]
        assert list(bw.snakes("B", n, oxen=oxen, j=j)) == expected
        assert bw.springer("B", n, oxen=oxen, j=j) == len(expected)


def test_the_first_of_the_longest_coloured_snakes_comes_at_once():
    assert len(next(bw.snakes("B", 10_000, oxen=1000))) == 10_000


def test_keywords_that_disagree_are_refused():
    with pytest.raises(ValueError, match="no colours"):
        bw.snakes("D", 3, oxen=3)
    with pytest.raises(ValueError, match="with oxen="):
        bw.springer("B", 3, j=2)
    with pytest.raises(ValueError, match="only one"):
        bw.output_egf(1, double_ox=True, oxen=3)
