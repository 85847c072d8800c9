import pytest
import sympy
from sympy import LambertW, asin, atanh, exp, log, pi, sec, sqrt, tan

import boustro_widget as bw
from tests import oracles

x, t = sympy.symbols("x t")


@pytest.mark.parametrize(
    ("text", "egf"),
    [
        ("exp(x)", exp(x)),
        ("E.g.f.: A(x) = e^(e^x - 1).", exp(exp(x) - 1)),
        ("e.g.f. sec x + tan x", sec(x) + tan(x)),
        ("tan(x/2 + Pi/4)", tan(x / 2 + pi / 4)),
        ("x^3/3! - ln(1-x) + 1/2", x**3 / 6 - log(1 - x) + sympy.Rational(1, 2)),
        ("arcsin(x) + atanh(x) - LambertW(-x)", asin(x) + atanh(x) - LambertW(-x)),
        ("e.g.f. 1/(1-C(x)), where C(x) = 1-sqrt(1-2x)", 1 / sqrt(1 - 2 * x)),
        ("E.g.f.: 1", 1),
        ("1", 1),
    ],
)
def test_text_means_what_the_expression_does(text, egf):
    assert bw.output_egf(text) == egf * (sec(x) + tan(x))
    assert bw.messenger_egf(text) == egf / (sympy.cos(x) - sympy.sin(x))


def test_the_variable_is_the_texts_unless_one_is_given():
    assert bw.output_egf("exp(t)") == bw.output_egf("exp(x)", t) == exp(t) * (sec(t) + tan(t))


def test_terms_of_a_typed_egf():
    assert bw.egf_terms("exp(exp(x) - 1)", 7) == [1, 1, 2, 5, 15, 52, 203]
    assert bw.egf_terms(bw.output_egf("e^(2x)"), 9) == oracles.output([2**n for n in range(9)])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("g.f. 1/(1-x)", "not just an e.g.f."),
        ("e.g.f. exp(x)[1:]", "not just an e.g.f."),
        ("1/x", "pole"),
        ("x*9^9^9", "limit"),
        ("__import__('os').getpid() + x", "import"),
    ],
)
def test_other_text_is_refused(text, words):
    with pytest.raises(ValueError, match=words):
        bw.output_egf(text)
