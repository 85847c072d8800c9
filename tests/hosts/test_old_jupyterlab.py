"""The lowest JupyterLab and anywidget that we declare. That anywidget is also Colab's."""

from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import ROOT, entry, jupyter, type_sequence
from tests.install.environments import LOWEST, environment, install
from tests.notebooks_in_lab import Document, fill_in, run_cell, snapshot_in, write


def test_widgets_and_the_extension_work(browser, tmp_path):
    python = environment(tmp_path / "environment", "3.10")
    install(python, *LOWEST, "--extra=lab", ROOT)
    with jupyter(browser, tmp_path, python=python) as lab:
        lab.start().scratch()
        assert lab.page.evaluate("jupyterapp.version").startswith("4.0.")
        widget = lab.show("w = bw.TriangleWidget('ones', 4); w")
        type_sequence(widget, "bell")
        expect(entry(widget, 3, 3)).to_have_text("16")
        lab.eventually("w.output", [1, 2, 5, 16])
        lab.python("w.go_to(99, 0)")
        expect(entry(widget, 99, 0)).to_contain_text("…")
        lab.show("w = bw.PathWidget(4); w").get_by_role("button", name="Next path").click()
        lab.eventually("w.path.rank", 1)
        lab.close()

        practice = run_cell("bw.TriangleWidget('ones', 3, practice=True)")
        notebook = Document(lab, write(lab, practice, new_code_cell("print(w.progress)")))
        notebook.open(kernel=True).expect_stored()
        fill_in(notebook.widgets, 1, 1, 2)
        assert bw.restore(snapshot_in(notebook.save().cells[0])).progress.solved == 1
        lab.command("notebook:run-all-cells")
        expect(notebook.panel).to_contain_text("solved=1, total=3")
        notebook.expect_live()
        expect(notebook.pictures).to_have_count(0)
        assert lab.errors == []
