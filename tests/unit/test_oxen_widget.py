"""`Oxen` and `OxenWidget`. Expected values come from the OEIS, or from the binomial sum below."""

import json
from math import comb

import pytest
from IPython.core.error import UsageError

import boustro_widget as bw
from boustro_widget.pictures.figures import state_figures
from boustro_widget.widgets.magic import boustro
from tests import oracles

A = [3, -1, 4, 1, -5, 9]


def output(a, oxen):
    zigzags = oracles.output([1] + [0] * len(a))
    return [
        sum(comb(n, k) * a[k] * oxen ** (n - k) * zigzags[n - k] for k in range(n + 1))
        for n in range(len(a))
    ]


def test_three_oxen():
    model = bw.Oxen("unit", oxen=3)
    assert [[model.messenger(n, j) for n in range(6)] for j in range(4)] == [
        [1, 0, 0, 0, 0, 0],
        [1, 1, 5, 26, 205, 1936],  # A007286
        [1, 2, 8, 46, 352, 3362],  # A007289
        [1, 3, 9, 54, 405, 3888],
    ]
    assert model.fields[2].row(3) == [0, 9, 18, 26]
    assert model.with_term(3, 1).output(3) == 55
    with pytest.raises(ValueError, match="0 to 3"):
        model.messenger(2, 4)


@pytest.mark.parametrize("oxen", [1, 2, 3, 12])
def test_output_inverse_and_copies(oxen):
    widget = bw.OxenWidget(A, 6)
    widget.oxen = oxen
    widget.selected = (3, 1, oxen - 1)
    assert widget.output == output(A, oxen) and widget.step == 21 * oxen
    assert bw.OxenWidget(output(A, oxen), 6, oxen, inverse=True).input == A
    for copy in (bw.restore(json.dumps(widget.snapshot())), eval(widget.to_code())):
        assert (copy.oxen, copy.selected, copy.output) == (oxen, widget.selected, widget.output)


def test_deep_rows():
    a = [n % 7 - 3 for n in range(200)]
    assert bw.OxenWidget(a, 200, 5).output[-1] == output(a, 5)[-1]


def test_a_model_brings_its_oxen_and_its_cache():
    model = bw.Oxen(A, 5)
    widget = bw.OxenWidget(model)
    assert widget.oxen == 5 and widget.model is model
    widget.oxen = 2
    assert widget.output == output(A[:5], 2) and model.oxen == 5


def test_the_selection_lasts_as_long_as_its_field():
    widget = bw.OxenWidget(selected=(2, 1, 1))
    widget.oxen = 2
    assert widget.selected == (2, 1, "right")
    widget.oxen = 1
    assert widget.selected is None


@pytest.mark.parametrize(
    ("name", "value"), [("oxen", 0), ("oxen", 13), ("oxen", "3"), ("selected", (1, 0, 3))]
)
def test_bad_values_change_nothing(name, value):
    widget = bw.OxenWidget()
    before = widget.snapshot()
    with pytest.raises((ValueError, TypeError)):
        setattr(widget, name, value)
    assert widget.snapshot() == before


def test_another_number_of_oxen_is_another_problem():
    data = bw.OxenWidget(rows=2, practice=True).snapshot()
    data["state"]["attempts"] = {"entries": [[2, 1, 1, "2"]]}
    widget = bw.restore(data)
    assert widget.progress == (1, 7, 0)
    widget.oxen = 4
    assert widget.progress == (0, 10, 0)
    widget.oxen = 3
    assert widget.progress == (1, 7, 0)


@pytest.mark.parametrize(("oxen", "n", "field"), [(3, 4, 0), (5, 8, 2), (12, 4, 11), (12, 300, 6)])
def test_a_figure_keeps_the_ends_and_the_selection_within_880_px(monkeypatch, oxen, n, field):
    layouts, draw = [], state_figures.draw_laid_out
    monkeypatch.setattr(
        state_figures, "draw_laid_out", lambda *a, **k: layouts.append(a[1]) or draw(*a, **k)
    )
    widget = bw.OxenWidget("ones", 5, oxen)
    widget.go_to(n, n // 2, field)
    assert widget.figure().get_figwidth() * 96 <= 881
    [layout], last = layouts, oxen - 1
    ends = {p for m in layout.rows for p in [(last * (m % 2), m, 0), (last * (1 - m % 2), m, m)]}
    assert {*ends, (field, n, n // 2)} <= set(layout.places())


@pytest.mark.parametrize(("step", "field"), [(50, 4), (17, 9), (180, 0)])
def test_a_figure_opens_the_field_of_the_ox(monkeypatch, step, field):
    monkeypatch.setattr(state_figures, "draw_laid_out", lambda _, layout, caption: layout)
    assert field in bw.OxenWidget("ones", 5, 12, step=step).figure().shown


def test_an_overview_of_many_fields_is_no_wider_than_that_of_two():
    many, two = (bw.OxenWidget(oxen=oxen, overview=8).figure() for oxen in (12, 2))
    assert many.get_figwidth() <= two.get_figwidth()


def test_the_magic():
    assert boustro("--oxen 3 unit").output == [1, 3, 9, 54, 405]
    assert boustro("--rows 6 --oxen=12", str(A)).output == output(A, 12)
    for line, message in [
        ("--oxen 2 --double-ox", "not both"),
        ("--oxen 0", "1 to 12"),
        ("--oxen 13", "limit of 12"),
        ("--oxen three", "--oxen N"),
    ]:
        with pytest.raises(UsageError, match=message):
            boustro(line)


@pytest.mark.parametrize("oxen", [5, 12])
def test_text_folds_the_fields_that_do_not_fit_and_keeps_the_ends_of_every_row(oxen):
    terms = A[:5]
    for shown in (bw.Oxen(terms, oxen=oxen), bw.OxenWidget(terms, oxen=oxen)):
        _, *rows, note = repr(shown).splitlines()
        assert max(map(len, rows)) <= 120
        assert note == f"({rows[0].count('→')} of {oxen} fields are shown)"
        ends = [(int(row.split()[0]), int(row.split()[-1])) for row in rows]
        pairs = zip(terms, output(terms, oxen), strict=True)
        assert ends == [(b, a) if n % 2 else (a, b) for n, (a, b) in enumerate(pairs)]


def test_text_keeps_every_field_while_they_fit():
    last_row = repr(bw.OxenWidget([1, 0, 0, 0], rows=4, oxen=3)).splitlines()[-1]
    assert " ".join(last_row.split()) == "54 54 51 46 ← 46 41 34 26 ← 26 18 9 0"
