"""Seeded histories of a page, a kernel and a notebook. The page is in `js/test/simulation/`.

To replay one that fails, set BOUSTRO_SEEDS to its seed twice, as in "17 17".
"""

import json
import os
import subprocess
from unittest import mock

import pytest

import boustro_widget as bw
from boustro_widget.models import inputs
from boustro_widget.widgets import cell_work
from tests.driving import ROOT

FIRST, LAST = map(int, os.environ.get("BOUSTRO_SEEDS", "1 2000").split())
BLOCK = 250  # Blocks of seeds can run side by side.
CELLS = [
    lambda: bw.TriangleWidget("ones", rows=5, practice=True),
    lambda: bw.TriangleWidget([1, 1, 1, 1, 1, 1], rows=6, practice=True),
    lambda: bw.OxenWidget("n^2", rows=3, oxen=2, practice=True),
]


class Kernel:
    def __init__(self):
        self.widget, self.sent, self.runs = None, [], 0

    def run(self, cell, work):
        if self.widget:
            self.widget.close()
        with mock.patch.object(cell_work, "work_in_running_cell", lambda: work):
            self.widget = CELLS[cell]()
        self.widget.comm.send = lambda data, buffers: self.sent.append(data)
        self.runs += 1
        return self.widget._stored()  # noqa: SLF001

    def state(self):
        return self.widget.get_state([k for k in self.widget.keys if k not in ("_esm", "_css")])

    def receive(self, data):
        self.sent = []
        self.widget.comm.handle_msg({"content": {"data": data}, "buffers": []})
        return self.sent

    def assign(self, name, value):
        self.sent = []
        setattr(self.widget, name, value)
        return self.sent

    def identify(self, terms):
        return [match.oeis_id for match in bw.identify(terms)]

    def truth(self):
        widget, snapshot = self.widget, self.widget.snapshot()
        return {
            "state": snapshot["state"],
            "text": snapshot["input"]["text"] or "",
            "terms": [float(term) for term in (widget.output if widget.inverse else widget.input)],
            "right": widget.progress.solved,
        }


@pytest.mark.parametrize("first", range(FIRST, LAST + 1, BLOCK))
def test_every_history_keeps_its_numbers_and_its_work(first, caplog, monkeypatch, tmp_path):
    monkeypatch.setattr(inputs, "ROOM_TO_GROW", 8)  # No history has more rows.
    last, bundle = min(first + BLOCK - 1, LAST), tmp_path / "simulation.mjs"
    options = ["--bundle", "--format=esm", "--platform=node", "--sourcemap=inline"]
    build = ["npx", "esbuild", "test/simulation/histories.ts", *options, f"--outfile={bundle}"]
    subprocess.run(build, cwd=ROOT / "js", check=True)
    kernel, command = Kernel(), ["node", "--enable-source-maps", bundle, str(first), str(last)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=ROOT / "js", **pipes) as page:
        for line in page.stdout:
            call, *values = json.loads(line)
            print(json.dumps(getattr(kernel, call)(*values)), file=page.stdin, flush=True)
    assert page.returncode == 0
    assert kernel.runs > last - first
    assert caplog.records == []  # ipywidgets only logs what a handler raises.
