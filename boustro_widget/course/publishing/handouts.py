"""Writes a published course, with its student copies and the files that they name.

Only named files go with it: an instructor's folder may also hold a roster, or answers.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from html import unescape
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from .. import folders, lessons
from . import running
from .chapters import Chapter

_LINK = re.compile(r"""\](?:\(|:)\s*(?:<([^>\n]+)>|((?:[^\s()]|\([^\s()]*\))+))""")
_ATTRIBUTE = re.compile(r"""\b(?:src|href|poster|data)=(?:"([^"]+)"|'([^']+)'|([^\s>]+))""")
_STRING = re.compile(r""""([^"\n]+)"|'([^'\n]+)'|^%\w+ +(\S+)""", re.MULTILINE)
_IMPORT = re.compile(r"^\s*(?:from|import) +(\w+)", re.MULTILINE)


class Publication:
    """One build of a course into `folder`. It runs the lessons, and then writes what they need."""

    def __init__(self, folder: Path, course: list[Chapter], include: Sequence[Path]) -> None:
        self.folder, self.course, self.include = folder, course, include

    def notebooks(self) -> Iterator[lessons.Notebook]:
        return running.published([chapter.source for chapter in self.course])

    def write(self, pages: dict[str, bytes]) -> folders.Report:
        folder, course = self.folder, self.course
        files, sources = dict(pages), [chapter.source for chapter in course]
        copies = [lessons.student_copy(source) for source in sources]
        for chapter, copy in zip(course, copies, strict=True):
            files[chapter.download] = lessons.as_bytes(copy)
        home, taken = sources[0].parent, {name.casefold() for name in files}
        names = {name for copy in copies for name in _names(copy)}
        names |= {path.as_posix() for path in self.include}
        for name in sorted(set(_side_files(names, home, folder))):
            if name.casefold() in taken:
                continue
            sources.append(home / name)
            for place in (name, f"notebooks/{name}"):  # for the page, and for the notebook
                # An original must not be listed as ours, or a later build would remove it.
                if (folder / place).resolve() != (home / name).resolve():
                    files[place] = (home / name).read_bytes()
        return folders.replace_files(folder, files, kind="site", sources=sources)


def _side_files(names: set[str], home: Path, folder: Path) -> Iterator[str]:
    root, built = home.resolve(), folder.resolve()
    for name in names:
        given = PurePosixPath(name)
        if given.is_absolute() or not given.parts or _is_hidden(given):
            continue
        path = root / given
        # Unlike Path's, these take any text, however long.
        is_folder = os.path.isdir(path)  # noqa: PTH112
        if is_folder and (built.is_relative_to(path) or path == built / "notebooks"):
            continue
        for file in path.rglob("*") if is_folder else [path]:
            if (
                os.path.isfile(file)  # noqa: PTH113
                and file.resolve().is_relative_to(root)
                and file.suffix.lower() != ".ipynb"  # a source has solutions
                and not _is_hidden(below := PurePosixPath(file.relative_to(root).as_posix()))
            ):
                yield str(below)


def _is_hidden(path: PurePosixPath) -> bool:
    return any(part.startswith(".") or part == "__pycache__" for part in path.parts)


def _names(notebook: lessons.Notebook) -> Iterator[str]:
    for cell in notebook["cells"]:
        text = cell["source"]
        for found in _LINK.findall(text) + _ATTRIBUTE.findall(text):
            yield unquote(re.split("[#?]", unescape("".join(found)))[0])
        if cell["cell_type"] == "code":
            yield from map("".join, _STRING.findall(text))
            for module in _IMPORT.findall(text):
                yield from (module, f"{module}.py")
