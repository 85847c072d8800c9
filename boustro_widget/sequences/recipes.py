"""A recipe records how a sequence was made, and prints its text and its label from that.

A *text* reads back as the same terms. Its form is `prefix, then source[slices] with term i = v`,
and a recipe that does not fit this form has no text. A *label* is for people: it may be cut
short, but it never reads back as other terms.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..exact import Term
from ..exact.numerals import exact_text
from ..language.phrases import MOST_PREFIXES, MOST_SLICES
from . import descriptions
from .descriptions import LONGEST_PHRASE, preview, spelled_out

# Typed text holds only numbers below these: a slice's start, stop and step, and a changed index.
_SLICE_BOUNDS = 10**5, 10**5, 1000
_INDEX_BOUND = 10**9


class Slice(NamedTuple):
    start: int | None
    stop: int | None
    step: int | None

    def __str__(self) -> str:
        parts = ("" if part is None else exact_text(part) for part in self)
        return f"[{':'.join(parts).removesuffix(':')}]"

    @property
    def can_be_typed(self) -> bool:
        return all(abs(part or 0) < bound for part, bound in zip(self, _SLICE_BOUNDS, strict=True))


class Prefix(NamedTuple):
    length: int
    text: str | None
    label: str


class Changes(NamedTuple):
    terms: tuple[
        tuple[int, str | None], ...
    ]  # Each index has its new term's text, if there is one.
    result: str | None = None  # If the changed list is spelled out here, this is the whole text.
    is_list: bool = False  # The result has several terms.


@dataclass(frozen=True)
class Recipe:
    """A source, and the steps that were taken from it, in order.

    >>> recipe = Recipe("primes").sliced(slice(1, None), 1).changed(0, 7).prefixed([1])
    >>> recipe.text, recipe.label
    ('1, then primes[1:] with term 1 = 7', '1, then primes[1:], edited')
    """

    source: str | None  # This is the source's text. A function or a file has none.
    name: str = ""  # This labels the source in place of its text.
    is_list: bool = False  # The source's text lists several terms, so no slice can follow it.
    start: int = 0  # The source's text, with the slices, gives this offset.
    steps: tuple[Slice | Prefix | Changes, ...] = ()

    def sliced(self, index: slice, shift: int) -> Recipe:
        """Add a slice, which moves the offset by `shift`."""
        step = Slice(index.start, index.stop, index.step)
        return replace(self, start=self.start + shift, steps=(*self.steps, step))

    def prefixed(self, terms: list[Term]) -> Recipe:
        step = Prefix(len(terms), spelled_out(terms), preview(terms))
        return replace(self, steps=(*self.steps, step))

    def changed(self, i: int, term: Term, result: Sequence[Term] = ()) -> Recipe:
        """Change term i. Where `result`, the whole new list, is short, it becomes the text."""
        steps, terms = self.steps, {i: spelled_out([term])}
        if steps and isinstance(last := steps[-1], Changes):
            steps, terms = steps[:-1], dict(last.terms) | terms
        step = Changes(tuple(terms.items()), spelled_out(result), len(result) > 1)
        return replace(self, steps=(*steps, step))

    @property
    def offset(self) -> int:
        """The text reads back with this offset. A list that is spelled out starts from 0."""
        is_spelled = any(isinstance(step, Changes) and step.result for step in self.steps)
        return 0 if is_spelled else self.start

    @cached_property
    def text(self) -> str | None:
        source, is_list = self.source, self.is_list
        prefixes: list[str | None] = []
        slices: list[Slice] = []
        changes: dict[int, str | None] = {}
        for step in self.steps:
            if isinstance(step, Slice):
                if is_list or prefixes or changes or not step.can_be_typed:
                    source = None
                slices.append(step)
            elif isinstance(step, Prefix):
                prefixes.insert(0, step.text)
                changes = {i + step.length: term for i, term in changes.items()}
            elif step.result:
                source, is_list, prefixes, slices, changes = step.result, step.is_list, [], [], {}
            else:
                changes.update(step.terms)
        return _printed(prefixes, source, slices, changes) if self.steps else source

    @cached_property
    def label(self) -> str:
        label = descriptions.shortened(self.name or self.source or "terms")
        for step in self.steps:
            if isinstance(step, Slice):
                label = descriptions.sliced_label(label, str(step))
            elif isinstance(step, Prefix):
                label = descriptions.prefixed_label(label, step.label)
            else:
                label = descriptions.edited_label(label)
        return label


def _printed(
    prefixes: list[str | None],
    source: str | None,
    slices: list[Slice],
    changes: dict[int, str | None],
) -> str | None:
    """Join the parts of a text, unless one is missing or the reader would refuse so many."""
    if not all([*prefixes, source, *changes.values()]) or max(changes, default=0) >= _INDEX_BOUND:
        return None
    if len(prefixes) > MOST_PREFIXES or len(slices) > MOST_SLICES:
        return None
    text = "".join([*(f"{prefix}, then " for prefix in prefixes), *map(str, [source, *slices])])
    if changes:
        text += " with " + ", ".join(f"term {i} = {changes[i]}" for i in sorted(changes))
    return text if len(text) <= LONGEST_PHRASE else None
