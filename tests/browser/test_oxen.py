"""Any number of oxen, in a page. For ones, b(2) = (r + 1)^2 and b(3) = 2r^3 + 3r^2 + 3r + 1."""

import pytest
from playwright.sync_api import expect

import boustro_widget as bw
from tests.browser.test_folds import ON_SCREEN
from tests.driving import entry, go_to, violations
from tests.notebooks_in_lab import fill_in, opened, run_cell, snapshot_in


@pytest.mark.parametrize("width", [880, 390])
def test_oxen_come_and_go_and_the_ends_stay(exported, offline_page, width):
    offline_page.set_viewport_size({"width": width, "height": 900})
    widget = exported(bw.OxenWidget("ones", 6, 1, selected=(2, 1)))
    for r in range(2, 13):
        widget.get_by_label("Add an ox").click()
        left, right = ("left", "right") if r == 2 else ("0", str(r - 1))
        expect(entry(widget, 3, 3, left)).to_have_text(str(2 * r**3 + 3 * r**2 + 3 * r + 1))
        rows = widget.evaluate(ON_SCREEN)
        for n in range(6):
            first, last = (right, left) if n % 2 else (left, right)
            assert rows[str(n)][f"{first}0"][0] == "1" and rows[str(n)][f"{last}{n}"][1] >= 12
    widget.get_by_label("Add an ox").click()
    expect(widget.get_by_role("alert")).to_contain_text("1 to 12")
    assert violations(offline_page) == []
    widget.get_by_label("Remove an ox").click()
    expect(entry(widget, 2, 2, "10")).to_have_text("144")


def test_keys_and_dots_open_folded_fields(exported, offline_page):
    offline_page.set_viewport_size({"width": 390, "height": 900})
    widget = exported(bw.OxenWidget("ones", 5, 12))
    dots = widget.locator(".b-folds").first.bounding_box()
    offline_page.mouse.click(dots["x"] + dots["width"] / 2, dots["y"])
    entry(widget, 0, 0, "1").click()
    for field in range(2, 12):
        offline_page.keyboard.press("ArrowRight")
        expect(entry(widget, 0, 0, str(field))).to_be_focused()
        expect(entry(widget, 0, 0, str(field))).to_have_css("opacity", "1")


def test_headings_name_the_fields_and_dots_open_the_nearest(exported, offline_page):
    offline_page.set_viewport_size({"width": 600, "height": 900})
    widget = exported(bw.OxenWidget("ones", 9, 12, selected=(8, 4, 6)))
    headings = widget.locator(".b-headings span")
    expect(headings).to_have_text(["0–5", "field 6", "7–11"])
    end = entry(widget, 8, 0, "0").bounding_box()  # its dots are further in than those of row 0
    offline_page.mouse.click(end["x"] + end["width"] + 9, end["y"] + end["height"] / 2)
    expect(headings).to_have_text(["0–4", "field 5", "6–11"])
    go_to(widget, 7, 3)
    expect(entry(widget, 7, 3, "5")).to_be_focused()


def test_a_lone_entry_of_a_field_has_a_messenger_on_each_side(exported, offline_page):
    offline_page.set_viewport_size({"width": 600, "height": 900})
    widget = exported(bw.OxenWidget("ones", 16, 5, selected=(15, 7, 2)))
    runs = widget.locator('[data-messenger="15"] path')
    expect(runs).to_have_count(2)
    left, right = (run.bounding_box() for run in runs.all())
    cell = entry(widget, 15, 7, "2").bounding_box()
    assert left["x"] + left["width"] < cell["x"] < cell["x"] + cell["width"] < right["x"]


def test_practice_gives_the_number_that_is_folded_away(exported, offline_page):
    offline_page.set_viewport_size({"width": 390, "height": 900})
    widget = exported(bw.OxenWidget("7, 1, 1, 1, 1", 5, 12, practice=True, inverse=True))
    entry(widget, 0, 0, "0").click()
    offline_page.keyboard.press("Escape")
    for _ in range(10):
        offline_page.keyboard.press("ArrowRight")
    offline_page.keyboard.press("Enter")
    expect(widget.get_by_role("status")).to_contain_text("T₁₁(0,0) = 7 is folded away.")


def test_the_controls_and_both_lines_fit(exported, offline_page):
    widget = exported(bw.OxenWidget("ones", 101, 12))
    for width, lines in [(720, 1), (620, 1), (300, 2)]:
        offline_page.set_viewport_size({"width": width, "height": 900})
        expect(widget.locator(".b-toolbar")).to_have_css("height", f"{32 * lines - 4}px")
        for label in ("Add an ox", "Add a row"):
            widget.get_by_label(label).click(trial=True, position={"x": 20, "y": 14})
        expect(widget.locator(".b-result")).to_be_visible()


def test_one_ox_warns_of_the_mirror_and_another_is_no_edit(exported):
    widget = exported(bw.OxenWidget("ones", 5, 1))
    expect(widget.locator(".b-oxen")).to_have_text("ox")
    expect(widget.get_by_role("status")).to_contain_text("mirror image")
    widget.get_by_label("Add an ox").click()
    expect(entry(widget, 3, 3, "left")).to_have_text("35")
    assert widget.locator(".b-changed").count() == 0


def test_each_number_of_oxen_keeps_its_own_practice(lab):
    with opened(lab, run_cell("bw.OxenWidget('ones', 3, practice=True)")) as notebook:
        widget = notebook.widgets
        fill_in(widget, 1, 1, 2, "2")
        widget.get_by_label("Add an ox").click()
        expect(widget.get_by_role("status")).to_contain_text("0 of 21 done")
        fill_in(widget, 1, 1, 3, "2")
        assert snapshot_in(notebook.save().cells[0])["state"]["oxen"] == 4
        widget.get_by_label("Remove an ox").click()
        expect(entry(widget, 1, 1, "2")).to_have_text("2")


def test_a_kernel_follows_the_click(lab):
    widget = lab.show("w = bw.OxenWidget('ones', 4, selected=(1, 0, 2)); w")
    widget.get_by_label("Remove an ox").click()
    expect(entry(widget, 3, 3, "left")).to_have_text("35")
    lab.eventually("[w.oxen, w.selected]", [2, None])
    lab.python("w.oxen = 4")
    expect(entry(widget, 2, 2, "3")).to_have_text("25")
