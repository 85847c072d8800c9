"""Makes the notebook that a student is given."""

from __future__ import annotations

import base64
import json
import re
from collections.abc import Sequence
from functools import cache
from importlib import resources
from typing import Any

from ...widgets.cell_work import KEY
from .problems import Problem

FORMAT = 1
NOTICE = "Open this notebook in JupyterLab, with boustro-widget installed, to work on this problem."


def handout(student: str, problems: Sequence[Problem]) -> bytes:
    # Cells are marked too: some hosts drop a notebook's metadata, and a file cut short loses it.
    mark = {"assignment": {"format": FORMAT, "student": student}}
    opening = (
        f"# Plowing assignment\n\nFor {_literal(student)}. These numbers are yours alone.\n\n"
        f"Each right entry earns a point, out of {sum(len(p.key) for p in problems)}, and a wrong "
        "try costs nothing. There is no code to run. When you have finished, **save the "
        "notebook**, and hand in this file."
    )
    cells = [_cell("markdown", "opening", opening, {KEY: mark})]
    for number, problem in enumerate(problems, 1):
        task = f"## {number}. {problem.title} ({len(problem.key)} points)\n\n{problem.task}"
        metadata = {KEY: mark, "jupyter": {"source_hidden": True}}
        code = _cell("code", f"problem-{number}", source(problem), metadata)
        cells.append(_cell("markdown", f"task-{number}", task, {}))
        cells.append({**code, "execution_count": None, "outputs": _outputs(problem)})
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    notebook = {
        "cells": cells,
        "metadata": {KEY: mark, "kernelspec": kernel, "language_info": {"name": "python"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return (json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n").encode()


def source(problem: Problem) -> str:
    return f"import boustro_widget as bw\n\nbw.restore({problem.snapshot!r})"


def _cell(kind: str, name: str, text: str, metadata: dict[str, Any]) -> dict[str, Any]:
    return {
        "cell_type": kind,
        "id": name,
        "metadata": {"deletable": False, "editable": False, **metadata},
        "source": text.splitlines(keepends=True),
    }


def _outputs(problem: Problem) -> list[dict[str, Any]]:
    """Return the two outputs that the problem's widget would leave if it were displayed."""
    picture = {
        KEY: {"part": "picture", "snapshot": problem.snapshot},
        "image/png": {"alt": NOTICE, "width": 480},
    }
    return [
        {"output_type": "display_data", "data": data, "metadata": metadata}
        for data, metadata in (
            ({"text/plain": [problem.title]}, {KEY: {"part": "view"}}),
            ({"text/plain": [NOTICE], "image/png": _notice()}, picture),
        )
    ]


@cache
def _notice() -> str:
    """Return NOTICE as a picture.

    A figure of each problem would be slow, and would vary with matplotlib.
    """
    png = resources.files(__package__).joinpath("notice.png").read_bytes()
    return base64.b64encode(png).decode()


def _literal(text: str) -> str:
    """Wrap text in a code span, where neither Markdown nor MathJax looks for markup."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}"
