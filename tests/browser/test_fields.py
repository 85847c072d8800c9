import re

import pytest
from playwright.sync_api import expect

from tests import oracles
from tests.driving import choose, entry, read_rows, type_sequence


@pytest.mark.parametrize(
    ("a", "rows"),
    [
        ("unit", ["1", "0 1", "1 1 0", "0 1 2 2", "5 5 4 2 0"]),
        ("ones", ["1", "1 2", "4 3 1", "1 5 8 9", "24 23 18 10 1", "1 25 48 66 76 77"]),
        ("1, 1, 2, 5, 16", ["1", "1 2", "5 4 2", "5 10 14 16", "61 56 46 32 16"]),
    ],
)
def test_the_papers_triangles(lab, a, rows):
    assert read_rows(lab.show(f"bw.TriangleWidget({a!r}, {len(rows)})")) == rows


def test_figure_8(lab):
    widget = lab.show("bw.DoubleOxWidget('ones', 5)")
    assert read_rows(widget) == [
        "1 1",
        "3 2 2 1",
        "1 4 6 6 8 9",
        "35 34 30 24 24 18 10 1",
        "1 36 70 100 124 124 148 166 176 177",
    ]
    assert read_rows(widget, "right")[2] == "6 8 9"
    expect(widget.locator("[data-messenger]")).to_have_text(["1", "2", "6", "24", "124"])
    expect(entry(widget, 3, 0, "right")).to_have_css("font-style", "italic")
    expect(entry(widget, 3, 3, "left")).to_have_css("font-weight", "700")


def test_edits_go_both_ways_without_rounding(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 3); w")
    type_sequence(widget, "9007199254740993, 0, 1")
    lab.eventually("w.output", [2**53 + 1, 2**53 + 1, 2**53 + 2])
    lab.python("w.sequence = [-9007199254740993, 2, 0]")
    expect(entry(widget, 1, 1)).to_have_text("-9007199254740991")
    expect(widget.get_by_label("Sequence")).to_have_value("-9007199254740993, 2, 0")
    widget.get_by_label("Choose by name").select_option("bell")
    lab.eventually("[w.sequence, w.output]", ["bell", [1, 2, 5]])


def test_editing_a_term_marks_what_changed(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 4); w")
    entry(widget, 2, 0).dblclick()
    lab.page.keyboard.type("5\n")
    expect(widget.locator(".b-changed")).to_have_count(6)
    lab.eventually("w.output", oracles.output([1, 1, 5, 1]))
    expect(widget.locator(".b-changed")).to_have_count(0)


def test_the_inverse(lab):
    widget = lab.show("w = bw.TriangleWidget([1, 2, 4, 10]); w")
    choose(widget, "Inverse")
    expect(entry(widget, 3, 0)).to_have_text("2")
    entry(widget, 3, 3).dblclick()
    lab.page.keyboard.type("9\n")
    lab.eventually("w.input", [1, 1, 1, 1])
    assert read_rows(widget) == ["1", "1 2", "4 3 1", "1 5 8 9"]


def test_bad_input_is_named_and_nothing_is_lost(lab):
    widget = lab.show("bw.TriangleWidget('ones', 3)")
    box = type_sequence(widget, "1, 2, <img>, 4")
    expect(widget.get_by_role("alert")).to_contain_text("'<img>'")
    expect(box).to_have_value("1, 2, <img>, 4")
    assert read_rows(widget) == ["1", "1 2", "4 3 1"]
    type_sequence(widget, "2, 2")
    expect(widget).to_contain_text("ends after 2 terms")
    expect(widget.get_by_role("alert")).to_have_count(0)


def test_pointing_selecting_and_copying(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 5); w")
    entry(widget, 4, 2).hover()
    expect(widget.get_by_role("status")).to_have_text("T(4,2) = T(4,1) + T(3,2) = 10 + 8 = 18")
    expect(widget.locator(".b-lit")).to_have_text(["8", "10"])
    entry(widget, 4, 2).click()
    lab.eventually("w.selected", [4, 2])
    expect(widget).to_contain_text("b = 1, 2, 4, 9, 24, …")
    widget.get_by_label("Copy output").click()
    assert lab.clipboard(widget) == "1, 2, 4, 9, 24"
    expect(widget.get_by_role("link")).to_have_attribute("href", re.compile(r"q=1,2,4,9,24$"))
    widget.get_by_label("Add a row").click()
    expect(widget.get_by_role("link")).to_have_text("A000667")


def test_stepping_and_playing(lab):
    widget = lab.show("w = bw.DoubleOxWidget('ones', 3, step=3); w")
    status = widget.get_by_role("status")
    widget.get_by_label("Step forward").click()
    expect(status).to_contain_text("the messenger takes it")
    widget.get_by_label("Step forward").click()
    expect(status).to_have_text("The messenger runs to the left field: L(1,0) = m(1) = 2")
    expect(entry(widget, 1, 1, "left")).to_have_text("")
    widget.get_by_label("Step back").click()
    lab.eventually("w.step", 4)
    widget.get_by_label("Plowing step").fill("9")
    widget.get_by_label("Play").click()
    expect(entry(widget, 2, 2, "right")).to_have_text("9")
    expect(widget.get_by_label("Play")).to_be_visible()


