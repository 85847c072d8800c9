"""Finds a linear recurrence with constant coefficients that some terms obey.

The search is modulo a prime, so it is quick however long the terms are. What it finds is a guess,
which the caller must test exactly.
"""

from __future__ import annotations

from fractions import Fraction
from operator import mul
from typing import NamedTuple

from ..exact import Term, plainest
from ..sequences.descriptions import spelled_out

PRIME = 2**89 - 1
# Any 2d terms fit some recurrence of order d, so only the spare terms after them are evidence.
# Each spare term counts for as many bits as it has.
FEWEST_SPARE = 4
FEWEST_SPARE_BITS = 24
LONGEST_START = 400  # The first terms must fit in so many characters, to be typed back in.
SLIP_ORDER = 3  # A wrong term can be solved for in a recurrence up to this order.


class Guess(NamedTuple):
    """The terms begin with `start`, and then a(n) = weights[0] a(n-1) + weights[1] a(n-2) + ..."""

    start: tuple[Term, ...]
    weights: tuple[Term, ...]

    def terms(self, count: int) -> list[Term]:
        terms = list(self.start)
        while len(terms) < count:
            terms.append(plainest(sum(map(mul, self.weights, reversed(terms)))))
        return terms[:count]

    @property
    def text(self) -> str:
        """Write the recurrence as text that `sequence` reads.

        >>> Guess((7, 0, 1), (1, -2)).text
        '7, then a(n) = a(n-1) - 2*a(n-2), a(0) = 0, a(1) = 1'
        """
        own = len(self.start) - len(self.weights)
        prefix = f"{spelled_out(list(self.start[:own]))}, then " if own else ""
        if not self.weights:
            return prefix + "zeros"
        rule = ""
        for lag, weight in enumerate(self.weights, 1):
            size = f"{abs(weight)}*" if type(weight) is int else f"({abs(weight)})*"
            if weight:
                rule += f" {'+-'[weight < 0]} {size * (abs(weight) != 1)}a(n-{lag})"
        starts = "".join(f", a({i}) = {term}" for i, term in enumerate(self.start[own:]))
        return f"{prefix}a(n) = {'-' * (rule[1] == '-')}{rule[3:]}{starts}"


def guess(terms: list[Term], given: list[Term]) -> Guess | None:
    """Find the shortest recurrence that `terms` obey, unless random terms might fit it too.

    The first term may be an exception. `terms` come from undoing a transform on `given`, which can
    lengthen them without adding evidence, so the shorter of each pair is counted.
    """
    residues = residues_of(terms)
    sizes = list(map(min, map(_bits, terms), map(_bits, given)))
    for own in (0, 1):
        lags = _shortest(residues[own:])
        spare = sizes[own + 2 * len(lags) :]
        if len(spare) < FEWEST_SPARE or sum(spare) < FEWEST_SPARE_BITS:
            continue
        start, weights = terms[: own + len(lags)], [_rational(lag) for lag in lags]
        while weights and not weights[-1]:
            weights.pop()
        found, spelled = Guess(tuple(start), tuple(weights)), spelled_out(start)
        if spelled is None or len(spelled) > LONGEST_START:
            continue
        if found.terms(len(terms)) == terms:
            return found
    return None


def slip(residues: list[int], echo: list[int], i: int) -> Term:
    """Find how much too large output i is, if a recurrence holds but for that. Otherwise return 0.

    `echo` is what an error of 1 in that output adds to the input.
    With c(0) = 1, sum c(j) (a(n-j) - slip echo(n-j)) = 0 is linear in c(j) and slip c(j).
    """
    order = min(SLIP_ORDER, (len(residues) - 3) // 3)
    count = 2 * order + 2  # There is one more equation than there are unknowns.
    first = max(order + 1, min(i - order, len(residues) - count))
    rows = [
        [*residues[n - order : n], *echo[n - order : n + 1], residues[n]]
        for n in range(first, first + count)
    ]
    for _ in range(2 * order):  # Elimination leaves the columns of echo(n) and a(n).
        pivot = next((row for row in rows if row[0]), None)
        if pivot is None:
            rows = [row[1:] for row in rows]
            continue
        lead, *rest = pivot
        rows = [
            [(x * lead - y * row[0]) % PRIME for x, y in zip(row[1:], rest, strict=True)]
            for row in rows
            if row is not pivot
        ]
    weight, total = max(rows, key=lambda row: row[0] != 0)
    if not weight or any((x * total - y * weight) % PRIME for x, y in rows):
        return 0
    return _rational(total * pow(weight, -1, PRIME) % PRIME)


def residues_of(terms: list[Term]) -> list[int]:
    return [t.numerator * pow(t.denominator % PRIME or 1, -1, PRIME) % PRIME for t in terms]


def _bits(term: int | Fraction) -> int:
    return max(term.numerator.bit_length(), term.denominator.bit_length())


def _shortest(terms: list[int]) -> list[int]:
    """Find the weights of the shortest recurrence modulo the prime, by Berlekamp and Massey."""
    rule, earlier, scale, order = [1], [1], 1, 0
    for n in range(len(terms)):
        earlier = [0, *earlier]
        miss = sum(map(mul, rule, terms[n::-1])) % PRIME
        if miss:
            mended = rule + [0] * (len(earlier) - len(rule))
            for j, value in enumerate(earlier):
                mended[j] = (mended[j] - miss * scale * value) % PRIME
            if 2 * order <= n:
                earlier, scale, order = rule, pow(miss, -1, PRIME), n + 1 - order
            rule = mended
    return [-value % PRIME for value in (rule + [0] * order)[1 : order + 1]]


def _rational(residue: int) -> Term:
    """Return the fraction with a small numerator and denominator that has this residue."""
    before, top, under, bottom = PRIME, residue, 0, 1
    while top >> 56:
        quotient = before // top
        before, top, under, bottom = top, before % top, bottom, under - quotient * bottom
    return plainest(Fraction(top, bottom))
