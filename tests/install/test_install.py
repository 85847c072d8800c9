"""Installs with pip into a clean environment, outside the checkout and with no Node on PATH."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from boustro_widget import __version__
from tests.driving import copy_of_repository, entry, jupyter, type_sequence
from tests.install.environments import run


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    """A folder with a repository of the files as they are now, and an environment with Lab."""
    folder = tmp_path_factory.mktemp("install")
    copy_of_repository(folder / "repository")
    identity = ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for arguments in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Test"]):
        run("git", *arguments, cwd=folder / "repository")
    run("uv", "venv", "--seed", "--python", sys.executable, folder / "environment")
    # uv is far quicker than pip for the large packages around ours.
    others = ["jupyterlab", "matplotlib"]
    run("uv", "pip", "install", "--python", folder / "environment", *others, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def without_node(place):
    folders = [place / "environment" / ("Scripts" if os.name == "nt" else "bin"), place / "tools"]
    folders[1].mkdir()
    for tool in ("git", "sh"):
        (folders[1] / tool).symlink_to(shutil.which(tool))
    path = os.pathsep.join(map(str, folders))
    assert shutil.which("node", path=path) is None
    return {**os.environ, "PATH": path, "VIRTUAL_ENV": "", "PYTHONPATH": ""}


@pytest.mark.parametrize("form", ["wheel", "git"])
def test_pip_gives_working_widgets_lessons_and_extension(
    browser, place, wheel, without_node, tmp_path, form
):
    python = shutil.which("python", path=without_node["PATH"])
    wanted = wheel if form == "wheel" else f"git+{(place / 'repository').as_uri()}"
    options = {"env": without_node, "cwd": tmp_path}
    run(python, "-m", "pip", "uninstall", "-y", "boustro-widget", **options)
    run(python, "-m", "pip", "install", "--no-cache-dir", wanted, **options)

    run("boustro", "lessons", "course", **options)
    assert (tmp_path / "course/06-the-double-ox.ipynb").is_file()
    listed = run("jupyter", "labextension", "list", stderr=subprocess.STDOUT, **options)
    plain = re.sub(r"\x1b\[\d+m", "", listed)
    assert f"boustro-widget v{__version__} enabled OK (python, boustro-widget)" in plain
    with jupyter(browser, tmp_path, python=python, environment=without_node) as lab:
        widget = lab.start().scratch().show("w = bw.TriangleWidget('ones', 4); w")
        type_sequence(widget, "bell")
        expect(entry(widget, 3, 3)).to_have_text("16")
        assert lab.value("bw.__file__").startswith(str(place / "environment"))
        lab.command("boustro-widget:lessons")
        assert (tmp_path / "06-the-double-ox.ipynb").is_file()
