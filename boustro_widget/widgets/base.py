"""What all the widgets share: their bundle, and their forms for where there is no kernel."""

from __future__ import annotations

import base64
import difflib
import os
import struct
import uuid
import zlib
from typing import Any, ClassVar

import anywidget
from traitlets import Unicode, default

from ..sequences.writers import write_whole
from . import nulls, standalone

# A site is built by running notebooks with this set, which makes widgets show as page data.
STANDALONE_SETTING = "BOUSTRO_STANDALONE"
STANDALONE_MIME = "application/vnd.boustro.standalone+json"
_PNG_HEADER_BYTES = 33


class Widget(anywidget.AnyWidget):
    _bundle: ClassVar[str]
    # Text, not paths: anywidget keeps a widget alive for as long as it watches a file.
    _esm = Unicode().tag(sync=True)
    _css = Unicode().tag(sync=True)
    _picture_mark = Unicode().tag(sync=True)

    @default("_esm")
    def _script(self) -> str:
        return standalone.static(f"{self._bundle}.js")

    @default("_css")
    def _style(self) -> str:
        return standalone.static(f"{self._bundle}.css")

    @default("_picture_mark")
    def _new_mark(self) -> str:
        return base64.b64encode(uuid.uuid4().hex[:30].encode()).decode()

    def get_state(self, *arguments: Any, **options: Any) -> Any:
        return nulls.for_page(super().get_state(*arguments, **options))

    def _send(self, msg: Any, buffers: Any = None) -> None:
        super()._send(nulls.for_page(msg), buffers)

    def _handle_msg(self, msg: Any) -> None:
        super()._handle_msg(nulls.from_page(msg))

    def _refuse_unknown(self, keywords: dict[str, Any]) -> None:
        known = [n for n, t in self.class_traits().items() if n[0] != "_" and not t.read_only]
        for name in keywords:
            if name not in known:
                close = difflib.get_close_matches(name, known, n=1)
                advice = f"; did you mean {close[0]!r}?" if close else ""
                raise TypeError(f"{type(self).__name__} has no setting {name!r}{advice}")

    def figure(self) -> Any:
        """A matplotlib Figure of what the widget shows."""
        raise NotImplementedError

    def _summary(self) -> str:
        raise NotImplementedError

    def _page_data(self) -> dict[str, Any]:
        names = set(self.keys) - set(Widget.class_trait_names()) - {"_anywidget_id"}
        return {"bundle": self._bundle, "traits": {n: getattr(self, n) for n in sorted(names)}}

    def to_html(self, path: str | os.PathLike[str], title: str | None = None) -> None:
        """Write one interactive file that needs no kernel and no network."""
        if not isinstance(title, str | None):
            raise TypeError(f"title must be text, not {type(title).__name__}")
        page = standalone.page(self._page_data(), title, self._summary(), repr(self))
        write_whole(path, page.encode("utf-8", "replace"))

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return {**data, "text/plain": self._summary()}, metadata

    def _ipython_display_(self) -> None:
        """Two outputs: the widget, and a picture for wherever it cannot run.

        Hosts do not fall back on a picture in the widget's own output. A live widget hides the
        second output, which it knows by a mark inside the PNG.
        """
        from IPython.display import display

        if os.environ.get(STANDALONE_SETTING):
            try:
                display({STANDALONE_MIME: self._page_data(), "text/plain": repr(self)}, raw=True)
                return
            except ValueError:  # beyond what a page can compute; the picture will do
                pass
        else:
            data, metadata = self._repr_mimebundle_()
            display(data, metadata=metadata, raw=True)
        try:
            figure = self.figure()
        except (ImportError, ValueError):  # no matplotlib, or a fault that the page itself names
            return
        png = _marked(figure.png(), self._picture_mark)
        shape = {"width": round(figure.get_figwidth() * 96), "alt": self._summary()}
        picture = {"image/png": base64.b64encode(png).decode(), "text/plain": repr(self)}
        display(picture, metadata={"image/png": shape}, raw=True)


def _marked(png: bytes, mark: str) -> bytes:
    """With a text chunk that starts on a multiple of 3 bytes, so `mark` shows in the base 64."""
    body = b"tEXtBoustroID\0" + base64.b64decode(mark)
    chunk = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    return png[:_PNG_HEADER_BYTES] + chunk + png[_PNG_HEADER_BYTES:]
