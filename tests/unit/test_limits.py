"""Every call that takes a size is lazy or refuses. They run in one process with capped memory."""

import itertools
import json
import math
import os
import subprocess
import sys

import pytest
import sympy

import boustro_widget as bw
from tests import oracles

MEMORY_CAP = 2 * 2**30
HANG_GUARD = 600  # seconds, for all the calls together

RUNNER = f"""
import itertools, json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_CAP}, {MEMORY_CAP}))
import numpy, sympy
from boustro_widget import *
x = sympy.Symbol("x")
for call in json.load(sys.stdin):
    try:
        outcome = ["gave", bool(eval(call))]
    except Exception as error:
        outcome = ["refused" if isinstance(error, ValueError) else "failed", repr(error)]
    print(json.dumps([call, outcome]), flush=True)
"""

TRANSFORMS = ["transform", "inverse_transform", "messenger"]
TRANSFORMS += ["double_ox_transform", "inverse_double_ox_transform"]
QUICK_NAMES = {"ones", "unit", "zeros", "alternating signs", "parity", "odd", "even", "squares"}
QUICK_NAMES |= {"positive integers", "nonnegative integers", "triangular"}
QUICK_NAMES |= {"thue-morse", "thue-morse on 1 and 2", "continued fraction of e"}

# Each call, and the limit that its refusal names.
REFUSED = {
    **{f"{name}('ones', 10**9)": "10,000" for name in TRANSFORMS},
    **{f"{name}(range(10**30))": "10,000" for name in TRANSFORMS},
    **{f"sequence({name!r})[10**7]": "limit" for name in bw.catalogue().keys() - QUICK_NAMES},
    "transform('ones', 10**5000)": "10,000",
    "transform(itertools.count())": "10,000",
    "transform('bell[99999:]', 3)": "10,000",
    "transform('bell[::100]', 1000)": "10,000",
    "transform('1/(n^1000+1)', 10_000)": "1 GB",
    "eigensequence([1], 10**9)": "10,000",
    "eigensequence(range(10**9), 3)": "10,000",
    "zigzag(10**9)": "10,000",
    "entringer(10**9, 1)": "10,000",
    "path_count(10**9, 1, 1)": "10,000",
    "egf_terms(sympy.exp(x), 10_000)": "1,000",
    "Triangle('ones').row(10**9)": "10,000",
    "Triangle('ones')[10**9, 0]": "10,000",
    "Triangle('ones').by_rows(3000)": "1 GB",
    "Triangle('10^99999+n').by_rows(300)": "1 GB",
    "Triangle('zeros').by_rows(10_000)": "5,000,000",
    "Triangle('ones').to_latex(10**9)": "40",
    "Triangle('bell[99999:]').row(0)": "10,000",
    "DoubleOx('ones').left.by_rows(3000)": "1 GB",
    "DoubleOx('ones').messenger(10**9)": "10,000",
    "DoubleOx('ones').output(10**9)": "10,000",
    "sequence('fibonacci')[10**6]": "250,000",
    "sequence('fibonacci')[:10**6][-1]": "250,000",
    "sequence('fibonacci').prefixed(1).with_term(3, 0)[::2][10**6]": "250,000",
    "sequence('bell')[6000:][6000:][0]": "10,000",
    "sequence('bell').take(10**5)": "10,000",
    "sequence('fibonacci').take(250_000)": "1 GB",
    "sequence('2^n').take(300_000)": "1 GB",
    "sequence(lambda n: 1 << n).take(300_000)": "1 GB",
    "sequence('n!')[10**9]": "100,000",
    "sequence('ones').take(10**9)": "5,000,000",
    "sequence(range(10**30)).take(10**9)": "5,000,000",
    "sequence(itertools.count())[10**9]": "5,000,000",
    "sequence(numpy.broadcast_to(1, 10**10))": "5,000,000",
    "list(sequence('ones'))": "5,000,000",
    "tuple(sequence('n').prefixed(1)[2:])": "5,000,000",
    "list(sequence('fibonacci')[:10**6])": "1 GB",
    "format_sequence('ones', n=10**9)": "5,000,000",
    "format_sequence(range(10**9))": "5,000,000",
    "format_sequence('2^n', n=100_000)": "1 GB",
    "identify(sequence('bell')[:10**9])": "10,000",
    "graph(10_000)": "2,000",
    "paths(10**9, 1, 1)": "10,000",
    "PlowPath(3, 3, 0, itertools.repeat(1))": "10,001",
    "PlowPath.from_permutation(range(1, 10**9))": "10,001",
    "PlowPath.from_permutation([1], itertools.count(2))": "10,001",
    "PlowPath.from_stars(itertools.count(1), 5)": "10,001",
    "PlowPath.from_rank(10**9, 1, 1, 0)": "10,000",
    "PlowPath.random(10**9, 1, 1)": "10,000",
    "PlowPath(10_000, 10_000, 0, [1] * 10_000).nodes": "5,000,000",
    "splits(10**9, lambda labels: [labels])": "5,000,000",
    "heaps_and_sequences(10**9)": "100,000",
    "increasing_trees(10**9)": "10,000",
    "snakes('B', 10**9)": "10,000",
    "springer('D', 10**9)": "10,000",
    "count_permutations('U' * 10**6)": "10,000",
    "Permutations('UD').rank(itertools.count(1))": "10,001",
    "plot_triangle('ones', 10**9)": "40",
    "plot_double_ox('ones', 10**9)": "40",
    "plot_overview('ones', 10**9)": "10,001",
    "plot_growth('ones', 10**9)": "10,001",
    "plot_graph(10**9)": "40",
    "plot_path(PlowPath(10_000, 10_000, 0, [1] * 10_000))": "40",
    "plot_boxes(next(paths(300, 300, 0)))": "15,000",
    "plot_boxes(next(paths(300, 300, 0)), reduced=True)": "15,000",
    "plot_boxes(PlowPath(10_000, 10_000, 10_000, ()))": "3,000",
    "plot_zigzag(itertools.count())": "3,000",
    "TriangleWidget('ones', 10**9)": "10,000",
    "DoubleOxWidget('ones', overview=10**9)": "10,000",
    "PathWidget(1000)": "30",
}

