from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

import boustro_widget as bw
from tests.driving import entry, jupyter
from tests.notebooks_in_lab import Document, fill_in, run_cell, snapshot_in, widget_cell, write


def test_the_extension_keeps_work_in_notebook_7(browser, tmp_path):
    with jupyter(browser, tmp_path, "notebook") as lab:
        practice = run_cell("bw.TriangleWidget('ones', 3, practice=True)")
        notebook = Document(lab, write(lab, practice, new_code_cell("print(w.progress)")))
        widget = notebook.widgets
        lab.start(f"notebooks/{notebook.name}")
        notebook.expect_stored()
        fill_in(widget, 1, 1, 2)
        assert bw.restore(snapshot_in(notebook.save().cells[0])).progress.solved == 1
        lab.start(f"notebooks/{notebook.name}").wait_for_kernel()
        expect(entry(widget, 1, 1)).to_have_text("2")
        lab.command("notebook:run-all-cells")
        expect(notebook.panel).to_contain_text("solved=1, total=3")
        notebook.expect_live()
        notebook.restart()
        expect(widget).to_have_count(1)
        notebook.on_cell(0, "move-cell-down")
        notebook.on_cell(1, "delete-cell")
        expect(widget).to_have_count(0)
        lab.command("notebook:undo-cell-action")
        fill_in(widget, 2, 1, 3)
        assert bw.restore(snapshot_in(widget_cell(notebook.save()))).progress.solved == 2
