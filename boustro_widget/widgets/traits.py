"""Traits that raise ValueError, TypeError and IndexError, as the rest of the library does."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from traitlets import TraitError, TraitType


class BadValueError(ValueError, TraitError):
    pass


class BadTypeError(TypeError, TraitError):
    pass


class BadIndexError(IndexError, BadValueError):
    pass


class Checked(TraitType[Any, Any]):
    """A trait whose value passes through `check(widget, value)`."""

    def __init__(self, default: Any, check: Callable[[Any, Any], Any]) -> None:
        super().__init__(default_value=default)
        self._check = check

    def _validate(self, obj: Any, value: Any) -> Any:
        # Also a TraitError, so that traitlets rolls back a batch of changes.
        try:
            return self._check(obj, value)
        except IndexError as error:
            raise BadIndexError(str(error)) from None
        except ValueError as error:
            raise BadValueError(str(error)) from None
        except TypeError as error:
            raise BadTypeError(str(error)) from None


def switch(name: str) -> Any:
    def check(_: Any, value: Any) -> bool:
        if not isinstance(value, bool) and type(value).__name__ not in ("bool", "bool_"):
            raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
        return bool(value)

    return Checked(False, check).tag(sync=True)


class Routed(TraitType[Any, Any]):
    """A trait that is set by `widget._assign(name, value)`, since other state must move with it."""

    allow_none = True

    def set(self, obj: Any, value: Any) -> None:
        obj._assign(self.name, value)


def store(widget: Any, **values: Any) -> Callable[[], None]:
    """Store routed traits all at once. The result tells their observers."""
    old = {name: widget._trait_values.get(name) for name in values}
    widget._trait_values.update(values)

    def announce() -> None:
        for name, value in values.items():
            if not _same(old[name], value):
                widget._notify_trait(name, old[name], value)

    return announce


def _same(old: Any, new: Any) -> bool:
    try:
        return old is new or (type(old) is type(new) and bool(old == new))
    except (ValueError, TypeError):  # arrays have no one truth value
        return False
