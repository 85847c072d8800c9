"""Finds which files a student's copy opens, by running it among copies of them.

A run of the source cannot tell: a solution may open a file, or pass its name to a later cell.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from .. import lessons
from . import running

MAX_BYTES, MAX_FILES = 200 * 2**20, 5000  # These limit what is copied in case a lesson opens it.
_LONG_AGO = 10**18  # This is a time in 2001, in nanoseconds.


class Stage:
    """A stage is a copy of the lessons' folder, so that a rehearsal cannot harm the original."""

    def __init__(self, scratch: Path, home: Path) -> None:
        # It lies as deep as the original, so that ".." stays inside the scratch folder.
        self.folder = scratch.joinpath("stage", *home.parts[1:])
        self.folder.mkdir(parents=True)
        self.decoy = scratch / "decoy"
        self.decoy.write_text("No lesson reads this.")
        self.names: list[str] = []
        self.absent = 0  # This many files were past the limits.

    def opened_by(self, source: Path, seconds: float) -> set[str]:
        """Access times show the readers that Python cannot see: C libraries and other programs."""
        for path in (self.decoy, *(self.folder / name for name in self.names)):
            with suppress(OSError):  # An earlier lesson may have removed it.
                os.utime(path, ns=(_LONG_AGO, path.stat().st_mtime_ns))
        opened = running.rehearse(source, self.folder, seconds)
        if not _was_read(self.decoy):  # Otherwise a virus scanner or an indexer is reading them.
            opened |= {name for name in self.names if _was_read(self.folder / name)}
        return opened


@contextmanager
def staged(sources: list[Path], likely: Sequence[str], others: Sequence[str]) -> Iterator[Stage]:
    """Copy the `likely` files, and as many `others` as the limits allow, the smallest first."""
    home = sources[0].parent.resolve()
    sizes = {name: (home / name).stat().st_size for name in others}
    names, total = list(likely), 0
    for name in sorted(sizes, key=sizes.__getitem__)[:MAX_FILES]:
        if (total := total + sizes[name]) <= MAX_BYTES:
            names.append(name)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        stage = Stage(Path(scratch).resolve(), home)
        stage.absent = len(likely) + len(others) - len(names)
        for name in names:
            with suppress(OSError):  # A lesson could not read this file either.
                (stage.folder / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(home / name, stage.folder / name)
                stage.names.append(name)
        for source in sources:
            (stage.folder / source.name).write_bytes(lessons.as_bytes(lessons.student_copy(source)))
        yield stage


def _was_read(path: Path) -> bool:
    try:
        status = path.stat()
    except OSError:
        return False
    return status.st_atime_ns != _LONG_AGO
