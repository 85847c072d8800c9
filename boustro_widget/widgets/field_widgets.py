"""The widgets of one field or more: their traits to a model and a state, and back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

import traitlets

from ..mathematics.computation import finish
from ..mathematics.limits import MAX_ROW, checked_cell, checked_oxen, natural_number
from ..mathematics.plow import Term, Wiring
from ..models import snapshots
from ..models.entries import Entries
from ..models.field_state import FIRST_WINDOW_ROWS, MOST_OXEN, FieldState, field_number, selection
from ..models.model import Model
from ..models.practice import Attempts, Progress, checked_attempts, marked
from ..models.settings import settings_of
from ..pictures import text
from ..pictures.printed_models import DoubleOx, Oxen, Triangle
from ..pictures.state_diagram import diagram_of
from ..sequences.catalogue import CATALOGUE
from ..sequences.coercion import sequence
from ..sequences.lazy import preview
from ..sequences.terms import own_copy
from . import pages
from .base import StatefulWidget, call_text
from .edits import Edits, with_term
from .first_window import WINDOW_SETTINGS, first_window
from .kept_input import kept_input
from .protocol import ReplyParts, fields_of
from .questions import Questions, in_parts
from .replies import Replies, once_slow
from .traits import with_traits_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class FieldWidget(StatefulWidget):
    _bundle = "fields"
    _kind: ClassVar[str]  # its name in a snapshot
    _model_class: ClassVar[type[Model]]
    _fixed_fields: ClassVar[int | None]  # None if `oxen` says how many
    _state: FieldState
    _steps: int  # how many entries its rows have

    sequence = traitlets.Any(help="Any sequence, or a model, whose cache is shared.").tag(face=True)
    progress = traitlets.Instance(
        Progress, args=(0, 0, 0), read_only=True, help="How far practice has come."
    )

    _fields = traitlets.Int().tag(sync=True)
    _max_row = traitlets.Int(MAX_ROW).tag(sync=True)
    _names = traitlets.Tuple(tuple(entry.name for entry in CATALOGUE)).tag(sync=True)
    _first_window = traitlets.Any().tag(sync=True)
    _keepsake = traitlets.Any(None).tag(sync=True)  # what a page needs to write a snapshot
    _target = traitlets.Any(None).tag(sync=True)  # a place and a serial number, from `go_to`
    _edits = traitlets.Int().tag(sync=True)  # counted by the page, to wake a reactive host

    def __init__(self, a: object, max_row: int | None, settings: dict[str, Any]):
        a = settings.pop("sequence", None) if settings.get("sequence") is not None else a
        usual = max(a.max_row, MAX_ROW) if isinstance(a, Model) else MAX_ROW
        self._model: Model | None = None
        self._edited: tuple[object, Entries] | None = None
        self._awaited: Entries | None = None
        self._replies = Replies()
        self._editing = Edits()
        self._max_row = usual if max_row is None else natural_number(max_row, "max_row")
        if a is None:
            sequence(a)  # raises; as a keyword, None would mean "not given"
        super().__init__({**settings, "sequence": a})
        self.on_msg(FieldWidget._receive)
        self._resume_cell_work()

    @property
    def model(self) -> Any:
        """The lazy `Triangle`, `DoubleOx` or `Oxen` that the widget draws."""
        return self._model

    @property
    def output(self) -> list[Term]:
        """b(n) for each of the widget's rows."""
        return self._terms(of_output=True)

    @property
    def input(self) -> list[Term]:
        """a(n) for each of the widget's rows. With `inverse`, this is what was computed."""
        return self._terms(of_output=False)

    def go_to(self, n: int, k: int = 0, field: str | int = "left") -> None:
        """Select an entry and scroll to it, raising `rows` if need be."""
        n, k = checked_cell(n, k, self._max_row)
        with self.hold_trait_notifications():
            entries, state = self._shown()
            fields = self._fixed_fields or self.oxen
            try:
                side = 0 if field == "left" else field_number(field, fields, not self._fixed_fields)
            except ValueError:
                raise ValueError(f"this widget has no field {field!r}") from None
            if entries.given.length is not None:
                entries.given[n]
            self.rows = rows = max(state.rows, n + 1)
            self.overview = 0
            if state.step < entries.wiring.steps(n + 1):  # its row is not plowed
                self.step = entries.wiring.steps(rows)
            self.selected = selection((side, n, k), fields)
            self._centre = (side, n, k)
            self._target = [*self._centre, self._target[3] + 1 if self._target else 0]

    def snapshot(self) -> snapshots.Snapshot:
        entries, state = self._shown()
        tried = max((attempt.n + 1 for attempt in state.attempts.entries), default=0)
        stored = snapshots.stored_input(entries, max(state.rows, state.overview, tried))
        return snapshots.snapshot(self._kind, state) | {"input": stored}

    def to_code(self) -> str:
        entries, state = self._shown()
        given, limit = entries.given, {"max_row": self._max_row} if self._max_row != MAX_ROW else {}
        if not _is_plain(entries) or state.centre or state.locked or state.attempts != Attempts():
            return call_text("restore", self.snapshot(), **limit)
        usual = FieldState(
            rows=0, oxen=0, step=entries.wiring.steps(entries.rows_within(state.rows))
        )
        keywords = {
            name: getattr(state, name)
            for name in settings_of(state, self._kind)
            if getattr(state, name) != getattr(usual, name)
        }
        return call_text(f"{self._model_class.__name__}Widget", given.text, **keywords, **limit)

    def figure(self) -> Figure:
        from ..pictures.state_figures import field_figure

        return field_figure(*self._shown())

    def close(self) -> None:
        if hasattr(self, "_replies"):
            self._replies.clear()
        super().close()

    def __repr__(self) -> str:
        try:
            return f"{self._summary()}\n{text.as_text(diagram_of(*self._shown()))}"
        except Exception as error:  # a repr must not fail, even if the user's function does
            return f"{type(self).__name__} (cannot be shown: {error})"

    def _shown(self) -> tuple[Entries, FieldState]:
        """The two at one moment, whatever another thread is setting."""
        with self._transaction_lock:
            return self.model.entries, self._state

    def _summary(self) -> str:
        entries, state = self._shown()
        start = f"{type(self).__name__} of {entries.given.label}"
        if state.practice or self._first_window["problem"]:
            return start
        rows = finish(entries.available(min(state.rows, 8)))
        more = ", …" * (rows < entries.rows_within(state.rows))
        results = preview(entries.first_results(rows)) + more
        return f"{start}: {'input' if state.inverse else 'output'} {results}"

    def _page_data(self) -> pages.PageData:
        return pages.fields_data(self._kind, *self._shown())

    def _kept(self) -> dict[str, Any]:
        with self._transaction_lock:
            entries, state = self._shown()
            kept, window = self._keepsake_of(entries, state), self._first_window
        stored, made = kept.pop("input"), snapshots.snapshot(self._kind, state)
        del kept["widget"]
        snapshot = stored and made | {"input": stored}
        return kept | {"snapshot": snapshot, "match": window["match"], "link": window["link"]}

    def _keepsake_of(self, entries: Entries, state: FieldState) -> dict[str, Any]:
        return {
            "widget": self._kind,
            "input": kept_input(entries, state),
            "plain": _is_plain(entries),
            "max_row": None if self._max_row == MAX_ROW else self._max_row,
        }

    def _take_up(self, work: snapshots.Snapshot) -> None:
        if snapshots.same_problem(work, self._kept()["snapshot"]):
            self._resume(work["state"]["attempts"])

    def _resume(self, attempts: object) -> None:
        with self.hold_trait_notifications():
            entries, state = self._shown()
            earlier = checked_attempts(attempts, "attempts")
            earlier = marked(earlier, entries, self._max_row, state.symbolic)
            self._attempts = state.attempts.joined(earlier)

    def _terms(self, of_output: bool) -> list[Term]:
        entries, state = self._shown()
        count = finish(entries.available(state.rows))
        if of_output == entries.inverse:
            return [own_copy(entries.given.term(n)) for n in range(count)]
        return list(map(own_copy, finish(entries.results(count))))

    def _settle(self, assigned: set[str]) -> dict[str, object]:
        names = self._trait_names_of(FieldState, self._kind)
        if not assigned & {*names.values(), "sequence"}:
            return {}
        state = FieldState(**{name: getattr(self, trait) for name, trait in names.items()})
        state.check_limits(self._max_row)
        if self._fixed_fields is None and "sequence" in assigned and "oxen" not in assigned:
            state = replace(state, oxen=_oxen_of(self.sequence) or state.oxen)
        model = self._model_for(state, "sequence" in assigned)
        entries, window = model.entries, self._first_window
        is_new = "sequence" in assigned or model is not self._model
        if is_new:
            state = replace(state, attempts=Attempts())
        if is_new or assigned & WINDOW_SETTINGS or window["length"] != entries.given.length:
            window = first_window(entries, state, (window["revision"] if window else 0) + is_new)
        is_regrown = is_new or bool(assigned & {"rows", "overview"})
        was_plowed = self._model is None or self._state.step >= self._steps
        state = state.fitted(entries, self._max_row, assigned, was_plowed, not self._fixed_fields)
        rows = entries.rows_within(state.rows)
        self._model, self._state, self._steps = model, state, entries.wiring.steps(rows)
        return {trait: getattr(state, name) for name, trait in names.items()} | {
            "_fields": entries.wiring.fields,
            "_first_window": window,
            "_keepsake": self._keepsake_of(entries, state) if is_regrown else self._keepsake,
            "_target": state.centre and self._target,
            "progress": Progress.of(state.attempts, entries, rows),
        }

    def _model_for(self, state: FieldState, is_assigned: bool) -> Model:
        """The present or the given model, if it is plowed as `state` asks. So a cache is kept."""
        wiring, model = Wiring(self._fixed_fields or state.oxen, state.word or ""), self._model
        if is_assigned or model is None:
            model = self.sequence
            if self._edited and self._edited[0] is model:
                model = self._model_class(self._edited[1], max_row=self._max_row)
            if not isinstance(model, self._model_class) or model.entries.inverse > state.inverse:
                model = self._model_class(model, max_row=self._max_row)
        entries = model.entries
        if (entries.wiring, entries.inverse) != (wiring, state.inverse):
            entries = Entries(entries.given, wiring, state.inverse, entries.cache_bytes)
            model = self._model_class(entries, max_row=self._max_row)
        if is_assigned:  # a sequence that fails on its first rows is refused
            rows = finish(entries.available(min(state.rows, FIRST_WINDOW_ROWS)))
            if rows == 0:
                raise ValueError("the sequence has no terms; give some, such as 1, 1, 2, 5")
            entries.first_results(rows)
        return model

    def _receive(self, request: object, buffers: object) -> None:
        if not isinstance(request, dict):
            return
        reply = self._replies.reply(request, self._first_window["revision"], self._start)
        if self._first_window["length"] != self.model.entries.given.length:  # an iterator ran out
            self.rows = self._state.rows
        if reply is not None:
            self.send(reply)

    def _start(self, request: dict[str, Any]) -> ReplyParts:
        kind, fields = fields_of(request)
        if hasattr(Questions, kind):
            entries, state = self._shown()
            yield from getattr(Questions(entries, state.rows, self._max_row), kind)(*fields)
        elif kind == "code":
            yield from in_parts(self.to_code())
        elif kind == "resume":
            self._resume(*fields)
        elif kind == "set_term":
            self._assign(
                lambda: with_term(self.sequence, self.model.entries, self._max_row, *fields)
            )
        elif (given := getattr(self._editing, kind)(*fields)) is not None:
            yield from self._assign_when_drawn(given)

    def _assign_when_drawn(self, given: object) -> ReplyParts:
        """Slow first terms are drawn in slices, and give way to any later change."""
        entries = self._awaited = self._model_class(given, max_row=self._max_row).entries
        revision = self._first_window["revision"]
        for progress in once_slow(entries.available(min(self._state.rows, FIRST_WINDOW_ROWS))):
            yield progress
            if self._awaited is not entries or self._first_window["revision"] != revision:
                return
        self._assign(lambda: (given, entries))

    def _assign(self, edit: Callable[[], tuple[object, Entries]]) -> None:
        """`edit` gives the new value of `sequence`, and its entries."""
        try:
            with self.hold_trait_notifications():
                self._edited = edit()
                self.sequence = self._edited[0]
        finally:
            self._edited = None


