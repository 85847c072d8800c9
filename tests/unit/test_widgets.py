import gc
import json
import re
import weakref
from fractions import Fraction

import ipywidgets
import pytest
from IPython.core.error import UsageError

import boustro_widget as bw
from boustro_widget.pictures.figures import palette
from boustro_widget.widgets import pages
from boustro_widget.widgets.magic import boustro
from tests import oracles
from tests.driving import ROOT
from tests.messages import ask, parts, tell


def test_traits_link_observe_and_interact():
    widget, slider, seen = bw.TriangleWidget("ones", 3), ipywidgets.IntSlider(5), []
    widget.observe(lambda change: seen.append((change.new, widget.output)), "sequence")
    ipywidgets.link((slider, "value"), (widget, "rows"))
    assert widget.output == [1, 2, 4, 9, 24]
    widget.sequence = "bell"
    assert seen == [("bell", [1, 2, 5, 16, 60])]
    twin = bw.DoubleOxWidget(rows=3)
    ipywidgets.link((widget, "sequence"), (twin, "sequence"))
    twin.sequence = [1, 0, 0]
    assert (widget.output, twin.output) == ([1, 1, 1], [1, 2, 4])
    panel = ipywidgets.interactive(lambda rows: setattr(twin, "rows", rows), rows=(1, 3))
    panel.children[0].value = 1
    assert twin.output == [1]


