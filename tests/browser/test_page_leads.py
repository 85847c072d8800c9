"""The page leads, and the kernel follows when it can. Expected numbers are the plain loop's."""

import contextlib
import re

import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

import boustro_widget as bw
from tests import oracles
from tests.driving import choose, entry, jupyter, type_sequence
from tests.notebooks_in_lab import PANEL, fill_in, opened, picture_in, run_cell, snapshot_in

P = "bw.TriangleWidget('ones', rows=5, practice=True)"
ONES = "bw.TriangleWidget('ones', rows=6)"


@contextlib.contextmanager
def running(lab, *cells):
    with opened(lab, *cells, kernel=True) as notebook:
        lab.command("notebook:run-all-cells")
        expect(notebook.panel.locator(".boustro:not(.b-stored *):visible").first).to_be_visible()
        lab.wait_for_kernel()
        yield notebook


def shut_down(lab):
    lab.page.evaluate(f"{PANEL}.sessionContext.shutdown()")


def type_along(widget, n, k, *values):
    entry(widget, n, k).click()
    widget.page.keyboard.type("".join(f"{value}\n" for value in values))
    widget.page.keyboard.press("Escape")


def test_entries_outlast_the_kernel_a_move_a_cut_and_a_second_view(lab):
    with running(lab, run_cell(P), new_code_cell("1")) as notebook:
        widget = notebook.widgets
        type_along(widget, 1, 1, 2)
        shut_down(lab)
        type_along(widget, 2, 1, 3, 4, 5, 8)
        notebook.save()
        notebook.on_cell(0, "move-cell-down")
        expect(widget).to_contain_text("5 of 10")
        type_along(widget, 3, 3, 9)
        notebook.on_cell(1, "cut-cell")
        notebook.on_cell(0, "paste-cell-above")
        expect(widget).to_contain_text("6 of 10")
        lab.command("docmanager:clone")
        expect(widget).to_contain_text(["6 of 10"] * 2)
        lab.page.evaluate(f"{PANEL}.dispose()")
        notebook.open()


def test_entries_on_other_numbers_earn_nothing(lab):
    widget = lab.show(f"w = {P}; w")
    with lab.busy():
        type_sequence(widget, "primes")
        expect(entry(widget, 4, 0)).to_have_text("11")
        for place, value in zip([(1, 1), (2, 1), (2, 2), (3, 1)], [2, 3, 4, 5], strict=True):
            type_along(widget, *place, value)
    lab.eventually("[w.sequence, w.progress]", ["primes", [0, 10, 4]])


def test_what_is_saved_during_a_sleep_has_its_own_name_and_picture(lab):
    with running(lab, run_cell(ONES)) as notebook:
        expect(notebook.widgets.get_by_role("link")).to_have_text("A000667")
        with lab.busy():
            choose(notebook.widgets, "Inverse")
            expect(entry(notebook.widgets, 3, 0)).to_have_text("-1")
            expect(notebook.widgets).not_to_contain_text("A000667")
            during = notebook.save().cells[0]
            shut_down(lab)
        saved = notebook.save().cells[0]
        assert "A000667" not in str(saved.outputs[1].metadata["boustro"])
        assert bw.restore(snapshot_in(saved)).input[:4] == [1, 0, 0, -1]
    with opened(lab, run_cell(ONES)) as plain:
        choose(plain.widgets, "Inverse")
        assert picture_in(plain.save().cells[0]).size == picture_in(during).size


def test_edits_during_a_sleep_show_at_once_and_end_on_the_last(lab):
    widget = lab.show("w = bw.OxenWidget('ones', 4, oxen=3); w")
    with lab.busy():
        for value in (5, 8):
            fill_in(widget, 2, 0, value, "0")
        for _ in range(5):
            widget.get_by_label("Add an ox").click()
        widget.get_by_label("Add a row").click()
        expect(widget.get_by_label("Plowing step")).to_have_attribute(
            "aria-valuetext", "120 of 120"
        )
        expect(widget.locator("[aria-busy]")).to_have_count(0)
        expect(widget).to_contain_text("Python has not followed")
    lab.eventually("[w.input, w.oxen, w.step]", [[1, 1, 8, 1, 1], 8, 120])
    expect(widget).not_to_contain_text("Python has not followed")


def test_a_refused_or_changed_edit_is_taken_back_with_its_reason(lab):
    widget = lab.show(
        """import traitlets
class Strict(bw.TriangleWidget):
    @traitlets.validate('rows')
    def _even(self, proposal): return proposal.value + proposal.value % 2
    @traitlets.validate('sequence')
    def _named(self, proposal):
        if proposal.value == 'unit': raise traitlets.TraitError('not today')
        return proposal.value
w = Strict(rows=4); w"""
    )
    type_sequence(widget, "unit")
    expect(widget.get_by_role("alert")).to_contain_text("not today")
    expect(entry(widget, 3, 3)).to_have_text("9")
    widget.get_by_label("Add a row").click()
    expect(widget.get_by_role("alert")).to_contain_text("changed rows")
    expect(entry(widget, 5, 5)).to_have_text("77")


def test_only_start_again_wipes_work(lab):
    two = new_code_cell(f"import boustro_widget as bw\ndisplay({P}, {P.replace('5', '3')})")
    with running(lab, new_code_cell("import boustro_widget as bw"), two) as notebook:
        large, small = notebook.widgets.first, notebook.widgets.last
        notebook.expect_live(2)
        type_along(large, 3, 1, 5)
        type_along(small, 1, 1, 2)
        notebook.restart()
        type_sequence(large, "1, 1")
        type_sequence(large, "ones")
        expect(large).to_contain_text("2 of 10")
        notebook.on_cell(0, "merge-cell-below")
        lab.command("notebook:run-all-cells")
        expect(large).to_contain_text("2 of 10")
        expect(small).to_contain_text("1 of 3")


