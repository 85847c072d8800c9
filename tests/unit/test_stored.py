"""What Python gives the JupyterLab extension, and takes from it."""

import json
from unittest import mock

import pytest

import boustro_widget as bw
from boustro_widget.widgets import cell_work
from tests.messages import edit, work


def stored(widget):
    with mock.patch("IPython.display.display") as display:
        widget._ipython_display_()
    return json.loads(json.dumps(display.call_args.kwargs["metadata"]))["boustro"]["snapshot"]


@pytest.mark.parametrize(
    "source",
    ["TriangleWidget('bell', 5, modulus=3)", "DoubleOxWidget([1, 2, 3])", "PathWidget(6, 2, 1)"],
)
def test_an_output_holds_the_snapshot(source):
    widget = eval(source, {name: getattr(bw, name) for name in bw.__all__})
    assert stored(widget) == widget.snapshot()


def test_a_formula_has_terms_to_spare_and_a_function_is_not_run_ahead():
    assert stored(bw.TriangleWidget("n^2", 3))["input"]["terms"][-1] == str(63**2)
    asked = []
    widget = bw.TriangleWidget(lambda n: asked.append(n) or 1, 200)
    assert widget.get_state()["_input"]["terms"] == ["1"] * 16
    assert max(asked) == 15


def test_only_work_on_the_same_problem_counts_and_is_marked_afresh():
    held = [
        None,
        work(["1", "1"], [0, 1, 0, "1"]),  # which is no blank
        work(["1", "0", "0"], [0, 2, 2, "4"]),
        work(["1", "1", "1"], [0, 2, 2, "4"], inverse=True),
        work(["1", "1", "1", "1"], [0, 1, 1, "2"], [0, 2, 1, "9", True]),
    ]
    with mock.patch.object(cell_work, "work_in_running_cell", return_value=held):
        assert bw.TriangleWidget("ones", 3, practice=True).progress == (1, 3, 1)


def test_earlier_work_does_not_undo_a_right_entry():
    widget = bw.TriangleWidget("ones", 3, practice=True)
    for entries in ([[0, 1, 1, "2"]], [[0, 1, 1, "5"], [0, 2, 1, "3"]]):
        edit(widget, work=[work(["1"] * 3, *entries)])
    assert widget.progress.solved == 2


def test_work_that_came_with_the_release_is_not_the_students(tmp_path):
    for folder, typed in (("release", "2"), ("autograded/idle", "2"), ("autograded/keen", "3")):
        metadata = {"boustro": {"work": [work(["1", "1"], [0, 1, 1, typed])]}}
        (tmp_path / folder / "plow").mkdir(parents=True)
        notebook = {"cells": [{"source": "w", "metadata": metadata}]}
        (tmp_path / folder / "plow/a.ipynb").write_text(json.dumps(notebook))
    found = [cell_work.saved_work(tmp_path / f"autograded/{s}/plow", "w") for s in ("idle", "keen")]
    assert found == [[], [work(["1", "1"], [0, 1, 1, "3"])]]


def test_a_pages_selection_in_a_row_that_has_gone_is_dropped_and_its_edit_stands():
    widget = bw.TriangleWidget("ones", 4)
    edit(widget, settings={"selected": [4, 1], "inverse": True})
    assert (widget.selected, widget.input) == (None, [1, 0, 0, -1])
