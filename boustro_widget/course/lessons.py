"""Finds the lessons, and makes a student's copy from a source with nbgrader's markers."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from . import side_files
from .writing import folders

Notebook = dict[str, Any]
REVEAL_TAG = "reveal"  # This tags a cell whose output answers a prediction.
_STUBS = {
    "code": ["# YOUR CODE HERE", "raise NotImplementedError()"],
    "markdown": ["YOUR ANSWER HERE"],
}
_REGIONS = ("SOLUTION", "HIDDEN TESTS", "MARK SCHEME")
# nbgrader makes tests of such lines, and shows none of them.
_AUTOTEST = re.compile(r"\s*#.*AUTOTEST")


def sources(folder: Path | None = None) -> list[Path]:
    """List the notebooks in `folder`, or else the package's own."""
    if folder is None:
        package = Path(__file__).parent.parent
        installed = package / "lessons"
        folder = installed if installed.is_dir() else package.parent / "notebooks"
        return sorted(folder.glob("[0-9][0-9]-*.ipynb"))
    found = sorted(folder.glob("*.ipynb"))
    if not found:
        raise ValueError(f"there are no notebooks in {folder}")
    return found


def read(path: Path) -> Notebook:
    try:
        notebook: Notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError(f"{path.name} is not a notebook: {error}") from None
    return notebook


def as_bytes(notebook: Notebook) -> bytes:
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def is_exercise(cell: dict[str, Any]) -> bool:
    marks = cell["metadata"].get("nbgrader", {})
    return bool(marks.get("solution") or marks.get("grade") or "BEGIN SOLUTION" in cell["source"])


def is_reveal(cell: dict[str, Any]) -> bool:
    return REVEAL_TAG in cell["metadata"].get("tags", [])


def student_copy(path: Path) -> Notebook:
    """Return the notebook without solutions, hidden tests, or outputs that give answers away."""
    notebook = read(path)
    notebook["metadata"].pop("widgets", None)
    for number, cell in enumerate(notebook["cells"], 1):
        try:
            source = _without_answers(cell)
        except ValueError as error:
            raise ValueError(f"{path.name}, cell {number}: {error}") from None
        gives_away = source != cell["source"] or is_exercise(cell) or is_reveal(cell)
        if cell["cell_type"] == "code" and (gives_away or _shows_practice_done(cell)):
            cell.update(outputs=[], execution_count=None)
        if source != cell["source"] and "attachments" in cell:
            named = unquote(source)
            attached = cell["attachments"].items()
            cell["attachments"] = {n: f for n, f in attached if f"attachment:{unquote(n)}" in named}
        cell["source"] = source
        _forget_work(cell)
    return notebook


def _shows_practice_done(cell: dict[str, Any]) -> bool:
    kept = (output.get("metadata", {}).get("boustro", {}) for output in cell.get("outputs", []))
    states = ((held.get("snapshot") or {}).get("state", {}) for held in kept)
    return any(state.get("attempts", {}).get("entries") for state in states)


def _forget_work(cell: dict[str, Any]) -> None:
    """Remove the entries that the author made in practice."""
    own = cell["metadata"].get("boustro", {})
    own.pop("handed_out", None)
    if own.pop("work", None) is not None and not own:
        del cell["metadata"]["boustro"]


def _without_answers(cell: dict[str, Any]) -> str:
    stub = _STUBS.get(cell["cell_type"], _STUBS["markdown"])
    if (
        cell["metadata"].get("nbgrader", {}).get("solution")
        and "BEGIN SOLUTION" not in cell["source"]
    ):
        return "\n".join(stub)  # nbgrader takes such a cell to be all solution.
    kept: list[str] = []
    inside = None
    for line in cell["source"].split("\n"):
        if inside:
            inside = None if f"END {inside}" in line else inside
        elif inside := next((name for name in _REGIONS if f"BEGIN {name}" in line), None):
            indent = line[: len(line) - len(line.lstrip())]
            kept += [indent + text for text in stub if inside == "SOLUTION"]
        elif not (cell["cell_type"] == "code" and _AUTOTEST.match(line)):
            kept.append(line)
    if inside:
        raise ValueError(f"BEGIN {inside} has no END {inside}")
    return "\n".join(kept)


def copy_lessons(
    folder: Path, source: Path | None = None, solutions: bool = False, include: Sequence[Path] = ()
) -> folders.Report:
    """Write the student copies, or with `solutions` the sources, overwriting nothing."""
    paths = sources(source)
    copies = {path.name: read(path) if solutions else student_copy(path) for path in paths}
    files = {p.name: p.read_bytes() if solutions else as_bytes(copies[p.name]) for p in paths}
    side = side_files.without_running(paths[0].parent, folder, copies, include)
    report = folders.add_files(folder, files | side.contents(files))
    report.written = [name for name in report.written if name in files]
    report.notes = side.notes(folder, files, report.kept)
    return report