def test_a_new_view_of_an_output_shows_an_edit_made_after_a_restart(lab):
    with running(lab, run_cell(ONES)) as notebook:
        notebook.restart()
        type_sequence(notebook.widgets, "unit")
        notebook.on_cell(0, "create-output-view")
        linked = lab.page.locator(".jp-LinkedOutputView .boustro:visible")
        expect(entry(linked, 5, 5)).to_have_text("16")
        type_sequence(linked, "ones")
        expect(entry(notebook.widgets, 5, 5)).to_have_text("77")
        lab.page.evaluate(
            """[...jupyterapp.shell.widgets('main')]
            .find(w => w.content?.hasClass?.('jp-LinkedOutputView')).dispose()"""
        )
        notebook.open()


def test_the_cells_run_from_a_notebook_that_has_no_kernel(lab):
    shown = run_cell("bw.TriangleWidget([0.5, 0.25])")
    shown.source = shown.source.replace("0.25", "x")
    with opened(lab, new_code_cell("x = 0.25"), shown, kernel=True) as notebook:
        shut_down(lab)
        notebook.panel.get_by_role("button", name="Run the cells up to here").click()
        notebook.expect_live()
        assert lab.value("w.output") == [0.5, 0.75]


def test_interact_redraws_at_one_height(lab):
    lab.show("ipywidgets.interact(lambda a=1: bw.TriangleWidget([a] * 5), a=(1, 9));")
    lab.wait_for_kernel()
    lab.page.evaluate(
        """() => { const area = document.querySelector('.widget-output');
        window.frames_seen = new Set();
        const look = () => { if (!area.isConnected) return;
            const shown = (what) =>
                [...area.querySelectorAll(what)].filter(e => e.offsetHeight).length;
            frames_seen.add([area.offsetHeight, shown('.boustro') > 0, shown('img')].join());
            requestAnimationFrame(look) };
        look() }"""
    )
    for a in (2, 3, 4):
        lab.page.get_by_role("slider").first.press("ArrowRight")
        expect(entry(lab.page.locator(".widget-output .boustro"), 4, 4)).to_have_text(str(24 * a))
    seen = lab.page.evaluate("[...frames_seen]")
    assert len(seen) == 1 and seen[0].endswith("true,0"), seen


def test_links_in_the_browser_run_both_ways_while_the_kernel_is_busy(lab):
    widget = lab.show(
        "w = bw.TriangleWidget('ones', 4); box = ipywidgets.IntText(4, description='linked')\n"
        "ipywidgets.jslink((box, 'value'), (w, 'rows')); ipywidgets.VBox([box, w])"
    )
    box = lab.page.get_by_label("linked")
    with lab.busy():
        widget.get_by_label("Add a row").click()
        expect(box).to_have_value("5")
        box.fill("6")
        box.press("Enter")
        expect(entry(widget, 5, 5)).to_have_text("77")
    lab.eventually("[w.rows, box.value]", [6, 6])


@pytest.fixture(scope="module")
def own_lab(browser, tmp_path_factory):
    """These tests reload the page, which would disturb the JupyterLab that the others share."""
    with jupyter(browser, tmp_path_factory.mktemp("reloaded")) as started:
        yield started.start()


def test_an_edit_after_a_reload_during_a_sleep_stays(own_lab):
    with running(own_lab, run_cell(ONES)) as notebook:
        notebook.save()
        with own_lab.busy():
            own_lab.start()
            notebook.open()
            type_sequence(notebook.widgets, "fibonacci")
            notebook.save()
        own_lab.eventually("w.sequence", "fibonacci")
        notebook.expect_live()
        expect(entry(notebook.widgets, 5, 5)).to_have_text(
            str(oracles.output([0, 1, 1, 2, 3, 5])[5])
        )
        assert snapshot_in(notebook.save().cells[0])["input"]["text"] == "fibonacci"


def test_after_a_reload_with_45_widgets_python_follows_or_the_page_says_not(own_lab):
    many = "import boustro_widget as bw\nws = [bw.TriangleWidget('ones', 3) for _ in range(45)]"
    with running(own_lab, new_code_cell(f"{many}\ndisplay(*ws)")) as notebook:
        notebook.save()
        own_lab.start()
        widget = notebook.open(kernel=True).widgets.first
        expect(notebook.panel.locator(".boustro:not(.b-stored *)").first).to_be_visible(
            timeout=60_000
        )
        type_sequence(widget, "unit")
        own_lab.page.wait_for_timeout(4000)
        says_so = re.search("Python (has not followed|is not running)", widget.inner_text())
        assert says_so or own_lab.value("ws[0].sequence") == "unit"


def test_a_widget_that_goes_while_it_is_painted_leaves_no_copy(lab):
    widget = lab.show("bw.DoubleOxWidget('ones', 14)")
    lab.page.evaluate(
        f"""() => new MutationObserver((_, observer) => {{
            if (!document.querySelector("body > [inert] > .boustro")) return;
            observer.disconnect();
            {PANEL}.content.widgets[0].model.outputs.clear();
        }}).observe(document.body, {{ childList: true }})"""
    )
    type_sequence(widget, "primes")
    expect(lab.page.locator(".boustro")).to_have_count(0)
