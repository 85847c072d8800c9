"""Carries out the commands `boustro assign` and `boustro grade`."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from tqdm import tqdm

from ...files.shapes.reading import listed
from ..writing.folders import add_files
from . import grade_sheets
from .grading import Gradebook
from .handouts import handout
from .notebook_marks import marks_of
from .problems import problems
from .senders import Senders
from .students import file_stem
from .submissions import files_in, read_submission

_Item = TypeVar("_Item")


def assign(students: Collection[str], folder: Path, seed: int) -> None:
    notebooks = {
        f"{file_stem(student)}.ipynb": handout(student, problems(seed, student))
        for student in _with_bar(students, "assigning", "student")
    }
    _check_seed(folder, notebooks, seed)
    report = add_files(folder, notebooks)
    changed = [name for name in report.kept if not _holds(folder / name, notebooks[name])]
    for name in changed:
        print(f"kept {folder / name}, which was there already and is not this seed's blank")
    if same := len(report.kept) - len(changed):
        print(f"kept {_counted(same, 'notebook')} that would be written the same")
    print(f"wrote {_counted(len(report.written), 'notebook')} in {folder}, with seed {seed}")


def grade(
    students: Mapping[str, Sequence[str]], folder: Path, seed: int, target: Path | None
) -> None:
    """Grade the notebooks in `folder`, and write the sheet to `target` or else print it.

    `target` must have passed `grade_sheets.check_target`.
    """
    if not folder.is_dir():
        advice = "; unpack it first" if folder.suffix.lower() == ".zip" else ""
        raise ValueError(f"{folder} is not a folder of notebooks{advice}")
    set_to = {s: problems(seed, s) for s in _with_bar(students, "solving", "student")}
    book = Gradebook(set_to, Senders(students))
    for path in _with_bar(files_in(folder), "grading", "file"):
        book.add(read_submission(path, path.relative_to(folder).as_posix()))
    if names := book.of_another_seed():
        raise ValueError(
            f"most of the work in {folder} was not set with seed {seed}: {_named(names)}. "
            "No grades were written; give the --seed that `assign` had"
        )
    grades = list(book.grades())
    for stray in book.strays:
        print(f"boustro: {stray}", file=sys.stderr)
    if target is None:
        sys.stdout.buffer.write(grade_sheets.as_csv(grades))
        sys.stdout.flush()
        return
    if aside := grade_sheets.write(grades, target):
        print(f"set aside {target}, which was different, as {aside.name}")
    noted = sum(bool(row.note) for row in grades)
    print(f"wrote {target}: {_counted(len(grades), 'student')}, {noted:,} with a note")


def _check_seed(folder: Path, notebooks: Mapping[str, bytes], seed: int) -> None:
    """One run of `grade` has one seed, so a folder must not mix two, whoever they are for."""
    fitting, unfitting = 0, []
    for path in sorted(folder.glob("*.ipynb")):
        if path.name in notebooks and _holds(path, notebooks[path.name]):
            fitting += 1
            continue
        found = read_submission(path, path.name)
        if found.student is None or found.fault:
            continue
        if marks_of(found.cells, problems(seed, found.student)).found:
            fitting += 1
        else:
            unfitting.append(path.name)
    if len(unfitting) > fitting:
        raise ValueError(
            f"{folder} has notebooks that were not set with seed {seed}: {_named(unfitting)}. "
            "Nothing was written; give their --seed, or name another folder"
        )


def _named(files: Sequence[str]) -> str:
    return listed([repr(name) for name in files], 3)


def _with_bar(items: Collection[_Item], doing: str, unit: str) -> Iterable[_Item]:
    return tqdm(items, desc=doing, unit=unit, disable=None)  # The bar is shown only on a terminal.


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
