"""Chooses which files beside the lessons go out with them, and says what it chose.

An instructor's folder may also hold marks or answers, so each file needs a reason to go.
"""

from __future__ import annotations

import os
import posixpath
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any

from . import mentions
from .writing import manifests

_RECORD = f"{manifests.PREFIX}site.json"


class SideFiles:
    """Chooses the files in `home` that go to `folder`. Each is named by its path below `home`."""

    def __init__(self, home: Path, folder: Path, include: Sequence[Path] = ()) -> None:
        self.home, self.folder = home.resolve(), folder.resolve()
        self.chosen: dict[str, str] = {}  # This maps a name to the reason why it goes.
        self._left: dict[str, str] = {}  # This maps a name to why it might have gone.
        self._folders: dict[str, str] = {}  # This maps a folder to the lesson that names it.
        # The keys are pairs of a lesson and a link's target, in order.
        self._links: dict[tuple[str, str], None] = {}
        self._built = manifests.read(self.home / _RECORD) or {}
        for path in include:
            self._include(path)

    def add_links(self, lesson: str, notebook: dict[str, Any]) -> None:
        for target in mentions.links(notebook):
            self._links[lesson, target] = None
            self._note_folder(target, lesson)
            self.choose([target], f"{lesson} links to")

    def named(self, lesson: str, notebook: dict[str, Any]) -> set[str]:
        """Return the paths that the code names, and note the folders among them."""
        texts = {posixpath.normpath(text) for text in mentions.names(notebook)}
        for text in texts:
            self._note_folder(text, lesson)
        # A bare word is more likely to be a label than the file of that name.
        return {text for text in texts if "." in text or "/" in text}

    def choose(self, names: Iterable[str], reason: str) -> None:
        for name in map(posixpath.normpath, names):
            if not (refusal := self._refusal(name)):
                self.chosen.setdefault(name, reason)
            elif (
                _is_file(self.home / name)
                and not name.endswith(".ipynb")
                and name not in self._built
            ):
                self._left.setdefault(name, f"{reason}: it {refusal}")

    def leave(self, names: Iterable[str], reason: str) -> None:
        for name in names:
            if not self._refusal(name):
                self._left.setdefault(name, f"{reason}; --include would add it")

    def contents(self, taken: Collection[str]) -> dict[str, bytes]:
        """Read the chosen files, except those whose names the lessons' own files have taken."""
        needed = {name.casefold() for name in taken}
        for name in [name for name in self.chosen if name.casefold() in needed]:
            self._left[name] = f"{self.chosen.pop(name)}: another file needs its name"
        return {name: (self.home / name).read_bytes() for name in sorted(self.chosen)}

    def notes(self, place: Path, lessons: Collection[str], kept: Collection[str] = ()) -> list[str]:
        """Say what went and what did not, once the files are in `place`."""
        copied = sorted(self.chosen.keys() - set(kept))
        lines = [f"copied {name}, which {self.chosen[name]}" for name in copied]
        left = sorted(self._left.keys() - self.chosen.keys())
        lines += [f"left out {name}, which {self._left[name]}" for name in left]
        for name, lesson in sorted(self._folders.items()):
            held = set(self.below(name))
            if held - self.chosen.keys():
                what = "the rest of the folder" if held & self.chosen.keys() else "the folder"
                lines.append(
                    f"left out {what} {name}, which {lesson} names; --include would add all of it"
                )
        for lesson, target in self._links:
            name = posixpath.normpath(target)
            is_there = any(_is_file(place / name / end) for end in ("", "index.html"))
            is_inside = name == "." or manifests.is_allowed(name)
            if name not in lessons and not (is_inside and is_there):
                why = self._refusal(name) or "is not copied"
                lines.append(f"{lesson} has a link that leads nowhere: {target} {why}")
        return lines

    def below(self, name: str = ".") -> list[str]:
        """List the files in a folder that could be published."""
        return [file for file in self._walk(name) if not self._refusal(file)]

    def stamps(self) -> dict[str, tuple[int, int, int]]:
        """Return each file's size and times, of which one changes when the file is written."""
        found = {}
        for name in self.below():
            with suppress(OSError):
                status = (self.home / name).stat()
                found[name] = status.st_size, status.st_mtime_ns, status.st_ctime_ns
        return found

    def _walk(self, name: str) -> list[str]:
        """List the files in a folder, and the subfolders that are not entered."""
        found = []
        for parent, inner, files in os.walk(self.home / name):
            shut = [part for part in inner if self._is_shut(Path(parent, part))]
            inner[:] = [part for part in inner if part not in shut]
            found += [Path(parent, part).relative_to(self.home).as_posix() for part in files + shut]
        return sorted(found)

    def _is_shut(self, path: Path) -> bool:
        marks = (_RECORD, "pyvenv.cfg")  # These files mark a site, and an installation of Python.
        return (
            _is_hidden(path.name)
            or path == self.folder
            or path.is_symlink()
            or any(os.path.lexists(path / mark) for mark in marks)
        )

    def _include(self, given: Path) -> None:
        # The path may start from the folder of the lessons, or from where the command was typed.
        tries = (self.home / given.expanduser(), given.absolute())
        found = [Path(os.path.normpath(path)) for path in tries if path.exists()]
        routes = [route for path in found for route in (path, path.resolve())]
        path = next((route for route in routes if route.is_relative_to(self.home)), None)
        if path is None:
            raise ValueError(f"--include {given}: there is no such file or folder in {self.home}")
        name = path.relative_to(self.home).as_posix()
        if not path.is_dir() and (refusal := self._refusal(name)):
            raise ValueError(f"--include {given}: it {refusal}")
        for file in self._walk(name) if path.is_dir() else [name]:
            if not (refusal := self._refusal(file)):
                self.chosen[file] = "--include asks for"
            elif (self.home / file).is_dir():
                self._left[file] = "is hidden, a link, a site or an installation of Python"
            elif file not in self._built:
                self._left[file] = f"--include asks for: it {refusal}"

    def _note_folder(self, text: str, lesson: str) -> None:
        name = posixpath.normpath(text)
        is_plain = manifests.is_allowed(name) and not _is_hidden(name)
        if is_plain and os.path.isdir(self.home / name):  # noqa: PTH112
            self._folders.setdefault(name, lesson)

    def _refusal(self, name: str) -> str | None:
        """Say why a file can never be published, if that is so."""
        if os.path.isdir(self.home / name):  # noqa: PTH112
            return "is a folder"
        if not _is_file(self.home / name):
            return "does not exist"
        real = (self.home / name).resolve()
        if PurePath(name).anchor:
            return "has an absolute path"
        if ".." in PurePath(name).parts or not real.is_relative_to(self.home):
            return "is outside the folder of the lessons"
        routes = (name, real.relative_to(self.home).as_posix())
        if any(map(_is_hidden, routes)):
            return "is hidden"
        if any(route.lower().endswith(".ipynb") for route in routes):
            return "is a notebook, and may hold solutions"
        return "is part of the last build" if name in self._built else None


def _is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113  Path's own raises on a long text.


def _is_hidden(name: str) -> bool:
    return any(part.startswith(".") or part == "__pycache__" for part in PurePath(name).parts)


def without_running(
    home: Path, folder: Path, copies: dict[str, dict[str, Any]], include: Sequence[Path]
) -> SideFiles:
    """Choose only what is linked or included. A file that code names may be a solution's output."""
    side = SideFiles(home, folder, include)
    for lesson, copy in copies.items():
        side.add_links(lesson, copy)
        side.leave(side.named(lesson, copy), f"the code of {lesson} names")
    return side
