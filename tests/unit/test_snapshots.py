import copy
import itertools
import json
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import boustro_widget as bw
from tests.messages import ask, edit, parts, work

x, y = sympy.Symbol("x"), sympy.Symbol("α", positive=True)


def practised():
    widget = bw.TriangleWidget("ones", 4, practice=True)
    edit(widget, work=[work(["1"] * 4, [0, 1, 1, "2"], [0, 2, 1, "4"])])
    return widget


def deep():
    widget = bw.DoubleOxWidget("fibonacci", modulus=7)
    widget.go_to(400, 30, "right")
    return widget


def edited():
    widget = bw.TriangleWidget("bell[1:]", 5)
    parts(ask(widget, "set_term", index=2, text="-1/3"))
    return widget


WIDGETS = {
    "plain": bw.TriangleWidget,
    "switches": lambda: bw.DoubleOxWidget("n!", 5, inverse=True, difference=True, step=7),
    "selected": lambda: bw.TriangleWidget("unit", word="UUD", selected=(3, 1), influence=True),
    "long": lambda: bw.TriangleWidget([10**5000, 2**53 + 1, Fraction(-1, 3)]),
    "offset": lambda: bw.TriangleWidget("5 1\n6 1\n7 2"),
    "function": lambda: bw.TriangleWidget(lambda n: n**3, 20, symbolic=True),
    "iterator": lambda: bw.DoubleOxWidget(itertools.count(3), 4),
    "floats": lambda: bw.TriangleWidget([0.1, 2.0, 1 + 2j]),
    "symbols": lambda: bw.TriangleWidget([x**2 / 3, sympy.pi + y, sympy.sqrt(2) * sympy.sin(x)]),
    "functions": lambda: bw.TriangleWidget([sympy.Function("f")(x), 0.5 * x, sympy.exp(-x)]),
    "matrices": lambda: bw.TriangleWidget([sympy.Matrix([[1, x], [0, 1]])] * 3),
    "arrays": lambda: bw.TriangleWidget([np.eye(2, dtype=int), np.ones((2, 2))]),
    "overview": lambda: bw.TriangleWidget(overview=300, modulus=2),
    "path": lambda: bw.PathWidget(6, 4, 2, arrivals=(1, 1, 3, 1), step=2, uncorrected=True),
    "no path": lambda: bw.PathWidget(4, 0),
    "practised": practised,
    "deep": deep,
    "edited": edited,
}


@pytest.mark.parametrize("name", WIDGETS)
def test_a_snapshot_and_the_code_give_an_equal_widget(name):
    widget = WIDGETS[name]()
    data = json.loads(json.dumps(widget.snapshot(), allow_nan=False))
    assert data["format"] == 1
    for twin in (bw.restore(data), eval(widget.to_code(), {"bw": bw, "__builtins__": {}})):
        assert (type(twin).__name__, repr(twin)) == (type(widget).__name__, repr(widget))
        assert twin.snapshot() == data
        if name not in ("path", "no path", "arrays"):
            assert (twin.output, twin.progress) == (widget.output, widget.progress)


def test_code_is_what_one_would_write():
    assert bw.TriangleWidget("bell", 5, modulus=3).to_code() == (
        "bw.TriangleWidget('bell', rows=5, modulus=3)"
    )
    assert (
        bw.PathWidget(permutation=(3, 1, 4, 2, 5)).to_code()
        == "bw.PathWidget(5, 5, 0, arrivals=(1, 1, 2, 1, 3))"
    )


def test_the_documented_format_is_read():
    terms = {"text": None, "label": "mine", "offset": 1, "terms": ["1", "1/2"], "ends": True}
    widget = bw.restore({"format": 1, "widget": "triangle", "input": terms, "state": {}})
    assert (widget.output, widget.model.sequence.offset) == ([1, Fraction(3, 2)], 1)


def test_marks_are_worked_out_again():
    data = practised().snapshot()
    assert data["state"]["attempts"]["entries"] == [[0, 1, 1, "2"], [0, 2, 1, "4"]]
    data["state"]["attempts"]["entries"] = [[0, 1, 1, "3", True], [0, 2, 1, "6/2"], [0, 3, 3, "9"]]
    assert bw.restore(data).progress == (2, 6, 1)


def changed(path, value):
    data = practised().snapshot()
    *outer, last = path.split(".")
    holder = data
    for name in outer:
        holder = holder[name]
    holder[last] = value
    return data


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("format", 2, "format 2"),
        ("format", "1", "not a snapshot"),
        ("widget", "os.system", "no widget"),
        ("state.rows", 10**9, "limit"),
        ("state.layout", {}, "no setting 'layout'"),
        ("state.max_row", 10**9, "no setting"),
        ("state.attempts", {"entries": [[0, 10**6, 1, "1"]]}, "limit"),
        ("state.attempts", {"entries": [[0, 1, 0, "1"]]}, "no blank"),
        ("input.text", "__import__('os').getpid() + n", "unknown"),
        ("input.text", "b000001.txt", "file's name"),
        ("input.text", "bell", "not those of"),
        ("input.terms", [1], "must be text"),
        ("input.terms", ["9" * 100_001], "limit"),
        ("input.terms", ['["sympify", "1"]'], "not known"),
        ("input.terms", ['["Pow", "9", "999999999"]'], "not worked out"),
        ("input.terms", ["≈nan"], "NaN"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_a_bad_snapshot_is_refused_by_name(path, value, words):
    with pytest.raises(ValueError, match=words):
        bw.restore(changed(path, value))


def test_only_the_caller_raises_the_limit():
    data = bw.TriangleWidget(rows=20_000, max_row=20_000).snapshot()
    with pytest.raises(ValueError, match="max_row"):
        bw.restore(data)
    assert bw.restore(data, max_row=20_000).rows == 20_000


JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-2, 9) | st.floats() | st.text("1U[", max_size=3),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.just("entries"), inner),
    max_leaves=6,
)
SOUND = [WIDGETS[name]().snapshot() for name in ("practised", "path", "iterator")]


@settings(max_examples=500)
@given(st.sampled_from(SOUND), st.data(), JSON)
@pytest.mark.slow
def test_any_damage_gives_a_widget_or_a_value_error(sound, choices, value):
    data = copy.deepcopy(sound)
    holder = choices.draw(st.sampled_from([data, data["state"], data.get("input", data)]))
    holder[choices.draw(st.sampled_from(sorted(holder)))] = value
    try:
        widget = bw.restore(data)
    except ValueError as error:
        assert "snapshot" in str(error)
    else:
        assert "cannot be shown" not in repr(widget)
        widget.close()
