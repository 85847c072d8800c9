"""Transforms a list of terms by the quickest exact method for their size and type."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate, islice
from operator import iadd

from ..exact import Term, bigints, floats, plainest
from ..exact.computation import Computation
from ..exact.limits import check_bytes
from .fast import convolution, shortcuts
from .fast.factors import Factor
from .fast.products import FLINT_FROM
from .fast.shortcuts import GMP_FROM
from .plow import Row, failed_sum, plow

MOST_PLOWED = 8  # With more fields, a messenger of integers is quicker by a shortcut.
COMMON_DENOMINATOR_FROM = 16
QUICK_ROWS = 200  # This many rows are plowed too quickly to be worth a report of progress.


def transformed(terms: Sequence[Term], factor: Factor) -> Computation[list[Term]]:
    if factor.crossed == 0:
        return _unchanged(terms)
    types = set(map(type, terms))
    if types == {int}:
        return _of_integers(terms, factor)
    if Fraction in types and types <= {int, Fraction}:
        return _of_fractions(terms, factor)
    return _of_others(terms, factor)


def _unchanged(terms: Sequence[Term]) -> Computation[list[Term]]:
    yield 1.0
    return list(terms)


def _of_integers(terms: Sequence[int], factor: Factor) -> Computation[list[int]]:
    if suits_flint(terms):
        return convolution.all_terms(terms, factor)
    if factor.crossed == factor.fields > 2:
        return shortcuts.outputs(terms, factor.fields)
    if factor.fields > MOST_PLOWED:
        return shortcuts.messengers(terms, factor.fields, factor.crossed)
    gmpy2 = bigints.optional("gmpy2") if len(terms) >= GMP_FROM else None
    return plowed(terms, factor, gmpy2.xmpz if gmpy2 else None)


def plowed(
    terms: Sequence[Term], factor: Factor, mutable: Callable[[int], Term] | None = None
) -> Computation[list[Term]]:
    """Transform by the plow rule. With `mutable`, an integer type, rows are plowed in place."""
    fields, wanted = [*range(factor.fields)], factor.crossed - 1
    rows: list[Row] = [[] for _ in fields]
    ends: list[Term] = []
    for carried in terms:
        rows.reverse()  # Each row crosses the fields the other way.
        for field in fields:
            # This is `plow`, written out, since on short rows a call costs as much as the sums.
            row = rows[field]
            row.append(mutable(carried) if mutable else carried)
            row.reverse()
            if mutable:
                deque(map(iadd, islice(row, 1, None), row), maxlen=0)
                carried = int(row[-1])
            else:
                try:
                    row = rows[field] = [*accumulate(row)]
                except (OverflowError, TypeError) as error:
                    raise failed_sum(error) from error
                carried = row[-1]
            if field == wanted:
                ends.append(carried)
        if len(row) * len(fields) > QUICK_ROWS:
            yield (len(row) / len(terms)) ** 3
    return ends


def suits_flint(terms: Sequence[int]) -> bool:
    """Tell whether a product of polynomials beats the triangle on these integers."""
    count = len(terms)
    if count < FLINT_FROM:
        return False
    # A long term costs the triangle only from its row on, but pads a whole polynomial.
    longest, triangle_bits = 0, 0.0
    for n, term in enumerate(terms):
        longest = max(longest, term.bit_length())
        triangle_bits += n * (longest + n * math.log2(n + 1))
    return triangle_bits > 1000 * count * longest and bigints.optional("flint") is not None


def _of_fractions(terms: Sequence[Term], factor: Factor) -> Computation[list[Term]]:
    """Transform the numerators over a common denominator, which spares a gcd at every entry."""
    if len(terms) < COMMON_DENOMINATOR_FROM:
        return [plainest(value) for value in (yield from plowed(terms, factor))]
    denominator = 1
    for term in terms:
        denominator = math.lcm(denominator, term.denominator)
        size = len(terms) * denominator.bit_length() / 8
        check_bytes(size, "these fractions over one denominator", "ask for fewer terms")
    scaled = [term.numerator * (denominator // term.denominator) for term in terms]
    outputs = []
    for numerator in (yield from transformed(scaled, factor)):
        outputs.append(plainest(Fraction(numerator, denominator)))
        yield 1.0
    return outputs


def _of_others(terms: Sequence[Term], factor: Factor) -> Computation[list[Term]]:
    if (first := floats.first_whole_float(terms)) is not None:
        return floats.as_results((yield from transformed(floats.as_integers(terms), factor)), first)
    outputs = yield from plowed(terms, factor)
    floats.warn_if_digits_are_lost(terms, outputs)
    return outputs


def signed(n: int, value: Term) -> Term:
    """Return (-1)^n value. Changing x to -x inverts sec rx + tan rx, and so the transform."""
    if n % 2 == 0:
        return value
    # Subtracting from 0 never gives -0.0.
    return 0 - value if isinstance(value, float | complex) else -value


def alternated(terms: Sequence[Term]) -> list[Term]:
    return [signed(n, term) for n, term in enumerate(terms)]


def eigensequence(start: Sequence[Term], count: int) -> list[Term]:
    """Return the sequence that begins with `start`, and has a(n + len(start)) = b(n)."""
    if (first := floats.first_whole_float(start)) is not None:
        later = eigensequence(floats.as_integers(start), count)[len(start) :]
        return [*start[:count], *floats.as_results(later, first)]
    terms: list[Term] = list(start)
    row: list[Term] = []
    for n in range(count - len(start)):
        row = plow(terms[n], reversed(row))
        terms.append(plainest(row[-1]))
    floats.warn_if_digits_are_lost(start, terms)
    return terms[:count]
