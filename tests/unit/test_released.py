"""What release 1cf79c2 stored still opens. The samples are never stored again."""

import csv
import json
import shutil
from unittest import mock

import nbformat
import pytest

import boustro_widget as bw
from boustro_widget.cli import main
from tests import oracles
from tests.driving import ROOT

SAMPLES = ROOT / "tests/released/1cf79c2"


def sample(name):
    return json.loads((SAMPLES / name).read_bytes())


@pytest.mark.parametrize("stored", sample("snapshots.json"))
def test_a_snapshot_gives_the_same_widget(stored):
    widget = bw.restore(stored["snapshot"])
    assert repr(widget) == stored["text"]
    again = widget.snapshot()
    assert stored["snapshot"]["state"].items() <= again["state"].items()
    assert again.get("input") == stored["snapshot"].get("input")


def test_the_outputs_and_the_work_of_an_edited_notebook():
    _, practice, oxen, path = sample("edited.ipynb.json")["cells"]
    shown = [bw.restore(c["outputs"][1]["metadata"]["boustro"]["snapshot"]) for c in (oxen, path)]
    assert (shown[0].input, shown[1].n) == ([1, 3, 9], 4)
    with mock.patch("IPython.get_ipython") as shell:
        shell().kernel.get_parent.return_value = {"metadata": practice["metadata"]}
        assert bw.TriangleWidget("ones", rows=5, practice=True).progress == (2, 10, 1)


def test_assignments_keep_their_problems_and_their_marks(tmp_path, capsys):
    (tmp_path / "roster.csv").write_text("student\ns001\ns002\n")
    roster, seed = str(tmp_path / "roster.csv"), ["--seed", "7"]
    (tmp_path / "in").mkdir()
    for name in ("s001-worked", "s002-blank"):
        shutil.copy(SAMPLES / f"{name}.ipynb.json", tmp_path / "in" / f"{name}.ipynb")
    assert main(["grade", str(tmp_path / "in"), "--roster", roster, *seed]) == 0
    rows = csv.DictReader(capsys.readouterr().out.splitlines())
    assert [(row["score"], row["out_of"]) for row in rows] == [("3", "47"), ("0", "47")]
    assert main(["assign", roster, str(tmp_path / "out"), *seed]) == 0
    assert json.loads((tmp_path / "out/s002.ipynb").read_bytes()) == sample("s002-blank.ipynb.json")


@pytest.mark.parametrize("ending", ["tsv", "xlsx"])
def test_exported_tables(ending):
    assert list(bw.read_sequence(SAMPLES / f"A000667.{ending}")) == oracles.output([1] * 30)


def test_a_site_is_replaced_by_the_next_build(tmp_path):
    site = shutil.copytree(SAMPLES / "site", tmp_path / "site")
    lesson = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# Two")])
    nbformat.write(lesson, tmp_path / "two.ipynb")
    assert main(["site", str(site), "--source", str(tmp_path)]) == 0
    assert sorted(page.name for page in site.glob("*.html")) == ["index.html", "two.html"]
