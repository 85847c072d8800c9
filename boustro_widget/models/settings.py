"""A state is a frozen dataclass of settings, and each setting is declared only there.

Traits, snapshots, code, the page's types and its menu all follow from the declarations.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ..exact.limits import natural_number

T = TypeVar("T")


class Setting(NamedTuple):
    """`check` takes a value and the setting's name. Whether settings agree is checked later."""

    help: str
    check: Callable[[Any, str], object]
    kind: type
    label: str = ""  # A switch with a label is in the page's menu.
    widget: str | None = None  # Only this kind of widget has the setting.
    is_public: bool = True  # A public setting is a trait.
    is_rare: bool = False  # A snapshot holds a rare setting only where it is set.


def setting(
    default: T,
    help: str,
    check: Callable[[Any, str], object] | None = None,
    *,
    kind: type | None = None,
    **about: Any,
) -> T:
    """Declare a setting. Without a `check`, it is a switch or a count, as its default shows."""
    check = check or (_switch if isinstance(default, bool) else natural_number)
    declared = Setting(help, check, kind or type(default), **about)
    return dataclasses.field(default=default, metadata={"setting": declared})


def settings_of(state: Any, widget: str | None = "") -> dict[str, Setting]:
    """Return a state's settings that this kind of widget has, or with None all of them."""
    every = {field.name: field.metadata["setting"] for field in dataclasses.fields(state)}
    return {
        n: about for n, about in every.items() if not about.widget or widget in (None, about.widget)
    }


def _switch(value: object, name: str) -> bool:
    if not isinstance(value, bool) and type(value).__name__ not in ("bool", "bool_"):
        raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
    return bool(value)
