"""In each host a widget shows, and an edit reaches the kernel. Python prints what it received."""

import os
import re
import subprocess
import sys
from importlib import resources

import pytest
from playwright.sync_api import expect

from boustro_widget import cli
from tests.driving import Lab, entry, free_port, jupyter, serving, type_sequence, write_notebook
from tests.hosts.offline_lite import make_offline

ECHO = """import boustro_widget as bw, ipywidgets
widget, echo = bw.TriangleWidget('ones', 4), ipywidgets.Label()
widget.observe(lambda _: setattr(echo, 'value', f'Python has {widget.output}'), 'sequence')
display(widget, echo)"""

MARIMO = """import marimo
app = marimo.App()

@app.cell
def _():
    import marimo as mo
    import boustro_widget as bw
    widget = mo.ui.anywidget(bw.TriangleWidget('ones', 4))
    mo.vstack([widget, bw.PathWidget(3)])
    return mo, widget

@app.cell
def _(mo, widget):
    mo.plain_text(f'Python has {widget.output}')
"""

PANEL = """import boustro_widget as bw, panel as pn
pn.extension('ipywidgets')
widget, echo = bw.TriangleWidget('ones', 4), pn.pane.Str()
widget.observe(lambda _: setattr(echo, 'object', f'Python has {widget.output}'), 'sequence')
pn.Column(widget, echo).servable()
"""

SHINY = """import boustro_widget as bw
from shiny.express import render
from shinywidgets import reactive_read, render_widget

@render_widget
def triangle():
    return bw.TriangleWidget('ones', 4)

@render.text
def echo():
    reactive_read(triangle.widget, 'sequence')
    return f'Python has {triangle.widget.output}'
"""


def assert_an_edit_arrives(page):
    page.set_viewport_size({"width": 1200, "height": 1600})
    widget = page.locator(".boustro").first
    expect(entry(widget, 3, 3)).to_have_text("9", timeout=120_000)
    expect(widget.get_by_label("Turn row 1")).to_have_count(0)  # `word` is null, as in Python
    type_sequence(widget, "bell")
    expect(entry(widget, 3, 3)).to_have_text("16")
    expect(page.get_by_text("Python has [1, 2, 5, 16]")).to_be_visible()
    widget.get_by_label("Rows", exact=True).fill("200")
    page.keyboard.press("Enter")
    widget.locator(".b-scroller").evaluate("e => e.scrollTop = e.scrollHeight")
    expect(entry(widget, 199, 100)).to_contain_text("…")
    expect(page.locator(".jp-OutputArea img:visible")).to_have_count(0)
    assert widget.bounding_box()["width"] >= 600
    expect(widget).to_be_in_viewport(ratio=0.99)  # nothing clips it


def test_notebook_7(browser, tmp_path):
    write_notebook(tmp_path / "n.ipynb", "")
    with jupyter(browser, tmp_path, app="notebook") as lab:
        lab.start("notebooks/n.ipynb").wait_for_kernel()
        lab.run(ECHO)
        assert_an_edit_arrives(lab.page)


def test_notebook_7_puts_the_lessons_beside_the_open_notebook(browser, tmp_path):
    (tmp_path / "course").mkdir()
    write_notebook(tmp_path / "course/n.ipynb", "")
    with jupyter(browser, tmp_path, app="notebook") as lab:
        lab.start("notebooks/course/n.ipynb").wait_for_kernel()
        with lab.page.context.expect_page() as opened:
            lab.command("boustro-widget:lessons")
        assert opened.value.url.endswith("/notebooks/course/00-tour.ipynb")
        assert (tmp_path / "course/06-the-double-ox.ipynb").is_file()