TRUE = [
    *(f"sequence({name!r})[10**30] is not None" for name in sorted(QUICK_NAMES)),
    *(f"len(next(snakes({kind!r}, 10_000))) == 10_000" for kind in "ABCD"),
    "next(increasing_trees(10_000)) == tuple(node // 2 for node in range(1, 10_001))",
    "list(itertools.islice(down_up_sequences(10**9), 3)) == [(), (1,), (2,)]",
    "next(heaps_and_sequences(100_000)) == ((tuple(range(1, 100_001)),), ())",
    "next(splits(10**6, lambda labels: [len(labels)])) == (10**6, ())",
    "next(iter(Permutations('U' * 10_000))) == tuple(range(1, 10_002))",
    "len(next(paths(10_000, 5000, 0)).stars) == 10_001",
    "sequence(range(10**30))[::-2][1:].prefixed(7).take(2) == [7, 10**30 - 3]",
    "len(sequence(range(10**12))) == 10**12",
    "sequence('n')[10**30:][:2].take(2) == [10**30, 10**30 + 1]",
    "sequence('bell')[:10**9].take(4) == [1, 1, 2, 5]",
    "sequence('bell').with_term(10**9, 7)[10**9] == 7",
    "sequence('fibonacci')[250_000] == sympy.fibonacci(250_000)",
    "sequence('primes')[10**6 - 1] == 15_485_863",
    "Triangle('ones').with_term(10**9, 0).row(1) == [1, 2]",
    "len(Triangle('ones').by_rows(1000)) == 500_500",
    "len(graph(1000)) == 500_500",
]


