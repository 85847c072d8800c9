"""Finds the work that a notebook's cell holds. See "In a notebook" in `docs/snapshots.md`."""

from __future__ import annotations

import contextlib
import json
import os
import sys
from pathlib import Path
from typing import Any

KEY = "boustro"  # Our data has this key in the metadata of an output or a cell.


def _running_request() -> Any:
    try:
        return sys.modules["IPython"].get_ipython().kernel.get_parent()
    except (LookupError, AttributeError):
        return {}


def is_answering_a_widget() -> bool:
    """Tell whether the kernel is running a widget's callback, and not a cell."""
    return bool((_running_request() or {}).get("header", {}).get("msg_type") == "comm_msg")


def work_in_running_cell() -> list[Any]:
    """JupyterLab sends a cell's metadata with its code, so the next line can count that work."""
    try:
        request = _running_request()
        if os.environ.get("NBGRADER_EXECUTION"):
            return saved_work(Path(), request["content"]["code"])
        return _students_work(request["metadata"], [request["metadata"]])
    except (LookupError, AttributeError, TypeError):
        return []


def saved_work(folder: Path, code: str) -> list[Any]:
    """Return the student's work in the cells that have this code, in the folder's notebooks.

    nbgrader sends no metadata, but it runs a student's notebook in a folder that is theirs alone:
    `autograded/STUDENT/ASSIGNMENT`, in a course whose `release/ASSIGNMENT` is what they were given.
    """
    work: list[Any] = []
    release = folder.resolve().parent.parent.parent / "release" / folder.resolve().name
    for path in sorted(folder.glob("*.ipynb")):
        cells = _cells(path)
        given = [metadata.get(KEY) for _, metadata in _cells(release / path.name)]
        for source, metadata in cells:
            if source == code and metadata.get(KEY) not in given:
                with contextlib.suppress(LookupError, TypeError, AttributeError):
                    work += _students_work(metadata, [metadata for _, metadata in cells])
    return work


def _students_work(cell: dict[str, Any], notebook: list[dict[str, Any]]) -> list[Any]:
    """Work that was done before nbgrader added its checksums is the instructor's."""
    is_handed_out = any("checksum" in metadata.get("nbgrader", {}) for metadata in notebook)
    return [] if is_handed_out and cell[KEY].get("handed_out") is False else list(cell[KEY]["work"])


def _cells(path: Path) -> list[tuple[str, dict[str, Any]]]:
    """Return each cell's source and metadata, or nothing if the notebook cannot be read."""
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return [("".join(cell["source"]), dict(cell["metadata"])) for cell in cells]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return []
