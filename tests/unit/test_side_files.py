"""What goes out with an instructor's lessons, and what the command says about it."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing, redirect_stdout
from io import StringIO
from types import ModuleType

import nbformat
import pytest
from nbformat.v4 import new_code_cell as code
from nbformat.v4 import new_markdown_cell as prose
from nbformat.v4 import new_notebook

from boustro_widget import cli
from boustro_widget.course import lite, mentions
from boustro_widget.course.publishing import rehearsals, running

pytestmark = pytest.mark.slow

SECRET = "not for students"


def course(home, cells, public=(), private=()):
    for name in (*public, *private):
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(f"# {SECRET}" if name in private else "# 1")
    home.mkdir(exist_ok=True)
    nbformat.write(new_notebook(cells=cells), home / "a.ipynb")


def boustro(*words):
    with redirect_stdout(StringIO()) as said:
        assert cli.main([str(word) for word in words]) == 0
    return said.getvalue().splitlines()


def held(folder):
    found = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    return found - {"a.ipynb"}


def leaks(folder):
    return [name for name in held(folder) if SECRET.encode() in (folder / name).read_bytes()]


def hidden(region, text):
    return f"### BEGIN {region}\n{text}\n### END {region}"


PUBLIC = ["data/terms.csv", "img/fig1.png", "img/fig2.png", "shown/1.png", "tools/__init__.py"]
PUBLIC += ["tools/inner.py", "later.txt", "case0.txt"]
PRIVATE = ["data/grades.csv", "solutions/key.txt", "terms.csv", "marks", "tools/answers.py"]
PRIVATE += ["key1.txt", "key2.txt", "key3.txt", "case1.txt", "case9.txt", "scheme.pdf", "old.txt"]
CELLS = [
    prose("![](plot.svg) ![](lost.png) <!-- [old](old.txt) -->"),
    prose(hidden("MARK SCHEME", "[scheme](scheme.pdf)")),
    code(
        "from pathlib import Path\nimport sqlite3, tools\n"
        'terms = Path("data") / "terms.csv"  # not "old.txt"\n'
        'labels = dict(label="solutions", title="marks")\n'
        'figures = [Path(f"img/fig{i}.png").read_bytes() for i in (1, 2)]\n'
        'rows = sqlite3.connect(f"t{1}.db").execute("select * from t").fetchall()\n'
        'Path("plot.svg").write_text("<svg/>")\n'
        'def case(n):\n    return Path(f"case{n}.txt").read_text()'
    ),
    code("from IPython.display import HTML\nHTML(f'<img src=\"shown/{1}.png\">')"),
    code(
        "def solve():\n"
        + hidden("SOLUTION", "return open('key1.txt').read()")
        .replace("\n", "\n    ")
        .replace("### B", "    ### B")
    ),
    code(
        hidden(
            "SOLUTION", "name = f'key{2}.txt'\nPath('out.txt').write_text(open('key3.txt').read())"
        )
    ),
    code("size = len(solve())"),
    code("size = len(open(name).read())"),
    code("size = len(open('out.txt').read())"),
    code(
        "for n in range(2):\n    assert case(n) and solve()\n" + hidden("HIDDEN TESTS", "case(9)")
    ),
    code("size = len(open('LATER.TXT'.lower()).read())"),
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    top = tmp_path_factory.mktemp("side")
    course(top / "own", CELLS, PUBLIC, PRIVATE)
    (top / "own/tools/__init__.py").write_text("from . import inner")
    with closing(sqlite3.connect(top / "own/t1.db")) as database:
        database.execute("create table t (n)")
    return top, boustro("site", top / "site", "--source", top / "own")


def test_a_site_holds_what_the_student_copy_uses_and_names_each_file(built):
    top, said = built
    expected = {*PUBLIC, "t1.db", "plot.svg"}
    assert held(top / "site/notebooks") == expected
    assert all((top / "site" / name).is_file() for name in expected)
    assert leaks(top / "site") == []
    assert {line[7:].split(",")[0] for line in said if line.startswith("copied ")} == expected


def test_it_says_what_it_left_out(built):
    said = "\n".join(built[1])
    assert "left out the folder solutions, which a.ipynb names; --include" in said
    assert "left out the rest of the folder data, which" in said
    assert "left out out.txt, which a.ipynb writes" in said
    assert "left out case1.txt, which a.ipynb opens, though its student copy does not" in said
    assert said.count("leads nowhere") == 1
    assert "a.ipynb has a link that leads nowhere: lost.png does not exist" in said


def test_a_book_holds_the_same_though_the_lessons_output_is_there_by_now(built, monkeypatch):
    top, _ = built
    monkeypatch.setattr(rehearsals, "_was_read", lambda path: False)  # as with no access times
    boustro("site", top / "book", "--book", "--source", top / "own")
    assert held(top / "book/notebooks") == held(top / "site/notebooks")
    assert leaks(top / "book") == []


def test_another_program_is_seen_reading_and_a_stub_neither_hangs_nor_harms(tmp_path, monkeypatch):
    (probe := tmp_path / "probe").write_text("1")
    os.utime(probe, (1, 2))
    if probe.read_text() and probe.stat().st_atime == 1:
        pytest.skip("this disk keeps no access times")
    monkeypatch.setattr(running, "PATIENCE", 0)
    cells = [
        code("import subprocess, sys, time\ndone = False"),
        code(hidden("SOLUTION", "done = True")),
        code("with open('log.txt', 'w') as log:\n    log.write(str(done))"),
        code("while not done:\n    time.sleep(0.1)"),
        code("""subprocess.run([sys.executable, "-c", "open('1.dat').read()"]);"""),
    ]
    course(tmp_path / "own", cells, ["1.dat"], ["2.dat"])
    boustro("site", tmp_path / "site", "--source", tmp_path / "own")
    assert held(tmp_path / "site/notebooks") == {"1.dat"}
    assert (tmp_path / "own/log.txt").read_text() == "True"


def test_files_too_large_to_try_are_counted(tmp_path, monkeypatch):
    monkeypatch.setattr(rehearsals, "MAX_BYTES", 5)
    course(tmp_path / "own", [prose("# A")], ["small.txt"], ["large.txt"])
    said = boustro("site", tmp_path / "site", "--source", tmp_path / "own")
    assert said[0].startswith("left out 1 of the largest files")


@pytest.mark.parametrize("command", ["site", "lessons", "lite"])
def test_each_command_copies_what_is_linked_or_included(tmp_path, monkeypatch, command):
    def site(copies, beside):
        return {f"files/{name}": content for name, content in beside.items()}

    monkeypatch.setattr(lite, "_site", site)
    monkeypatch.setitem(sys.modules, "jupyterlite_core", ModuleType("jupyterlite_core"))
    monkeypatch.chdir(tmp_path)
    links = "![](ox.png) [all](keys/) [up](../up.txt) [a](a.ipynb) [draft](more/b.ipynb)"
    public = {"ox.png", "data/1.txt", "data/deep/2.txt", "one.txt"}
    private = ["keys/1.txt", "data/.env", "data/b.ipynb", "more/b.ipynb", "../up.txt", "key.png"]
    cells = [prose(links), prose(hidden("SOLUTION", "![](key.png)"))]
    course(tmp_path / "own", cells, public, private)
    said = boustro(command, "out", "--source=own", "--include=data", "--include=own/one.txt")
    place = {"site": "out/notebooks", "lessons": "out", "lite": "out/files"}[command]
    assert (held(tmp_path / place), leaks(tmp_path / "out")) == (public, [])
    assert sum(line.startswith("copied ") for line in said) == len(public)
    assert "left out data/.env, which --include asks for: it is hidden" in said
    dead = [line.split(": ")[1].split()[0] for line in said if "leads nowhere" in line]
    assert dead == ["keys/", "../up.txt", "more/b.ipynb"]


def test_jupyterlite_drops_nothing_that_was_chosen(tmp_path):
    pytest.importorskip("jupyterlite_pyodide_kernel")
    course(tmp_path / "own", [prose("![](lib/ox.png)")], ["lib/ox.png"], ["lib/key.txt"])
    boustro("lite", tmp_path / "out", "--source", tmp_path / "own")
    assert (held(tmp_path / "out/files"), leaks(tmp_path / "out")) == ({"lib/ox.png"}, [])


def test_lessons_leaves_out_a_file_that_a_solution_may_have_written(tmp_path):
    course(tmp_path / "own", [code("open('out.txt')")], private=["out.txt"])
    said = boustro("lessons", tmp_path / "out", "--source", tmp_path / "own")
    assert held(tmp_path / "out") == set()
    assert said[-1].startswith("left out out.txt, which the code of a.ipynb names")


@pytest.mark.parametrize("site", [".", "public"])
def test_a_site_among_the_sources_never_includes_itself(tmp_path, site):
    course(tmp_path, [prose("# A")], ["data/1.txt"])
    for _ in range(2):
        boustro("site", tmp_path / site, "--source", tmp_path, "--include", tmp_path)
        assert held(tmp_path / site / "notebooks") == {"data/1.txt"}
    boustro("site", tmp_path / site, "--source", tmp_path)
    assert not (tmp_path / site / "notebooks/data").exists()
    assert (tmp_path / "data/1.txt").exists()


@pytest.mark.parametrize(
    ("path", "cause"),
    [("dta", "no such file"), ("../up.txt", "no such file"), ("a.ipynb", "may hold solutions")],
)
def test_a_bad_include_stops_the_build(tmp_path, capsys, path, cause):
    course(tmp_path / "own", [prose("# A")], private=["../up.txt"])
    words = ["site", str(tmp_path / "out"), f"--source={tmp_path / 'own'}", f"--include={path}"]
    assert cli.main(words) == 1
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            '![a](an%20ox.png "title") [b](<b c.pdf>) [c](d(1).txt#top)',
            ["an ox.png", "b c.pdf", "d(1).txt"],
        ),
        ("[a][r]\n\n[r]: r.pdf\n\n[Note]: this is prose", ["r.pdf"]),
        ("<IMG width=3 SRC='a&amp;b.png'> and data=marks.csv", ["a&b.png"]),
        ("`[a](k)` $[x^n](1+x)$ <!-- ![](k) -->\n```\n[a](k)\n```\n[`b`](b.txt)", ["b.txt"]),
        ("It costs $5: [a](a.txt), or $6.", ["a.txt"]),
        ("[a](https://example.org/a) [b](mailto:b) [c](#c) ![](attachment:d)", ["attachment:d"]),
    ],
)
def test_only_what_shows_as_a_link_is_one(text, expected):
    assert list(mentions.links({"cells": [prose(text)]})) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('os.path.join("data", "a.csv")', {"data/a.csv"}),
        ('D = Path("data")\nD / "a.csv", D.joinpath("b.csv")', {"data/a.csv", "data/b.csv"}),
        ('somewhere() / "a.csv", f"{prefix}a.csv", prefix + "a.csv"', set()),
        ('"a.csv" + ending, f"a.csv{ending}"', set()),
        ('%run helper.py\n# "a.csv"', {"helper.py"}),
        ('rows = [\nraise NotImplementedError()\n]\nopen("a.csv")', {"a.csv"}),
        ("+".join(["1"] * 900) + '\nopen("a.csv")', {"a.csv"}),
    ],
    ids=range(7),
)
def test_a_part_of_a_path_names_no_file(text, expected):
    assert {name for name in mentions.names({"cells": [code(text)]}) if "." in name} == expected


def test_a_path_that_the_stream_cannot_encode_is_escaped(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "boustro_widget", "lessons", "Łukasz"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.count(rb"wrote \u0141ukasz") == len(list(tmp_path.glob("Łukasz/*"))) == 11
