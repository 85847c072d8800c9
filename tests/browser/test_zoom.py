"""From the numbers to coloured cells, to the whole triangle, and back."""

import math
import re

import pytest
from playwright.sync_api import expect

import boustro_widget as bw
from boustro_widget.pictures.figures import palette
from tests import oracles
from tests.driving import choose, entry, violations

PIXEL = """([canvas, x, y]) => {
    const box = canvas.getBoundingClientRect();
    return [...canvas.getContext('2d').getImageData(x - box.x, y - box.y, 1, 1).data] }"""


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def aimed(widget):
    return tuple(map(int, re.findall(r"\d+", widget.locator(".b-aimed").text_content())))


def colour_at_aim(widget):
    canvas = widget.locator("canvas").element_handle()
    return widget.page.evaluate(PIXEL, [canvas, *middle(widget.locator(".b-cursor"))])


def opaque(colour):
    return [*bytes.fromhex(colour[1:]), 255]


def turn(page, notches):
    """With Ctrl held. Positive is outwards."""
    page.keyboard.down("Control")
    for _ in range(abs(notches)):
        page.mouse.wheel(0, math.copysign(100, notches))
    page.keyboard.up("Control")


def test_the_wheel_goes_out_and_back_about_the_pointer(exported):
    made = bw.TriangleWidget("ones", 200, modulus=7)
    made.go_to(100, 50)
    widget = exported(made)
    page, start = widget.page, middle(entry(widget, 102, 50))
    page.mouse.move(*start)
    turn(page, 1)
    expect(widget.locator(".b-aimed")).to_have_text("T(102,50)")
    assert middle(widget.locator(".b-cursor")) == pytest.approx(start, abs=2)
    residue = oracles.triangle([1] * 103)[102][50] % 7
    assert colour_at_aim(widget) == opaque(palette.residue_colour(residue, 7))
    turn(page, 7)
    expect(widget.locator("canvas")).to_have_css("cursor", "zoom-in")
    turn(page, -6)
    expect(entry(widget, 102, 50)).to_have_attribute("aria-selected", "true")
    box = entry(widget, 102, 50).bounding_box()
    assert middle(entry(widget, 102, 50))[0] == pytest.approx(start[0], abs=box["width"] * 0.7)
    assert middle(entry(widget, 102, 50))[1] == pytest.approx(start[1], abs=2)


def test_a_plain_wheel_scrolls_the_page(exported):
    widget = exported(bw.TriangleWidget(overview=64))
    widget.page.evaluate("document.body.style.height = '3000px'")
    widget.locator("canvas").hover()
    widget.page.mouse.wheel(0, 200)
    widget.page.wait_for_function("scrollY > 0")
    expect(widget.locator("canvas")).to_have_css("cursor", "zoom-in")


def test_keys_zoom_and_keep_the_rows_but_minus_edits_an_input(exported):
    widget = exported(bw.DoubleOxWidget("ones", 6))
    keyboard = widget.page.keyboard
    entry(widget, 4, 2, "right").click()
    keyboard.type("-----")
    expect(widget.locator("canvas")).to_have_css("cursor", "zoom-in")
    keyboard.type("++++++")
    expect(entry(widget, 4, 2, "right")).to_be_focused()
    expect(widget.get_by_label("Rows", exact=True)).to_have_value("6")
    entry(widget, 2, 0, "left").click()
    keyboard.type("-3\n")
    expect(entry(widget, 2, 0, "left")).to_have_text(re.compile("[-−]3"))


def test_two_fingers_pinch_out_of_the_numbers_and_back(exported):
    widget = exported(bw.TriangleWidget("ones", 8))
    x, y = middle(entry(widget, 5, 2))
    device = widget.page.context.new_cdp_session(widget.page)
    device.send("Emulation.setTouchEmulationEnabled", {"enabled": True, "maxTouchPoints": 2})

    def touch(kind, *spreads):
        for spread in spreads:
            points = [{"x": x + side * spread, "y": y, "id": side + 1} for side in (-1, 1)]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", 100)
    touch("touchMove", 80, 60, 40)
    expect(widget.locator("canvas")).to_be_visible()
    assert aimed(widget) == (5, 2)
    touch("touchMove", 80, 120, 160)
    expect(entry(widget, 5, 2)).to_have_attribute("aria-selected", "true")


def test_safaris_gesture_zooms(exported):
    widget = exported(bw.TriangleWidget("ones", 8))
    widget.locator(".b-drawing").evaluate(
        """(drawing, [clientX, clientY]) => {
            for (const [type, scale] of [['gesturestart', 1], ['gesturechange', 0.6]]) {
                const event = new MouseEvent(type, {bubbles: true, clientX, clientY});
                drawing.dispatchEvent(Object.assign(event, {scale}));
            } }""",
        list(middle(entry(widget, 6, 1))),
    )
    expect(widget.locator(".b-aimed")).to_have_text("T(6,1)")


