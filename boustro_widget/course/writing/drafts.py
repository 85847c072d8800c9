"""Changes a folder in steps that are all undone if one fails."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .manifests import PREFIX

_SCRATCH = f"{PREFIX}draft-"


class Draft:
    """Each step first notes how to undo it, since an interrupt can come between any two lines."""

    def __init__(self, folder: Path) -> None:
        # Scratch is inside the folder, so that a move is a rename on one disk.
        self.scratch = folder / f"{_SCRATCH}{os.urandom(8).hex()}"
        self._undoings: list[Callable[[], object]] = []

    def make_folder(self, path: Path) -> None:
        def undo() -> None:
            with suppress(OSError):  # The folder was not made, or someone has put a file in it.
                path.rmdir()

        if not path.is_dir():
            self.make_folder(path.parent)
            self._undoings.append(undo)
            path.mkdir()

    def move(self, old: Path, new: Path) -> None:
        if os.path.lexists(new):
            raise FileExistsError(f"{new} appeared while its folder was being written; try again")
        self._undoings.append(lambda: os.path.lexists(old) or new.rename(old))
        old.rename(new)

    def discard(self, path: Path) -> None:
        self.move(path, self._spare())

    def overwrite(self, path: Path, content: bytes) -> None:
        """Replace a file in one step, so that even a kill leaves the old content or the new."""
        new, old = self._spare(), self._spare()
        new.write_bytes(content)
        if path.exists():
            shutil.copy2(path, old)
            self._undoings.append(lambda: old.replace(path))
        else:
            self._undoings.append(lambda: path.unlink(missing_ok=True))
        new.replace(path)

    def make_scratch(self) -> None:
        self.make_folder(self.scratch.parent)
        self._undoings.append(lambda: shutil.rmtree(self.scratch, ignore_errors=True))
        self.scratch.mkdir()

    def undo(self) -> None:
        while self._undoings:
            self._undoings.pop()()

    def _spare(self) -> Path:
        return self.scratch / os.urandom(8).hex()


@contextmanager
def drafting(folder: Path) -> Iterator[Draft]:
    draft = Draft(folder)
    try:
        draft.make_scratch()
        yield draft
    except BaseException:
        draft.undo()
        raise
    # This also clears up after runs that were killed. A user's file is never put in scratch.
    for path in list(folder.iterdir()):
        if re.fullmatch(re.escape(_SCRATCH) + "[0-9a-f]{16}", path.name):
            shutil.rmtree(path, ignore_errors=True)
