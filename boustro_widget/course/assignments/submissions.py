"""Reads what was handed in. Nothing in a file is run, and no shape is taken for granted."""

from __future__ import annotations

import json
import os
import re
from pathlib import Path
from typing import Any, NamedTuple

from ...files.reading import MAX_FILE_BYTES
from ...models.snapshots import Snapshot
from ...widgets.cell_work import KEY
from .handouts import FORMAT
from .problems import Signature, signature

HEAD_BYTES = 100_000
NOT_A_NOTEBOOK = "is not a notebook"
_STUDENT = re.compile(rb'"student":\s*("(?:[^"\\\x00-\x1f]|\\["\\]|\\u[0-9a-f]{4}){1,600}")')


class Cell(NamedTuple):
    source: str
    work: dict[Signature, Snapshot]  # These come from the cell's metadata.
    shown: dict[Signature, Snapshot]  # These come from the cell's outputs.


class Submission(NamedTuple):
    name: str  # This is the path below the folder.
    student: str | None  # The file says that it is this student's.
    cells: tuple[Cell, ...] = ()
    fault: str = ""  # This says why the file cannot be read.

    @property
    def has_entries(self) -> bool:
        shown = [snapshot for cell in self.cells for snapshot in cell.shown.values()]
        is_typed_in = any(_list(snapshot, "state", "attempts", "entries") for snapshot in shown)
        return is_typed_in or any(cell.work for cell in self.cells)


def files_in(folder: Path) -> list[Path]:
    """List the files at any depth, except Jupyter's checkpoints and what a Mac adds to a zip."""

    def refuse(error: OSError) -> None:
        if Path(error.filename) == folder:
            raise error
        found.append(Path(error.filename))  # Reading it will say what is wrong.

    found: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if name[0] != "." and name != "__MACOSX"]
        found += [Path(parent, name) for name in names if not name.startswith(("._", ".~", ".DS"))]
    return sorted(found)


def may_be_notebook(path: Path) -> bool:
    """Judge a file by its name or its start, since a platform may have changed the suffix."""
    if path.suffix.lower() == ".ipynb":
        return True
    with path.open("rb") as stream:
        head = stream.read(HEAD_BYTES).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return head.startswith(b"{") and (b'"cells"' in head or b'"nbformat"' in head)


def read_submission(path: Path, name: str) -> Submission:
    try:
        # Opening a pipe would wait for ever.
        if not (path.is_file() or path.is_dir()) or not may_be_notebook(path):
            return Submission(name, None, fault=NOT_A_NOTEBOOK)
        is_huge = path.stat().st_size > MAX_FILE_BYTES
        with path.open("rb") as stream:
            data = stream.read(HEAD_BYTES if is_huge else -1)
    except OSError as error:
        return Submission(name, None, fault=f"cannot be read: {error.strerror}")
    if is_huge:
        fault = f"is past the limit of {MAX_FILE_BYTES // 10**6} MB"
        return Submission(name, _named_in(data), fault=fault)
    try:
        notebook = json.loads(data)
    except (ValueError, RecursionError):
        return Submission(name, _named_in(data), fault="is damaged: it is not whole JSON")
    if not (cells := _list(notebook, "cells")):
        return Submission(name, _named_in(data), fault="is damaged: it has no cells")
    marks = [_at(holder, "metadata", KEY, "assignment") for holder in (notebook, *cells)]
    mark: Any = next((mark for mark in marks if isinstance(_at(mark, "student"), str)), {})
    if type(mark.get("format")) is int and mark["format"] > FORMAT:
        return Submission(name, mark["student"], fault="needs a later boustro-widget")
    return Submission(name, mark.get("student"), tuple(map(_cell, cells)))


def _cell(cell: Any) -> Cell:
    def by_problem(snapshots: list[Any]) -> dict[Signature, Snapshot]:
        return {problem: snapshot for snapshot in snapshots if (problem := signature(snapshot))}

    lines = _list(cell, "source") or [_at(cell, "source")]
    return Cell(
        "".join(line for line in lines if isinstance(line, str)),
        by_problem(_list(cell, "metadata", KEY, "work")),
        by_problem([_at(output, "metadata", KEY, "snapshot") for output in _list(cell, "outputs")]),
    )


def _named_in(data: bytes) -> str | None:
    found = _STUDENT.search(data)
    return json.loads(found[1].decode(errors="replace")) if found else None


def _at(value: Any, *names: str) -> Any:
    for name in names:
        value = value.get(name) if isinstance(value, dict) else None
    return value


def _list(value: Any, *names: str) -> list[Any]:
    found = _at(value, *names)
    return found if isinstance(found, list) else []
