"""The optional big-integer back ends. Each is imported only when a computation is large enough."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable
from types import ModuleType
from typing import SupportsInt


@functools.cache
def optional(name: str) -> ModuleType | None:
    """The module, or None without the `fast` extra."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def mutable_type() -> Callable[[SupportsInt], int]:
    """An integer type that `*=` changes in place, if there is one."""
    gmpy2 = optional("gmpy2")
    return int if gmpy2 is None else gmpy2.xmpz


def big_type() -> Callable[[SupportsInt], int]:
    """The fastest integer type at hand. It stands in for `int`."""
    gmpy2 = optional("gmpy2")
    return int if gmpy2 is None else gmpy2.mpz
