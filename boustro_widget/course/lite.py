"""Builds a JupyterLite site, in which the lessons run on Python inside the browser."""

from __future__ import annotations

import importlib
import json
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from .. import __version__
from . import lessons, side_files
from .writing import folders

DISTRIBUTION = "boustro-widget"


def build(folder: Path, source: Path | None = None, include: Sequence[Path] = ()) -> folders.Report:
    # A missing extra is reported before any work is done.
    importlib.import_module("jupyterlite_core")
    sources = lessons.sources(source)
    copies = {path.name: lessons.student_copy(path) for path in sources}
    side = side_files.without_running(sources[0].parent, folder, copies, include)
    site = _site({name: _for_lite(copy) for name, copy in copies.items()}, side.contents(copies))
    sources += [side.home / name for name in side.chosen]
    report = folders.replace_files(folder, site, kind="site", sources=sources)
    report.notes = side.notes(folder / "files", copies)
    return report


def _site(copies: dict[str, lessons.Notebook], beside: dict[str, bytes]) -> dict[str, bytes]:
    # JupyterLite empties the folder that it builds in, so it never sees the user's.
    with tempfile.TemporaryDirectory() as scratch:
        files, wheels, site = (Path(scratch, name) for name in ("files", "pypi", "_output"))
        files.mkdir()
        wheels.mkdir()
        folders.add_files(files, beside)
        for name, notebook in copies.items():
            (files / name).write_bytes(lessons.as_bytes(notebook))
        _write_wheel(wheels)
        # By default JupyterLite drops some names without a word, such as lib/ and Untitled.ipynb.
        settings: object = {"LiteBuildConfig": {"ignore_contents": []}}
        Path(scratch, "jupyter_lite_config.json").write_text(json.dumps(settings), "ascii")
        command = [sys.executable, "-m", "jupyterlite_core", "build", "--no-sourcemaps"]
        command.append(f"--output-dir={site.resolve()}")
        built = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
        if built.returncode:
            raise ValueError(f"JupyterLite could not build the site: {built.stderr[-400:]}")
        # The extension's launcher card must hand out these copies, which install the package.
        for handout in site.glob(f"extensions/{DISTRIBUTION}/static/lessons.*.json"):
            handout.write_text(json.dumps(copies), encoding="ascii")
        found = sorted(path for path in site.rglob("*") if path.is_file())
        return {path.relative_to(site).as_posix(): path.read_bytes() for path in found}


def _for_lite(notebook: lessons.Notebook) -> lessons.Notebook:
    # The kernel's half of anywidget must be of the same version as the half built into the site.
    wanted = [f"{DISTRIBUTION}=={__version__}", f"anywidget=={metadata.version('anywidget')}"]
    if any("sympy" in cell["source"] or "_egf(" in cell["source"] for cell in notebook["cells"]):
        wanted.append("sympy")
    install: dict[str, object] = {
        "cell_type": "code",
        "id": "install",
        "metadata": {},
        "source": f"%pip install -q {' '.join(wanted)}",
        "outputs": [],
        "execution_count": None,
    }
    kinds = [cell["cell_type"] for cell in notebook["cells"]]
    notebook["cells"].insert([*kinds, "code"].index("code"), install)
    kernel = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
    notebook["metadata"]["kernelspec"] = kernel
    return notebook


def _write_wheel(folder: Path) -> None:
    """Pack the installed package again, so that the site runs this very version."""
    package = Path(__file__).parent.parent
    stem = f"{package.name}-{__version__}"
    notes = {
        "METADATA": metadata.distribution(DISTRIBUTION).read_text("METADATA") or "",
        "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "RECORD": "",
    }
    with zipfile.ZipFile(folder / f"{stem}-py3-none-any.whl", "w", zipfile.ZIP_DEFLATED) as wheel:
        for path in sorted(package.rglob("*")):
            # The lessons hold solutions, so they are left out.
            if path.is_file() and path.suffix not in (".pyc", ".ipynb"):
                wheel.write(path, path.relative_to(package.parent))
        for name, text in notes.items():
            wheel.writestr(f"{stem}.dist-info/{name}", text)
