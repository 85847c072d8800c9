"""A widget of fields turns its traits and messages into edits of a document, and back."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

from ..exact import Term
from ..exact.computation import finish
from ..exact.limits import MAX_ROW, checked_cell, checked_oxen, natural_number
from ..exact.terms import own_copy
from ..models import snapshots
from ..models.documents import Document, Edit, apply
from ..models.entries import Entries
from ..models.field_state import (
    FIRST_WINDOW_ROWS,
    KINDS,
    MOST_OXEN,
    FieldState,
    field_number,
    selection,
)
from ..models.inputs import Input
from ..models.model import PublicModel
from ..models.practice import Attempts, Progress
from ..models.settings import settings_of
from ..models.work import as_records, read_work
from ..pictures import text
from ..pictures.printed_models import DoubleOx, Oxen, Triangle
from ..pictures.state_diagram import diagram_of
from ..sequences.lazy import preview
from . import pages
from .base import DocumentWidget, call_text
from .committing import Commit, Draft
from .edits import Inputs
from .first_window import first_window, subject_of, window_key
from .protocol import ReplyParts, SentInput, fields_of
from .questions import Questions, in_parts
from .replies import Replies, once_slow
from .traits import Anything, Instance, with_traits_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class FieldWidget(DocumentWidget):
    _bundle, _state_class = "fields", FieldState
    _model_class: ClassVar[type[PublicModel]]

    sequence = Anything(help="Any sequence, or a model, whose cache is shared.").tag(face=True)
    progress = Instance(Progress, args=(0, 0, 0), read_only=True, help="How far practice has come.")
    _input = Anything().tag(sync=True)
    _window = Anything().tag(sync=True)

    def __init__(self, a: object, max_row: int | None, settings: dict[str, Any]):
        a = settings.pop("sequence", None) if settings.get("sequence") is not None else a
        usual = max(a.max_row, MAX_ROW) if isinstance(a, PublicModel) else MAX_ROW
        max_row = usual if max_row is None else natural_number(max_row, "max_row")
        self._model: PublicModel | None = None
        self._awaited: Entries | None = None
        self._replies, self._inputs = Replies(), Inputs(max_row)
        super().__init__(Document.blank(self._kind, max_row), settings, sequence=a)

    @property
    def model(self) -> Any:
        """Return the lazy `Triangle`, `DoubleOx` or `Oxen` that the widget draws."""
        document = self._current
        for model in (document.input.value, self._model):
            if isinstance(model, self._model_class) and model.entries is document.entries:
                return model
        model = self._model = self._model_class(document.entries, max_row=document.max_row)
        return model

    @property
    def output(self) -> list[Term]:
        """Return b(n) for each of the widget's rows."""
        return self._terms(of_output=True)

    @property
    def input(self) -> list[Term]:
        """Return a(n) for each of the widget's rows. With `inverse`, these are computed."""
        return self._terms(of_output=False)

    def go_to(self, n: int, k: int = 0, field: str | int = "left") -> None:
        """Select an entry and scroll to it, raising `rows` if need be."""
        document = self._current
        n, k = checked_cell(n, k, document.max_row)
        with self.hold_trait_notifications():
            entries, state = self._shown()
            fields = getattr(self, "oxen", state.oxen)
            try:
                side = 0 if field == "left" else field_number(field, fields, self._kind == "oxen")
            except ValueError:
                raise ValueError(f"this widget has no field {field!r}") from None
            if entries.given.length is not None:
                entries.given[n]
            self.rows = rows = max(state.rows, n + 1)
            self.overview = 0
            if state.step < entries.wiring.steps(n + 1):  # Its row is not plowed.
                self.step = entries.wiring.steps(rows)
            self.selected = selection((side, n, k), fields)
            self._assign(centre=(side, n, k), jumps=True)

    def snapshot(self) -> snapshots.Snapshot:
        entries, state = self._shown()
        tried = max((attempt.n + 1 for attempt in state.attempts.entries), default=0)
        stored = snapshots.stored_input(entries, max(state.rows, state.overview, tried))
        return snapshots.snapshot(self._kind, state) | {"input": stored}

    def to_code(self) -> str:
        document = self._current
        entries, state = document.entries, document.state
        limit = {"max_row": document.max_row} if document.max_row != MAX_ROW else {}
        is_simple = not (state.centre or state.locked or state.attempts != Attempts())
        if not (is_simple and document.input.is_plain):
            return call_text("restore", self.snapshot(), **limit)
        usual = FieldState(
            rows=0, oxen=0, step=entries.wiring.steps(entries.rows_within(state.rows))
        )
        keywords = {
            name: getattr(state, name)
            for name in settings_of(state, self._kind)
            if getattr(state, name) != getattr(usual, name)
        }
        return call_text(KINDS[self._kind].name, entries.given.text, **keywords, **limit)

    def figure(self) -> Figure:
        from ..pictures.figures.state_figures import field_figure

        return field_figure(*self._shown())

    def close(self) -> None:
        if hasattr(self, "_replies"):
            self._replies.clear()
        super().close()

    def __repr__(self) -> str:
        try:
            return f"{self._summary()}\n{text.as_text(diagram_of(*self._shown()))}"
        except Exception as error:  # A repr must not fail, even if the user's function does.
            return f"{type(self).__name__} (cannot be shown: {error})"

    @property
    def _current(self) -> Document:
        document: Document = self._commit.document
        return document

    def _shown(self) -> tuple[Entries, FieldState]:
        """Return the entries and the state of one document, whatever another thread is setting."""
        document = self._current
        return document.entries, document.state

    def _summary(self) -> str:
        entries, state = self._shown()
        start = f"{type(self).__name__} of {entries.given.label}"
        if state.practice or self._window["problem"]:
            return start
        rows = finish(entries.available(min(state.rows, 8)))
        more = ", …" * (rows < entries.rows_within(state.rows))
        results = preview(entries.first_results(rows)) + more
        return f"{start}: {'input' if state.inverse else 'output'} {results}"

    def _page_data(self) -> pages.PageData:
        return pages.fields_data(self._current)

    def _stored(self) -> dict[str, object]:
        self._take_new_terms()
        commit = self._commit
        document, source, window = commit.document, commit.document.input, commit.traits["_window"]
        made = snapshots.snapshot(self._kind, document.state)
        made["input"] = snapshots.described(source.given, list(source.terms or ()))
        return {
            "snapshot": made if source.terms else None,
            "revision": commit.revision,
            "input_id": source.id,
            "plain": source.is_plain,
            "max_row": None if document.max_row == MAX_ROW else document.max_row,
            "match": window["match"],
            "link": window["link"],
            **({"needs_import": True} if self._needs_import else {}),
        }

    def _terms(self, of_output: bool) -> list[Term]:
        entries, state = self._shown()
        count = finish(entries.available(state.rows))
        if of_output == entries.inverse:
            return [own_copy(entries.given.term(n)) for n in range(count)]
        return list(map(own_copy, finish(entries.results(count))))

    def _applied(self, document: Document, draft: Draft) -> Document:
        settings = self._settings_in(draft)
        source, entries = draft.get("input"), draft.get("entries")
        if "sequence" in draft and (source is None or source.value is not draft["sequence"]):
            value = draft["sequence"]
            if self._kind == "oxen" and isinstance(value, PublicModel):
                settings.setdefault("oxen", checked_oxen(value.entries.wiring.fields, MOST_OXEN))
            entries = self._entries_of(value, settings.get("inverse", document.state.inverse))
            source = self._inputs.new(value, entries.given)
        work, forget = (read_work(draft.get(part, ())) for part in ("work", "forget"))
        flags = "jumps" in draft, "is_from_page" in draft
        return apply(document, Edit(settings, source, entries, work, forget, *flags))

    def _entries_of(self, value: object, inverse: bool) -> Entries:
        """A model of this widget's own kind shares its cache."""
        if isinstance(value, self._model_class) and value.entries.inverse <= inverse:
            return value.entries
        return self._model_class(value).entries

    def _traits_of(self, commit: Commit) -> dict[str, Any]:
        document: Document = commit.document
        before, source, traits = self._current, document.input, dict(commit.traits)
        if source is not before.input:
            self._inputs.remember(source)
            traits["_input"] = _sent(source)
        if window_key(document) != window_key(before):
            traits["_window"] = first_window(document)
        published = {"input": source.id, "max_row": document.max_row, "jumps": document.jumps}
        own = self._state_traits(
            commit, document.state, work=as_records(document.work), **published
        )
        return traits | own | {"sequence": source.value, "progress": document.progress}

    def _draft_of(self, edit: dict[str, Any]) -> Draft:
        draft = super()._draft_of(edit) | {"is_from_page": True}
        if "input" in edit:
            source = self._inputs.of_page(edit["input"])
            draft |= {"sequence": source.value, "input": source}
        return draft

    def _receive(self, message: Any, buffers: object) -> None:
        if not isinstance(message, dict) or message.get("type") == "edits":
            super()._receive(message, buffers)
            return
        reply = self._replies.reply(message, subject_of(self._current), self._start)
        self._take_new_terms()
        if reply is not None:
            self.send(reply)

    def _take_new_terms(self) -> None:
        """Drawing rows may have run a user's function further, or found an iterator's end."""
        source, state = self._current.input, self._current.state
        count = len(source.terms or ())
        is_wanted = 0 < count < min(max(state.rows, state.overview), snapshots.PAGE_TERMS)
        if source.length != source.given.length or (is_wanted and source.given.is_drawn(count)):
            self._assign()

    def _start(self, request: dict[str, Any]) -> ReplyParts:
        (kind, fields), document = fields_of(request), self._current
        source, entries = document.input, document.entries
        if hasattr(Questions, kind):
            questions = Questions(entries, document.state.rows, document.max_row)
            yield from getattr(questions, kind)(*fields)
        elif kind == "code":
            yield from in_parts(self.to_code())
        elif kind == "set_term":
            value, given = self._inputs.with_term(source.value, source.given, *fields)
            self._assign(sequence=value, input=self._inputs.new(value, given))
        elif kind == "set_sequence":
            yield from self._assign_when_drawn(str(*fields))
        elif (read := self._inputs.upload(*fields)) is not None:
            yield from self._assign_when_drawn(read)

    def _assign_when_drawn(self, value: object) -> ReplyParts:
        """Slow first terms are drawn in slices, and give way to any later input."""
        entries = self._awaited = self._model_class(value).entries
        replaced, rows = self._current.input.id, self._current.state.rows
        for progress in once_slow(entries.available(min(rows, FIRST_WINDOW_ROWS))):
            yield progress
            if self._awaited is not entries or self._current.input.id != replaced:
                return
        self._assign(sequence=value, input=self._inputs.new(value, entries.given))


