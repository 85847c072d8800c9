"""A draw gives a lazy sequence its term i. Draws are classes, not closures, so they pickle."""

from __future__ import annotations

import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from ..exact import Term
from ..exact.computation import Computation
from ..exact.limits import written
from ..exact.terms import own_copy

Draw = Callable[[int], object]


class EndOfTermsError(ValueError, IndexError):
    """A term was asked for past the end of a finite sequence."""

    def __init__(self, length: int, index: int, advice: str = "") -> None:
        super().__init__(length, index, advice)
        self.length, self.advice = length, advice

    def __str__(self) -> str:
        length, index, advice = self.args
        terms = "1 term" if length == 1 else f"{length:,} terms"
        return f"the sequence has only {terms}, and {written(index + 1)} are needed{advice}"


def length_of(places: range) -> int:
    """Count the places, which `len` cannot do past 2^63."""
    return (places[-1] - places[0]) // places.step + 1 if places else 0


@dataclass
class Listed:
    """This draws from a list or a range. With `repeats`, the last term goes on without end."""

    terms: Sequence[Term]
    advice: str = ""
    repeats: bool = False

    def __call__(self, i: int) -> Term:
        try:
            return self.terms[i]
        except IndexError:
            if self.repeats:
                return self.terms[-1]
        length = length_of(self.terms) if isinstance(self.terms, range) else len(self.terms)
        raise EndOfTermsError(length, i, self.advice)


class Drawn:
    """This draws from an iterator. `restart` remakes one that an exception has ended."""

    def __init__(
        self, iterator: Iterator[object], restart: Callable[[], Iterator[object]] | None = None
    ) -> None:
        self._iterator = iterator
        self._restart = restart
        self._terms: list[object] = []
        self._failure: str | None = None

    def __call__(self, i: int) -> object:
        while len(self._terms) <= i:
            self._recover()
            count = len(self._terms)
            try:
                # This is one call, so an interrupt cannot fall between drawing and keeping.
                self._terms.extend(itertools.islice(self._iterator, 1))
            except BaseException as error:
                inside = error.__traceback__ is not None and error.__traceback__.tb_next is not None
                if inside or isinstance(error, Exception):
                    self._failure = type(error).__name__
                raise
            if len(self._terms) == count:
                raise EndOfTermsError(count, i)
            self._terms[-1] = own_copy(self._terms[-1])  # It may change an array that it gave.
        return self._terms[i]

    def _recover(self) -> None:
        if self._failure is None:
            return
        if self._restart is None:  # The iterator is dead, or has skipped a term.
            raise ValueError(
                f"the iterator raised {self._failure} at term {len(self._terms)}, and cannot be "
                "trusted to go on; pass a new one, or a function of n, which can be asked again"
            )
        self._iterator = itertools.islice(self._restart(), len(self._terms), None)
        self._failure = None


class Base(Protocol):
    """A derived draw needs this much of the lazy sequence that it is made from."""

    length: int | None
    endless: bool

    def term(self, i: int) -> Term: ...
    def check_reach(self, i: int, row: int = 0) -> None: ...
    def approach(self, i: int) -> Computation[None]: ...


class Derived(ABC):
    """This draws from another sequence, its base."""

    base: Base
    own: dict[int, Term]  # These terms stand in place of the base's.
    own_end: float = math.inf  # It stops here, however long the base is.

    @abstractmethod
    def place(self, i: int) -> int:
        """Return the index of term i in the base, or a negative number if it is not there."""

    @abstractmethod
    def length(self, base_length: int) -> int: ...

    def __call__(self, i: int) -> Term:
        if i >= self.own_end:
            raise EndOfTermsError(int(self.own_end), i)
        place = self.place(i)
        if place > i:  # The limit on rows does not cover so far a term.
            self.base.check_reach(place, row=i)
        try:
            # The base is asked even for a changed term, so a change cannot lengthen an iterator.
            return self.own.get(i, self.base.term(place) if place >= 0 else None)
        except EndOfTermsError as end:
            if self.base.length is None:
                raise
            raise EndOfTermsError(self.length(self.base.length), i, end.advice) from None


class Prefixed(Derived):
    def __init__(self, base: Base, first: list[Term]) -> None:
        self.base, self.own = base, dict(enumerate(first))

    def place(self, i: int) -> int:
        return i - len(self.own)

    def length(self, base_length: int) -> int:
        return base_length + len(self.own)


class Edited(Derived):
    def __init__(self, base: Base, edits: dict[int, Term]) -> None:
        self.base, self.own = base, edits

    def place(self, i: int) -> int:
        return -1 if i in self.own and self.base.endless else i

    def length(self, base_length: int) -> int:
        return base_length


class Sliced(Derived):
    NEVER = 10**100  # This stands for the length of a slice that has no end.
    own_end: int

    def __init__(self, base: Base, index: slice) -> None:
        self.base, self.own, self.index = base, {}, index
        if base.length is not None:
            self.places = range(base.length)[index]
        else:
            start, stop, step = index.start or 0, index.stop, index.step
            step = 1 if step is None else step
            if min(start, stop or 0, step) < 0:
                raise ValueError("a sequence with no known end cannot be sliced from its end")
            self.places = range(start, start + step * self.NEVER if stop is None else stop, step)
        self.own_end = length_of(self.places)

    @property
    def shift(self) -> int:
        """The slice moves the offset by this much."""
        return self.places.start if self.places.step == 1 else 0

    def place(self, i: int) -> int:
        return self.places[i] if i < self.own_end else -1

    def length(self, base_length: int) -> int:
        return length_of(range(base_length)[self.index])
