"""Writes a published course, with its student copies and the side files that they use."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from tqdm import tqdm

from .. import lessons
from ..side_files import SideFiles
from ..writing import folders
from . import rehearsals, running
from .chapters import Chapter


class Publication:
    """Builds a course into `folder`: it runs the lessons, and then writes what they need."""

    def __init__(self, folder: Path, course: list[Chapter], include: Sequence[Path]) -> None:
        self.folder, self.course = folder, course
        self.sources = [chapter.source for chapter in course]
        self.side = SideFiles(self.sources[0].parent, folder, include)
        self.opened: dict[str, str] = {}  # This maps a file to the lesson whose source opens it.
        self.written: dict[str, str] = {}  # This maps a file to the lesson whose source writes it.
        self.seconds: dict[Path, float] = {}
        self.untried = 0  # The student copies had no chance to open this many files.

    def notebooks(self) -> Iterator[lessons.Notebook]:
        """Run each source, and yield what its readers may see."""
        before = self.side.stamps()
        for source in _in_progress(self.sources):
            start = time.monotonic()
            notebook, opened = running.published(source)
            self.seconds[source] = time.monotonic() - start
            after = self.side.stamps()
            self.written |= {name: source.name for name in after if after[name] != before.get(name)}
            self.opened |= dict.fromkeys(opened, source.name)
            self.side.add_links(source.name, notebook)
            before = after
            yield notebook

    def write(self, pages: dict[str, bytes]) -> folders.Report:
        files, home = dict(pages), self.side.home
        for chapter in self.course:
            name, copy = chapter.source.name, lessons.student_copy(chapter.source)
            files[chapter.download] = lessons.as_bytes(copy)
            self._choose(self.side.named(name, copy), f"{name} names")
        self._choose_what_is_opened()
        for name, content in self.side.contents(files).items():
            for place in (name, f"notebooks/{name}"):  # The page and the notebook each need a copy.
                # An original must not be listed as ours, or a later build would remove it.
                if (self.folder / place).resolve() != (home / name).resolve():
                    files[place] = content
        sources = [*self.sources, *(home / name for name in self.side.chosen)]
        report = folders.replace_files(self.folder, files, kind="site", sources=sources)
        report.notes = self.side.notes(self.folder, [source.name for source in self.sources])
        if self.untried:
            report.notes.append(
                f"left out {self.untried:,} of the largest files in {home}, which Python does not "
                "open; if another program does, --include would add them"
            )
        return report

    def _choose(self, names: set[str], reason: str) -> None:
        for name in names & self.written.keys():
            self._leave(name, reason)
        self.side.choose(names - self.written.keys(), reason)

    def _leave(self, name: str, reason: str) -> None:
        self.side.leave([name], f"{self.written[name]} writes" if name in self.written else reason)

    def _choose_what_is_opened(self) -> None:
        there, settled = set(self.side.below()), {*self.side.chosen, *self.written}
        if there - settled:
            likely = there & {*settled, *self.opened}
            with rehearsals.staged(self.sources, sorted(likely), sorted(there - likely)) as stage:
                self.untried = stage.absent
                for source in _in_progress(self.sources, " without its solutions"):
                    opened = stage.opened_by(source, self.seconds[source])
                    self._choose(opened, f"{source.name} opens")
        for name, lesson in self.opened.items():
            self._leave(name, f"{lesson} opens, though its student copy does not")


def _in_progress(sources: list[Path], how: str = "") -> Iterator[Path]:
    with tqdm(sources, unit="lesson", leave=False) as progress:
        for source in progress:
            progress.set_description(source.name + how)
            yield source
