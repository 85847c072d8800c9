"""Recurrences as people write them. Expected terms are the OEIS's."""

import json
import math
import pickle
import re

import pytest

import boustro_widget as bw
from boustro_widget.exact import budget

FIBONACCI = [0, 1, 1, 2, 3, 5, 8, 13]
CATALAN = [1, 1, 2, 5, 14, 42]


@pytest.mark.parametrize(
    ("text", "offset", "terms"),
    [
        ("a(n) = a(n-1) + 2*a(n-2), a(0) = 0, a(1) = 1", 0, [0, 1, 1, 3, 5, 11, 21]),
        ("a(0)=1; a(n)=n*a(n-1)+(-1)^n", 0, [1, 0, 1, 2, 9, 44, 265]),
        ("F(n) = F(n-1) + F(n-2) with F(0) = 0 and F(1) = 1.", 0, FIBONACCI),
        ("a(1)=1, a(0)=0; for n > 1, a(n) = a(n-1)+a(n-2). - _A. Name_, May 1 2001", 0, FIBONACCI),
        ("a(n+2) = a(n+1) + a(n) for n >= 0, with a(0) = 0, a(1) = 1", 0, FIBONACCI),
        ("u_{k+1} = u_k + u_{k-1} (k ≥ 1), u_0 = 0, u_1 = 1", 0, FIBONACCI),
        ("aₙ = aₙ₋₁ + aₙ₋₂, a₀ = 0, a₁ = 1", 0, FIBONACCI),
        ("a[0] = 0; a[1] = 1; a[n] := a[n − 1] + a[n − 2]", 0, FIBONACCI),
        ("a(1) = a(2) = 1; thereafter a(n) = a(n-1) + a(n-2)", 1, FIBONACCI[1:]),
        ("a(n) = 2*a(n-1), a(0) = 1, a(1) = 1", 0, [1, 1, 2, 4, 8]),
        ("a(n) = 2a(n-1), a(0) = 1", 0, [1, 2, 4, 8]),
        ("a(0) = 1, a(n) = 2^(n-1) for n > 0", 0, [1, 1, 2, 4, 8]),
        ("a(n) = n^2 for n >= 1", 1, [1, 4, 9]),
        ("a(n) = na(n-1), a(0) = 1", 0, [1, 1, 2, 6, 24]),
        ("C(n+1) = (4n+2)*C(n)/(n+2), C(0) = 1", 0, [1, 1, 2, 5, 14, 42]),
        ("c(n) = c(n-1) + C(n,2), c(0) = 0", 0, [0, 0, 1, 4, 10, 20]),
        ("Q(1)=Q(2)=1; Q(n)=Q(n-Q(n-1))+Q(n-Q(n-2))", 1, [1, 1, 2, 3, 3, 4, 5, 5, 6, 6]),
        ("a(0) = 1, then a(n) = 2^n", 0, [1, 2, 4, 8]),
        ("Let a(0) = 0, a(1) = 1; then for n>1 a(n) = a(n-1) + a(n-2)", 0, FIBONACCI),
        ("%N A000045 Fibonacci: F(n) = F(n-1) + F(n-2) with F(0) = 0 and F(1) = 1.", 0, FIBONACCI),
        ("Recurrence: {a(0) = 0, a(1) = 1, a(n+2) = a(n+1) + a(n)}.", 0, FIBONACCI),
        ("a(n) = a(n-1) + a(n-2) (with a(0)=0, a(1)=1). [From _É. Name_]", 0, FIBONACCI),
        ("a(n) = a(n-1)\n + a(n-2) with initial values a(0..1) = 0, 1", 0, FIBONACCI),
        ("a[n] == a[n-1] + a[n-2], a[0] == 0, a[1] == 1", 0, FIBONACCI),
        ("D-finite with recurrence (n+1)*a(n) +2*(-2*n+1)*a(n-1)=0, a(0)=1.", 0, CATALAN),
        ("(4n+2)a(n) = (n+2)a(n+1), a(0) = 1", 0, CATALAN),
        ("a(n)*a(n-4) = a(n-1)*a(n-3) + a(n-2)^2, a(1) = ... = a(4) = 1", 1, [1, 1, 1, 1, 2, 3, 7]),
        ("(n-2)*a(n) = (n-2)*a(n-1) for n > 0, a(0) = 1, a(2) = 5", 0, [1, 1, 5, 5]),
        ("a(0) = 1; a(n+1) = Sum_{k=0..n} a(k)a(n-k).", 0, CATALAN),
        ("a(n) = sum(k=0, n-1, C(n-1,k)*a(k)), a(0) = 1", 0, [1, 1, 2, 5, 15, 52]),
        ("2*a(n+1) = Sum_{k=0..n} C(n,k)*a(k)*a(n-k), a(0)=a(1)=1", 0, [1, 1, 1, 2, 5, 16, 61]),
        ("a(n) = Sum_{k = 0..n/2} binomial(n-k, k)", 0, FIBONACCI[1:]),
        ("a(n) = Sum_{k=0..n} Sum_{j=0..k} j", 0, [0, 1, 4, 10, 20]),
        ("sum(n) = sum(n-1) + n, sum(0) = 0", 0, [0, 1, 3, 6]),
        ("a(0) = 0, a(n) = a(floor(n/2)) + n mod 2", 0, [0, 1, 1, 2, 1, 2, 2, 3]),
    ],
)
def test_a_recurrence_is_read_and_reads_back(text, offset, terms):
    found = bw.sequence(text)
    assert (found.take(len(terms)), found.offset) == (terms, offset)
    assert pickle.loads(pickle.dumps(found)).take(len(terms)) == terms
    for changed in (found, found[1:], found[::2].prefixed(7).with_term(2, -4)):
        again = bw.sequence(changed.text)
        assert (again.take(8), again.offset) == (changed.take(8), changed.offset)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a(n) = a(n-1) + a(n-2)", "a start for a(0) and a(1)"),
        ("a(n) = a(n-1) + a(n-2), a(0) = 1", "a start for a(1);"),
        ("b(n) = b(n-1) + b(n-2) for n > 1, b(1) = 1", "a start for b(0);"),
        ("a(n) = a(n-999999999), a(0) = 1", "and more"),
        ("a(n) = a(n+1), a(0) = 1", "needs a(2), which does not come before it"),
        ("a(n) = a(n/2), a(0) = 1", "floor"),
        ("a(n) = a(n-1), a(0) = 1, a(0) = 2", "a(0) two values"),
        ("a(n) = a(n-1) for n > 0, a(0) = 1, a(1) = 2", "disagree"),
        ("a(n) = a(n-1) if n is odd, a(0) = 1", "a(2): no rule gives it"),
        ("a(n) = a(n-1) + b(n-1), a(0) = 1", "'b' is unknown"),
        ("a(n) = a(n-1), a(0) = 1, edited", "'edited' is neither"),
        ("a(n) = a(n-1)/(n-3), a(0) = 1", "a(3): it divides by zero"),
        ("(n+1)*a(n) = (4n-2)*a(n-1)", "a start for a(0);"),
        ("a(n+1) = Sum_{k=0..n} a(k)*a(n-k)", "a start for a(0);"),
        ("(n-3)*a(n) = a(n-1), a(0) = 1", "give a start for a(3)"),
        ("a(n)^2 = a(n-1), a(0) = 1", "not linear in a(n)"),
        ("a(n) + a(n-1) = Sum_{k=0..1} a(n), a(0) = 1", "inside a sum"),
        ("a(n) = Sum_{k=0..n} k + 1", "unclear where the sum ends"),
        ("a(n) = Sum_{k=0..n} 2^2k", "unclear whether k"),
        ("a(n) = Sum_{k>=0} binomial(n,k)", "two bounds"),
        ("a(n) = Sum_{k=0..10^9} k", "100,000 summands"),
        ("a(1) = 1, a(2n) = a(n)", "a(3): no rule gives it"),
        ("a(n) = a(n-1) + a(n-2) (mod 10), a(0) = a(1) = 1", "congruence"),
        ("a(n) = n = 2n", "different terms"),
        ("a(n) = round(n/2)", "either way"),
        ("a(n) = 2*A123456(n)", "another sequence"),
        ("a(n) = a(n-1)^2, a(0) = 2", "100,000 digits"),
    ],
)
def test_a_fault_is_named(text, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        bw.sequence(text).take(40)


def test_deep_terms_need_no_recursion_and_far_ones_are_refused(monkeypatch):
    text = "a(n) = n*a(n-1), a(0) = 1"
    assert bw.sequence(text)[3000] == math.factorial(3000)
    with pytest.raises(ValueError, match="limit of term 100,000"):
        bw.sequence(text)[10**9]
    monkeypatch.setattr(budget, "MAX_WORK", 10**6)
    with pytest.raises(ValueError, match="work so far"):
        bw.sequence(text)[3000]


def test_a_widget_keeps_an_edited_recurrence():
    text = "9, then F(n) = F(n-1) + F(n-2) with F(0) = 0 and F(1) = 1[1:] with term 2 = 7"
    widget = bw.TriangleWidget(text, rows=4)
    restored = bw.restore(json.loads(json.dumps(widget.snapshot())))
    for twin in (restored, eval(widget.to_code(), {"bw": bw})):
        assert twin.model.sequence.take(8) == [9, 1, 7, 2, 3, 5, 8, 13]


def test_what_only_looks_like_a_recurrence_keeps_its_terms():
    assert bw.sequence("c(n) = c(2n,n)").take(4) == [1, 2, 6, 20]
    assert list(bw.sequence("a(0) = 1, a(1) = 5")) == [1, 5]


def test_a_cut_label_does_not_pass_for_its_last_start():
    found = bw.sequence(
        "a(n) = a(n-1) + 2*a(n-2) + 3*a(n-3) for n > 2, a(0) = 100, a(1) = a(2) = 1"
    )
    with pytest.raises(ValueError, match="neither a start"):
        bw.sequence(found.label)


@pytest.mark.parametrize(
    "text", ["a(n)=2*a(n-1),a(0)=1", "a(n) = 2*a(n-1)\na(0) = 1", "a(n) = 2*a(n-1), a(0) = 1, ..."]
)
def test_a_rule_is_not_the_label_of_its_start(text):
    assert bw.sequence(text).take(4) == [1, 2, 4, 8]


@pytest.mark.parametrize(
    ("text", "terms", "skipped"),
    [
        ("a(n) = C(2n,n)/(n+1) = (2n)!/(n!(n+1)!). - _A. Name_, May 01 2001", CATALAN, ""),
        ("%F A001045 a(n) = round(2^n/3).", [0, 1, 1, 3, 5, 11], ""),
        ("Powers of 2: a(n) = 2^n.", [1, 2, 4, 8], "the title 'Powers of 2'"),
        ("Empirical g.f.: 1/(1-2*x). - A. Name, May 01 2001", [1, 2, 4], "the title 'Empirical'"),
        ("E.g.f.: sec(x). - Even powers only.", [1, 0, 1, 0, 5], "the remark 'Even powers only'"),
    ],
)
def test_words_around_a_definition_are_reported_unless_they_only_give_credit(text, terms, skipped):
    found = bw.sequence(text)
    assert found.take(len(terms)) == terms
    assert (found.note.partition("; skipped ")[2], found.skipped) == (skipped, bool(skipped))


@pytest.mark.parametrize("text", ["For even n: a(n) = n/2", "Dirichlet g.f.: 1/(1-s)"])
def test_a_condition_is_no_title(text):
    with pytest.raises(ValueError, match=r"no rule gives it|not a number"):
        bw.sequence(text)


def test_the_note_says_how_far_mod_reaches():
    assert "mod comes before +" in bw.sequence("a(n) = a(n-1) + a(n-2) mod 10, a(0)=a(1)=1").note
    assert "mod comes" not in bw.sequence("a(n) = (a(n-1) + a(n-2)) mod 10, a(0)=a(1)=1").note


@pytest.mark.parametrize(
    "text", ["a(n) = a(n-1) + a(n-2)\r\na(0) = 0\r\na(1) = 1\r\n", "G.f.: x/(1-x-x^2).\n"]
)
def test_a_file_may_hold_a_definition(text, tmp_path):
    (tmp_path / "rule.txt").write_bytes(text.encode("utf-8-sig"))
    assert bw.read_sequence(tmp_path / "rule.txt").take(8) == FIBONACCI


@pytest.mark.parametrize("title", ["a(0) = -1, a(n) = 2*a(n-1)", "u_0 = -1; u_{k+1} = 2u_k"])
@pytest.mark.parametrize("terms", ["-1\n-2\n-4", "-1, -2, -4", "0 -1\n1 -2\n2 -4"])
def test_a_recurrence_above_terms_is_their_title(title, terms):
    assert list(bw.sequence(f"{title}\n{terms}")) == [-1, -2, -4]
