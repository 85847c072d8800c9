"""Traits are views of one document, so that nobody ever sees them disagree.

An assignment computes the next document and all its traits, and then commits them by rebinding one
attribute. So a fault or an interrupt leaves the old widget or the new, and nothing to undo.
"""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import anywidget
import traitlets

from .protocol import Answer, Edits
from .replies import explained
from .traits import as_trait_errors

MOST_PAGES = 32  # The answers to older pages are forgotten.

Draft = dict[str, Any]  # This holds the values assigned to traits, and the edit's other parts.


class Commit(NamedTuple):
    document: Any
    traits: Mapping[str, Any]
    revision: int = 0
    answers: Mapping[str, Answer] = {}


class CommittingWidget(anywidget.AnyWidget):
    _commit: Commit

    def setup_instance(self, *arguments: Any, **options: Any) -> None:
        self._commit_lock = threading.RLock()
        self._thread = threading.local()  # Each thread has a draft of its own.
        self._sent: dict[str, object] = {}  # The page has these values.
        super().setup_instance(*arguments, **options)

    def _applied(self, document: Any, draft: Draft) -> Any:
        """Return the next document, or raise to refuse the draft."""
        raise NotImplementedError

    def _traits_of(self, commit: Commit) -> dict[str, Any]:
        """Return the traits for a new commit, whose `traits` are still those of the one before."""
        raise NotImplementedError

    def _draft_of(self, edit: dict[str, Any]) -> Draft:
        """Read an edit that a page made."""
        raise NotImplementedError

    def _trait_value(self, name: str) -> Any:
        draft = getattr(self._thread, "draft", None) or {}
        return draft[name] if name in draft else self._commit.traits[name]

    def _assign(self, **values: Any) -> None:
        if (draft := getattr(self._thread, "draft", None)) is not None:
            draft.update(values)
        else:
            self._announce(*self._make(values))

    @contextlib.contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        """Make several assignments one edit."""
        if getattr(self._thread, "draft", None) is not None:
            yield
            return
        draft: Draft = {}
        made = None
        try:
            with super().hold_trait_notifications():  # This holds the traits of other classes.
                try:
                    self._thread.draft = draft
                    yield
                finally:
                    self._thread.draft = None
                made = self._make(draft) if draft else None
        finally:
            if made:
                self._announce(*made)

    def _make(self, draft: Draft, **stamp: Any) -> tuple[Commit, Commit, Draft]:
        """Commit a draft, and return the commits before and after, with the validated draft."""
        with self._commit_lock:
            before = self._commit
            try:
                self._thread.draft = draft  # Validators see all that is being assigned.
                for name in [name for name in draft if name in before.traits]:
                    trait = getattr(type(self), name)
                    draft[name] = trait._cross_validate(self, draft[name])  # noqa: SLF001
            finally:
                self._thread.draft = None
            with as_trait_errors():
                document = self._applied(before.document, draft)
            after = before._replace(document=document, **{"revision": before.revision + 1, **stamp})
            after = after._replace(traits=self._traits_of(after))
            try:
                self._commit = after
                self._publish()
            except KeyboardInterrupt:
                self._publish()
                raise
        return before, after, draft

    def _announce(self, before: Commit, after: Commit, draft: Draft) -> None:
        """Observers run outside the lock, since one may set another widget."""
        for name in dict.fromkeys([*draft, *after.traits]):
            old, new = before.traits.get(name), after.traits.get(name)
            if name[0] != "_" and not _same(old, new):
                change = traitlets.Bunch(name=name, old=old, new=new, owner=self, type="change")
                traitlets.HasTraits.notify_change(self, change)

    def _publish(self) -> None:
        """Send the page whatever it lacks, in one message."""
        with self._commit_lock:
            synced = {
                n: v for n, v in self._commit.traits.items() if self.trait_metadata(n, "sync")
            }
            news = [n for n in synced if n not in self._sent or not _same(self._sent[n], synced[n])]
            if news and self.comm is not None:
                self.send_state(news)
            self._sent = synced

    def _note_in_page(self, values: Mapping[str, object]) -> None:
        self._sent |= {n: tuple(v) if isinstance(v, list) else v for n, v in values.items()}

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """A link in the browser sets traits. With `_edits`, they only repeat the page's edits."""
        ours = {name: value for name, value in sync_data.items() if name in self._commit.traits}
        ignored = [name for name in ours if "_edits" in sync_data or name[0] == "_"]
        self._note_in_page(ours)
        try:
            super().set_state({n: value for n, value in sync_data.items() if n not in ignored})
        finally:
            self._publish()

    def _follow(self, message: Edits) -> None:
        """Make a page's edits, each once and in order. One that comes after a lost one waits."""
        page, is_news = str(message["page"]), False
        for number, edit in enumerate(message["edits"], message["first"]):
            answer = self._commit.answers.get(page) or Answer(count=0, objected=0, objection="")
            if number == max(answer["count"], message["answered"]) + 1:
                is_news = True
                self._announce(*self._answer(page, Answer(**{**answer, "count": number}), edit))
        if not is_news and message["revision"] < self._commit.revision:
            self._sent = {}  # The page asks again, so it may have missed anything.
            self._publish()

    def _answer(self, page: str, answer: Answer, edit: Any) -> tuple[Commit, Commit, Draft]:
        def stamp(objection: str = "") -> dict[str, Any]:
            others = [item for item in self._commit.answers.items() if item[0] != page]
            own = {**answer, "objected": answer["count"], "objection": objection}
            answers = dict([*others[-MOST_PAGES:], (page, own if objection else answer)])
            return {"revision": max(self._commit.revision, edit["on"]) + 1, "answers": answers}

        with self._commit_lock:
            try:
                asked = self._draft_of(edit)
                self._note_in_page(edit.get("settings", {}))
                made = self._make(dict(asked), **stamp())
            except (Exception, KeyboardInterrupt) as error:
                reason = explained(error) if isinstance(error, Exception) else "it was interrupted"
                return self._make({}, **stamp(f"Python refused this: {reason}"))
            if changed := [name for name in asked if not _same(asked[name], made[2][name])]:
                self._make({}, **stamp(f"A validator in Python changed {' and '.join(changed)}."))
            return made


def _same(old: object, new: object) -> bool:
    try:
        return old is new or (type(old) is type(new) and bool(old == new))
    except (ValueError, TypeError):  # An array has no one truth value.
        return False
