import base64
import math
import pickle
import sys

import pytest

import boustro_widget as bw
from boustro_widget.models import inputs, snapshots
from tests.messages import ask

# The release 1cf79c2 pickled sequence("primes")[1:].with_term(0, 7).prefixed(9) so.
RELEASED_PICKLE = """
gASVOQMAAAAAAACMHWJvdXN0cm9fd2lkZ2V0LnNlcXVlbmNlcy5sYXp5lIwMTGF6eVNlcXVlbmNllJOUjB5ib3VzdHJvX3dpZGdl
dC5zZXF1ZW5jZXMuZHJhd3OUjAhQcmVmaXhlZJSTlCmBlH2UKIwEYmFzZZRoAmgDjAZFZGl0ZWSUk5QpgZR9lChoCGgCaAOMBlNs
aWNlZJSTlCmBlH2UKGgIjCFib3VzdHJvX3dpZGdldC5zZXF1ZW5jZXMuY29lcmNpb26UjAhzZXF1ZW5jZZSTlIwGcHJpbWVzlIWU
UpR9lCiMBm9mZnNldJRLAIwEbm90ZZSMGnRoZSBuYW1lICdwcmltZXMnLCBBMDAwMDQwlIwHc2tpcHBlZJSJjAZsZW5ndGiUTowH
ZW5kbGVzc5SIjAR0ZXh0lGgUjAVfbmFtZZSMAJSMBV9sb2NrlE6MBV9sYXN0lEpAQg8AdWKMA293bpR9lIwFaW5kZXiUjAhidWls
dGluc5SMBXNsaWNllJOUSwFOToeUUpSMBnBsYWNlc5RoJowFcmFuZ2WUk5RLAYoqAQAAAAAAAAAAAAAAEI8uqAhDsqp8GiGOQM6K
8wvOxIQnC+t8w5QlrUkSSwGHlFKUjAdvd25fZW5klIoqAAAAAAAAAAAAAAAAEI8uqAhDsqp8GiGOQM6K8wvOxIQnC+t8w5QlrUkS
dWKFlFKUfZQoaBhLAWgZaCBoG4mMBGRyYXeUaA9oHE5oHYhoHowKcHJpbWVzWzE6XZRoH4wKcHJpbWVzWzE6XZSMBl9kcmF3bpR9
lGghTmgiTnViaCN9lEsASwdzdWKFlFKUfZQoaBhLAWgZaCBoG4loNGgLaBxOaB2IaB6MGnByaW1lc1sxOl0gd2l0aCB0ZXJtIDAg
PSA3lGgfjBJwcmltZXNbMTpdLCBlZGl0ZWSUaDd9lGghTmgiTnViaCN9lEsASwlzdWKFlFKUfZQoaBhLAWgZaCBoG4loNGgGaBxO
aB2IaB6MIjksIHRoZW4gcHJpbWVzWzE6XSB3aXRoIHRlcm0gMSA9IDeUaB+MGjksIHRoZW4gcHJpbWVzWzE6XSwgZWRpdGVklGg3
fZRoIU5oIk51Yi4=
"""


def test_a_sliced_formula_with_a_comma_keeps_its_text():
    data = bw.TriangleWidget("binomial(2n,n)[1:]", rows=3).snapshot()
    assert data["input"]["text"] == "binomial(2n,n)[1:]"
    widget = bw.restore(data)
    widget.rows = 9
    assert widget.input == [math.comb(2 * n, n) for n in range(1, 10)]


@pytest.mark.parametrize(
    ("value", "is_plain"),
    [
        ("primes[2:]", True),
        ("7, then primes[2:] with term 0 = 1", True),
        ("a(3) = 1, a(n) = 2a(n-1)", True),
        ("5 1\n6 2\n7 4\n8 9", False),  # Its text is a list, which starts from 0.
        (math.factorial, False),
    ],
)
def test_a_recipe_knows_whether_its_text_gives_its_offset(value, is_plain):
    given = bw.sequence(value)
    assert inputs.Input("", value, given).is_plain == is_plain
    assert bool(given.text and bw.sequence(given.text).offset == given.offset) == is_plain


def test_a_list_that_is_edited_in_the_page_is_still_a_list():
    widget = bw.TriangleWidget("primes[1:4]")
    for index in (0, 2):
        ask(widget, "set_term", index=index, text="9")
    assert (widget.sequence, widget.model.sequence.label) == ("9, 5, 9", "primes[1:4], edited")
    assert bw.restore(widget.snapshot()).model.sequence.offset == 1


def test_a_sequence_that_was_pickled_before_recipes_opens():
    found = pickle.loads(base64.b64decode(RELEASED_PICKLE)).prefixed(8)
    assert found.text == "8, then 9, then primes[1:] with term 2 = 7"
    assert found.take(5) == [8, 9, 7, 5, 7]


def saved(text, terms, rows):
    data = bw.TriangleWidget("ones", rows=rows).snapshot()
    data["input"] |= {"text": text, "terms": terms}
    return data


@pytest.mark.parametrize(
    "text",
    [
        "bell[9000:]",
        "A000667[2900:]",
        "1, 2, then bell[9000:]",  # Its stored terms are true, and its third row is slow.
        "e.g.f. exp(exp(x) - 1)[1900:]",
        "a(0) = 1, a(n) = Sum_{k=0..n-1} a(k)*a(n-1-k)[9000:]",
    ],
)
def test_a_slow_text_leaves_the_stored_terms_and_says_so(text, monkeypatch):
    monkeypatch.setattr(snapshots, "CHECK_SECONDS", 0.02)
    widget = bw.restore(saved(text, ["1", "2"], rows=3))
    assert widget.model.sequence.take(2) == [1, 2] and widget.model.sequence.text is None
    assert repr(widget).startswith(f"TriangleWidget of unchecked terms saved as {text[:20]}")
    assert sys.getprofile() is None
    with pytest.raises(ValueError, match=r"limit of 0\.02 s"):
        bw.restore(saved(text, [], rows=3))


def test_a_slow_term_past_the_rows_is_not_waited_for(monkeypatch):
    monkeypatch.setattr(inputs, "ROW_BUDGET", (200_000, 0.02))
    widget = bw.restore(saved("1, then bell[9000:]", ["1"], rows=1))
    assert (widget.sequence.text, widget.output) == ("1, then bell[9000:]", [1])
