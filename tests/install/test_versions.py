"""Runs `first_session.py` and builds a site, with the oldest, Colab's and the newest versions."""

import json
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tests.install.environments import LOWEST, environment, install, run
from tests.unit.test_workbooks import ods

HERE = Path(__file__).parent
VIEW = "application/vnd.jupyter.widget-view+json"
EXTRAS = ("fast", "symbolic", "site")


@pytest.fixture
def assert_it_works(tmp_path, monkeypatch):
    def check(python):
        kernel = tmp_path / "kernels/tried"
        kernel.mkdir(parents=True)
        command = [str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        (kernel / "kernel.json").write_text(json.dumps({"argv": command, "language": "python"}))
        monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
        monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
        monkeypatch.chdir(tmp_path)
        (tmp_path / "terms.ods").write_bytes(ods(terms=[[1], [2], [5], [16], [60]]))
        cell = new_code_cell((HERE / "first_session.py").read_text(encoding="utf-8"))
        NotebookClient(new_notebook(cells=[cell]), kernel_name="tried").execute()
        assert [output.text for output in cell.outputs if "text" in output] == []
        shown = [set(output.data) - {"text/plain"} for output in cell.outputs]
        assert shown == [{VIEW}, {"image/png"}] * 5

        Path("sources").mkdir()
        cells = [
            new_markdown_cell("# A sum\n\nIt is *exact*: $a+b$."),
            new_code_cell("1234 + 1111"),
        ]
        lesson = new_notebook(cells=cells)
        nbformat.write(lesson, "sources/01-sum.ipynb")
        run(python, "-m", "boustro_widget", "site", "site", "--source=sources")
        page = Path("site/01-sum.html").read_text(encoding="utf-8")
        assert "<em>exact</em>" in page
        assert "2345" in page

    return check


def test_the_lowest_versions_on_the_oldest_python(wheel, tmp_path, assert_it_works):
    python = environment(tmp_path / "environment", "3.10")
    install(python, *LOWEST, *(f"--extra={extra}" for extra in EXTRAS), wheel)
    assert_it_works(python)


def test_colabs_versions_are_left_as_they_are(wheel, tmp_path, assert_it_works):
    python = environment(tmp_path / "environment", "3.13")
    install(python, "-r", HERE / "colab.txt")
    before = run("uv", "pip", "freeze", "--python", python).splitlines()
    install(python, f"{wheel}[{','.join(EXTRAS)}]")
    assert set(before) <= set(run("uv", "pip", "freeze", "--python", python).splitlines())
    assert_it_works(python)


def test_the_newest_versions_on_the_newest_python(wheel, tmp_path, assert_it_works):
    python = environment(tmp_path / "environment", "3.15")
    install(python, f"{wheel}[{','.join(EXTRAS)}]")
    assert_it_works(python)
