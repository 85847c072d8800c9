"""The optional big-integer back ends. Each is imported only when a job is large enough."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable
from typing import Any


@functools.cache
def optional(name: str) -> Any:
    """The module, or None without the `fast` extra."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def big_type() -> Callable[[Any], Any]:
    """The fastest integer type at hand."""
    gmpy2 = optional("gmpy2")
    return int if gmpy2 is None else gmpy2.mpz
