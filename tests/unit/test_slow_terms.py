import itertools
import subprocess
import sys

import pytest
import sympy

import boustro_widget as bw
from boustro_widget.exact import waiting
from boustro_widget.sequences import classics
from boustro_widget.widgets import replies
from tests import oracles
from tests.messages import ask, tell


@pytest.mark.parametrize(
    "work",
    [
        lambda: bw.transform("bell", 30, progress=True),
        lambda: bw.Triangle("bell").output(29, progress=True),
        lambda: bw.Triangle("bell").row(29, progress=True),
        lambda: bw.sequence("bell").take(30, progress=True),
    ],
)
def test_slow_terms_have_a_bar_of_their_own(work, monkeypatch, capsys):
    monkeypatch.setattr(waiting, "BAR_AFTER", 0)
    work()
    assert "30 of 30 terms" in capsys.readouterr().err


def test_bars_do_not_warn_where_no_thread_can_start():
    """That is so in Pyodide. A fresh Python is needed, since tqdm tries only once."""
    script = """import threading, boustro_widget as bw
def refuse(thread): raise RuntimeError("can't start new thread")
threading.Thread.start = refuse
bw.transform("bell", 30, progress=True)"""
    printed = subprocess.check_output([sys.executable, "-c", script], stderr=subprocess.STDOUT)
    assert b"100%" in printed
    assert b"Warning" not in printed


def test_the_catalogue_goes_on_after_an_interrupt(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    bell = bw.sequence("bell")
    bell.take(5)
    with monkeypatch.context() as patch:
        patch.setattr("boustro_widget.sequences.classics.plow", interrupt)
        with pytest.raises(KeyboardInterrupt):
            bw.transform(bell, 10_000, progress=True)
    assert bell.take(12) == [sympy.bell(n) for n in range(12)]


def test_an_interrupt_loses_no_finished_row(monkeypatch):
    plow, lengths = classics.plow, []

    def interrupted_once(start, above):
        lengths.append(len(above))
        if len(lengths) == 20:
            raise KeyboardInterrupt
        return plow(start, above)

    monkeypatch.setattr(classics, "plow", interrupted_once)
    bell = bw.sequence("bell")
    with pytest.raises(KeyboardInterrupt):
        bell[30]
    assert bell[30] == sympy.bell(30)
    assert lengths == [*range(1, 21), *range(20, 32)]


def test_rows_go_on_in_long_integers(monkeypatch):
    monkeypatch.setattr(classics, "GMP_FROM", 5)
    terms = bw.sequence("shifts two places").take(20)
    assert terms[:2] == [1, 0] and terms[2:] == oracles.output(terms)[:-2]
    assert bw.sequence("bell")[40] == sympy.bell(40)
    assert {type(term) for term in terms} == {int}


def test_far_quotients_of_gamma():
    digits = sympy.Rational(str(sympy.EulerGamma.evalf(1500)))
    top, bottom, quotients = digits.p, digits.q, []
    for _ in range(1300):  # each takes about one digit
        quotients.append(top // bottom)
        top, bottom = bottom, top % bottom
    assert bw.sequence("continued fraction of gamma").take(1300) == quotients


@pytest.mark.parametrize("text", ["bell[60:]", "1, then bell[20:][40:] with term 0 = 2"])
def test_the_way_to_a_far_term_can_be_paused(text, monkeypatch):
    plow, plowed = classics.plow, []
    monkeypatch.setattr(classics, "plow", lambda *row: plowed.append(1) or plow(*row))
    monkeypatch.setattr(waiting, "STRIDE_SECONDS", 0)
    triangle = bw.Triangle(text)
    rows = [0, *(len(plowed) for _ in triangle.entries.available(2))]
    assert rows[-1] > 60 and max(after - before for before, after in itertools.pairwise(rows)) <= 2
    assert sympy.bell(60) in triangle.sequence.take(2)


def test_a_slow_sequence_is_typed_in_slices(monkeypatch):
    monkeypatch.setattr(replies, "SLICE_SECONDS", 0)
    widget = bw.TriangleWidget("ones", 3)
    statuses = [reply["status"] for reply in ask(widget, "set_sequence", text="bell[60:]")]
    assert statuses[:5] == ["working"] * 5 and statuses[-1] == "done"
    assert widget.sequence == "bell[60:]" and widget.input[0] == sympy.bell(60)


@pytest.mark.parametrize("later", ["typed", "assigned"])
def test_a_slow_sequence_gives_way_to_a_later_one(later, monkeypatch):
    monkeypatch.setattr(replies, "SLICE_SECONDS", 0)
    widget, sent = bw.TriangleWidget("ones", 3), []
    widget.send = sent.append
    tell(widget, {"id": "slow", "type": "set_sequence", "text": "bell[60:]"})
    if later == "typed":
        tell(widget, {"id": "later", "type": "set_sequence", "text": "primes"})
    else:
        widget.sequence = "primes"
    for request in ("slow", "later"):
        for _ in range(200):
            tell(widget, {"id": request, "type": "more"})
            assert widget.sequence != "bell[60:]"
    assert widget.input == [2, 3, 5]
