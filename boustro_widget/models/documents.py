"""A document holds all that is true of a widget in one value, which only `apply` changes.

`js/src/core/documents/field-document.ts` applies the same edits in the page, ahead of the kernel.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..exact.computation import finish
from ..plowing.plow import Wiring
from ..sequences.lazy import of_terms
from .entries import Entries, Place
from .field_state import FIRST_WINDOW_ROWS, KINDS, FieldState
from .inputs import Input
from .practice import Attempt, Attempts, Progress, is_solution
from .work import Task, Work, filed


class Edit(NamedTuple):
    settings: Mapping[str, Any] = {}
    input: Input | None = None
    entries: Entries | None = None  # If these fit the input, their cache is shared.
    work: Work | None = None
    forget: Collection[Task] = ()
    jumps: bool = False  # The views scroll to the centre.
    is_from_page: bool = False  # The page may have had other rows, when it chose an entry.


@dataclass(frozen=True, eq=False)
class Document:
    widget: str
    max_row: int
    input: Input
    state: FieldState
    entries: Entries  # These are plowed lazily, from the input and the state alone.
    work: Work = field(default_factory=dict)
    jumps: int = 0

    @classmethod
    def blank(cls, widget: str, max_row: int) -> Document:
        """Make the empty document to which a widget's first edit is applied."""
        given, fields = of_terms([0]), KINDS[widget].fields
        entries, state = Entries(given, Wiring(fields)), FieldState(step=fields, oxen=fields)
        return cls(widget, max_row, Input("", None, given, 1), state, entries)

    @property
    def rows(self) -> int:
        """A finite input ends the rows early."""
        return min(self.state.rows, self.input.length or self.state.rows)

    @property
    def task(self) -> Task:
        source, entries = self.input, self.entries
        terms = source.terms or (f"#{source.id}",)
        whole = terms if source.length == len(terms) else terms[: self.state.rows]
        return Task.of(self.widget, entries.wiring, entries.inverse, whole)

    @property
    def progress(self) -> Progress:
        return Progress.of(self.state.attempts, self.entries, self.rows)


def apply(document: Document, edit: Edit) -> Document:
    """Return the document after an edit. One that cannot be made raises, and changes nothing."""
    state = replace(document.state, **edit.settings)
    state.check_limits(document.max_row)
    source = edit.input or document.input
    entries, wiring = edit.entries or document.entries, Wiring(state.oxen, state.word or "")
    if (entries.given, entries.wiring, entries.inverse) != (source.given, wiring, state.inverse):
        entries = Entries(source.given, wiring, state.inverse, entries.cache_bytes)
    if edit.input:
        _check_first_rows(entries, state.rows)
    is_regrown = bool(edit.input or {"rows", "overview"} & edit.settings.keys())
    source = source.reaching(max(state.rows, state.overview), is_regrown)
    was_plowed = document.state.step >= document.entries.wiring.steps(document.rows)
    by_number = document.widget == "oxen"
    assigned = set(edit.settings)
    if edit.is_from_page and not state.has_place(state.selected_place, entries):
        assigned -= {"selected"}  # It is dropped, as in the page, and the rest of the edit stands.
    state = state.fitted(entries, document.max_row, assigned, was_plowed, by_number)

    work = document.work
    if edit.work or edit.forget:
        work = {task: made for task, made in work.items() if task not in edit.forget}
        work = filed(work, edit.work or {}, document.task, document.state.attempts.solved)
    jumps = document.jumps + edit.jumps
    after = replace(document, input=source, state=state, entries=entries, work=work, jumps=jumps)
    if (work, entries, after.task) == (document.work, document.entries, document.task):
        return after
    return replace(after, state=replace(state, attempts=_attempts(after, document)))


def _check_first_rows(entries: Entries, rows: int) -> None:
    """A sequence that fails on its first rows is refused."""
    if (rows := finish(entries.available(min(rows, FIRST_WINDOW_ROWS)))) == 0:
        raise ValueError("the sequence has no terms; give some, such as 1, 1, 2, 5")
    entries.first_results(rows)


def _attempts(document: Document, before: Document) -> Attempts:
    """Gather the work on the task that is shown, and mark it. A right entry beats a wrong one."""
    entries, task = document.entries, document.task
    known = before.state.attempts.entries if entries is before.entries else ()
    marks = {(attempt.place, attempt.typed): attempt.right for attempt in known}

    def is_blank(place: Place) -> bool:
        field, n, _ = place
        is_inside = field < entries.wiring.fields and n < entries.rows_within(document.max_row + 1)
        return is_inside and place != entries.given_place(n)

    def marked(attempt: Attempt) -> Attempt:
        right = marks.get((attempt.place, attempt.typed))
        if right is None:
            right = is_solution(attempt, entries, document.state.symbolic)
        return attempt._replace(right=right)

    found = [made for other, made in document.work.items() if other.agrees_with(task)]
    every = [marked(a) for made in found for a in made.entries if is_blank(a.place)]
    return Attempts.of([*every, *(attempt for attempt in every if attempt.right)], found)