def test_residues_symbols_and_influence(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 7, modulus=3); w")
    expect(entry(widget, 4, 3)).to_have_attribute("aria-label", "T(4,3) = 23  ≡ 2")
    lab.python("w.modulus = 0; w.influence = True; w.selected = (2, 0)")
    expect(entry(widget, 6, 4)).to_have_attribute("aria-label", re.compile("69 paths"))
    entry(widget, 3, 3).click()
    expect(widget.get_by_role("status")).to_contain_text("2·1 + 3·1 + 3·1 + 1·1 = 9")
    choose(widget, "Symbols")
    expect(entry(widget, 3, 3)).to_have_text("2a₀ + 3a₁ + 3a₂ + a₃")


@pytest.mark.parametrize(
    ("kind", "field", "answers"), [("Triangle", None, "2 3 4"), ("DoubleOx", "left", "2 2 3")]
)
def test_practice(lab, kind, field, answers):
    widget = lab.show(f"w = bw.{kind}Widget('ones', {2 if field else 3}, practice=True); w")
    entry(widget, *((0, 0, "right") if field else (1, 1))).click()
    lab.page.keyboard.type("7\n")
    expect(widget.get_by_role("status")).to_contain_text("Not 7.")
    for answer in ["1"] * bool(field) + answers.split():
        lab.page.keyboard.type(f"{answer}\n")
    expect(widget.get_by_role("status")).to_contain_text("entries are right")
    lab.eventually("w.progress", [4, 4, 1] if field else [3, 3, 1])


def test_turning_rows(lab):
    widget = lab.show("w = bw.TriangleWidget('unit', 5); w")
    choose(widget, "Turn rows")
    expect(widget).to_contain_text("The word UDUD has 16 permutations")
    assert read_rows(widget)[4] == "5 5 4 2 0"
    for row, word in ((2, "UUUD"), (3, "UUDD"), (4, "UUDU")):
        widget.get_by_label(f"Turn row {row}").click()
        expect(widget).to_contain_text(f"The word {word} has")
    expect(widget).to_contain_text("has 9 permutations")
    lab.eventually("w.word", "UUDU")
    sample = widget.locator(".b-samples svg").first.locator("text").all_text_contents()
    assert oracles.word_of(sample) == "UUDU"


def test_the_type_d_difference(lab):
    widget = lab.show("bw.DoubleOxWidget('unit', 6)")
    choose(widget, "Show b − m")
    expect(widget).to_contain_text("151")


def test_files_chosen_and_dropped(lab, tmp_path):
    widget = lab.show("w = bw.TriangleWidget(); w")
    (tmp_path / "two.csv").write_text("n,a,b\n3,1,2\n4,1,2\n", encoding="utf-16")
    widget.locator("[type=file]").set_input_files(tmp_path / "two.csv")
    expect(widget.get_by_role("alert")).to_contain_text("3 columns")
    widget.get_by_label("Column to read").select_option(label="b")
    expect(widget.get_by_role("status")).to_have_text(
        "Read column 'b', n = 3 to 4; skipped column 'a'."
    )
    expect(widget).to_contain_text("Offset 3")
    assert lab.value("w.output") == [2, 4]
    dropped = lab.page.evaluate_handle(
        r"""() => { const transfer = new DataTransfer();
        const lines = Array.from({length: 60000}, (_, n) => `${n} 7\n`);
        transfer.items.add(new File(lines, 'b000001.txt')); return transfer }"""
    )
    widget.dispatch_event("drop", {"dataTransfer": dropped})
    lab.eventually("[len(w.sequence), w.output[:3]]", [60000, [7, 14, 28]])


def test_the_magic_and_boxes_and_tabs(lab):
    widget = lab.show("%load_ext boustro_widget\n%boustro {1, 1, 2, 5}")
    assert read_rows(widget)[3] == "5 10 14 16"
    lab.show(
        "W = ipywidgets; W.Tab([W.HBox([bw.TriangleWidget(rows=3), bw.PathWidget(3)]),"
        " bw.DoubleOxWidget('bell', 2)], titles=['one', 'two'])"
    )
    assert lab.page.locator(".boustro").nth(1).bounding_box()["width"] > 300
    lab.page.get_by_role("tab", name="two").click()
    expect(entry(lab.page.locator(".boustro").nth(2), 1, 1, "left")).to_be_in_viewport()


def test_practice_with_symbols_and_floats(lab):
    for terms, wrong, right in (
        ("[-x, x**2]", "x*2 - x", "-x + x^2"),
        ("[0.1, 0.2]", "0.4", "0.3"),
    ):
        widget = lab.show(f"from sympy.abc import x; bw.TriangleWidget({terms}, practice=True)")
        entry(widget, 1, 1).click()
        lab.page.keyboard.type(f"{wrong}\n")
        expect(widget.get_by_role("status")).to_contain_text(f"Not {wrong}.")
        lab.page.keyboard.type(f"{right}\n")
        expect(widget.get_by_role("status")).to_contain_text("are right")
