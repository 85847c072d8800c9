import json
import os
import re
import stat
import sys
from itertools import count
from pathlib import Path
from types import ModuleType

import pytest

from boustro_widget import cli
from boustro_widget.course import lite
from boustro_widget.course.writing import folders, manifests

MANIFEST = ".boustro-site.json"
posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes or fork")


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def texts(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in found}


def tree(folder):
    return {p.relative_to(folder): p.is_file() and p.read_bytes() for p in folder.rglob("*")}


def build(folder, files, kind="site", **options):
    encoded = {name: text.encode() for name, text in files.items()}
    return folders.replace_files(folder, encoded, kind=kind, **options)


def test_only_our_unchanged_files_are_replaced_or_removed(tmp_path):
    mine = {".git/HEAD": "main", "CNAME": "example.org", "old/notes": "mine"}
    put(tmp_path, mine)
    build(tmp_path, dict.fromkeys(["a", "b.html", "old/c", "old/d", "gone/deep/e"], "1"))
    put(tmp_path, {"b.html": "edited", "old/d": "edited too"})
    report = build(tmp_path, {"a": "2", "b.html": "2"})
    edits = {"b.set-aside.html": "edited", "old/d": "edited too"}
    assert texts(tmp_path) == mine | edits | {"a": "2", "b.html": "2"}
    assert not (tmp_path / "gone").exists()
    assert report == folders.Report(
        ["a", "b.html"], ["old/d"], ["gone/deep/e", "old/c"], {"b.html": "b.set-aside.html"}
    )
    assert build(tmp_path, {"a": "2", "b.html": "2"}) == folders.Report()


def test_an_identical_file_is_adopted(tmp_path):
    put(tmp_path, {"a": "1"})
    assert build(tmp_path, {"a": "1"}) == folders.Report()
    build(tmp_path, {"a": "2"})
    assert texts(tmp_path) == {"a": "2"}


def test_a_name_for_setting_aside_is_neither_there_nor_needed(tmp_path):
    put(tmp_path, {"a.txt": "mine", "a.set-aside.txt": "earlier"})
    report = build(tmp_path, {"a.txt": "1", "A.set-aside-2.txt/b": "1"})
    assert report.set_aside == {"a.txt": "a.set-aside-3.txt"}
    assert sorted(texts(tmp_path).values()) == ["1", "1", "earlier", "mine"]


def test_files_and_folders_change_places(tmp_path):
    put(tmp_path, {"a": "my file", "b/c": "my folder"})
    mine = {"a.set-aside": "my file", "b.set-aside/c": "my folder"}
    for files in ({"a/x/y": "1", "b": "1"}, {"a": "2", "b/x": "2"}):
        build(tmp_path, files)
        assert texts(tmp_path) == mine | files


def test_builds_of_two_kinds_share_a_folder(tmp_path):
    build(tmp_path, {"index.html": "1"})
    build(tmp_path, {"ada/sheet.ipynb": "1"}, kind="assignment")
    assert build(tmp_path, {"other.html": "1"}).removed == ["index.html"]
    assert (tmp_path / "ada/sheet.ipynb").exists()


@posix
def test_only_the_folder_itself_may_be_a_link(tmp_path):
    real, link, outside = tmp_path / "real", tmp_path / "link", tmp_path / "outside"
    link.symlink_to(real)
    build(link, dict.fromkeys(["stale/a", "needed/a", "file", "stale-file"], "1"))
    outside.mkdir()
    for name in ("stale", "needed", "file", "stale-file"):
        (real / name).rename(outside / name)
        (real / name).symlink_to(outside / name)
    (real / "dangling").symlink_to(outside / "new")
    (real / "loop").symlink_to("loop")
    before = tree(outside)
    report = build(link, dict.fromkeys(["needed/a", "file", "dangling", "loop/a"], "2"))
    assert tree(outside) == before
    assert list(report.set_aside) == ["needed", "file", "dangling", "loop"]
    links = [link, real / "stale", real / "stale-file", real / "needed.set-aside"]
    assert all(path.is_symlink() for path in links)


