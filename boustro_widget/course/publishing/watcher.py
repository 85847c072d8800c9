"""Logs the files that Python opens for reading.

A lesson's kernel is sent the text of this file, since it may not have this package.
"""

from __future__ import annotations

import os
import sys
from typing import Any


def watch(home: str, log: str) -> None:
    """Append to `log` each path below `home` that is opened, with a null byte after it."""
    stream = os.open(log, os.O_WRONLY | os.O_APPEND)

    def hear(event: str, details: tuple[Any, ...]) -> None:
        reads = event == "open" and not details[2] & (os.O_WRONLY | os.O_TRUNC)
        if not reads and event != "sqlite3.connect":
            return
        try:
            path = os.path.abspath(os.fsdecode(details[0]))  # noqa: PTH100
            if path.startswith(home):
                os.write(stream, os.fsencode(path) + b"\0")
        except (TypeError, ValueError, OSError):  # An error here would be the lesson's error.
            pass

    sys.addaudithook(hear)
