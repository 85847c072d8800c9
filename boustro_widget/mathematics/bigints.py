"""The optional big-integer back end, which is imported only when a job is large enough."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable
from typing import Any


@functools.cache
def flint() -> Any:
    """The python-flint module, or None without the `fast` extra."""
    try:
        return importlib.import_module("flint")
    except ImportError:
        return None


def big_type() -> Callable[[Any], Any]:
    """The fastest integer type at hand."""
    library = flint()
    return int if library is None else library.fmpz