@pytest.mark.parametrize(
    "text", ["", "[]", "{}", '{"format": 1, "files": {"a": 5}}', '{"format": 2, "files": {}}']
)
def test_a_damaged_manifest_is_set_aside(tmp_path, text):
    put(tmp_path, {MANIFEST: text, "a": "mine"})
    build(tmp_path, {"a": "1"})
    aside = {".boustro-site.set-aside.json": text, "a.set-aside": "mine"}
    assert texts(tmp_path) == aside | {"a": "1"}


def test_a_manifest_cannot_reach_outside_or_into_git(tmp_path):
    mine = {"precious": "1", "site/.git/HEAD": "1"}
    put(tmp_path, mine | {"site/sub/ours": "1"})
    names = ["../precious", "sub/../../precious", str(tmp_path / "precious"), ".git/HEAD"]
    names += ["", ".", "\0", "x" * 999 + "/y", "sub/ours"]
    listed = {name: [manifests.digest(b"1")] for name in names}
    (tmp_path / "site" / MANIFEST).write_bytes(manifests.as_bytes(listed))
    build(tmp_path / "site", {})
    assert texts(tmp_path) == mine


@pytest.mark.parametrize("name", ["../b", "/b", "", "b/./c", MANIFEST, "a/b"])
def test_a_bad_or_clashing_name_is_refused(tmp_path, name):
    with pytest.raises(ValueError, match="name"):
        build(tmp_path / "new/site", {"a": "1", name: "1"})
    assert tree(tmp_path) == {}


@posix
def test_modes_follow_the_umask_or_the_replaced_file(tmp_path):
    folder, umask = tmp_path / "site", os.umask(0o022)
    try:
        build(folder, {"a": "1"})
        (folder / "a").chmod(0o664)
        build(folder, {"a": "2", "sub/b": "2"})
    finally:
        os.umask(umask)
    modes = [stat.S_IMODE((folder / name).stat().st_mode) for name in (".", "sub", "sub/b", "a")]
    assert modes == [0o755, 0o755, 0o644, 0o664]


NEW = {"a": "2", "edited": "2", "mine/b": "2", "new/c": "2"}


def old_site(folder):
    build(folder, {"a": "1", "edited": "1", "stale/d": "1"})
    put(folder, {"edited": "my edit", "mine": "my file"})
    return folder


def stop_at(patch, step, stop):
    """Calls `stop` at the step-th moment that is just before or just after a rename."""
    moments = count()

    def watched(rename):
        def call(*paths):
            if next(moments) == step:
                stop()
            rename(*paths)
            if next(moments) == step:
                stop()

        return call

    for name in ("rename", "replace"):
        patch.setattr(Path, name, watched(getattr(Path, name)))


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_a_failure_at_any_step_changes_nothing(tmp_path, monkeypatch, error):
    def fail():
        raise error

    before = tree(old_site(tmp_path))
    for step in count():
        with monkeypatch.context() as patch:
            stop_at(patch, step, fail)
            try:
                build(tmp_path, NEW)
                break
            except error:
                assert tree(tmp_path) == before
    assert step > 20


@posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_next_build_repairs_a_kill_at_any_step(tmp_path, monkeypatch):
    later = dict.fromkeys(NEW, "3")
    build(old_site(tmp_path / "whole"), later)
    for step in count():
        folder = old_site(tmp_path / str(step))
        if not (child := os.fork()):
            try:
                stop_at(monkeypatch, step, lambda: os._exit(9))
                build(folder, NEW)
            finally:
                os._exit(0)
        if not os.waitpid(child, 0)[1]:
            break
        build(folder, later)
        assert tree(folder) == tree(tmp_path / "whole")
    assert step > 20


@posix
def test_adding_moves_nothing_and_follows_no_link(tmp_path):
    folder = tmp_path / "class"
    put(folder, {"ada/sheet": "her work"})
    (folder / "dangling").symlink_to(tmp_path / "outside")
    (folder / "link").symlink_to(tmp_path)
    report = folders.add_files(folder, dict.fromkeys(["ada/sheet", "bo/sheet", "dangling"], b"1"))
    assert report == folders.Report(["bo/sheet"], ["ada/sheet", "dangling"])
    with pytest.raises(ValueError, match="needs a folder"):
        folders.add_files(folder, {"cy/sheet": b"1", "link/sheet": b"1"})
    assert texts(tmp_path) == {"class/ada/sheet": "her work", "class/bo/sheet": "1"}