def test_the_inverse_gives_the_input():
    widget = bw.TriangleWidget([1, 2, 4, 9], inverse=True)
    assert (widget.input, widget.output) == ([1, 1, 1, 1], [1, 2, 4, 9])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: bw.TriangleWidget(modulos=3), TypeError, "did you mean 'modulus'"),
        (lambda: bw.PathWidget(premutation=(2, 1)), TypeError, "permutation"),
        (lambda: bw.DoubleOxWidget(word="UD"), TypeError, "word"),
        (lambda: bw.TriangleWidget(rows=0), ValueError, "1 or more"),
        (lambda: bw.TriangleWidget(rows="3"), TypeError, "integer"),
        (lambda: bw.TriangleWidget(selected=(2, 3)), IndexError, "outside"),
        (lambda: bw.TriangleWidget().go_to(10_001, 0), ValueError, "limit.*max_row"),
        (lambda: bw.TriangleWidget([1, 2]).go_to(5, 0), ValueError, "only 2 terms"),
        (lambda: bw.TriangleWidget("1/n"), ValueError, "n = 0"),
        (lambda: bw.PathWidget(permutation=(1, 2)), ValueError, "position 1"),
        (lambda: boustro("--double bell"), UsageError, "--double-ox"),
    ],
)
def test_what_is_refused(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_page_is_not_written_for_what_it_cannot_show(tmp_path):
    deep = bw.TriangleWidget()
    deep.go_to(1000, 0)
    for widget, words in ((deep, "stops at row 256"), (bw.TriangleWidget([0.5]), "is a float")):
        with pytest.raises(ValueError, match=words):
            widget.to_html(tmp_path / "page.html")
    assert list(tmp_path.iterdir()) == []


def test_a_bad_sequence_changes_nothing():
    widget = bw.TriangleWidget("ones", 4)
    assert "'x'" in ask(widget, "set_sequence", text="1, x")[-1]["error"]
    with pytest.raises(ValueError, match="n = 2"):
        widget.sequence = "1/(n-2)"
    assert (widget.sequence, widget.output) == ("ones", [1, 2, 4, 9])


def test_only_the_rows_in_view_are_computed():
    drawn = []
    widget = bw.TriangleWidget(lambda n: drawn.append(n) or 1, rows=10_001)
    assert max(drawn) < 20
    ask(widget, "window", layer="numbers 0", spans=[[0, 300, 5, 9]], nearby=[])
    assert drawn == list(range(301))


def test_windows_are_text_in_replies_of_bounded_size():
    spans = [[0, n, 0, 199] for n in range(200, 230)]
    replies = ask(bw.TriangleWidget(rows=300), "window", layer="numbers 0", spans=spans, nearby=[])
    assert max(len(json.dumps(reply)) for reply in replies) < 100_000
    rows = oracles.triangle([1] * 230)
    found = {(n, k): f"{text} {size}".strip() for _, n, k, text, size, _ in parts(replies)}
    assert len(found) == 6000
    assert found[229, 100] == oracles.abridged(rows[229][100])


def test_a_newer_edit_makes_older_work_stale():
    widget, replies = bw.TriangleWidget(rows=300), []
    widget.send = replies.append
    spans = [[0, n, 0, 199] for n in range(200, 230)]
    request = {"type": "window", "layer": "numbers 0", "spans": spans, "nearby": []}
    tell(widget, {"id": "x", "subject": widget.get_state()["_window"]["subject"], **request})
    widget.sequence = "bell"
    tell(widget, {"id": "x", "type": "more"})
    assert [reply["status"] for reply in replies] == ["working", "stale"]


def test_faulty_requests_get_errors_as_replies():
    widget = bw.TriangleWidget()
    for kind, fields in [("dance", {}), ("window", {}), ("exact", {"of": [0, 2, 5], "symbols": 0})]:
        assert ask(widget, kind, **fields)[-1]["status"] == "error"


def test_an_edit_keeps_the_kind_of_sequence():
    listed, named = bw.TriangleWidget([1, 1, 1]), bw.TriangleWidget("ones", 3)
    for widget in (listed, named):
        parts(ask(widget, "set_term", index=1, text="1/2"))
        assert widget.output == [1, Fraction(3, 2), 3]
    assert listed.sequence == [1, Fraction(1, 2), 1]
    assert bw.sequence(named.sequence).take(4) == [1, Fraction(1, 2), 1, 1]


def test_the_faces_of_a_path_move_together():
    widget = bw.PathWidget(5)
    widget.arrivals = (1, 1, 2, 1, 3)
    assert widget.permutation == (3, 1, 4, 2, 5)
    widget.path = bw.PlowPath(6, 4, 2, (1, 1, 3, 1))
    assert (widget.n, widget.k, widget.i, widget.permutation) == (6, 4, 2, (4, 1, 3, 2, 5))
    widget.k = 0
    assert widget.path is None


def test_the_magic():
    assert boustro("1, 1, 2, 5").output == [1, 2, 5, 16]
    assert boustro("--double-ox --rows 3 bell").output == [1, 3, 10]
    assert boustro("", "0 1\n1 1\n2 1").output == [1, 2, 4]


@pytest.mark.parametrize("kind", ["TriangleWidget", "DoubleOxWidget", "PathWidget"])
def test_a_closed_widget_is_collected(kind):
    widget = getattr(bw, kind)()
    watched = weakref.ref(widget)
    widget.close()
    del widget
    gc.collect()
    assert watched() is None


@pytest.mark.parametrize("bundle", ["fields", "paths"])
def test_a_bundle_is_small(bundle):
    assert sum(len(pages.static(f"{bundle}.{kind}").encode()) for kind in ("js", "css")) < 150_000


def test_figures_and_widgets_share_their_colours():
    css = (ROOT / "js/src/views/base.css").read_text(encoding="utf-8")
    for name in ("ink", "quiet", "input", "output", "messenger", "furrow", "track"):
        assert re.search(rf"--b-{name}: (#\w+)", css)[1] == getattr(palette, name.upper())


@pytest.mark.parametrize("text", ["n,a,b\n1,2,3\n2,4,5", "0 1\n1 1\n3 2", "n 1 2\na 3 4\nb 5 6"])
def test_a_message_in_the_page_advises_no_keyword(text):
    with pytest.raises(ValueError, match="column="):
        bw.sequence(text)
    error = ask(bw.TriangleWidget(), "set_sequence", text=text)[-1]["error"]
    assert "give" in error and not re.search("column=|--column", error)
