"""Which sequence some terms are, or which transform of one. No network is used."""

from __future__ import annotations

import itertools
import secrets
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..exact import Term
from ..exact.limits import MAX_ROW, SAFE_TERM_BITS
from ..exact.terms import as_rational
from ..plowing.modular import as_integers
from ..sequences.coercion import sequence
from ..sequences.lazy import LazySequence, checked_length, terms_of_rows
from . import candidates
from .candidates import FEWEST_TERMS, Candidate
from .operations import HEAD

COMPARED_EXACTLY = 300  # terms; later ones are compared modulo a prime, which is far quicker
PRIME_BITS = 80
TERMS_OF_AN_ENDLESS_SEQUENCE = 30
# An iterator does not say whether it ends. One that outlasts this is taken to be endless.
PATIENCE = 2.0  # seconds
TERMS_OF_A_SLOW_ITERATOR = 300


@dataclass(frozen=True, repr=False)
class Match:
    """`oeis_id` is None where the A-number is not known. `description` names any shift.

    `input` is text that `sequence` reads as the input of the transform. In a near match, term
    `differs_at`, counted from 0, should be `expected`.
    """

    oeis_id: str | None
    description: str
    terms_checked: int
    differs_at: int | None = None
    expected: Term = None
    input: str = field(default="", compare=False)

    def __repr__(self) -> str:
        # Stored notebooks hold the form of an exact match.
        names = ["oeis_id", "description", "terms_checked"]
        names += ["differs_at"] * (self.differs_at is not None)
        return f"Match({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"


def matches(given: list[Term]) -> Iterator[Match]:
    """Only what one look-up finds, so that a widget can ask on every edit."""
    if terms := _rationals(given):
        yield from _tested(candidates.indexed(terms), terms, 0)


def identify(terms: object, *, near: bool = False) -> list[Match]:
    """What agrees with every one of `terms`, best first. Fewer than six terms match nothing.

    With `near`, these are followed by what agrees with all but one.

    >>> identify([1, 2, 4, 9, 24, 77, 294, 1309])[0]
    Match(oeis_id='A000667', description='transform of ones', terms_checked=8)
    >>> slip = identify([1, 2, 4, 9, 25, 77, 294, 1309], near=True)[0]
    >>> slip.oeis_id, slip.differs_at, slip.expected
    ('A000667', 4, 24)
    """
    source = sequence(terms)
    if source.length is not None:
        return _search(terms_of_rows(source, checked_length(source)), near)
    first = list(itertools.islice(source, TERMS_OF_AN_ENDLESS_SEQUENCE))
    if source.endless:
        return _search(first, near)
    # What matches nothing at its start is not drawn any further.
    return _search(first, near) and _search(_drawn_out(source), near)


def _search(given: list[Term], near: bool) -> list[Match]:
    terms = _rationals(given)
    found: list[Match] = []
    for slips in range(1 + near):
        if len(terms) < FEWEST_TERMS + slips:
            break
        found += _tested(candidates.indexed(terms, slips), terms, slips)
        # A far-fetched account is of no use beside a plain one.
        for search in (candidates.undone, candidates.recurrent):
            found = found or list(_tested(search(terms[:HEAD], slips), terms, slips))
    return found


def _rationals(given: list[Term]) -> list[Term]:
    terms = [as_rational(term) for term in given]
    return [] if None in terms else terms


def _tested(found: Iterable[Candidate], terms: list[Term], slips: int) -> Iterator[Match]:
    """Those that differ from `terms` in just `slips` places."""
    for candidate in found:
        wrong = _wrong_places(candidate, terms, slips)
        if len(wrong) == slips:
            at = wrong[0] if wrong else None
            expected = None if at is None else candidate.terms(at + 1)[at]
            yield Match(
                candidate.oeis_id, candidate.description, len(terms), at, expected, candidate.source
            )


def _wrong_places(candidate: Candidate, terms: list[Term], slips: int) -> list[int]:
    """All of them, or as soon as there are more than `slips`, the first few."""
    # Short checks first, so that a long input is compared in full only with a likely match.
    for count in sorted({min(len(terms), count) for count in (16, 64, COMPARED_EXACTLY)}):
        wrong = [i for i, term in enumerate(candidate.terms(count)) if term != terms[i]]
        if len(wrong) > slips or count == len(terms):
            return wrong
    prime = _random_prime()
    given, right = as_integers(terms, prime), candidate.terms(len(terms), prime)
    return wrong + [i for i in range(count, len(terms)) if (given[i] - right[i]) % prime]


def _random_prime() -> int:
    """A new one each time, so that no wrong term is likely to pass, however it came about."""
    while True:
        number = secrets.randbits(PRIME_BITS) | 1 << PRIME_BITS - 1 | 1
        if pow(2, number - 1, number) == 1:
            return number


def _drawn_out(source: LazySequence) -> list[Term]:
    """All the terms of an iterator, or the first of one that shows no sign of ending."""
    deadline = time.monotonic() + PATIENCE
    terms: list[Term] = []
    for term in source:
        terms.append(term)
        # The next term might be past the limit on digits.
        huge = type(term) is int and term.bit_length() > SAFE_TERM_BITS // 2
        late = len(terms) >= TERMS_OF_AN_ENDLESS_SEQUENCE and (huge or time.monotonic() > deadline)
        if late:  # a fixed number, so that the answer does not depend on the machine
            return terms[:TERMS_OF_A_SLOW_ITERATOR]
        if len(terms) > MAX_ROW:
            break
    return terms
