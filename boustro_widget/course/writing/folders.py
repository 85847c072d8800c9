"""Every folder is written by this module, which loses no file of the user's.

Files are given as {"path/below/the/folder": content}. Either all arrive, or nothing changes.
No link below the folder is followed: a link is the user's file, like any other.
"""

from __future__ import annotations

import os
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePath
from typing import TypeVar

from . import manifests
from .drafts import Draft, drafting

_Path = TypeVar("_Path", bound=PurePath)


@dataclass
class Report:
    """A report says what was done to each file, by its name below the folder."""

    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)  # These are the user's, and were left in place.
    removed: list[str] = field(default_factory=list)
    # This maps each old name to its new one.
    set_aside: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)  # These lines tell the user about side files.


def add_files(folder: Path, files: Mapping[str, bytes]) -> Report:
    """Write the files whose names are free. They are the user's from then on: no record is kept."""
    root, report = _root(folder), Report()
    with drafting(root) as draft:
        staged = _stage(draft, files)
        for name in files:
            if obstacle := _obstacle(root, name):
                raise ValueError(f"{folder / obstacle} is a file or a link; {name} needs a folder")
            if os.path.lexists(root / name):
                report.kept.append(name)
            else:
                draft.make_folder((root / name).parent)
                draft.move(staged / name, root / name)
                report.written.append(name)
    return report


def replace_files(
    folder: Path, files: Mapping[str, bytes], *, kind: str, sources: Iterable[Path] = ()
) -> Report:
    """Put `files` in place of the last build of this `kind`, and set aside what is in the way.

    Only files that the manifest lists, unchanged, are replaced or removed. A build that would
    move one of `sources` is refused.
    """
    root = _root(folder)
    record = root / f"{manifests.PREFIX}{kind}.json"
    new = {name: [manifests.digest(content)] for name, content in files.items()}
    with drafting(root) as draft:
        staged = _stage(draft, files)
        update = _Update(root, draft, files, sources)
        old = manifests.read(record)
        if old is None and os.path.lexists(record):
            update.set_aside(record.name)
        old = old or {}
        # If we are killed from here on, the next run recognises both builds' files as ours.
        either = {name: sorted({*old.get(name, []), *new.get(name, [])}) for name in old | new}
        draft.overwrite(record, manifests.as_bytes(either))
        # Removals go first: a new file may need the name, perhaps in another case or as a folder.
        for name in sorted(old.keys() - files.keys()):
            update.remove(name, old[name])
        for name, [digest] in new.items():
            update.place(name, staged / name, digest, old.get(name, []))
        draft.overwrite(record, manifests.as_bytes(new))
    return update.report


class _Update:
    """Decides what becomes of each file that a build meets."""

    def __init__(
        self, root: Path, draft: Draft, names: Collection[str], sources: Iterable[Path]
    ) -> None:
        self.root, self.draft, self.report = root, draft, Report()
        self.folders = {parent for name in names for parent in _parents(name)}
        self.needed = {name.casefold() for name in (*names, *self.folders)}
        routes = [route for path in sources for route in (path.absolute(), path.resolve())]
        self.sources = {_identity(path) for route in routes for path in (route, *route.parents)}
        self.sources.discard(None)

    def remove(self, name: str, ours: list[str]) -> None:
        if _obstacle(self.root, name):
            return
        path = self.root / name
        if _digest(path) in ours and _identity(path) not in self.sources:
            self.draft.discard(path)
            self.report.removed.append(name)
        elif os.path.lexists(path) and not _is_folder(path):
            self.report.kept.append(name)
        for parent in reversed(_parents(name)):
            path = self.root / parent
            if parent not in self.folders and _is_folder(path) and not any(path.iterdir()):
                self.draft.discard(path)

    def place(self, name: str, staged: Path, digest: str, ours: list[str]) -> None:
        if obstacle := _obstacle(self.root, name):
            self.set_aside(obstacle)
        path = self.root / name
        self._spare_sources(path)
        found = _digest(path)
        if found == digest:
            return
        if found is not None and found in ours:
            shutil.copymode(path, staged)  # The user may have let a web server read the file.
            self.draft.discard(path)
        elif os.path.lexists(path):
            self.set_aside(name)
        self.draft.make_folder(path.parent)
        self.draft.move(staged, path)
        self.report.written.append(name)

    def set_aside(self, name: str) -> None:
        self._spare_sources(self.root / name)
        for aside in (path.as_posix() for path in places_aside(PurePath(name))):
            if aside.casefold() not in self.needed and not os.path.lexists(self.root / aside):
                break
        self.draft.move(self.root / name, self.root / aside)
        self.report.set_aside[name] = aside

    def _spare_sources(self, path: Path) -> None:
        if _identity(path) in self.sources:
            raise ValueError(f"the build would replace the sources at {path}; name another folder")


def _root(folder: Path) -> Path:
    root = Path(os.path.realpath(folder))
    if os.path.lexists(root) and not root.is_dir():
        raise ValueError(f"{folder} is not a folder")
    return root


def _stage(draft: Draft, files: Mapping[str, bytes]) -> Path:
    """Write the files in a scratch folder first, so that the disk itself says which clash."""
    staged = draft.scratch / "new"
    for name, content in files.items():
        if not manifests.is_allowed(name):
            raise ValueError(f"{name!r} cannot be written: it must be a plain name in the folder")
        try:
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            with (staged / name).open("xb") as stream:
                stream.write(content)
        except (FileExistsError, NotADirectoryError):
            raise ValueError(f"on this disk, {name} clashes with another name; rename it") from None
    return staged


def _parents(name: str) -> list[str]:
    """List the folders on the way to `name`, outermost first."""
    return [parent.as_posix() for parent in reversed(PurePath(name).parents)][1:]


def _obstacle(root: Path, name: str) -> str | None:
    """Return the file or link that stands where `name` needs a folder, if there is one."""
    for parent in _parents(name):
        if not _is_folder(root / parent):
            return parent if os.path.lexists(root / parent) else None
    return None


def _is_folder(path: Path) -> bool:
    # Unlike is_symlink, resolving also finds the junctions of Windows.
    return _identity(path) is not None and path.is_dir() and path.resolve() == path


def _digest(path: Path) -> str | None:
    """Hash a plain file that can be read, and return None for anything else."""
    try:
        plain = path.is_file() and not path.is_symlink()
        return manifests.digest(path.read_bytes()) if plain else None
    except OSError:
        return None


def _identity(path: Path) -> tuple[int, int] | None:
    """Return a value that is the same for every name that leads to one file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def places_aside(path: _Path) -> Iterator[_Path]:
    """Yield names for a file that is set aside. Its suffix stays last, so that it still opens."""
    for number in count(1):
        mark = "set-aside" if number == 1 else f"set-aside-{number}"
        yield path.with_name(f"{path.stem}.{mark}{path.suffix}")
