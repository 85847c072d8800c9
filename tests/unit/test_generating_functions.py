"""Generating functions as the OEIS writes them. Expected terms are its, or from closed forms."""

import json
import math
import pickle
import re
from fractions import Fraction

import pytest

import boustro_widget as bw
from boustro_widget import cli


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("G.f.: x/(1-x-x^2).", "0 1 1 2 3 5 8"),
        ("O.g.f.: A(z) = 1/((1-z)(1-2z)). - _A. Name_, May 1 2001", "1 3 7 15 31"),
        ("G.f.: (1 - sqrt(1 - 4*x)) / (2*x)", "1 1 2 5 14 42"),
        ("gf 1/(2x) - sqrt(1-4x)/(2x)", "1 1 2 5 14 42"),
        ("g.f. (1 - x - (1-2x-3x²)^(1/2))/(2x^2)", "1 1 2 4 9 21 51"),
        ("g.f. x(1+x)/(1-x)^3", "0 1 4 9 16"),
        ("g.f. (1+x)^3", "1 3 3 1 0 0"),
        ("g.f. sqrt(4x^2+4x^3)", "0 2 1 -1/4 1/8"),
        ("g.f. -log(1-x)", "0 1 1/2 1/3"),
        ("g.f. tan(x)", "0 1 0 1/3 0 2/15"),
        ("e.g.f. exp(x/(1-x))", "1 1 3 13 73 501"),
        ("E.g.f.: exp(exp(x) - 1).", "1 1 2 5 15 52"),
        ("E.g.f.: sec(x) + tan(x)", "1 1 1 2 5 16 61"),
        ("Expansion of e.g.f. sec x + tan x.", "1 1 1 2 5 16 61"),
        ("Expansion of 1/(1-2*x).", "1 2 4 8"),
        ("E.g.f.: tan(x/2 + Pi/4)", "1 1 1 2 5 16 61"),
        ("e.g.f. cos(x - 3π/2)", "0 -1 0 1"),
        ("egf: e^x(sec(x) + tan(x))", "1 2 4 9 24 77 294"),
        ("e.g.f. e^(-x)/(1-x)^1", "1 0 1 2 9 44"),
        ("e.g.f. x/(e^x - 1)", "1 -1/2 1/6 0 -1/30"),
        ("e.g.f. xexp(x)", "0 1 2 3 4"),
        ("e.g.f. x*cot(x)", "1 0 -2/3 0 -8/15"),
        ("e.g.f. sech(x) + tanh(x)", "1 1 -1 -2 5 16"),
        ("e.g.f. arcsin(x)", "0 1 0 1 0 9 0 225"),
        ("e.g.f. arctanh(x)", "0 1 0 2 0 24"),
        ("e.g.f. (1+x)^(1+x)", "1 1 2 3 8 10 54"),
        ("e.g.f. exp(x + x^2/2!)", "1 1 2 4 10 26"),
        ("%F A000045 G.f.: x/(1-x-x^2) = x + x^2 + 2*x^3 + ...", "0 1 1 2 3 5"),
        ("From _A. Name_, May 01 2001: (Start)\nG.f.: x/(1-x-x^2).\n(End)", "0 1 1 2 3 5"),
        ("G.f.: -z/(-1+z+z**2). [A. Name in his dissertation.]", "0 1 1 2 3 5"),
        ("Expansion of x/(1 - x - x^2) in powers of x.", "0 1 1 2 3 5"),
        ("G.f.: Sum_{n>=0} a(n)*x^n = x/(1-x-x^2).", "0 1 1 2 3 5"),
        ("G.f.: C(x)^2, where C(x) = (1-sqrt(1-4x))/(2x) is the g.f. of A000108.", "1 2 5 14 42"),
        ("E.g.f.: (1+sin(x))/cos(x) = tan(x) + sec(x).", "1 1 1 2 5 16 61"),
        ("E.g.f.: (2/sqrt(5))*exp(x/2)*sinh(sqrt(5)*x/2).", "0 1 1 2 3 5 8"),
        ("G.f.: (1/(1-r*x) - 1/(1-x+r*x))/sqrt(5), where r = (1+sqrt(5))/2", "0 1 1 2 3 5 8"),
        ("E.g.f.: exp(x)*sinh(sqrt(2)*x)*2/sqrt(8).", "0 1 2 5 12 29"),
        ("E.g.f.: 1/2 + sqrt(3)/2 * tan(sqrt(3)/2*x + Pi/6).", "1 1 1 3 9 39 189"),
        ("E.g.f.: sqrt(2)*sin(x + Pi/4).", "1 1 -1 -1 1"),
        ("e.g.f. sin^2(x)3", "0 0 6 0 -24"),
        ("E.g.f.: sec^2(x).", "1 0 2 0 16"),
        ("E.g.f.: E**(-x)/(1-x).", "1 0 1 2 9 44"),
        ("E.g.f.: -LambertW(-x).", "0 1 2 9 64 625"),
        ("e.g.f. 1/sqrt(1-2x)", "1 1 3 15 105"),
    ],
)
def test_a_generating_function_is_read_and_reads_back(text, terms):
    terms = list(map(Fraction, terms.split()))
    found = bw.sequence(text)
    assert found.take(len(terms)) == terms
    assert pickle.loads(pickle.dumps(found)).take(len(terms)) == terms
    for changed in (found, found[1:], found[::2].prefixed(7).with_term(2, -4)):
        assert bw.sequence(changed.text).take(6) == changed.take(6)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x/(1-x-x^2)", "put g.f. or e.g.f. before it"),
        ("e.g.f. sin(x + Pi/5)", "Pi may only"),
        ("e.g.f. sin(x + Pi/4)", "n = 0: the term is irrational"),
        ("e.g.f. cos(sqrt(2)*x) + cos(sqrt(3)*x)", "two unrelated numbers"),
        ("G.f.: 1/(1-x) = 1/(1-2x)", "different terms"),
        ("G.f.: x = A(x)*(1-A(x))", "not one closed form"),
        ("G.f.: r(x^2), where r = 1/(1-x)", "does not give a part"),
        ("G.f.: Sum_{n>=0} a(n)*x^n/n! = exp(x)", "correct the label"),
        ("G.f. = 1 + x + 2*x^2 + ...", "never guessed"),
        ("e.g.f. sin(Pi*x)", "Pi may only"),
        ("e.g.f. tan x/2", "tan needs brackets"),
        ("g.f. 1/x", "pole at x = 0"),
        ("g.f. 1/(x-x)", "a divisor is zero"),
        ("g.f. sqrt(x)", "fractional power of x"),
        ("g.f. sqrt(2-x)", "irrational"),
        ("e.g.f. exp(1+x)", "exp must be 0 at x = 0"),
        ("e.g.f. log(x)", "log must be 1 at x = 0"),
        ("g.f. 1/(1-x)(1-2x)", "unclear"),
        ("g.f. sqr(1-x)", "did you mean sqrt"),
        ("G.f. A(x) satisfies A(x) = 1 + x*A(x)^2", "not one closed form"),
        ("G.f.: Product_{k>0} 1/(1-x^k)", "infinite sum or product"),
        ("g.f. x^(10^9)", "limit of 10,000"),
        ("g.f. (2+x)^(10^9)", "100,000 digits"),
        ("g.f. 1/(1-x), edited", "out of place"),
    ],
)
def test_a_fault_is_named(text, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        bw.sequence(text)


def test_deep_terms_need_no_recursion_and_far_ones_are_refused():
    assert bw.sequence("g.f. (1-sqrt(1-4x))/(2x)")[1500] == math.comb(3000, 1500) // 1501
    assert bw.sequence("g.f. x" + "+x" * 240).take(3) == [0, 241, 0]
    with pytest.raises(ValueError, match="limit of term 2,000"):
        bw.sequence("e.g.f. exp(exp(x)-1)")[2001]


def test_a_widget_keeps_an_edited_generating_function():
    widget = bw.TriangleWidget("9, then G.f.: x/(1-x-x^2).[1:] with term 2 = 7", rows=4)
    restored = bw.restore(json.loads(json.dumps(widget.snapshot())))
    for twin in (restored, eval(widget.to_code(), {"bw": bw})):
        assert twin.model.sequence.take(8) == [9, 1, 7, 2, 3, 5, 8, 13]


@pytest.mark.parametrize("text", ["E.g.f.: exp(x).", "a(n) = a(n-1) with a(0) = 1."])
def test_the_command_reads_definitions(text, capfd):
    cli.main(["transform", text, "-n", "6"])
    assert capfd.readouterr().out == "1, 2, 4, 9, 24, 77\n"
