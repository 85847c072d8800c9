"""A message advises what would work where it is read, so a page never names a keyword or a flag."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar

_IS_FOR_A_PAGE = ContextVar("is_for_a_page", default=False)


@contextlib.contextmanager
def for_a_page() -> Iterator[None]:
    token = _IS_FOR_A_PAGE.set(True)
    try:
        yield
    finally:
        _IS_FOR_A_PAGE.reset(token)


def advice(in_code: str, in_a_page: str = "give just one, or open a file and choose there") -> str:
    return in_a_page if _IS_FOR_A_PAGE.get() else in_code
