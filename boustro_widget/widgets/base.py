"""Every widget has a state, a bundle, and forms in which it shows without a kernel."""

from __future__ import annotations

import base64
import difflib
import os
import sys
import uuid
from typing import TYPE_CHECKING, Any, ClassVar

from traitlets import Int, Unicode, default

from ..files.writers import write_whole
from ..models import snapshots
from ..models.settings import settings_of
from ..models.snapshots import Snapshot
from . import cell_work, pages, protocol
from .committing import Commit, CommittingWidget, Draft
from .protocol import Published
from .stored_picture import picture_output
from .traits import Anything, Viewed, as_trait_errors

if TYPE_CHECKING:
    from matplotlib.figure import Figure

WATCH_SETTING = "BOUSTRO_WATCH"


class DocumentWidget(CommittingWidget):
    _bundle: ClassVar[str]
    _kind: ClassVar[str]  # This is its name in a snapshot.
    _state_class: ClassVar[type]

    # These are text, since anywidget keeps a widget alive for as long as it watches a file.
    _esm = Unicode().tag(sync=True)
    _css = Unicode().tag(sync=True)
    _picture_mark = Unicode().tag(sync=True)
    _published = Anything().tag(sync=True)  # Panel sets `_document` on every widget.
    # The page counts its edits here, to wake a reactive host.
    _edits = Int().tag(sync=True, echo_update=False)

    def __init__(self, blank: object, settings: dict[str, Any], **parts: Any) -> None:
        """All is set and checked before the comm opens, so a page's first state is whole."""
        self._refuse_unknown(settings)
        self._needs_import = _lacks_bw()
        ours = [n for n in self.trait_names() if isinstance(getattr(type(self), n), Viewed)]
        self._commit = Commit(blank, {name: self.trait_defaults(name) for name in ours})
        inherited = DocumentWidget.class_trait_names()
        with self.hold_trait_notifications():
            declared = settings_of(self._state_class, self._kind)
            for name, value in self._commit.traits.items():  # A subclass may change a default.
                if name in declared and value != getattr(self._state_class, name):
                    setattr(self, name, value)
            for name in [name for name in settings if name not in inherited]:
                value = settings.pop(name)
                if value is not None or name not in ("step", *self.trait_names(face=True)):
                    setattr(self, name, value)
            self._assign(**parts)
        super().__init__(**settings)
        self.on_msg(type(self)._receive)  # noqa: SLF001
        self._resume_cell_work()
        if os.environ.get(WATCH_SETTING):
            from . import watching

            watching.follow(self, self._bundle)

    def snapshot(self) -> Snapshot:
        """Return what the widget shows and what was done in it, for `json.dumps` and `restore`."""
        raise NotImplementedError

    def to_code(self) -> str:
        """Return one Python expression for an equal widget. It uses only the name `bw`."""
        raise NotImplementedError

    def figure(self) -> Figure:
        """Return a matplotlib Figure of what the widget shows."""
        raise NotImplementedError

    def to_html(self, path: str | os.PathLike[str], title: str | None = None) -> None:
        """Write one interactive file that needs no kernel and no network."""
        if not isinstance(title, str | None):
            raise TypeError(f"title must be text, not {type(title).__name__}")
        page = pages.page(self._page_data(), title, self._summary(), repr(self))
        write_whole(path, page.encode("utf-8", "replace"))

    def _summary(self) -> str:
        raise NotImplementedError

    def _page_data(self) -> pages.PageData:
        return {"bundle": self._bundle, "snapshot": self.snapshot()}

    def _stored(self) -> dict[str, object]:
        """Return what the picture's output holds, for the extension to bring it to life."""
        stored = {"snapshot": self.snapshot(), "revision": self._commit.revision}
        return stored | {"needs_import": True} if self._needs_import else stored

    def _resume_cell_work(self) -> None:
        if work := cell_work.work_in_running_cell():
            self._assign(work=work)

    def _receive(self, message: Any, buffers: object) -> None:
        if isinstance(message, dict) and message.get("type") == "edits":
            self._follow(message)  # type: ignore[arg-type]

    def _draft_of(self, edit: dict[str, Any]) -> Draft:
        declared = settings_of(self._state_class, self._kind)
        with as_trait_errors():
            draft = {n: declared[n].check(v, n) for n, v in edit.get("settings", {}).items()}
        return draft | {part: edit[part] for part in ("work", "forget") if part in edit}

    def _settings_in(self, draft: Draft) -> dict[str, Any]:
        return {n: draft[n] for n in settings_of(self._state_class, self._kind) if n in draft}

    def _state_traits(self, commit: Commit, state: object, **published: Any) -> dict[str, Any]:
        """Return the traits that every widget has: its public settings, and `_published`."""
        declared = settings_of(state, self._kind)
        document = Published(
            widget=self._kind,
            revision=commit.revision,
            state={name: snapshots.as_json(getattr(state, name), marks=True) for name in declared},
            work=published.get("work", []),
            input=published.get("input", ""),
            max_row=published.get("max_row", 0),
            jumps=published.get("jumps", 0),
            needs_import=self._needs_import,
            answers=dict(commit.answers),
        )
        public = {name: getattr(state, name) for name, about in declared.items() if about.is_public}
        return {"_published": document, **public}

    @default("_esm")
    def _script(self) -> str:
        return pages.static(f"{self._bundle}-packed.js")

    @default("_css")
    def _style(self) -> str:
        return pages.static(f"{self._bundle}.css")

    @default("_picture_mark")
    def _new_mark(self) -> str:
        return base64.b64encode(uuid.uuid4().hex[:30].encode()).decode()

    def get_state(self, *arguments: object, **options: object) -> object:
        return protocol.for_page(super().get_state(*arguments, **options))

    def _send(self, msg: object, buffers: object = None) -> None:
        super()._send(protocol.for_page(msg), buffers)

    def _handle_msg(self, msg: object) -> None:
        super()._handle_msg(protocol.from_page(msg))

    def _refuse_unknown(self, keywords: dict[str, Any]) -> None:
        known = [n for n, t in self.class_traits().items() if n[0] != "_" and not t.read_only]
        for name in keywords:
            if name not in known:
                close = difflib.get_close_matches(name, known, n=1)
                advice = f"; did you mean {close[0]!r}?" if close else ""
                raise TypeError(f"{type(self).__name__} has no setting {name!r}{advice}")

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, object], dict[str, object]]:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return {**data, "text/plain": self._summary()}, metadata

    def _ipython_display_(self) -> None:
        """Display two outputs: the widget, and a picture for wherever it cannot run.

        Hosts do not fall back on a picture in the widget's own output. A live widget hides the
        second output, which it knows by a mark inside the PNG.
        """
        from IPython.display import display

        self._resume_cell_work()
        if os.environ.get(pages.SETTING):
            try:
                display({pages.MIME: self._page_data(), "text/plain": repr(self)}, raw=True)
                return
            except ValueError:  # A page cannot compute this, so the picture will do.
                pass
        else:
            data, metadata = self._repr_mimebundle_()
            display(data, metadata={**metadata, cell_work.KEY: {"part": "view"}}, raw=True)
            if cell_work.is_answering_a_widget():
                return  # No cell holds this output, as under `interact`, so it needs no picture.
        try:
            figure = self.figure()
        # matplotlib is missing, or there is a fault that the page itself reports.
        except (ImportError, ValueError):
            return
        data, metadata = picture_output(figure, self._picture_mark, self._summary(), repr(self))
        stored = {"part": "picture", **self._stored()}
        display(data, metadata={**metadata, cell_work.KEY: stored}, raw=True)


def _lacks_bw() -> bool:
    """Tell whether copied code must import `bw`, as it must after `%boustro`."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell is not None and shell.user_ns.get("bw") is not sys.modules["boustro_widget"]


def call_text(function: str, *arguments: object, **keywords: object) -> str:
    parts = [*map(repr, arguments), *(f"{name}={value!r}" for name, value in keywords.items())]
    return f"bw.{function}({', '.join(parts)})"
