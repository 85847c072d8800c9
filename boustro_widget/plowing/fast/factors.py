"""Computes the sequence F for which a transform is b(n) = sum C(n,k) a(k) F(n-k).

The e.g.f. of F is the factor by which the transform multiplies that of its input. After j of
r fields it is (cos (r-j)x + sin jx) / cos rx, which is also cos jx + (sec rx + tan rx) sin jx.
Past the first rows, F comes from its poles, far faster than from a triangle:

    F(n) = n! (2/r) (2r/pi)^(n+1) sum sin(j q pi / 2r) / q^(n+1),  q = 1, -3, 5, -7, ...
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from operator import imul
from types import ModuleType
from typing import ClassVar

from ...exact import bigints, fixed_point
from ...exact.computation import Computation, finish, stage
from ...exact.limits import checked_oxen, whole_number
from . import products, shortcuts

PLOWED = 128  # Before this term the series converge slowly, and the triangle is quick.
GUARD = 64  # This many bits are kept below the units. Rounding spoils at most the last 32.
MOST_SUMMED = 12  # With more fields than this, the series need too many terms.
MOST_TABLES = 16
BERNOULLI_STRETCH = 512  # FLINT cannot be interrupted, so it is asked for this many at a time.


@dataclass(frozen=True)
class Factor:
    """Names the transform that a row carries after `crossed` of its `fields` fields."""

    fields: int
    crossed: int

    ZIGZAG: ClassVar[Factor]  # sec + tan
    MESSENGER: ClassVar[Factor]  # 1 / (cos - sin)
    DOUBLE_OX: ClassVar[Factor]  # (cos + sin) / (cos - sin)


Factor.ZIGZAG, Factor.MESSENGER, Factor.DOUBLE_OX = Factor(1, 1), Factor(2, 1), Factor(2, 2)

# Computed tables are kept here. Each is replaced whole, so no thread sees one half made.
_tables: dict[Factor, list[int]] = {}


def output_factor(oxen: object) -> Factor:
    fields = checked_oxen(oxen)
    return Factor.ZIGZAG if fields == 1 else Factor(fields, fields)


def messenger_factor(oxen: object, j: object) -> Factor:
    """Return the factor after j fields. j = 0 gives the input, and j = oxen the output."""
    fields, crossed = checked_oxen(oxen), whole_number(j, "j")
    if not 0 <= crossed <= fields:
        raise ValueError(f"j counts the fields crossed, so with oxen={fields} it is 0 to {fields}")
    return Factor(fields, crossed)


def table(factor: Factor, count: int) -> Computation[list[int]]:
    """Compute the first `count` terms of `factor`."""
    if factor.crossed == 0:
        return [int(n == 0) for n in range(count)]
    # This is a smaller factor, with x multiplied by `common`.
    if (common := math.gcd(factor.fields, factor.crossed)) > 1:
        reduced = Factor(factor.fields // common, factor.crossed // common)
        return (yield from _stretched((yield from table(reduced, count)), common))
    if factor.fields > MOST_SUMMED:
        return (yield from _from_sines(factor, count))
    known = _tables.get(factor) or finish(_from_sines(factor, PLOWED))
    if count > len(known):
        # Rounding up spares a caller who asks for one more term at a time.
        start, stop = len(known), count + -count % 32
        evens = yield from stage(_of_one_parity(factor, range(start, stop, 2)), 0, 0.6)
        odds = yield from stage(_of_one_parity(factor, range(start + 1, stop, 2)), 0.6, 1)
        known = known + [value for pair in zip(evens, odds, strict=True) for value in pair]
    if factor not in _tables and len(_tables) >= MOST_TABLES:
        _tables.clear()
    _tables[factor] = known
    return known[:count]


def _stretched(values: list[int], scale: int) -> Computation[list[int]]:
    if scale == 2:
        return [value << n for n, value in enumerate(values)]
    power = bigints.big_type()(1) if len(values) >= shortcuts.GMP_FROM else 1
    stretched = []
    for n, value in enumerate(values):
        stretched.append(int(power * value))
        power *= scale
        if n % 256 == 255:
            yield 1.0
    return stretched


def _from_sines(factor: Factor, count: int) -> Computation[list[int]]:
    """Compute a factor as cos jx plus the transform of sin jx, where j fields are crossed."""
    waves = [(-1) ** (n // 2) * factor.crossed**n for n in range(count)]
    sines = [n % 2 * wave for n, wave in enumerate(waves)]
    if factor.fields > MOST_SUMMED and count >= products.FLINT_FROM and bigints.optional("flint"):
        whole = yield from stage(table(Factor(factor.fields, factor.fields), count), 0, 0.2)
        values = yield from stage(products.product(sines, whole), 0.2, 1)
    else:
        values = yield from shortcuts.outputs(sines, factor.fields)
    return [value + wave - sine for value, wave, sine in zip(values, waves, sines, strict=True)]


def _of_one_parity(factor: Factor, places: range) -> Computation[list[int]]:
    many_tangents = factor == Factor.ZIGZAG and places[0] % 2 and places[-1] > products.FLINT_FROM
    if many_tangents and (flint := bigints.optional("flint")):
        return (yield from _tangents(flint, places))
    return (yield from _summed(factor, places[::-1]))[::-1]


def _tangents(flint: ModuleType, places: range) -> Computation[list[int]]:
    """Compute E(m - 1) = 2^m (2^m - 1) |B(m)| / m from FLINT's Bernoulli numbers."""
    values, cached = [], 0
    for m in (n + 1 for n in places):
        if m > cached:
            yield (m / places.stop) ** 3
            cached = min(m + BERNOULLI_STRETCH, places[-1] + 1)
            with products.threads():
                flint.fmpq.bernoulli(cached, cache=True)
        number = flint.fmpq.bernoulli(m, cache=True)
        top = abs(number.p) << m
        values.append(int(((top << m) - top) // (number.q * m)))
    return values


def _summed(factor: Factor, descending: range) -> Computation[list[int]]:
    """Sum the series in fixed point, for every n of one parity.

    Going down, each term of the sum is only multiplied by q^2. Its error grows by that factor,
    but the number in front of the sum shrinks by more, as long as the term is worth keeping.
    """
    big, mutable, top = bigints.big_type(), bigints.mutable_type(), descending[0]
    scale = 2 * factor.fields  # The nearest pole is at pi / scale.
    bits = _size(top, scale) + GUARD
    # Powers of the pole begin with zeros, so they need more bits.
    wide = bits + top * factor.fields.bit_length() + GUARD
    pole = big(fixed_point.pi(wide)) // scale  # pi / scale, in `wide` bits
    front = (big(math.factorial(top)) << (wide + GUARD + 1)) // factor.fields
    front //= fixed_point.power(pole, top + 1, wide)
    pole_squared = pole * pole >> wide

    sines = fixed_point.sines(2 * scale, bits)
    terms, squares = [], []
    for q in range(_last_useful_q(top, bits) | 1, 0, -2):
        signed = q if q % 4 == 1 else -q
        terms.append(sines[factor.crossed * signed % len(sines)] // big(signed) ** (top + 1))
        squares.append(q * q)
        yield 0.0

    values = []
    for step, n in enumerate(descending):
        if step % 16 == 0:
            surplus = bits - _size(n, scale) - GUARD
            bits -= surplus
            useful = _last_useful_q(n, bits) // 2 + 1
            terms = [mutable(term >> surplus) for term in terms[-useful:]]
            squares = squares[-useful:]
            shorter = pole_squared >> (wide - bits - GUARD)
            yield 1 - (n / top) ** 3
        values.append(int(((front * sum(terms) >> (bits + GUARD - 1)) + 1) >> 1))
        terms = list(map(imul, terms, squares))
        front = (front * shorter >> (bits + GUARD)) // (n * (n - 1))
    return values


def _size(n: int, scale: int) -> int:
    """Return an upper bound on the bits of term n."""
    return int(math.lgamma(n + 1) / math.log(2) + (n + 1) * math.log2(scale / math.pi)) + 3


def _last_useful_q(n: int, bits: int) -> int:
    return int(2 ** (bits / (n + 1))) + 2
