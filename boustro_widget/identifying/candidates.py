"""Proposes what some terms may be, from the first of them. `identification` tests the rest."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from operator import ne
from typing import NamedTuple

from ..exact import Term
from ..sequences.catalogue import CATALOGUE
from ..sequences.coercion import sequence
from ..sequences.known import A_NUMBERS, RECIPES
from ..sequences.lazy import terms_of_rows
from ..sequences.operations import COMMON, HEAD, NOTHING, OPERATIONS, RARE, Operation
from . import guessing

FEWEST_TERMS = 6
_DISTINCT_BY = 12  # Two shifts of one entry count as the same if so many terms agree.


class Shift(NamedTuple):
    """A shift drops the first `dropped` terms, and puts `ones` ones before the rest."""

    ones: int = 0
    dropped: int = 0

    def apply(self, terms: list[Term]) -> list[Term]:
        return [1] * self.ones + terms[self.dropped :]

    def describe(self, name: str) -> str:
        return "1, then " * self.ones + name + (f"[{self.dropped}:]" if self.dropped else "")


_SHIFTS = (Shift(), Shift(0, 1), Shift(1, 0), Shift(0, 2), Shift(1, 1))
_REMARKS = {
    Shift(): "",
    Shift(0, 1): ", without its first term",
    Shift(1, 0): ", with a 1 before it",
    Shift(0, 2): ", without its first two terms",
}
_NAMED = {entry.name: entry.oeis_id for entry in CATALOGUE}


def described(operation: Operation, source: str, after: Shift) -> str:
    return operation.describe(source) + _REMARKS[after]


class Candidate(NamedTuple):
    """A candidate claims that the terms are `operation` applied to `source`, shifted by `after`."""

    source: str  # This is the input as a user would type it.
    operation: Operation
    moved: int = 0  # The input is shifted this far from its entry in the catalogue.
    after: Shift = Shift()
    guess: guessing.Guess | None = None

    def terms(self, count: int, modulus: int = 0) -> list[Term]:
        needed = count + self.after.dropped
        if self.guess:
            inputs = self.guess.terms(needed)
        elif needed <= HEAD:
            inputs = _head(self.source)[:needed]
        else:
            inputs = terms_of_rows(sequence(self.source), needed)
        return self.after.apply(self.operation.apply(inputs, modulus))[:count]

    @property
    def oeis_id(self) -> str | None:
        if self.operation == NOTHING:
            return _NAMED.get(self.source)
        return A_NUMBERS.get(self.operation, {}).get(self.source)

    @property
    def description(self) -> str:
        return described(self.operation, self.source, self.after)

    def strangeness(self) -> tuple[bool, int, bool, int]:
        return self.oeis_id is None, sum(self.after), self.operation != NOTHING, self.moved


@functools.cache
def _head(source: str) -> list[Term]:
    return sequence(source).take(HEAD)


@functools.cache
def _inputs() -> dict[str, tuple[list[Term], int]]:
    """Map the text of each shifted catalogue entry to its first terms and its size of shift."""
    found = {}
    for entry in CATALOGUE:
        first, seen = entry.sequence().take(_DISTINCT_BY + 2), set()
        for shift in _SHIFTS:
            terms = shift.apply(first)[:_DISTINCT_BY]
            if tuple(terms) not in seen:  # A shift may change nothing, as with the ones.
                seen.add(tuple(terms))
                found[shift.describe(entry.name)] = terms, sum(shift)
    return found


@functools.cache
def index() -> dict[tuple[Term, ...], list[Candidate]]:
    """Index the catalogue, its common transforms and those with A-numbers by their first terms."""
    inputs = _inputs()
    recipes = [
        (operation, source)
        for source, (terms, moved) in inputs.items()
        for operation in (NOTHING,) * (not moved) + COMMON * any(terms)
    ]
    found: dict[tuple[Term, ...], list[Candidate]] = {}
    for operation, source in dict.fromkeys([*recipes, *RECIPES.values()]):
        first, moved = inputs.get(source) or (_head(source), 0)
        terms = operation.apply(first[: FEWEST_TERMS + 2])
        starts = {tuple(s.apply(terms)[:FEWEST_TERMS]): s for s in reversed(_REMARKS)}
        for start, after in starts.items():
            found.setdefault(start, []).append(Candidate(source, operation, moved, after))
    return found


def indexed(terms: list[Term], slips: int = 0) -> list[Candidate]:
    """Look the terms up in the index, allowing `slips` wrong ones. The plainest comes first."""
    if slips:
        groups = [group for start, group in index().items() if sum(map(ne, start, terms)) <= slips]
    else:
        groups = [index().get(tuple(terms[:FEWEST_TERMS]), [])]
    return sorted((found for group in groups for found in group), key=Candidate.strangeness)


def undone(terms: list[Term], slips: int = 0) -> list[Candidate]:
    """Undo each rare transform and look in the catalogue. To index them all would be slow."""
    found = []
    for operation in RARE:
        left = operation.undo(terms[:_DISTINCT_BY])
        echoes = [operation.echo(i, len(left)) for i in range(len(left))]
        for source, (first, moved) in _inputs().items():
            i = next((i for i, term in enumerate(left) if term != first[i]), None)
            if i is not None:
                slip = slips and left[i] - first[i]
                if any(x - slip * e != y for x, e, y in zip(left, echoes[i], first, strict=False)):
                    continue
            if any(first):
                found.append(Candidate(source, operation, moved))
    return sorted(found, key=Candidate.strangeness)


def recurrent(terms: list[Term], slips: int = 0) -> Iterator[Candidate]:
    """Undo each transform, and propose it if the result obeys a linear recurrence."""
    for operation in OPERATIONS:
        left = operation.undo(terms)
        for inputs in _mended(left, operation) if slips else [left]:
            if guess := guessing.guess(inputs, terms):
                yield Candidate(guess.text, operation, guess=guess)
                break


def _mended(left: list[Term], operation: Operation) -> Iterator[list[Term]]:
    """Yield what the input might be if one wrong term of the output were put right."""
    # A late slip leaves enough sound terms before it, whatever the order of the recurrence.
    early = min(len(left), HEAD // 2)
    residues = guessing.residues_of(left)
    for i in range(early):
        echo = operation.echo(i, len(left))
        if slip := guessing.slip(residues, echo, i):
            yield [term - slip * part for term, part in zip(left, echo, strict=True)]
    yield from (left[:count] for count in sorted({early - 1, early, len(left)}))
