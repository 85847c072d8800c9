"""Finds which sequence some terms are, or which transform of one. It uses no network."""

from __future__ import annotations

import itertools
import os
import secrets
import time
from collections.abc import Iterable, Iterator

from ..exact import Term
from ..exact.limits import MAX_ROW, SAFE_TERM_BITS
from ..exact.terms import as_rational
from ..plowing.modular import as_integers
from ..sequences.coercion import sequence
from ..sequences.lazy import LazySequence, checked_length, terms_of_rows
from ..sequences.operations import HEAD
from . import candidates, stripped
from .candidates import FEWEST_TERMS, Candidate
from .database import search
from .ranking import Accounts, Match, merged

COMPARED_EXACTLY = 300  # Later terms are compared modulo a prime, which is far quicker.
PRIME_BITS = 80
TERMS_OF_AN_ENDLESS_SEQUENCE = 30
# An iterator does not say whether it ends. One that outlasts this is taken to be endless.
PATIENCE = 2.0  # seconds
TERMS_OF_A_SLOW_ITERATOR = 300


def matches(given: list[Term]) -> Iterator[Match]:
    """Yield only what one look-up finds, so that a widget can ask on every edit."""
    if terms := _rationals(given):
        yield from (match for _, match in _tested(candidates.indexed(terms), terms, 0))


def identify(
    terms: object,
    *,
    near: bool = False,
    database: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> list[Match]:
    """Find which sequence `terms` are, or which transform of one. The best match comes first.

    Fewer than six terms match nothing. With `near`, matches that are wrong in one term follow.
    `database` is the path of the OEIS's `stripped` file, plain or gzipped, which is then searched
    too. `progress` shows a bar while it is read.

    >>> identify([1, 2, 4, 9, 24, 77, 294, 1309])[0]
    Match(oeis_id='A000667', description='transform of ones', terms_checked=8)
    >>> slip = identify([1, 2, 4, 9, 25, 77, 294, 1309], near=True)[0]
    >>> slip.oeis_id, slip.differs_at, slip.expected
    ('A000667', 4, 24)
    """
    if not isinstance(database, str | os.PathLike | None):
        raise TypeError(f"database must be the path of a file, not {type(database).__name__}")
    source = sequence(terms)
    if source.length is not None:
        given = terms_of_rows(source, checked_length(source))
    else:
        given = list(itertools.islice(source, TERMS_OF_AN_ENDLESS_SEQUENCE))
        # An iterator is drawn further only if something may match it.
        if not source.endless and (database is not None or _search(given, near)):
            given = _drawn_out(source)
    accounts = _search(given, near)
    if database is None:
        return [match for _, match in accounts]
    return merged(accounts, *search(_rationals(given), stripped.blocks(database, progress)))


def _search(given: list[Term], near: bool) -> Accounts:
    terms = _rationals(given)
    found: Accounts = []
    for slips in range(1 + near):
        if len(terms) < FEWEST_TERMS + slips:
            break
        found += _tested(candidates.indexed(terms, slips), terms, slips)
        # A far-fetched account is of no use beside a plain one.
        for propose in (candidates.undone, candidates.recurrent):
            found = found or list(_tested(propose(terms[:HEAD], slips), terms, slips))
    return found


def _rationals(given: list[Term]) -> list[Term]:
    terms = [as_rational(term) for term in given]
    return [] if None in terms else terms


def _tested(
    found: Iterable[Candidate], terms: list[Term], slips: int
) -> Iterator[tuple[Candidate, Match]]:
    """Yield the candidates that differ from `terms` in exactly `slips` places."""
    for candidate in found:
        wrong = _wrong_places(candidate, terms, slips)
        if len(wrong) == slips:
            at = wrong[0] if wrong else None
            expected = None if at is None else candidate.terms(at + 1)[at]
            oeis_id, description = candidate.oeis_id, candidate.description
            yield candidate, Match(oeis_id, description, len(terms), at, expected, candidate.source)


def _wrong_places(candidate: Candidate, terms: list[Term], slips: int) -> list[int]:
    """List where the candidate differs from `terms`. Stop early once more than `slips` do."""
    # Short checks come first, so that a long input is compared in full only with a likely match.
    for count in sorted({min(len(terms), count) for count in (16, 64, COMPARED_EXACTLY)}):
        wrong = [i for i, term in enumerate(candidate.terms(count)) if term != terms[i]]
        if len(wrong) > slips or count == len(terms):
            return wrong
    prime = _random_prime()
    given, right = as_integers(terms, prime), candidate.terms(len(terms), prime)
    return wrong + [i for i in range(count, len(terms)) if (given[i] - right[i]) % prime]


def _random_prime() -> int:
    """Draw a new prime each time, so that no wrong term can be made to pass every test."""
    while True:
        number = secrets.randbits(PRIME_BITS) | 1 << PRIME_BITS - 1 | 1
        if pow(2, number - 1, number) == 1:
            return number


def _drawn_out(source: LazySequence) -> list[Term]:
    """Draw all the terms of an iterator, or only the first if it shows no sign of ending."""
    deadline = time.monotonic() + PATIENCE
    terms: list[Term] = []
    for term in source:
        terms.append(term)
        # The next term might be past the limit on digits.
        huge = type(term) is int and term.bit_length() > SAFE_TERM_BITS // 2
        late = len(terms) >= TERMS_OF_AN_ENDLESS_SEQUENCE and (huge or time.monotonic() > deadline)
        if late:  # The number is fixed, so that the answer does not depend on the machine.
            return terms[:TERMS_OF_A_SLOW_ITERATOR]
        if len(terms) > MAX_ROW:
            break
    return terms
