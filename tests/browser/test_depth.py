import re

import pytest
from playwright.sync_api import expect

from tests import oracles
from tests.driving import choose, entry, expect_long, expect_value, go_to, travel, type_sequence


@pytest.fixture(scope="module")
def ones():
    return oracles.triangle([1] * 1001)[1000]


def test_scrolling_reaches_row_1000_with_few_nodes(lab, ones):
    widget = lab.show("bw.TriangleWidget('ones', 1001)")
    widget.locator(".b-scroller").evaluate("e => e.scrollTop = e.scrollHeight")
    expect_value(entry(widget, 1000, 500), ones[500])
    expect(entry(widget, 1000, 500)).to_be_in_viewport()
    assert widget.locator("*").count() < 3000
    entry(widget, 1000, 500).click()
    for button, k in (("Left edge", 999), ("Right edge", 1)):
        travel(widget, button).click()
        expect_value(entry(widget, 1000, k), ones[k])
        expect(entry(widget, 1000, k)).to_be_in_viewport()


def test_row_1700_shows_and_copies_exactly(lab):
    widget = lab.show("w = bw.TriangleWidget('ones'); w.go_to(1700, 1700); w")
    value = oracles.output([1] * 1701)[1700]
    expect_value(entry(widget, 1700, 1700), value)
    widget.get_by_role("button", name="Copy", exact=True).click()
    assert lab.clipboard(widget) == oracles.digits(value)


def test_outputs_that_cancel_are_shown_exactly(lab):
    widget = lab.show("w = bw.TriangleWidget(bw.inverse_transform('ones', 901)); w")
    go_to(widget, 900, 900)
    for n in (898, 900):
        expect(entry(widget, n, n)).to_have_text("1")


def test_row_10000_is_reached_and_the_next_is_refused(lab):
    widget = lab.show("w = bw.DoubleOxWidget('unit'); w")
    go_to(widget, 10_001)
    expect(widget.get_by_role("alert")).to_contain_text(re.compile("row 10,000.*max_row=10001"))
    go_to(widget, 10_000)
    expect_long(entry(widget, 10_000, 5000, "left"), timeout=60_000)
    expect(entry(widget, 10_000, 5000, "left")).to_be_in_viewport()
    assert widget.locator("*").count() < 3000


def test_long_work_can_be_cancelled_and_a_newer_edit_wins(lab):
    widget = lab.show("import time; w = bw.TriangleWidget(lambda n: time.sleep(0.01) or 1); w")
    go_to(widget, 9000)
    expect(widget.get_by_label("Progress")).to_be_visible()
    widget.get_by_role("button", name="Cancel").click()
    drawn = lab.value("sum(map(w.model.sequence.is_drawn, range(10_001)))")
    lab.page.wait_for_timeout(500)
    assert lab.value("sum(map(w.model.sequence.is_drawn, range(10_001)))") == drawn < 9000
    widget.get_by_role("button", name="Go on").click()
    expect(widget.get_by_label("Progress")).to_be_visible()
    type_sequence(widget, "1, 2, 3")
    expect(entry(widget, 2, 2)).to_have_text("8")
    expect(widget.get_by_label("Progress")).to_be_hidden()
    type_sequence(widget, "bell[9000:]")
    widget.get_by_role("button", name="Cancel").click()
    expect(widget.get_by_role("alert")).to_contain_text("as it was")
    expect(widget.get_by_role("button", name="Go on")).to_be_hidden()
    lab.eventually("w.sequence", "1, 2, 3")


def test_known_rows_answer_while_a_cell_runs(lab):
    widget = lab.show("w = bw.TriangleWidget('ones', 500); w")
    with lab.busy():
        entry(widget, 4, 2).click()
        expect(widget.get_by_role("status")).to_contain_text("10 + 8 = 18")
        go_to(widget, 400)
        # Some versions of JupyterLab answer widgets on another thread, and then nothing waits.
        expect(widget).to_contain_text(re.compile("Waiting for the kernel|digits"))
    expect_long(entry(widget, 400, 200))


def test_a_view_keeps_its_place_when_rows_change_height(lab):
    widget = lab.show("w = bw.TriangleWidget(rows=200, step=5); w.go_to(60, 30); w")
    expect_long(entry(widget, 60, 30))
    choose(widget, "Symbols")
    expect(entry(widget, 60, 30)).to_contain_text("+ … +")
    expect(entry(widget, 60, 30)).to_be_in_viewport()
    lab.python("w.symbolic = False; w.selected = (150, 3)")
    expect(widget.get_by_role("status")).to_contain_text(re.compile(r"T\(150,3\) = .*digits"))
