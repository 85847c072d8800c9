"""A widget wherever it is put: in any box, page or host, on paper, and under any keyboard."""

import io

import pypdf
import pytest
from playwright.sync_api import expect

import boustro_widget as bw
from tests.browser import mock_host
from tests.driving import entry, read_rows

CELLS = "jupyterapp.shell.currentWidget.content"
SHRINKING = {
    "inline-block": '<div style="display:inline-block">@</div>',
    "float": '<div style="float:left">@</div>',
    "table cell": "<table><td>@</td></table>",
    "flex": '<div style="display:flex"><div>@</div></div>',
    "grid": '<div style="display:grid;justify-content:start">@</div>',
}


@pytest.fixture
def exported(offline_page, tmp_path):
    def opened(widget, around="@"):
        file = tmp_path / "page.html"
        widget.to_html(file)
        before, after = around.split("@")
        text = file.read_text(encoding="utf-8")
        text = text.replace("<main>", f"<main>{before}").replace("</main>", f"{after}</main>")
        file.write_text(text, encoding="utf-8")
        offline_page.goto(file.as_uri())
        expect(offline_page.locator(".boustro").first).to_be_visible()
        return offline_page.locator(".boustro")

    return opened


@pytest.fixture
def cell(offline_page, tmp_path):
    mock_host.open_cell(offline_page, tmp_path)
    return offline_page


def width(element):
    return element.bounding_box()["width"]


def press(page, key, code, *, alt=False, ctrl=False, shift=False, number=0):
    """A key as any layout sends it. Playwright's own keyboard is American."""
    event = {"key": key, "code": code, "modifiers": alt + 2 * ctrl + 8 * shift}
    event["windowsVirtualKeyCode"] = number
    page.context.new_cdp_session(page).send("Input.dispatchKeyEvent", {"type": "keyDown", **event})


def compose(page, text):
    """Types through an input method, and confirms with Enter."""
    session = page.context.new_cdp_session(page)
    end = {"selectionStart": len(text), "selectionEnd": len(text)}
    session.send("Input.imeSetComposition", {"text": text, **end})
    press(page, "Enter", "Enter", number=13)
    session.send("Input.insertText", {"text": text})
    press(page, "Enter", "Enter", number=229)  # as Safari sends it, after the composition


def rows_in_view(widget):
    return widget.locator(".b-scroller").evaluate(
        """scroller => { const {top, bottom} = scroller.getBoundingClientRect();
        return [...scroller.querySelectorAll('[data-k="0"]')].filter(cell => {
            const box = cell.getBoundingClientRect(), y = (box.top + box.bottom) / 2;
            return y > top && y < bottom }).map(cell => +cell.dataset.n).sort((a, b) => a - b) }"""
    )


@pytest.mark.parametrize("made", [lambda: bw.TriangleWidget("ones", 40), lambda: bw.PathWidget(5)])
def test_a_natural_width_that_gives_way_and_fills_a_column(exported, offline_page, made):
    for name, around in SHRINKING.items():
        offline_page.set_viewport_size({"width": 1000, "height": 900})
        widget = exported(made(), around)
        assert 600 <= width(widget) <= 800, name
        offline_page.set_viewport_size({"width": 360, "height": 900})
        assert 300 <= width(widget) <= 360, name
    offline_page.set_viewport_size({"width": 1000, "height": 900})
    assert width(exported(made())) == width(offline_page.locator("main")) > 900


def test_a_natural_width_in_boxes(lab):
    widget = lab.show("ipywidgets.HBox([ipywidgets.VBox([bw.TriangleWidget('ones', 4)])])")
    assert 600 <= width(widget) <= 800


def test_a_right_to_left_page_moves_nothing(exported):
    places = """root => [...root.querySelectorAll('*')].filter(e => e.checkVisibility())
        .map(e => Math.round(e.getBoundingClientRect().x))"""
    for made in (bw.DoubleOxWidget([1, -2, 3, -4]), bw.PathWidget(5)):
        usual = exported(made).evaluate(places)
        mirrored = exported(made, '<div dir="rtl" style="text-align:right">@</div>')
        assert mirrored.evaluate(places) == usual


@pytest.mark.parametrize("paper", ["A4", "A5"])
def test_a_printed_widget_fits_the_paper_with_its_furrow(exported, offline_page, paper):
    offline_page.emulate_media(color_scheme="dark")
    widget = exported(bw.DoubleOxWidget("primes", 10))
    on_screen = read_rows(widget)
    margin = dict.fromkeys(["left", "right"], "1cm")
    [page] = pypdf.PdfReader(io.BytesIO(offline_page.pdf(format=paper, margin=margin))).pages
    lines = page.extract_text(extraction_mode="layout").splitlines()
    ends = on_screen[-1].split()
    assert [ends[0], ends[-1]] in [[line.split()[0], line.split()[-1]] for line in lines if line]
    operations = page.get_contents().operations
    strokes = {tuple(round(255 * c) for c in rgb) for rgb, name in operations if name == b"RG"}
    assert (0xF3, 0xEA, 0xD3) in strokes  # the light furrow, though the screen is dark
    assert read_rows(widget) == on_screen


