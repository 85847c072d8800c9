"""The still picture that is painted from a live widget."""

import base64
import io
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageFilter
from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import entry, type_sequence

JS = Path(__file__).parents[2] / "js"
TAKE = "root => painter.portrait(root)"
MARGIN = 16
ALIKE = 45

WHOLE = """{portrait(root) { const steps = painter.portrait(root, false);
    for (;;) { const {done, value} = steps.next(); if (done) return value } }}"""


@pytest.fixture(scope="module")
def painter():
    options = ["src/views/portrait.ts", "--bundle", "--global-name=painter"]
    return subprocess.check_output([JS / "node_modules/.bin/esbuild", *options], cwd=JS, text=True)


@pytest.fixture
def offline_page(browser):
    """As dense as a portrait, so that a screenshot can be laid over one."""
    with browser.new_context(
        viewport={"width": 928, "height": 720}, device_scale_factor=2, offline=True
    ) as context:
        yield context.new_page()


@pytest.fixture
def shown(exported, painter):
    def opened(widget):
        root = exported(widget)
        root.page.evaluate(f"() => {{ {painter}; window.painter = {WHOLE} }}")
        expect(root.locator('[aria-busy="true"]:visible')).to_have_count(0)
        if root.locator("canvas").is_visible():
            root.page.wait_for_function("painter.portrait(document.querySelector('.boustro'))")
        return root

    return opened


def decoded(png):
    Image.open(io.BytesIO(png)).verify()
    return Image.open(io.BytesIO(png)).convert("RGB")


def portrait(root):
    taken = root.evaluate(TAKE)
    picture = decoded(base64.b64decode(taken["png"], validate=True))
    assert picture.width == 2 * taken["width"]
    return picture


def ink(picture):
    return ImageChops.invert(picture).convert("L").point(lambda level: level > 6).getbbox()


def worst_difference(picture, screenshot):
    """Of 255, blurred enough to forgive a shift of a pixel. They are aligned by their ink's top."""
    screen = decoded(screenshot)
    screen = screen.crop(ink(screen))
    left, top, *_ = ink(picture)

    def soft(image):
        return np.asarray(image.reduce(2).filter(ImageFilter.BoxBlur(2)), dtype=np.int16)

    part = picture.crop((left, top, left + screen.width, top + screen.height))
    return np.abs(soft(part) - soft(screen)).max()


def deep():
    widget = bw.TriangleWidget(rows=120)
    widget.go_to(80, 40)
    return widget


@pytest.mark.parametrize(
    ("make", "part"),
    [
        (lambda: bw.TriangleWidget(rows=7, modulus=3), ".b-picture"),
        (lambda: bw.TriangleWidget(rows=5, practice=True), ".b-picture"),
        (lambda: bw.TriangleWidget(rows=5, symbolic=True), ".b-picture"),
        (lambda: bw.DoubleOxWidget(rows=5, step=17, difference=True), ".b-picture"),
        (lambda: bw.TriangleWidget(overview=32, modulus=3), "canvas"),
        (lambda: bw.PathWidget(6, 3, 2), ".b-figures"),
    ],
    ids=["residues", "practice", "symbols", "oxen", "overview", "paths"],
)
def test_it_looks_like_the_screen(shown, make, part):
    root = shown(make())
    # The summands of the last step are lit on the screen alone.
    unlit = "all => all.forEach(element => element.classList.remove('b-lit', 'b-subject'))"
    root.locator(".b-lit, .b-subject").evaluate_all(unlit)
    clip = root.locator(part).bounding_box()
    screenshot = root.page.screenshot(clip=clip, style=".b-zoom { visibility: hidden }")
    assert worst_difference(portrait(root), screenshot) < ALIKE


