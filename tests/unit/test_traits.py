"""Traits behave as ipywidgets' own do."""

import base64
import contextlib
import copy
import inspect
import itertools
import pickle
import sys
import threading

import ipywidgets
import numpy as np
import pytest
import traitlets

import boustro_widget as bw
from tests import oracles
from tests.messages import ask, parts

KINDS = [bw.TriangleWidget, bw.DoubleOxWidget, bw.PathWidget]


@pytest.mark.parametrize("kind", KINDS)
def test_traits_are_typed_explained_and_in_the_signature(kind):
    own = {n: t for n, t in kind.class_traits().items() if n[0] != "_"}
    own = {n: t for n, t in own.items() if n not in ipywidgets.DOMWidget.class_trait_names()}
    assert all(trait.help for trait in own.values())
    assert {n for n, t in own.items() if not t.read_only} <= set(inspect.signature(kind).parameters)
    assert isinstance(own["step"], traitlets.Int)
    assert isinstance(own.get("inverse", own.get("uncorrected")), traitlets.Bool)


def test_a_batch_is_one_change():
    widget, path, seen = bw.TriangleWidget(rows=4), bw.PathWidget(5), []
    widget.observe(lambda change: seen.append((change.name, widget.input)), ["sequence", "rows"])
    with widget.hold_trait_notifications():
        widget.sequence = itertools.count(1)
        widget.selected = (4, 1)
        widget.rows = 5
    assert seen == [("sequence", [1, 2, 3, 4, 5]), ("rows", [1, 2, 3, 4, 5])]
    for k in (3, 5):
        path = bw.PathWidget(5)
        with path.hold_trait_notifications():
            path.n, path.k = 7, k
        assert (path.n, path.k, path.path.n, path.path.k) == (7, k, 7, k)


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("modulus", -1, ValueError),
        ("selected", (9, 0), IndexError),
        ("sequence", "1/n", ValueError),
        ("sequence", lambda n: 1 // 0, ZeroDivisionError),
        ("inverse", "yes", TypeError),
    ],
)
def test_a_bad_value_undoes_its_batch(name, value, error):
    widget, seen = bw.TriangleWidget("ones", 4), []
    widget.observe(seen.append)
    with pytest.raises(error) as raised, widget.hold_trait_notifications():
        widget.rows, widget.sequence = 6, "bell"
        setattr(widget, name, value)
    assert isinstance(raised.value, traitlets.TraitError | ZeroDivisionError)
    assert (widget.rows, widget.sequence, widget.output, seen) == (4, "ones", [1, 2, 4, 9], [])


def test_a_subclass_validates():
    class Doubled(bw.TriangleWidget):
        @traitlets.validate("rows")
        def _doubled(self, proposal):
            return 2 * proposal.value

        @traitlets.validate("sequence")
        def _named(self, proposal):
            if not isinstance(proposal.value, str):
                raise traitlets.TraitError("names only")
            return proposal.value

    widget = Doubled(rows=2)
    assert widget.output == [1, 2, 4, 9]
    with pytest.raises(traitlets.TraitError, match="names only"):
        widget.sequence = [1]
    assert widget.sequence == "ones"


def test_step_stops_at_the_last_one():
    widget, path = bw.TriangleWidget(rows=4, step=999), bw.PathWidget(5)
    path.step = 999
    assert (widget.step, path.step) == (10, 5)
    widget.step = 3
    widget.rows = 6
    assert widget.step == 3


def test_the_page_hears_of_a_change_in_one_message_and_is_corrected():
    widget, sent = bw.PathWidget(5), []
    ipywidgets.jslink((ipywidgets.IntSlider(), "value"), (widget, "k"))
    widget.comm.send = lambda data, buffers: sent.append(data)
    widget.set_state({"n": 3, "step": 99})
    (update,) = [message["state"] for message in sent if message["method"] == "update"]
    assert (update["k"], update["step"], len(update["arrivals"])) == (3, 3, 3)


