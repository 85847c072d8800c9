"""What the JupyterLab extension keeps in a notebook. See "In a notebook" in `docs/snapshots.md`."""

from __future__ import annotations

import contextlib
import json
import os
import sys
from pathlib import Path
from typing import Any

KEY = "boustro"  # in the metadata of an output, or of a cell


def work_in_running_cell() -> list[Any]:
    """JupyterLab sends a cell's metadata with its code, so the next line can count that work."""
    try:
        request = sys.modules["IPython"].get_ipython().kernel.get_parent()
        if os.environ.get("NBGRADER_EXECUTION"):
            return saved_work(Path(), request["content"]["code"])
        return list(request["metadata"][KEY]["work"])
    except (LookupError, AttributeError, TypeError):
        return []


def saved_work(folder: Path, code: str) -> list[Any]:
    """The work in the cells that have this code, in the folder's notebooks.

    nbgrader sends no metadata, but it runs a student's notebook in a folder that is theirs alone.
    """
    work: list[Any] = []
    for path in sorted(folder.glob("*.ipynb")):
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
            for cell in json.loads(path.read_bytes())["cells"]:
                with contextlib.suppress(LookupError, TypeError):
                    if "".join(cell["source"]) == code:
                        work += cell["metadata"][KEY]["work"]
    return work