def test_a_printed_overview_is_not_squeezed(exported, offline_page):
    widget = exported(bw.TriangleWidget(overview=64))
    expect(widget).to_contain_text("Digits")
    widget.get_by_role("application").evaluate(
        """canvas => matchMedia('print').addEventListener('change', ({ matches }) => {
            if (matches) window.widths = [canvas.width, canvas.clientWidth];
        })"""
    )
    offline_page.pdf(format="A5")
    drawn, printed = offline_page.evaluate("window.widths")
    assert drawn == printed < 600


@pytest.mark.parametrize(
    ("keys", "place", "cells", "active"),
    [
        ("Shift+Enter", "entry", 2, 1),
        ("Shift+Enter", "editor", 2, 1),
        ("Shift+Enter", "Sequence", 2, 1),
        ("Control+Enter", "Rows", 2, 0),
        ("Alt+Enter", "Add a row", 3, 1),
    ],
)
def test_the_keys_that_run_a_cell_run_it_and_do_nothing_else(lab, keys, place, cells, active):
    lab.python("made = []")
    widget = lab.show("made.append(bw.TriangleWidget('ones', 4)); made[-1]")
    lab.page.evaluate(f"{CELLS}.activeCellIndex = 1")
    if place in ("entry", "editor"):
        entry(widget, 3, 0).click()
    else:
        widget.get_by_label(place, exact=True).focus()
    if place not in ("entry", "Add a row"):
        lab.page.keyboard.type("7")
    lab.page.keyboard.press(keys)
    try:
        lab.eventually("len(made)", 2)
        found = lab.page.evaluate(f"[{CELLS}.widgets.length, {CELLS}.activeCellIndex]")
        assert found == [cells, active]
        assert lab.value("made[0].output") == [1, 2, 4, 9]
    finally:
        if lab.page.evaluate(f"{CELLS}.widgets.length") > 2:
            lab.page.evaluate(f"{CELLS}.model.sharedModel.deleteCell(1)")


def test_outside_a_notebook_those_keys_do_nothing(exported):
    widget = exported(bw.TriangleWidget("ones", 4))
    widget.get_by_label("Add a row").press("Shift+Enter")
    entry(widget, 3, 0).press("Shift+Enter")
    expect(widget.locator(".b-editor")).to_be_hidden()
    box = widget.get_by_role("textbox", name="Sequence")
    box.fill("bell")
    box.press("Shift+Enter")
    expect(box).to_have_value("bell")
    assert read_rows(widget)[3:] == ["1 5 8 9"]


def test_an_input_method_types_a_term_and_its_enter_only_confirms(exported, offline_page):
    widget = exported(bw.TriangleWidget("ones", 4))
    entry(widget, 3, 0).press("Enter")
    compose(offline_page, "ー１２")
    expect(widget.locator(".b-editor")).to_be_focused()
    expect(widget.locator(".b-editor")).to_have_value("ー１２")
    offline_page.keyboard.press("Enter")
    expect(entry(widget, 3, 3)).to_have_text("-4")
    widget.get_by_role("textbox", name="Sequence").select_text()
    compose(offline_page, "１，０，０，－１")
    expect(entry(widget, 3, 3)).to_have_text("-4")
    offline_page.keyboard.press("Enter")
    expect(entry(widget, 3, 3)).to_have_text("1")


def test_practice_takes_other_digits(exported, offline_page):
    widget = exported(bw.TriangleWidget([-10, -2, 0], practice=True))
    entry(widget, 1, 1).click()
    for (n, k), typed, shown in [((1, 1), "－１２", "-12"), ((2, 1), "-١٢", "-12")]:
        offline_page.keyboard.insert_text(typed)
        offline_page.keyboard.press("Enter")
        expect(entry(widget, n, k)).to_have_text(shown)


def test_number_boxes_take_other_digits_and_arrows(exported, offline_page):
    widget = exported(bw.TriangleWidget("ones", 4))
    rows = widget.get_by_label("Rows", exact=True)
    rows.select_text()
    compose(offline_page, "１０")
    assert len(read_rows(widget)) == 4
    rows.press("Enter")
    assert len(read_rows(widget)) == 10
    rows.press("ArrowDown")
    assert len(read_rows(widget)) == 9
    widget.get_by_label("Locator").click()
    widget.get_by_label("Go to row").fill("۴۰")
    offline_page.keyboard.press("Enter")
    expect(entry(widget, 40, 20)).to_be_focused()


