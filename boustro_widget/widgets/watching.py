"""Under `./dev watch`, live widgets get their script and style again after each rebuild."""

from __future__ import annotations

import threading
import time
import weakref
from pathlib import Path

from traitlets import HasTraits

_STATIC = Path(__file__).parent.parent / "static"
_SUFFIXES = {"_esm": "-packed.js", "_css": ".css"}
_POLL_SECONDS = 0.2

_bundles: weakref.WeakKeyDictionary[HasTraits, str] = weakref.WeakKeyDictionary()
_lock = threading.Lock()


def follow(widget: HasTraits, bundle: str) -> None:
    """Keep `widget` on the latest build of `bundle`, for as long as something else holds it."""
    _load(widget, bundle)  # The widget's script may date from the kernel's start.
    with _lock:
        _bundles[widget] = bundle
        if _poller.ident is None:
            _poller.start()


def _load(widget: HasTraits, bundle: str) -> None:
    for trait, suffix in _SUFFIXES.items():
        setattr(widget, trait, (_STATIC / (bundle + suffix)).read_text(encoding="utf-8"))


def _load_all() -> None:
    with _lock:
        followed = list(_bundles.items())
    for widget, bundle in followed:
        _load(widget, bundle)


def _poll() -> None:
    seen = loaded = None
    while True:
        time.sleep(_POLL_SECONDS)
        try:
            before, seen = seen, {file: file.stat().st_mtime_ns for file in _STATIC.iterdir()}
            if seen == before and seen != loaded:  # A file that is still being written must wait.
                _load_all()
                loaded = seen
        except FileNotFoundError:  # A build that fails removes its files until the next one.
            continue


_poller = threading.Thread(target=_poll, name="boustro-watch", daemon=True)