def test_two_threads_leave_the_widget_in_step():
    widget, interval = bw.TriangleWidget(rows=5), sys.getswitchinterval()
    inputs = [[1] * 5, [2, 3, 5, 7, 11]]
    sys.setswitchinterval(1e-5)
    try:
        for turn in range(60):
            changes = [("sequence", inputs[turn % 2]), ("inverse", turn % 4 < 2)]
            threads = [threading.Thread(target=setattr, args=(widget, *c)) for c in changes]
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()
            assert (widget.output if turn % 4 < 2 else widget.input) == inputs[turn % 2]
            assert widget.output == oracles.output(widget.input)
    finally:
        sys.setswitchinterval(interval)


def test_a_widget_draws_its_model_and_shares_the_cache():
    additions = []

    class Term:
        def __add__(self, other):
            additions.append(1)
            return Term()

    model = bw.Triangle(lambda n: Term())
    model.row(7)
    made = len(additions)
    widget = bw.TriangleWidget(model)
    assert (widget.model is model, len(additions)) == (True, made)
    assert bw.DoubleOxWidget(bw.Triangle("ones"), 3).model.output(2) == 9


def test_the_model_follows_the_inverse_and_the_word():
    model = bw.TriangleWidget([1, 2, 4, 9], inverse=True).model
    assert (list(model.sequence), model.row(3), model.output(3)) == ([1] * 4, [1, 5, 8, 9], 9)
    assert model.with_term(3, 0).output(3) == 8
    assert sum(bw.TriangleWidget("unit", 5, word="UUDU").model.row(4)) == 9


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))]
)
def test_models_are_copied_and_pickled(clone):
    model = bw.DoubleOx("2^n", max_row=50).with_term(1, 5)
    model.output(3)
    assert clone(model).output(4) == oracles.double_ox([1, 5, 4, 8, 16])[3][4]
    assert clone(bw.Triangle([1, 1, 1]))[2, 1] == 3


def test_arrays_are_not_shared_with_the_cache():
    widget = bw.TriangleWidget([np.ones(2, int)] * 3)
    for array in (widget.input[0], widget.output[0], widget.model[1, 1], widget.model.row(1)[0]):
        array += 100
    assert widget.model.output(2).tolist() == widget.output[2].tolist() == [4, 4]


def test_an_upload_says_what_it_read_or_what_it_needs():
    widget, data = bw.TriangleWidget(), b"Mine\nn,p,q\n1,2,3\n2,4,5\n"
    piece = {
        "name": "a.csv",
        "size": len(data),
        "start": 0,
        "data": base64.b64encode(data).decode(),
    }
    refusal = ask(widget, "upload", **piece, column=None, sheet=None)[-1]
    assert refusal["choice"] == {"keyword": "column", "options": ["n", "p", "q"]}
    parts(ask(widget, "upload", **piece, column=3, sheet=None))
    assert widget.input == [3, 5]
    assert "skipped the title on line 1" in widget.get_state()["_input"]["note"]


@pytest.mark.parametrize("batched", [False, True])
def test_an_interrupt_anywhere_leaves_the_old_widget_or_the_new(batched):
    def assign():
        with widget.hold_trait_notifications() if batched else contextlib.nullcontext():
            widget.sequence = [2, 3, 5]

    def interrupt(frame, event, _):
        if event == "call" and next(calls) == moment:
            raise KeyboardInterrupt

    widget, seen = bw.TriangleWidget([1, 1, 1]), set()
    for moment in itertools.count(0, 7):
        calls = itertools.count()
        try:
            sys.settrace(interrupt)
            assign()
        except KeyboardInterrupt:
            pass
        finally:
            sys.settrace(None)
        seen.add(widget.sequence[0])
        assert widget.output == oracles.output(widget.sequence)
        other = threading.Thread(target=setattr, args=(widget, "sequence", [1, 1, 1]), daemon=True)
        other.start()
        other.join(10)
        assert widget.output == [1, 2, 4]
        if next(calls) <= moment:
            break
    assert seen == {1, 2}


def test_a_slow_formula_is_not_run_far_ahead():
    widget = bw.TriangleWidget("a(n) = Sum_{k=0..n^3} k", rows=8)
    assert not widget.model.sequence.is_drawn(40)
