"""The grammar of docs/grammar.md. Expected terms are from the OEIS, SymPy or a direct sum."""

import json
import math
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from sympy.functions.combinatorial.numbers import stirling

import boustro_widget as bw
from tests import oracles

CASES = json.loads(Path(__file__).with_name("language-cases.json").read_text(encoding="utf-8"))
# These may be refused, and each must then name its true cause.
REFUSALS = {
    "a(n) = n^2 for n = 0, 1, 2, ...": "values of n are listed",
    "n^2 for n=1,2,3": "values of n are listed",
    "a(n) = a(n-1) + a(n-2), starting with: 1, 1": "neither a start",
}


@pytest.mark.parametrize(
    "case", [c for c in CASES if c["name"] not in ("paste", "file")], ids=lambda c: c["text"]
)
def test_the_formula_cases(case):
    if case["text"] in REFUSALS:
        assert case["may_refuse"]
        with pytest.raises(ValueError, match=REFUSALS[case["text"]]):
            bw.sequence(case["text"])
        return
    found, terms = bw.sequence(case["text"]), list(map(Fraction, case["terms"]))
    again = bw.sequence(found.text)
    assert found.take(len(terms)) == again.take(len(terms)) == terms
    assert (again.offset, again.text) == (found.offset, found.text)


def test_a_file_may_have_a_comment_and_a_line_for_each_clause(tmp_path):
    (case,) = (c for c in CASES if "Lucas" in c["text"])
    (tmp_path / "lucas.txt").write_bytes(case["text"].encode())
    found = bw.read_sequence(tmp_path / "lucas.txt")
    assert found.take(8) == list(map(int, case["terms"]))
    assert "skipped the comment" in found.note


@pytest.mark.parametrize(
    ("text", "offset", "term"),
    [
        ("a(n+1) = 2^n", 1, lambda n: 2 ** (n - 1)),
        (r"\sum_{k=0}^{n} \binom{n}{k} \frac{1}{2^k}", 0, lambda n: Fraction(3, 2) ** n),
        (r"\prod_{k=1}^n \left(1 + \frac{1}{k}\right)", 0, lambda n: n + 1),
        (r"{2n \choose n}", 0, lambda n: math.comb(2 * n, n)),
        ("Sum_{0 < k <= n/2} k", 0, lambda n: sum(range(n // 2 + 1))),
        ("ceil(sqrt(n))", 0, lambda n: sympy.ceiling(sympy.sqrt(n))),
        ("round(sqrt(n/3))", 0, lambda n: round((n / 3) ** 0.5)),
        ("Stirling1(n+2,2)", 0, lambda n: stirling(n + 2, 2, kind=1, signed=True)),
        ("prime(n) for n >= 1", 1, sympy.prime),
        ("2*A000045(n)", 0, lambda n: 2 * sympy.fibonacci(n)),
        ("a(n) = n*a(n-1) if n > 0, otherwise 1", 0, math.factorial),
        ("a(n) = 0 for n < 3; a(n) = n for n >= 3", 0, lambda n: n * (n >= 3)),
        ("if n is odd then a(n) = n, else a(n) = 0", 0, lambda n: n % 2 * n),
        ("a(n) = n/3 if n mod 3 = 0, otherwise 0", 0, lambda n: n // 3 * (n % 3 == 0)),
        ("a(n) = n/2 (n even), a(n) = 3n+1 (n odd)", 0, lambda n: 3 * n + 1 if n % 2 else n // 2),
        ("a(n) = 1 if n even, otherwise 2 for n >= 1", 1, lambda n: 1 + n % 2),
        ("g.f. Product_{k=1..2} 1/(1-x^k)", 0, lambda n: n // 2 + 1),
        ("G.f.: C(x^2), where C(x) = 1/(1-x)", 0, lambda n: 1 - n % 2),
    ],
)
def test_a_form_is_read_and_reads_back(text, offset, term):
    found = bw.sequence(text)
    for each in (found, bw.sequence(found.text)):
        assert (each.take(30), each.offset) == ([term(offset + i) for i in range(30)], offset)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Gamma(n+1/2)", "special function"),
        ("e.g.f. BesselI(0,2x)", "special function"),
        ("a(n) = zeta(n) for n = 2, 3, 4", "special function"),
        (r"\sum_{k=0}^{\infty} n/2^k", "infinite sum"),
        ("a(n) = Sum_{k=0..oo} n/2^k", "infinite sum"),
        ("A(x) = 1 + x*A(x)^2", "for A(x) are not read"),
        ("A(x) = 1/(1-x)", "put g.f. or e.g.f."),
        ("a(n) = Sum_{d|n} d", "two bounds"),
        ("Product_{k=1..n} (2k-1)/n!", "unclear where the product ends"),
        ("a(n) == a(n-1) + 1 mod 3, a(0) = 1", "congruence"),
        ("For even n: a(n) = n/2", "a(1): no rule gives it"),
        ("a(n) = 1 if n < 5; a(n) = 2 if n < 9", "different terms"),
        ("a(n+2) = 2^n, a(0) = 1", "a start for a(1)"),
        ("a(n) = a(n-1) + a(n-2)\nstarting with: 1, 1", "neither a start"),
        ("a(n) = a(n-1) + a(n-2)\na(0) = 1", "a start for a(1)"),
        ("prime(n)", "an integer from 1"),
        ("sqrt(n)", "not exact"),
        ("Stirling2(n+10^6,2)", "limit of 500"),
        ("g.f. Sum_{k=0..9999} x", "500 operations"),
        ("bell with a(3) = 5", "not an edit"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        bw.sequence(text).take(8)


@pytest.mark.parametrize(
    "text", ["a(n) = n^2: 0, 1, 4", "a(n) = n^2 for n = 0..2: 0, 1, 4", "a(n) = 0, 1, 4"]
)
def test_terms_after_a_rule_are_the_terms(text):
    assert list(bw.sequence(text)) == [0, 1, 4]


def test_damaged_definitions_give_terms_or_a_clear_error():
    choose = random.Random(1)
    texts = [re.findall(r"\\?[A-Za-z]+|.", case["text"]) for case in CASES]
    pieces = [piece for text in texts for piece in text] + [" then ", " with term ", "[1:]", "99"]
    for _ in range(400):
        text = list(choose.choice(texts))
        for _ in range(choose.randint(1, 2)):
            at = choose.randrange(len(text) + 1)
            text[at : at + choose.choice((0, 1, 1, 99))] = choose.choices(pieces, k=at % 2)
        try:
            terms = bw.sequence("".join(text))[:4].take(1)
        except ValueError as error:
            assert oracles.is_deliberate(error), "".join(text)
        else:
            assert type(terms[0]) in (int, Fraction)
