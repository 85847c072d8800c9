"""Applies Theorem 1 to integers: b(n) = sum C(n,k) a(k) F(n-k)."""

from __future__ import annotations

from collections.abc import Sequence

from ...exact import bigints
from ...exact.computation import Computation, stage
from .factors import Factor, table
from .products import product


def binomial_sum(n: int, values: Sequence[int], weights: Sequence[int]) -> Computation[int]:
    """Sum C(n,k) weights[k] values[k] over k."""
    big = bigints.big_type()
    total, binomial = big(0), big(1)
    for k in range(n + 1):
        if weights[k]:
            total += binomial * weights[k] * values[k]
        binomial = binomial * (n - k) // (k + 1)
        if k % 64 == 63:
            yield k / n
    return int(total)


def one_term(terms: Sequence[int], factor: Factor) -> Computation[int]:
    """Compute only the last term of the transform of `terms`."""
    values = yield from stage(table(factor, len(terms)), 0, 0.8)
    return (yield from stage(binomial_sum(len(terms) - 1, values[::-1], terms), 0.8, 1))


def all_terms(terms: Sequence[int], factor: Factor) -> Computation[list[int]]:
    """Compute the whole transform, as a product of e.g.f.s in FLINT."""
    values = yield from stage(table(factor, len(terms)), 0, 0.25)
    return (yield from stage(product(terms, values), 0.25, 1))
