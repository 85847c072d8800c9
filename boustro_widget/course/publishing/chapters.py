"""Chooses what each lesson is called in a published course."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from .. import lessons

TITLE = "The boustrophedon transform"


class Chapter(NamedTuple):
    source: Path
    stem: str  # This names the lesson's page.
    download: str
    title: str
    summary: str  # Markdown


def chapters(source: Path | None) -> list[Chapter]:
    sources = lessons.sources(source)
    stems = [path.stem for path in sources]
    names = zip(sources, _distinct(stems, "index"), _distinct(stems), strict=True)
    return [
        Chapter(path, stem, f"notebooks/{to}.ipynb", *_opening(path)) for path, stem, to in names
    ]


def _opening(source: Path) -> tuple[str, str]:
    cells = lessons.student_copy(source)["cells"]
    text = next((cell["source"] for cell in cells if cell["cell_type"] == "markdown"), "")
    opening = re.match(r"# (.+)(?:\n\n((?:.+\n?)+))?", text)
    return (opening[1], opening[2] or "") if opening else (source.stem, "")


def _distinct(stems: list[str], *reserved: str) -> list[str]:
    """Number the stems that would clash on a host that ignores case."""
    wanted, taken = {stem.casefold() for stem in stems}, set(reserved)
    names = []
    for stem in stems:
        name, number = stem, 1
        while name.casefold() in taken or (name != stem and name.casefold() in wanted):
            number += 1
            name = f"{stem}-{number}"
        taken.add(name.casefold())
        names.append(name)
    return names