@pytest.fixture(scope="module")
def outcomes():
    if sys.platform != "linux":
        pytest.skip("only Linux enforces a cap on address space")
    try:
        printed = subprocess.run(
            [sys.executable, "-c", RUNNER],
            input=json.dumps([*REFUSED, *TRUE]).encode(),
            stdout=subprocess.PIPE,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # each thread reserves address space
            timeout=HANG_GUARD,
        ).stdout
    except subprocess.TimeoutExpired as hang:
        printed = hang.stdout or b""
    return dict(map(json.loads, printed.splitlines()))


@pytest.mark.slow
def test_under_a_cap_on_memory(outcomes):
    assert [call for call in [*REFUSED, *TRUE] if call not in outcomes][:1] == [], "it never ended"
    unrefused = {
        call: outcomes[call]
        for call, limit in REFUSED.items()
        if outcomes[call][0] != "refused" or limit not in outcomes[call][1]
    }
    assert unrefused == {}
    assert {call: outcomes[call] for call in TRUE if outcomes[call] != ["gave", True]} == {}


def test_max_row_goes_past_the_catalogues_limits(monkeypatch):
    monkeypatch.setattr("boustro_widget.sequences.catalogue.LAST_TERMS", {"bell": 35})
    bell = [int(sympy.bell(n)) for n in range(41)]
    with pytest.raises(ValueError, match="limit of term 35"):
        bw.sequence("bell")[36]
    assert bw.transform("bell", 40) == oracles.output(bell[:40])
    assert bw.transform(bw.sequence("bell")[1:41]) == oracles.output(bell[1:])
    assert bw.Triangle("1, then bell[1:]").output(40) == oracles.output(bell)[40]
    assert bw.TriangleWidget("bell", 41).input == bell
    assert bw.identify(bell)[0].description == "bell"
    assert bw.Triangle("fibonacci", max_row=10_050)[10_050, 0] == sympy.fibonacci(10_050)


def test_far_terms_in_any_order():
    places = [700, 3, 256, 255, 1025, 512, 0, 701, 1024]
    definitions = {
        "fibonacci": sympy.fibonacci,
        "catalan": sympy.catalan,
        "factorials": math.factorial,
        "partitions": sympy.partition,
        "primes": lambda n: sympy.prime(n + 1),
    }
    for name, term in definitions.items():
        terms = bw.sequence(name)
        assert [terms[n] for n in places] == [term(n) for n in places]


def test_a_long_take_asks_a_function_in_order():
    counter = itertools.count()
    assert bw.sequence(lambda n: next(counter)).take(3000) == list(range(3000))


@pytest.mark.parametrize(
    "formula",
    [
        "exp(exp(x) - 1)",
        "(sec(x) + tan(x)) * exp(-x / 2)",
        "(cos(x) + sin(x)) / (cos(x) - sin(x))",
        "x / (exp(x) - 1)",
        "x**2 / (1 - cos(x))",
        "x**10 / sin(x)**10",
        "(1 - sqrt(1 - 4*x)) / (2*x)",
        "(1 - x)**(-3/2) + 3 * (2 + x)**5",
        "log(1 + sinh(x)) * sech(x) - tanh(x)",
        "x * cot(x) + 1/x - csc(x)",
        "sqrt(4 + x) + exp(1 + x) + 2**x + atan(x)",
        "y * exp(x)",
        "0",
    ],
)
def test_egf_terms_agree_with_sympy(formula):
    x, egf = sympy.Symbol("x"), sympy.sympify(formula)
    series = sympy.series(egf, x, 0, 7).removeO().expand()
    assert bw.egf_terms(egf, 7) == [series.coeff(x, k) * math.factorial(k) for k in range(7)]


def test_many_terms_of_an_egf():
    egf = bw.output_egf(sympy.exp(sympy.Symbol("x")))
    assert bw.egf_terms(egf, 200) == oracles.output([1] * 200)