def test_a_source_is_not_removed_even_if_we_wrote_it(tmp_path):
    build(tmp_path, {"a": "1"})
    build(tmp_path, {}, sources=[tmp_path / "a"])
    assert texts(tmp_path) == {"a": "1"}


def lesson(text):
    cell = {"cell_type": "markdown", "id": "a", "metadata": {}, "source": text}
    return json.dumps({"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 5})


@pytest.fixture
def boustro(tmp_path, monkeypatch, capsys):
    """The command, in an empty folder, without a kernel or JupyterLite."""
    built = {"index.html": b"lite", "files/a.ipynb": b"copy"}
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lite, "_site", lambda copies, beside: dict(built))
    monkeypatch.setitem(sys.modules, "jupyterlite_core", ModuleType("jupyterlite_core"))

    def said():
        out, err = capsys.readouterr()
        return (
            out + err.rpartition("\r")[2]
        )  # as a terminal shows it, once the progress bar is gone

    return lambda line: (cli.main(line.split()), said())


def test_each_command_in_turn_in_the_folder_of_the_sources(tmp_path, boustro):
    mine = {"a.ipynb": lesson("# A"), ".nojekyll": ""}
    put(tmp_path, mine | {"index.html": "mine"})
    assert boustro("site . --source .") == (
        0,
        "set aside index.html, which was in the way, as index.set-aside.html\nwrote index.html\n",
    )
    assert boustro("lessons . --source .") == (0, "kept a.ipynb, which was there already\n")
    assert boustro("lite . --source .") == (
        0,
        "removed 2 unchanged files of the last build\nwrote index.html\n",
    )
    built = {"index.html": "lite", "files/a.ipynb": "copy"}
    assert texts(tmp_path) == mine | built | {"index.set-aside.html": "mine"}


@pytest.mark.parametrize(
    ("command", "source"), [("site", "notebooks"), ("site", "a.html/in"), ("lite", "files")]
)
def test_a_build_that_needs_the_place_of_the_sources_is_refused(tmp_path, boustro, command, source):
    put(tmp_path, {f"{source}/a.ipynb": lesson("# A"), "index.html": "mine"})
    before = tree(tmp_path)
    status, said = boustro(f"{command} . --source {source}")
    assert (status, tree(tmp_path)) == (1, before)
    assert "would replace the sources" in said


@posix
def test_a_link_to_the_sources_is_not_moved(tmp_path, boustro):
    put(tmp_path, {"private/a.ipynb": lesson("# A")})
    (tmp_path / "notebooks").symlink_to("private")
    assert boustro("site . --source notebooks")[0] == 1
    assert (tmp_path / "notebooks").is_symlink()


@pytest.mark.parametrize("stem", ["index", "Index"])
def test_a_lesson_named_index_gets_another_page_and_links_follow(tmp_path, boustro, stem):
    links = f'[1]({stem}.ipynb#end) [2][r] <a href="./{stem}.ipynb">3</a> [4](index.html)'
    other = lesson(f"# Other\n\n{links}\n\n[r]: {stem}.ipynb")
    put(tmp_path, {f"{stem}.ipynb": lesson("# Mine"), "index-2.ipynb": other})
    boustro("site out --source .")
    name = f"{stem}-3.html"
    pages = {path.name: path.read_text("utf-8") for path in tmp_path.glob("out/*.html")}
    assert set(pages) == {"index.html", "index-2.html", name}
    assert f'<a href="{name}">Mine</a>' in pages["index.html"]
    assert f'href="notebooks/{stem}.ipynb"' in pages[name]
    targets = re.findall(r'<a href="([^"]+)">\d</a>', pages["index-2.html"])
    assert targets == [f"{name}#end", name, name, "index.html"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs a disk that tells cases apart")
def test_no_two_names_in_a_site_differ_only_by_case(tmp_path, boustro):
    put(tmp_path, {"A.ipynb": lesson("[next](a.ipynb)"), "a.ipynb": lesson("# Small")})
    boustro("site out --source .")
    built = texts(tmp_path / "out")
    assert len({name.casefold() for name in built}) == 5
    assert '<a href="a-2.html">next</a>' in built["A.html"]
    assert 'href="notebooks/a-2.ipynb"' in built["a-2.html"]
