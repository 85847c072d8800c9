"""Notices when an answer calls the library to do its work, under whatever name."""

from __future__ import annotations

import gc
import itertools
import sys
from collections.abc import Collection, Iterable, Iterator
from types import FrameType
from typing import Any

from .exercise import Function

MOST_ITEMS = 1000  # No right answer has this many.
_PACKAGE = __name__.partition(".")[0]
# This module has the zigzag and Bernoulli numbers.
_SYMPY_NUMBERS = "sympy.functions.combinatorial.numbers"


class BorrowedError(BaseException):
    """Names what was called. An answer's `except Exception` does not catch it."""


def watched_call(answer: Function, arguments: Iterable[Any], allows: Collection[str] | None) -> Any:
    """Return the answer's result, or raise if it calls a forbidden part of the library."""
    if allows is None:
        return _drawn_out(answer(*arguments))
    # This is the frame of an allowed call, which may call what it likes.
    within: FrameType | None = None
    borrowed: list[str] = []

    def watch(frame: FrameType, event: str, _: object) -> None:
        nonlocal within
        if event == "return" and frame is within:
            within = None
        elif event == "call" and within is None and (name := _library_name(frame)):
            if name.removeprefix("bw.") not in (*allows, "import"):
                borrowed.append(name)
                raise BorrowedError(name)  # Raise at once, so that no cache keeps the result.
            within = frame

    before, collects = sys.getprofile(), gc.isenabled()
    gc.disable()  # Closing a generator that is left over from another cell would look like a call.
    sys.setprofile(watch)
    try:
        result = _drawn_out(answer(*arguments))
    finally:
        sys.setprofile(before if callable(before) else None)
        if collects:
            gc.enable()
    if borrowed:  # The answer caught the error.
        raise BorrowedError(borrowed[0])
    return result


def _drawn_out(result: Any) -> Any:
    """A lazy result does its work when it is read, so it is read under watch."""
    return list(itertools.islice(result, MOST_ITEMS)) if isinstance(result, Iterator) else result


def _library_name(frame: FrameType) -> str | None:
    module, function = str(frame.f_globals.get("__name__")), frame.f_code.co_name
    if module == _SYMPY_NUMBERS and function == "eval":
        return f"sympy.{frame.f_locals['cls'].__name__}"
    if module.partition(".")[0] != _PACKAGE or module.startswith(f"{_PACKAGE}.course"):
        return None
    # A public name is imported when it is first used.
    if module == _PACKAGE or function == "<module>":
        return "import"
    names = frame.f_locals
    owner = names.get("cls", type(names["self"]) if "self" in names else None)
    name = getattr(owner, "__name__", function)
    return "bw.sequence" if name == "LazySequence" else f"bw.{name}"