def test_shares_show_at_once_and_are_true(exported):
    a = [(-3) ** (n % 5) for n in range(40)]
    widget = exported(bw.TriangleWidget(a, 8, modulus=3))
    choose(widget, "Share of")
    canvas, rows = widget.locator("canvas"), oracles.triangle(a)
    x, y = middle(canvas)
    for right, down in ((-90, 60), (0, -150), (150, 201), (-30, 11)):
        widget.page.mouse.move(x + right, y + down)
        n, k = aimed(widget)
        share = abs(rows[n][k]) / max(map(abs, rows[n]))
        wanted = palette.residue_colour(min(max(round(1000 * share), 1), 999), 1000)
        assert colour_at_aim(widget) == pytest.approx(opaque(wanted), abs=2)
    choose(widget, "Residues modulo")
    choose(widget, "Residues modulo")
    expect(widget.locator(".b-legend")).to_contain_text("Modulo 3")


@pytest.mark.parametrize("width", [880, 390])
def test_two_lines_stand_under_the_cells(exported, offline_page, width):
    offline_page.set_viewport_size({"width": width, "height": 900})
    widget = exported(bw.DoubleOxWidget(overview=64, modulus=12))
    expect(widget.locator(".b-swatch")).to_have_count(12)
    canvas, whole = widget.locator("canvas").bounding_box(), widget.bounding_box()
    assert whole["y"] + whole["height"] - canvas["y"] - canvas["height"] < 70
    assert widget.locator(".b-legend").evaluate("e => e.scrollWidth <= e.clientWidth")
    assert violations(offline_page) == []


def test_the_kernel_fills_a_deep_window_that_is_dragged(lab):
    widget = lab.show("w = bw.DoubleOxWidget('2^n + n^3', modulus=11); w")
    widget.get_by_label("Locator").click()
    widget.get_by_role("button", name="Zoom out").click()
    widget.get_by_label("Depth").select_option("1000")
    expect(widget).to_contain_text("1 row and 1 entry in 3")
    box, mouse = widget.locator("canvas").bounding_box(), lab.page.mouse
    x, y = box["x"] + box["width"] * 0.7, box["y"] + box["height"] * 0.7
    mouse.move(x, y)
    turn(lab.page, -7)
    expect(widget).not_to_contain_text("1 row and")
    held = aimed(widget)
    mouse.down()
    mouse.move(x - 300, y - 150, steps=4)
    mouse.up()
    assert middle(widget.locator(".b-cursor")) == pytest.approx((x - 300, y - 150), abs=10)
    assert aimed(widget) == held
    right = oracles.double_ox([2**n + n**3 for n in range(held[0] + 30)])[1]
    for step in range(5):
        mouse.move(x + 37 * step, y - 23 * step)
        n, k = aimed(widget)
        wanted = opaque(palette.residue_colour(right[n][k] % 11, 11))
        lab.page.wait_for_function(
            f"given => String(({PIXEL})(given)) === String({wanted})",
            arg=[widget.locator("canvas").element_handle(), *middle(widget.locator(".b-cursor"))],
        )
    assert lab.value("[w.overview, w.rows]") == [1000, 6]
    mouse.down()
    mouse.up()
    lab.eventually("[w.overview, w.rows, w.selected]", [0, n + 1, [n, k, "right"]])
    lab.page.keyboard.press("-")
    lab.eventually("w.overview", 1000)
    lab.python("w.overview = 64")
    expect(widget.locator("canvas")).to_have_css("cursor", "zoom-in")


def test_the_locator_leads_from_cells_to_the_whole(exported):
    widget = exported(bw.TriangleWidget(overview=128))
    widget.get_by_label("Closer").click()
    expect(widget.locator("canvas")).to_have_css("cursor", "grab")
    widget.get_by_label("Locator").click()
    widget.get_by_role("button", name="Zoom out").click()
    expect(widget.locator("canvas")).to_have_css("cursor", "zoom-in")


def test_a_row_past_the_last_arrives_under_the_pointer(exported):
    widget = exported(bw.TriangleWidget(overview=64))
    x, y = middle(widget.locator("canvas"))
    widget.page.mouse.move(x, y)
    n, k = aimed(widget)
    turn(widget.page, -3)
    expect(entry(widget, n, k)).to_have_attribute("aria-selected", "true")
    assert middle(entry(widget, n, k))[1] == pytest.approx(y, abs=6)