def _oxen_of(given: object) -> int | None:
    """A model brings its own number of oxen."""
    return (
        checked_oxen(given.entries.wiring.fields, MOST_OXEN) if isinstance(given, Model) else None
    )


def _is_plain(entries: Entries) -> bool:
    """Whether the input's text says all of it."""
    given = entries.given
    return bool(given.text and sequence(given.text).offset == given.offset)


@with_traits_of(FieldState, "triangle")
class TriangleWidget(FieldWidget):
    """The triangle of `a`, in ox-plowing order. `a` is any sequence, or a `Triangle`."""

    _kind, _model_class, _fixed_fields = "triangle", Triangle, 1

    def __init__(
        self, a: object = "ones", rows: int = 8, *, max_row: int | None = None, **traits: Any
    ) -> None:
        super().__init__(a, max_row, {"rows": rows, **traits})


@with_traits_of(FieldState, "double-ox")
class DoubleOxWidget(FieldWidget):
    """The two fields of `a` and their messenger. `a` is any sequence, or a `DoubleOx`."""

    _kind, _model_class, _fixed_fields = "double-ox", DoubleOx, 2

    def __init__(
        self, a: object = "ones", rows: int = 6, *, max_row: int | None = None, **traits: Any
    ) -> None:
        super().__init__(a, max_row, {"rows": rows, **traits})


@with_traits_of(FieldState, "oxen")
class OxenWidget(FieldWidget):
    """1 to 12 fields of `a`, with messengers between them. `a` is any sequence, or an `Oxen`.

    Without `oxen`, there are three, or as many as the model has.
    """

    _kind, _model_class, _fixed_fields = "oxen", Oxen, None

    def __init__(
        self,
        a: object = "ones",
        rows: int = 5,
        oxen: int | None = None,
        *,
        max_row: int | None = None,
        **traits: Any,
    ) -> None:
        chosen = {} if oxen is None else {"oxen": oxen}
        super().__init__(a, max_row, {"rows": rows, **chosen, **traits})
