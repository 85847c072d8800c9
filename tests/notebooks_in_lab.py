"""Makes notebooks with stored widgets, and works on them in a real JupyterLab or Notebook 7."""

import base64
import contextlib
import io
import itertools
from unittest import mock

import nbformat
from PIL import Image
from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import entry

PANEL = "jupyterapp.shell.currentWidget"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
METADATA = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
_serial = itertools.count()


def run_cell(source):
    """A cell with the outputs that its one expression would have left."""
    with mock.patch("IPython.display.display") as display:
        eval(source, {"bw": bw})._ipython_display_()
    outputs = [
        nbformat.v4.new_output("display_data", call.args[0], metadata=call.kwargs["metadata"])
        for call in display.call_args_list
    ]
    return nbformat.v4.new_code_cell(
        f"import boustro_widget as bw\nw = {source}\nw", outputs=outputs
    )


def write(lab, *cells):
    name = f"kept-{next(_serial)}.ipynb"
    notebook = nbformat.v4.new_notebook(cells=list(cells), metadata=METADATA)
    nbformat.write(notebook, lab.folder / name)
    return name


class Document:
    def __init__(self, lab, name):
        self.lab, self.name = lab, name
        self.panel = lab.page.locator(".jp-NotebookPanel:visible")
        self.widgets = self.panel.locator(".boustro:visible")
        self.pictures = self.panel.locator(".jp-RenderedImage img:visible")

    def open(self, kernel=False):
        if kernel:
            self.lab.open(self.name)
        else:
            without = {"shouldStart": False, "canStart": True}
            self.lab.command("docmanager:open", path=self.name, kernelPreference=without)
            self.lab.page.evaluate(f"{PANEL}.revealed")
        return self

    @property
    def is_changed(self):
        return self.lab.page.evaluate(f"{PANEL}.context.model.dirty")

    def save(self):
        self.lab.page.evaluate(f"{PANEL}.context.save()")
        notebook = nbformat.read(self.lab.folder / self.name, as_version=4)
        nbformat.validate(notebook)
        assert "widgets" not in notebook.metadata
        return notebook

    def restart(self):
        self.lab.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
        self.lab.wait_for_kernel()

    def on_cell(self, index, command):
        self.lab.page.evaluate(f"{PANEL}.content.activeCellIndex = {index}")
        self.lab.command(f"notebook:{command}")

    def expect_live(self, count=1):
        expect(self.panel.locator(".boustro:not(.b-stored *):visible")).to_have_count(count)
        expect(self.panel.locator(".b-stored")).to_have_count(0)

    def expect_stored(self, count=1):
        expect(self.panel.locator(".b-stored .boustro:visible")).to_have_count(count)
        expect(self.widgets).to_have_count(count)


def opened(lab, *cells, kernel=False):
    return visiting(lab, write(lab, *cells), kernel)


@contextlib.contextmanager
def visiting(lab, name, kernel=False):
    before = lab.page.evaluate(f"{PANEL}?.id")
    document = Document(lab, name).open(kernel)
    try:
        yield document
    finally:
        lab.close()
        lab.page.evaluate("id => id && jupyterapp.shell.activateById(id)", before)
        lab.page.wait_for_function(f"id => !id || {PANEL}?.id === id", arg=before)


def fill_in(widget, n, k, text, field=None):
    entry(widget, n, k, field).dblclick()
    box = widget.locator(".b-editor")
    box.fill(str(text))
    box.press("Enter")
    expect(entry(widget, n, k, field)).to_have_text(str(text))
    widget.page.keyboard.press("Escape")


def widget_cell(notebook):
    """Undoing may take back a move as well, if the two came quickly."""
    [cell] = [cell for cell in notebook.cells if "Widget" in cell.source]
    return cell


def snapshot_in(cell):
    return cell.outputs[1].metadata["boustro"]["snapshot"]


def picture_in(cell):
    return Image.open(io.BytesIO(base64.b64decode(cell.outputs[1].data["image/png"])))
