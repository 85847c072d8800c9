"""Runs lessons, and gives each as its readers may see it."""

from __future__ import annotations

import logging
import os
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

import nbformat
from jupyter_client.kernelspec import KernelSpecManager, NoSuchKernel
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from ...widgets import pages
from .. import lessons

PATIENCE = 10  # seconds
_WATCHER = Path(__file__).with_name("watcher.py")
_QUIET = logging.Logger(__name__, logging.CRITICAL)  # Each failure reaches us as an exception.


def published(source: Path) -> tuple[lessons.Notebook, set[str]]:
    """Return the student copy with fresh outputs, and the files that the source opened.

    Reveals have their outputs, and exercises have none.
    """
    student, ran = lessons.student_copy(source), nbformat.read(source, as_version=4)
    opened: set[str] = set()
    with tempfile.TemporaryDirectory() as scratch:
        # An instructor's lesson may read files that lie beside it.
        where = Path(scratch) if source in lessons.sources() else source.parent
        try:
            _run(ran, source, where.resolve(), opened)
        except CellExecutionError as error:
            raise ValueError(f"{source.name} fails with {error.ename}: {error.evalue}") from None
        except RuntimeError as error:
            raise ValueError(f"the kernel of {source.name} stopped: {error}") from None
    for cell, whole in zip(student["cells"], ran["cells"], strict=True):
        if cell["cell_type"] == "code":
            gives_away = lessons.is_exercise(whole) or cell["source"] != whole["source"]
            cell["outputs"] = [] if gives_away else whole["outputs"]
    return student, opened


def rehearse(source: Path, where: Path, seconds: float) -> set[str]:
    """Run the student copy past its errors, and return the files that Python opened.

    The source took `seconds`. A cell that takes far longer is waiting for a solution.
    """
    opened: set[str] = set()
    student = nbformat.from_dict(lessons.student_copy(source))
    limit = PATIENCE + round(2 * seconds)
    with suppress(RuntimeError):  # What was opened before the kernel stopped still counts.
        _run(
            student,
            source,
            where,
            opened,
            allow_errors=True,
            timeout=limit,
            interrupt_on_timeout=True,
        )
    return opened


def _run(
    notebook: lessons.Notebook, source: Path, where: Path, opened: set[str], **options: Any
) -> None:
    """Give `notebook` its outputs, and add to `opened` the files in `where` that it reads."""
    if not any(cell["cell_type"] == "code" for cell in notebook["cells"]):
        return
    kernel = notebook["metadata"].get("kernelspec", {}).get("name") or "python3"
    is_python = _language(kernel, source).lower() == "python"
    client = NotebookClient(
        cast(nbformat.NotebookNode, notebook),
        kernel_name=kernel,
        resources={"metadata": {"path": str(where)}},
        store_widget_state=False,
        coalesce_streams=True,
        **options,
    )
    client.log = _QUIET
    with tempfile.TemporaryDirectory() as scratch:
        (log := Path(scratch, "opened")).touch()

        def watch(**_: object) -> None:
            # This uses up no number of a cell, and leaves no name behind.
            code = _WATCHER.read_text("utf-8") + f"watch({str(where) + os.sep!r}, {str(log)!r})"
            if is_python and client.kc:
                client.kc.execute(f"exec({code!r}, {{}})", silent=True, stop_on_error=False)

        client.on_notebook_start = watch
        # A module that is imported from its cached bytecode is never opened.
        settings = {pages.SETTING: "1", "PYTHONDONTWRITEBYTECODE": "1"}
        try:
            # The kernel's own log would break into the progress bar.
            client.execute(env=os.environ | settings, stderr=subprocess.DEVNULL)
        finally:
            paths = (Path(os.fsdecode(path)) for path in log.read_bytes().split(b"\0")[:-1])
            opened |= {path.relative_to(where).as_posix() for path in paths if os.path.isfile(path)}  # noqa: PTH113


def _language(name: str, source: Path) -> str:
    kernels = KernelSpecManager()
    try:
        return str(kernels.get_kernel_spec(name).language)
    except NoSuchKernel:
        known = ", ".join(sorted(kernels.find_kernel_specs()))
        raise ValueError(
            f"{source.name} needs the kernel {name!r}, which is not installed; "
            f"install it, or save the notebook with one of these: {known}"
        ) from None