def test_a_permutation_in_full_width(exported, offline_page):
    widget = exported(bw.PathWidget(3))
    widget.get_by_label("Permutation", exact=True).select_text()
    compose(offline_page, "４、２、３、１")
    expect(widget.get_by_label("Last row n")).to_have_value("3")
    offline_page.keyboard.press("Enter")
    expect(widget.get_by_label("Last row n")).to_have_value("4")


def test_shortcuts_on_other_layouts(exported, offline_page):
    widget = exported(bw.TriangleWidget("ones", 4))
    offline_page.evaluate(
        """() => { window.copied = []; window.heard = [];
        navigator.clipboard.writeText = async text => copied.push(text);
        addEventListener('keydown', event => heard.push(event.key)) }"""
    )
    entry(widget, 3, 0).click()
    press(offline_page, "ć", "KeyC", ctrl=True, alt=True)  # AltGr, in Polish
    press(offline_page, "ś", "KeyS", ctrl=True, alt=True)
    press(offline_page, "j", "KeyC", ctrl=True)  # Dvorak
    assert offline_page.evaluate("[copied, heard]") == [[], []]
    press(offline_page, "с", "KeyC", ctrl=True)  # Cyrillic
    press(offline_page, "ы", "KeyS", ctrl=True)
    press(offline_page, "C", "KeyC", ctrl=True)  # Caps Lock
    assert offline_page.evaluate("[copied, heard]") == [["1", "1"], ["ы"]]
    for key, held, typed in [
        ("3", {"shift": True}, "3"),  # AZERTY
        ("4", {"ctrl": True, "alt": True}, "4"),
        ("５", {}, "5"),
    ]:
        press(offline_page, key, "Digit3", **held)
        expect(widget.locator(".b-editor")).to_be_focused()
        expect(widget.locator(".b-editor")).to_have_value(typed)
        offline_page.keyboard.press("Escape")


def test_a_reloaded_page_shows_the_same_rows(lab):
    # JupyterLab gives a kernel a few seconds to send all its widgets, and these tests leave many.
    lab.python("ipywidgets.Widget.close_all()")
    widget = lab.show("w = bw.TriangleWidget('ones', 300); w.go_to(40, 20); w")
    entry(widget, 40, 20).click()
    for _ in range(6):
        lab.page.keyboard.press("PageDown")
    expect(entry(widget, 100, 50)).to_be_focused()
    lab.eventually("w.snapshot()['state']['centre'][1] > 80", True)
    before = rows_in_view(widget)
    lab.command("docmanager:save")
    lost = lab.page.get_by_text("model not found")  # which JupyterLab says, before we are loaded
    for _ in range(4):
        lab.page.reload()
        lab.page.wait_for_function("window.jupyterapp", timeout=90_000)
        lab.wait_for_kernel()
        expect(widget.or_(lost).first).to_be_visible()
        if widget.count():
            break
    expect(entry(widget, 100, 50)).to_contain_text("…")
    assert rows_in_view(widget) == before


@pytest.mark.parametrize("picture_first", [False, True])
def test_a_picture_with_a_blobs_address_is_hidden_and_no_other(cell, picture_first):
    made, other = bw.TriangleWidget("ones", 4), bw.TriangleWidget("ones", 4)
    if not picture_first:
        mock_host.add_widget(cell, made)
    another, its = mock_host.add_picture(cell, other), mock_host.add_picture(cell, made)
    if picture_first:
        mock_host.add_widget(cell, made)
    expect(its).to_be_hidden()
    expect(another).to_be_visible()
    if picture_first:
        cell.evaluate("closeWidget()")
    else:  # VS Code puts an updated output into the same element
        its.locator("img").evaluate("(e, png) => e.src = blobOf(png)", mock_host.picture_of(other))
    expect(its).to_be_visible()


@pytest.mark.parametrize("overview", [0, 300])
def test_a_deep_view_shows_its_picture_until_a_kernel_answers(cell, overview):
    made = bw.TriangleWidget("ones", 300)
    made.go_to(280, 50)
    made.overview = overview
    widget = mock_host.add_widget(cell, made)
    mock_host.add_picture(cell, made)
    expect(widget.get_by_alt_text("The stored picture")).to_be_visible()
    expect(cell.locator("img:visible")).to_have_count(1)
    mock_host.answer(cell, made)
    expect(cell.locator("img:visible")).to_have_count(0)
    expect(widget.locator("canvas").first if overview else entry(widget, 280, 50)).to_be_visible()


def test_a_deep_view_with_no_kernel_and_no_picture_shows_its_first_rows(cell):
    made = bw.TriangleWidget("ones", 300)
    made.go_to(280, 50)
    widget = mock_host.add_widget(cell, made)
    expect(widget.get_by_text("1 5 8 9")).to_be_visible()
    widget.get_by_label("Locator").click()
    widget.get_by_label("Go to row").fill("3")
    cell.keyboard.press("Enter")
    expect(entry(widget, 3, 3)).to_be_visible()
    expect(widget.get_by_text("needs a kernel")).to_be_hidden()