def test_it_is_cropped_and_small(shown):
    root = shown(bw.TriangleWidget(rows=16))
    picture = portrait(root)
    left, top, right, bottom = ink(picture)
    margins = [left, top, picture.width - right, picture.height - bottom]
    assert margins == pytest.approx([MARGIN] * 4, abs=3)
    assert len(root.evaluate(TAKE)["png"]) < 100_000


def test_the_comparison_notices_one_wrong_digit(shown):
    root = shown(bw.TriangleWidget(rows=4))
    screenshot = root.page.screenshot(clip=root.locator(".b-picture").bounding_box())
    assert worst_difference(portrait(root), screenshot) < ALIKE
    entry(root, 2, 1).evaluate("cell => { cell.textContent = '7' }")
    assert worst_difference(portrait(root), screenshot) > ALIKE


def test_only_an_edit_changes_it(shown):
    root = shown(bw.TriangleWidget(rows=5, selected=(3, 0)))
    before = root.evaluate(TAKE)
    root.page.evaluate("document.body.dataset.jpThemeLight = 'false'")
    expect(root).to_contain_class("b-dark")
    entry(root, 3, 0).dblclick()
    root.locator(".b-editor").fill("77")
    entry(root, 4, 2).hover()
    expect(entry(root, 4, 2)).to_contain_class("b-subject")
    page = root.page.content()
    assert root.evaluate(TAKE) == before
    assert root.page.content() == page
    expect(root.locator(".b-editor")).to_be_focused()

    root.page.keyboard.press("Escape")
    root.get_by_label("More options").click()
    assert root.evaluate(TAKE) == before
    root.page.keyboard.press("Escape")
    type_sequence(root, "1, 1, 1, 1, 2")
    expect(entry(root, 4, 0)).to_have_text("2")
    assert root.evaluate(TAKE) not in (before, None)


def test_a_deep_view_gives_its_rows_even_when_hidden_or_detached(shown):
    root = shown(deep())
    scroller = root.locator(".b-scroller")
    scrolled = scroller.evaluate("box => box.scrollTop")
    before = root.evaluate(TAKE)
    assert scroller.evaluate("box => box.scrollTop") == scrolled > 0
    assert decoded(base64.b64decode(before["png"])).height / 2 == pytest.approx(
        scroller.bounding_box()["height"], abs=60
    )

    hide = "root => { root.parentElement.style.display = 'none'; return painter.portrait(root) }"
    assert root.evaluate(hide) == before
    # Once it notices, the widget lays itself out for a width of its own choosing.
    root.page.evaluate("new Promise(done => setTimeout(done, 200))")
    hidden = root.evaluate(TAKE)
    assert hidden is not None
    assert root.evaluate("root => { root.remove(); return painter.portrait(root) }") == hidden


@pytest.mark.parametrize(("row", "end"), [(0, 0), (39, -1)])
def test_a_deep_view_keeps_the_row_at_either_end(shown, row, end):
    widget = bw.DoubleOxWidget(rows=40, modulus=3)
    widget.go_to(row)
    root = shown(widget)
    write = """root => {
        const written = [], { prototype } = CanvasRenderingContext2D;
        prototype.fillText = function (text, x, y) { written.push([text, y]) };
        painter.portrait(root);
        return written }"""
    # The row numbers come first, and from the top down.
    labels = {}
    for text, y in root.evaluate(write):
        if labels and y < max(labels):
            break
        labels[y] = labels.get(y, "") + text
    assert list(labels.values())[end] == str(row)


def test_nothing_unfinished_is_drawn(shown):
    root = shown(bw.TriangleWidget(rows=4))
    entry(root, 2, 1).evaluate("cell => cell.setAttribute('aria-busy', 'true')")
    assert root.evaluate(TAKE) is None
    root = shown(bw.TriangleWidget(overview=32))
    root.locator("canvas").evaluate("canvas => canvas.getContext('2d').reset()")
    assert root.evaluate(TAKE) is None
    assert root.page.evaluate("painter.portrait(document.createElement('div'))") is None
