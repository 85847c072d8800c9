"""Nothing moves under the pointer, a box shows what is in force, and an edit can be undone."""

import re

from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import choose, entry, go_to, type_sequence


def node(widget, n, k):
    return widget.locator(f'.b-node[data-n="{n}"][data-k="{k}"]')


def test_a_message_moves_no_picture(exported):
    widget = exported(bw.PathWidget(6))
    before = node(widget, 4, 1).bounding_box()
    node(widget, 4, 0).click()
    expect(widget.get_by_role("alert")).to_contain_text("No edge enters")
    assert node(widget, 4, 1).bounding_box() == before
    widget.get_by_label("As first printed").check()
    assert node(widget, 4, 1).bounding_box() == before

    widget = exported(bw.TriangleWidget("ones", 4))
    before = entry(widget, 2, 1).bounding_box()
    type_sequence(widget, "oops")
    expect(widget.get_by_role("alert")).to_be_visible()
    assert entry(widget, 2, 1).bounding_box() == before


def test_the_box_of_a_path_has_pythons_permutation(lab):
    widget = lab.show("w = bw.PathWidget(4, uncorrected=True); w")
    box = widget.get_by_label("Permutation", exact=True)
    for typed in ([3, 1, 4, 2], [2, 1, 4, 3]):
        box.fill(",".join(map(str, typed)))
        box.press("Enter")
        lab.eventually("w.permutation", typed)
        expect(box).to_have_value(", ".join(map(str, typed)))


def test_a_box_is_marked_until_it_is_in_force_and_escape_restores_it(exported):
    widget = exported(bw.TriangleWidget("ones", 4))
    for name, typed, in_force in (("Sequence", "oops", "ones"), ("Rows", "0", "4")):
        box = widget.get_by_label(name, exact=True)
        box.fill(typed)
        box.press("Enter")
        expect(box).to_have_css("border-bottom-style", "dashed")
        box.press("Escape")
        expect(box).to_have_value(in_force)
        expect(box).to_have_css("border-bottom-style", "solid")


def test_undo_brings_back_terms_and_even_a_function(lab):
    widget = lab.show("f = lambda n: n + 5; w = bw.TriangleWidget(f, 4); w")
    type_sequence(widget, "n^2")
    expect(entry(widget, 3, 0)).to_have_text("9")
    names = widget.get_by_label("Choose by name")
    names.press("ArrowDown")
    expect(entry(widget, 3, 0)).not_to_have_text("9")
    names.press("Control+z")
    expect(entry(widget, 3, 0)).to_have_text("9")
    choose(widget, "Undo")
    lab.eventually("w.sequence is f", True)
    lab.page.keyboard.press("Control+Shift+z")
    lab.eventually("w.sequence", "n^2")


def test_every_blank_can_be_worked_out_on_a_phone_and_enter_comes_round(exported, offline_page):
    offline_page.set_viewport_size({"width": 390, "height": 900})
    model = bw.Oxen("ones", oxen=12)
    widget = exported(bw.OxenWidget(model, 5, practice=True))
    entry(widget, 0, 0, "0").press("ArrowRight")
    offline_page.keyboard.press("Enter")
    sight = """root => [root.querySelector('.b-editor').ariaLabel,
        root.querySelector('[role=status]').textContent,
        ...[...root.querySelectorAll('[role=gridcell]:not(.b-folded)')].map(e => e.ariaLabel)]"""
    digits = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
    for _ in range(175):
        blank, *seen = (text.translate(digits) for text in widget.evaluate(sight))
        known = {
            tuple(map(int, at)): int(x)
            for *at, x in re.findall(r"T(\d+)\((\d+),(\d+)\) = (\d+)", " ".join(seen))
        }
        field, n, k = map(int, re.findall(r"\d+", blank))
        carried = [(field + (1 if n % 2 else -1), n, n)]
        needed = [(field, n, k - 1), (field, n - 1, n - k)] if k else carried
        offline_page.keyboard.type(f"{sum(known[place] for place in needed)}\n")
    expect(widget.get_by_role("status")).to_have_text("All 175 entries are right.")

    widget = exported(bw.TriangleWidget("ones", 3, practice=True))
    entry(widget, 2, 1).click()
    offline_page.keyboard.type("3\n4\n")
    expect(widget.get_by_label("Value of T(1,1)")).to_be_focused()


def test_grouped_rows_copied_symbols_and_code_after_the_magic(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 3, symbolic=True); w")
    widget.get_by_label("Copy output").click()
    assert lab.clipboard(widget) == "a₀, a₀ + a₁, a₀ + 2a₁ + a₂"
    choose(widget, "Symbols")
    go_to(widget, "2,000")
    lab.eventually("w.rows", 2001)

    widget = lab.show("del bw\n%load_ext boustro_widget\n%boustro bell")
    choose(widget, "Copy as Python")
    lab.python(lab.clipboard(widget))
    assert lab.value("bw.__name__") == "boustro_widget"


def test_the_overview_of_ones_has_no_doubt(lab):
    widget = lab.show("bw.TriangleWidget('ones', overview=480)")
    expect(widget.locator(".b-legend")).to_contain_text(re.compile(r"Digits.*9\d\d"))
    expect(widget.locator(".b-legend")).not_to_contain_text("in doubt")
