"""Tells who handed a file in, as far as its name and folders say. A name never earns credit."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from .headings import words
from .students import file_stem

SHORTEST_NUMBER = 5  # A number of fewer digits, among other words, may be a year or a course.
_MOODLE = re.compile(r"(.+?)_\d+_assignsubmission_[a-z]+_?(.*)")
_BLACKBOARD = re.compile(r"(.+?)_[^\W\d_]+_\d{4}(?:-\d\d){5}(.*)")
_CANVAS = re.compile(r"([^\W\d_]*)_(?:LATE_)?(\d+)_\d+_(.*)")


class Senders:
    def __init__(self, students: Mapping[str, Sequence[str]]) -> None:
        """Each student's id comes with whatever else the roster calls that student."""
        self._by_id: dict[str, set[str]] = defaultdict(set)
        self._by_alias: dict[str, set[str]] = defaultdict(set)
        for student, aliases in students.items():
            for spelling in (student, file_stem(student)):
                self._by_id[" ".join(words(spelling))].add(student)
            for alias in (student, *aliases):
                for key in _keys(alias):
                    self._by_alias[key].add(student)

    def of(self, path: str) -> str | None:
        """Find a file's sender by the outermost name that tells. Students choose the innermost."""
        for name in path.split("/"):
            written, chosen = _split(name)
            stem = re.sub(r"\.[A-Za-z]+$", "", chosen)
            found = self._called([*written, chosen, stem]) or self._mentioned(stem)
            if found:
                return next(iter(found)) if len(found) == 1 else None
        return None

    def _called(self, names: Iterable[str]) -> set[str]:
        for name in filter(words, names):
            found = self._by_id.get(" ".join(words(name)))
            if found := found or {s for key in _keys(name) for s in self._by_alias.get(key, ())}:
                return found
        return set()

    def _mentioned(self, name: str) -> set[str]:
        parts = words(name)
        runs = (" ".join(parts[i:j]) for i, j in combinations(range(len(parts) + 1), 2))
        telling = (run for run in runs if not run.isdigit() or len(run) >= SHORTEST_NUMBER)
        return {student for run in telling for student in self._by_id.get(run, ())}


def is_receipt(path: str) -> bool:
    """Blackboard puts a text file of its own beside each attempt."""
    found = _BLACKBOARD.fullmatch(path.split("/")[-1])
    return found is not None and found[2] == ".txt"


def _split(name: str) -> tuple[list[str], str]:
    """Split a file's name into what a platform calls the sender, and the name the sender chose."""
    if found := _MOODLE.fullmatch(name):
        return [found[1]], found[2]
    if found := _BLACKBOARD.fullmatch(name):
        # The title and the username may each have underscores.
        parts = found[1].split("_")
        return ["_".join(parts[i:]) for i in range(1, len(parts))], found[2]
    if found := _CANVAS.fullmatch(name):
        return [found[1], found[2]], found[3]
    return [], name


def _keys(name: str) -> set[str]:
    """Platforms put the parts of a name in either order, and Canvas joins them."""
    parts = words(name)
    return {"".join(parts), "".join(sorted(parts))}
