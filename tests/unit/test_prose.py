import pytest

from boustro_widget.course.publishing.prose import to_html


@pytest.mark.parametrize(
    "formula",
    [
        "$a*b*c$",
        "$a*b$$c*d$",
        r"$\text{if $*n*$ is odd} \\ \{$",
        "$$a\n- b\n=\nc$$",
        r"$\$ *a* \$$",
        r"\begin{array}{c} \begin{array}{c} a \end{array} \\ *b* \end{array}",
        "@@0@@ $x$ @@7@@",
    ],
)
def test_markdown_leaves_a_formula_alone(formula):
    assert to_html(f"*See* {formula}.") == f"<p><em>See</em> {formula}.</p>\n"


@pytest.mark.parametrize(
    ("markdown", "html"),
    [
        ("$a <b> & c$", "$a &lt;b&gt; &amp; c$"),
        (r"\\(*a*\\) \\[b \\ c\\]", r"\(*a*\) \[b \\ c\]"),
        ("`$a` *b* `$c`", "<code>$a</code> <em>b</em> <code>$c</code>"),
        (r"\$5 *or* \\$6", "<span>$</span>5 <em>or</em> <span>$</span>6"),
        (r"\\$5", "<span>$</span>5"),
        ("$5\r\n \r\n*or* $6", "<span>$</span>5</p>\n<p><em>or</em> <span>$</span>6"),
        (r"![\$5, $x$](a$.png)", '<img src="a$.png" alt="$5, $x$" />'),
    ],
)
def test_only_a_formula_is_left_for_mathjax(markdown, html):
    assert to_html(markdown) == f"<p>{html}</p>\n"


def test_a_dollar_in_fenced_code_opens_no_formula():
    html = to_html("~~~\n$a\n~~~\n*b* $c$")
    assert html == "<pre><code>$a\n</code></pre>\n<p><em>b</em> $c$</p>\n"
