"""A student's work consists of entries, each filed under the problem in which it was made.

No edit moves an entry to another problem, and only starting again forgets one. The page files
work by the same rules, in `js/src/core/documents/work.ts`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from ..plowing.plow import Wiring
from .entries import Place
from .practice import Attempts, checked_attempts


class Task(NamedTuple):
    """A task is all that the blanks of a practice widget depend on."""

    widget: str
    oxen: int
    inverse: bool
    word: str
    terms: tuple[str, ...]

    @classmethod
    def of(cls, widget: str, wiring: Wiring, inverse: bool, terms: Iterable[str]) -> Task:
        return cls(widget, wiring.fields * (widget == "oxen"), inverse, wiring.word, tuple(terms))

    def agrees_with(self, other: Task) -> bool:
        """Tell whether entries made in one are entries of the other. Their sizes may differ."""
        shared = min(len(self.terms), len(other.terms))
        return self[:-1] == other[:-1] and self.terms[:shared] == other.terms[:shared]


Work = dict[Task, Attempts]  # The latest task comes last. Work is never changed in place.


def read_work(records: Iterable[Any]) -> Work:
    """Read snapshots such as a cell's metadata holds, and pass over any that are damaged."""
    work = {}
    for record in records:
        try:
            state, terms = record["state"], tuple(map(str, record["input"]["terms"]))
            rule = int(state.get("oxen") or 0), bool(state.get("inverse")), state.get("word") or ""
            if terms:
                attempts = checked_attempts(state.get("attempts", {}), "attempts")
                work[Task(record["widget"], *rule, terms)] = attempts
        except (ValueError, TypeError, LookupError, AttributeError):
            continue
    return work


def as_records(work: Work) -> list[dict[str, Any]]:
    """Write only what `read_work` reads."""
    return [
        {
            "widget": task.widget,
            "state": {
                "oxen": task.oxen,
                "inverse": task.inverse,
                "word": task.word,
                "attempts": attempts.as_json(marks=False),
            },
            "input": {"terms": list(task.terms)},
        }
        for task, attempts in work.items()
    ]


def filed(work: Work, new: Work, shown: Task, solved: Collection[Place]) -> Work:
    """Add `new` entries. They replace earlier ones, but not those `solved` in the task shown."""
    work = dict(work)
    for task, attempts in new.items():
        old = work.pop(task, Attempts())
        right = [a for a in old.entries if a.place in solved and task.agrees_with(shown)]
        work[task] = Attempts.of([*old.entries, *attempts.entries, *right], [old, attempts])
    return work
