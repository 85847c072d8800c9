"""While the kernel is busy, only what the page cannot know waits for it."""

import contextlib

import pytest
from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import choose, entry, type_sequence, violations

WAITING = "Waiting for the kernel"


def switch(widget, name):
    return widget.locator(".b-menu label", has_text=name).locator("input")


def expect_waiting(control):
    expect(control).to_have_attribute("aria-busy", "true")


def expect_undecided(box):
    expect(box).to_have_js_property("indeterminate", True)
    expect(box).to_have_js_property("checked", False)


def expect_settled(widget):
    expect(widget.locator("[aria-busy]")).to_have_count(0)
    expect(widget.get_by_text(WAITING)).to_be_hidden()


@contextlib.contextmanager
def short_timeouts(page):
    """Requests give up after 0.2 s, and not 30."""
    page.evaluate(
        """() => { const usual = window.usualTimeout = window.setTimeout;
        window.setTimeout = (f, ms, ...rest) => usual(f, ms === 30000 ? 200 : ms, ...rest) }"""
    )
    try:
        yield
    finally:
        page.evaluate("() => { window.setTimeout = window.usualTimeout }")


def test_switches_and_turned_rows_need_no_kernel(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 5); w")
    names = ["Inverse", "Turn rows", "Residues"]
    with lab.busy():
        for name in names:
            choose(widget, name)
            expect(switch(widget, name)).to_be_checked()
        expect(entry(widget, 1, 0)).to_have_accessible_name("T(1,0) = 0 ≡ 0, input")
        widget.get_by_label("Turn row 2").click()
        expect(widget.get_by_text("The word UUUD has 4 permutations")).to_be_visible()
        expect_settled(widget)
    lab.eventually("[w.inverse, w.word, w.modulus]", [True, "UUUD", 2])


def test_a_formula_waits_over_the_old_numbers(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 4); w")
    with lab.busy():
        expect_waiting(type_sequence(widget, "stirling nonsense"))
        expect_waiting(type_sequence(widget, "bell[2:]"))
        expect(widget.get_by_text(WAITING)).to_be_visible()
        expect(entry(widget, 3, 3)).to_have_text("9")
        assert violations(lab.page) == []
    expect(entry(widget, 3, 0)).to_have_text("52")
    expect_settled(widget)


def test_floats_are_blank_and_never_wrong_while_they_wait(lab):
    widget = lab.show("w = bw.TriangleWidget([0.5, 0.25]); w")
    with lab.busy():
        choose(widget, "Inverse")
        expect(entry(widget, 1, 0)).to_have_accessible_name("T(1,0) is waiting, input")
    expect(entry(widget, 1, 0)).to_contain_text("-0.25")


@pytest.mark.parametrize(
    ("settings", "name", "answer"),
    [("selected=(2, 2)", "Contributions", "T(2,2) = a₀ + 2a₁ + a₂"), ("", "Share of", "sin")],
)
def test_a_wait_outlasts_its_request(lab, settings, name, answer):
    terms = "lambda n: 1" if name == "Share of" else "[0.5] * 4"
    widget = lab.show(f"w = bw.TriangleWidget({terms}, 4, {settings}); w")
    with lab.busy(), short_timeouts(lab.page):
        choose(widget, name)
        lab.page.wait_for_timeout(400)
    expect(widget).to_contain_text(answer)
    expect(widget.get_by_role("alert")).to_be_hidden()


def test_practice_goes_on_beside_an_answer_that_waits(lab):
    widget = lab.show("w = bw.TriangleWidget([1, 1, 0.5], 3, practice=True); w")
    with lab.busy():
        entry(widget, 2, 1).click()
        lab.page.keyboard.type("2.5\n")
        expect_waiting(widget.get_by_label("Value of T(2,1)"))
        entry(widget, 1, 1).click()
        lab.page.keyboard.type("2\n")
        expect(entry(widget, 1, 1)).to_have_text("2")
    lab.eventually("w.progress.solved", 2)


def test_a_switch_that_the_picture_ignores_is_not_ticked(exported):
    widget = exported(bw.TriangleWidget("ones", 4, symbolic=True, modulus=3, share=True))
    expect(switch(widget, "Symbols")).to_be_checked()
    for name in ("Residues", "Share of"):
        expect_undecided(switch(widget, name))
    widget.get_by_role("button", name="Show", exact=True).click()
    expect(widget.get_by_role("application")).to_be_visible()
    expect(switch(widget, "Share of")).to_be_checked()
    expect_undecided(switch(widget, "Symbols"))
