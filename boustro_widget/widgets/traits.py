"""Turns a state's settings into traits, which raise the same errors as the rest of the library."""

from __future__ import annotations

import contextlib
import inspect
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import traitlets

from ..models.settings import Setting, settings_of

W = TypeVar("W", bound=type[traitlets.HasTraits])


class BadValueError(ValueError, traitlets.TraitError):
    pass


class BadTypeError(TypeError, traitlets.TraitError):
    pass


class BadIndexError(IndexError, BadValueError):
    pass


@contextlib.contextmanager
def as_trait_errors() -> Iterator[None]:
    try:
        yield
    except traitlets.TraitError:
        raise
    except IndexError as error:
        raise BadIndexError(str(error)) from error.__cause__
    except ValueError as error:
        raise BadValueError(str(error)) from error.__cause__
    except TypeError as error:
        raise BadTypeError(str(error)) from error.__cause__


# Colab has traitlets 5.7, whose classes take no type arguments.
class Viewed(traitlets.TraitType):  # type: ignore[type-arg]
    """The value of this trait is in the widget's document, and to set it is to edit that."""

    check: Callable[[Any], object] = staticmethod(lambda value: value)

    def validate(self, obj: object, value: object) -> object:
        with as_trait_errors():
            return None if value is None and self.allow_none else self.check(value)

    def get(self, obj: Any, cls: object = None) -> Any:
        return obj._trait_value(self.name)  # noqa: SLF001

    def set(self, obj: Any, value: object) -> None:
        obj._assign(**{str(self.name): self.validate(obj, value)})  # noqa: SLF001


class Bool(Viewed, traitlets.Bool):  # type: ignore[type-arg]
    pass


class Int(Viewed, traitlets.Int):  # type: ignore[type-arg]
    pass


class Unicode(Viewed, traitlets.Unicode):  # type: ignore[type-arg]
    pass


class Tuple(Viewed, traitlets.Tuple):  # type: ignore[misc]
    pass


class Instance(Viewed, traitlets.Instance):  # type: ignore[type-arg]
    pass


class Anything(Viewed, traitlets.Any):
    pass


_TRAITS: dict[type, type[Viewed]] = {bool: Bool, int: Int, str: Unicode, tuple: Tuple}


def _trait_of(name: str, about: Setting, default: object) -> Viewed:
    trait = _TRAITS[about.kind](default_value=default, allow_none=default is None, help=about.help)
    trait.check = lambda value: about.check(value, name)
    return trait.tag(sync=True)


def with_traits_of(state: Any, kind: str = "") -> Callable[[W], W]:
    """Give a widget's class a trait for each setting of `state`, and a keyword for each trait."""

    def decorate(widget: W) -> W:
        for name, about in settings_of(state, kind).items():
            if about.is_public:
                trait = _trait_of(name, about, getattr(state, name))
                setattr(widget, name, trait)
                trait.class_init(widget, name)
        traitlets.MetaHasTraits.setup_class(widget, {})  # The class takes note of its new traits.
        *named, rest = inspect.signature(widget.__init__).parameters.values()
        taken = {parameter.name for parameter in named}
        keywords = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, default in _keywords(widget, state, kind)
            if name not in taken
        ]
        widget.__init__.__signature__ = inspect.Signature([*named, *keywords, rest])  # type: ignore[attr-defined]
        return widget

    return decorate


def _keywords(widget: Any, state: Any, kind: str) -> Iterator[tuple[str, object]]:
    for name, about in settings_of(state, kind).items():
        if about.is_public:
            yield name, None if name == "step" else getattr(state, name)
    yield from ((name, None) for name in widget.class_trait_names(face=True))