@pytest.mark.parametrize("extension", [True, False])
def test_saved_state_of_a_deep_view(browser, tmp_path, extension):
    file = tmp_path / "n.ipynb"
    write_notebook(file, "import boustro_widget as bw; w = bw.TriangleWidget(); w.go_to(99, 9); w")
    with jupyter(browser, tmp_path, app="notebook", extension=extension) as lab:
        environment = os.environ | {"JUPYTER_DATA_DIR": str(tmp_path / ".home/data")}
        for step in (["execute", "--inplace"], ["trust"]):
            subprocess.run(["jupyter", *step, file], env=environment, check=True)
        lab.start("notebooks/n.ipynb")
        expect(entry(lab.page, 99, 9).first).to_have_text("31254…71760", timeout=120_000)
        expect(lab.page.locator(".boustro:visible")).to_have_count(1)
        expect(lab.page.locator(".jp-OutputArea img:visible")).to_have_count(0)


def test_voila(browser, tmp_path):
    write_notebook(tmp_path / "n.ipynb", ECHO)
    port = free_port()
    options = ["--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}"]
    command = [sys.executable, "-m", "voila", *options, "n.ipynb"]
    with serving(command, port, tmp_path) as address, browser.new_page() as page:
        page.goto(address)
        assert_an_edit_arrives(page)


def test_marimo(browser, tmp_path):
    (tmp_path / "app.py").write_text(MARIMO)
    port = free_port()
    options = ["--headless", "--host=127.0.0.1", f"--port={port}"]
    command = [sys.executable, "-m", "marimo", "run", *options, "app.py"]
    with serving(command, port, tmp_path) as address, browser.new_page() as page:
        page.goto(address)
        assert_an_edit_arrives(page)
        expect(page.get_by_text("path 1 of 2")).to_be_visible()


def test_panel(browser, tmp_path):
    (tmp_path / "app.py").write_text(PANEL)
    port = free_port()
    options = [
        "--address=127.0.0.1",
        f"--port={port}",
        f"--allow-websocket-origin=127.0.0.1:{port}",
    ]
    command = [sys.executable, "-m", "panel", "serve", "app.py", *options]
    with serving(command, port, tmp_path) as address, browser.new_page() as page:
        script = resources.files("anywidget") / "nbextension/index.js"  # Panel would use a CDN
        page.route("https://**", lambda route: route.abort())
        page.route(re.compile("/anywidget@"), lambda route: route.fulfill(path=script))
        page.goto(f"{address}/app")
        assert_an_edit_arrives(page)


def test_shiny(browser, tmp_path):
    (tmp_path / "app.py").write_text(SHINY)
    port = free_port()
    command = [sys.executable, "-m", "shiny", "run", f"--port={port}", "app.py"]
    with serving(command, port, tmp_path) as address, browser.new_page() as page:
        page.goto(address)
        assert_an_edit_arrives(page)


def test_jupyterlite(browser, tmp_path):
    site, port = tmp_path / "site", free_port()
    assert cli.main(["lite", str(site)]) == 0
    make_offline(site, tmp_path)
    command = [sys.executable, "-m", "http.server", "--bind=127.0.0.1", "-d", site, str(port)]
    with serving(command, port, tmp_path) as address, browser.new_page() as page:
        page.set_viewport_size({"width": 1200, "height": 1600})
        lab = Lab(page, tmp_path, address, "").start("lab/index.html")
        folder = page.evaluate(
            "jupyterapp.serviceManager.contents.newUntitled({type: 'directory'}).then(f => f.path)"
        )
        lab.command("boustro-widget:lessons", cwd=folder)  # opens a fresh copy of the tour
        lab.wait_for_kernel()
        lab.command("notebook:run-all-cells")
        expect(page.get_by_text("of 16")).to_be_attached(timeout=120_000)
        expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)
        lab.command("notebook:clear-all-cell-outputs")
        page.evaluate(
            "jupyterapp.shell.currentWidget.model.sharedModel.insertCell(0, {cell_type: 'code'})"
        )
        lab.run(ECHO)
        assert_an_edit_arrives(page)
