"""A deadline stops work that nobody is watching, such as checking the text of a snapshot."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

T = TypeVar("T")

_PACKAGE = __name__.partition(".")[0]


class _Overdue(BaseException):
    """Like an interrupt, this passes through `except Exception`."""


def within(seconds: float, work: Callable[[], T]) -> T:
    """Return what `work` returns, or raise `TimeoutError` once it has computed for so long.

    The work stops as if interrupted, when it next calls a function of this package, so no reader
    or sequence has to look at a clock. A signal would not do, since it reaches only the main
    thread, and Pyodide has no threads. Under a profiler, whose hook this needs, there is no limit.
    """
    if sys.getprofile() is not None:
        return work()
    end = time.process_time() + seconds

    def check(frame: FrameType, event: str, _: object) -> None:
        is_ours = event == "call" and frame.f_globals.get("__name__", "").startswith(_PACKAGE)
        if is_ours and time.process_time() > end:
            raise _Overdue

    try:
        sys.setprofile(check)
        return work()
    except _Overdue:
        raise TimeoutError(f"the work went past the limit of {seconds:g} s") from None
    finally:
        sys.setprofile(None)
