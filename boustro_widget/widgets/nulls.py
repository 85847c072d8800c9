"""JupyterLite passes objects and not JSON: None becomes `undefined`, and `null` is not None."""

from __future__ import annotations

import sys
from typing import Any


def for_page(value: Any) -> Any:
    return _replaced(value, None, _null())


def from_page(value: Any) -> Any:
    return _replaced(value, _null(), None)


def _null() -> Any:
    in_lite = "pyodide_kernel" in sys.modules
    return getattr(sys.modules.get("pyodide.ffi"), "jsnull", None) if in_lite else None


def _replaced(value: Any, old: Any, new: Any) -> Any:
    if old is new:
        return value
    if isinstance(value, dict):
        return {key: _replaced(item, old, new) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_replaced(item, old, new) for item in value]
    return new if value is old else value
