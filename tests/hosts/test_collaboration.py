"""Two clients of one notebook, under jupyter-collaboration."""

from playwright.sync_api import expect

from tests.driving import ROOT, Lab, entry, jupyter, type_sequence
from tests.install.environments import environment, install
from tests.notebooks_in_lab import PANEL, Document, run_cell, write

SHARED = f"{PANEL}.content.widgets[0].model.sharedModel.getOutputs()"


def test_an_edit_reaches_the_other_client_and_doubles_no_output(browser, tmp_path):
    python = environment(tmp_path / "environment", "3.11")
    install(python, "jupyter-collaboration", f"{ROOT}[lab]")
    cell = run_cell("bw.TriangleWidget('ones', 4)")
    cell.outputs += run_cell("bw.TriangleWidget('bell', 4)").outputs
    cell.source += ";\ndisplay(w, bw.TriangleWidget('bell', 4))"
    with jupyter(browser, tmp_path, python=python) as one, browser.new_context() as context:
        other = Lab(context.new_page(), tmp_path, one.address, one.token)
        name = write(one, cell)
        mine = Document(one.start(), name).open(kernel=True)
        theirs = Document(other.start("lab/workspaces/other"), name).open(kernel=True)
        for typed, output in (("unit", "2"), ("primes", "35")):
            expect(mine.widgets).to_have_count(2)
            type_sequence(mine.widgets.first, typed)
            expect(entry(theirs.widgets, 3, 3)).to_have_text([output, "16"])
            one.page.wait_for_timeout(3000)  # The picture follows.
            outputs = [lab.page.evaluate(SHARED) for lab in (one, other)]
            assert outputs[0] == outputs[1] and len(outputs[0]) == 4
            assert outputs[0][1]["metadata"]["boustro"]["snapshot"]["input"]["text"] == typed
            if typed == "unit":  # The second edit has a kernel behind it.
                one.command("notebook:run-all-cells")
                mine.expect_live(2)
