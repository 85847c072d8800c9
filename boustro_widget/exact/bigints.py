"""The optional big-integer libraries are imported only when a computation is large enough."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable
from types import ModuleType
from typing import SupportsInt


@functools.cache
def optional(name: str) -> ModuleType | None:
    """Import a module, or return None if the `fast` extra is not installed."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def mutable_type() -> Callable[[SupportsInt], int]:
    """Return an integer type that `*=` changes in place, or `int` if there is none."""
    gmpy2 = optional("gmpy2")
    return int if gmpy2 is None else gmpy2.xmpz


def big_type() -> Callable[[SupportsInt], int]:
    """Return the fastest integer type that is installed, to stand in for `int`."""
    gmpy2 = optional("gmpy2")
    return int if gmpy2 is None else gmpy2.mpz