def _sent(source: Input) -> SentInput:
    given = source.given
    return SentInput(
        id=source.id,
        text=given.text or "",
        label=given.label,
        note=given.note,
        offset=given.offset,
        length=source.length,
        plain=source.is_plain,
        terms=list(source.terms or ()),
    )


@with_traits_of(FieldState, "triangle")
class TriangleWidget(FieldWidget):
    """Shows the triangle of `a` as an ox plows it. `a` is any sequence, or a `Triangle`."""

    _kind, _model_class = "triangle", Triangle

    def __init__(
        self, a: object = "ones", rows: int = 8, *, max_row: int | None = None, **traits: Any
    ) -> None:
        super().__init__(a, max_row, {"rows": rows, **traits})


@with_traits_of(FieldState, "double-ox")
class DoubleOxWidget(FieldWidget):
    """Shows the two fields of `a` and their messenger. `a` is any sequence, or a `DoubleOx`."""

    _kind, _model_class = "double-ox", DoubleOx

    def __init__(
        self, a: object = "ones", rows: int = 6, *, max_row: int | None = None, **traits: Any
    ) -> None:
        super().__init__(a, max_row, {"rows": rows, **traits})


@with_traits_of(FieldState, "oxen")
class OxenWidget(FieldWidget):
    """Shows 1 to 12 fields of `a`, with their messengers. `a` is any sequence, or an `Oxen`.

    Without `oxen`, there are three, or as many as the model has.
    """

    _kind, _model_class = "oxen", Oxen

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
