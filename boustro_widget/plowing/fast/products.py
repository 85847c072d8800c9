"""Multiplies two e.g.f.s that have integer terms, as polynomials in FLINT."""

from __future__ import annotations

import importlib
import math
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...exact import Term
from ...exact.computation import Computation

FLINT_FROM = 3200  # From this many terms on, a product of polynomials beats any triangle.
BLOCKS = 4
# FLINT cannot be interrupted, so each product is short. Its FFT pads to a power of 2.
LONGEST_BLOCK = 1024
MOST_THREADS = 8


def product(terms: Sequence[int], values: Sequence[int]) -> Computation[list[int]]:
    """Sum C(n,k) terms[k] values[n-k] over k, for every n.

    Clearing denominators with one N! would make every coefficient as long as the last. So both
    series are cut into blocks, each cleared by its own factorial. Products of blocks i and j
    with i + j = d share the denominator ((d + 2) size)!, and fall in output blocks d and d + 1.
    """
    flint, count = importlib.import_module("flint"), len(terms)
    blocks = max(BLOCKS, -(-count // LONGEST_BLOCK))
    size = -(-count // blocks)
    term_blocks, factor_blocks, outputs = [], [], []
    carried = flint.fmpz_poly()  # This keeps the denominator of the previous diagonal.
    for d, start in enumerate(range(0, count, size)):
        term_blocks.append(_cleared(terms, start, size))
        factor_blocks.append(_cleared(values, start, size))
        top, wanted = (d + 2) * size, min(2 * size, count - start)
        total = flint.fmpz_poly()
        for i, block in enumerate(term_blocks):
            scaled = block * math.comb(top, (i + 1) * size)
            with threads():
                total += scaled.mul_low(factor_blocks[d - i], wanted)
            yield ((d + (i + 1) / (d + 1)) / blocks) ** 3
        # Each diagonal's share of an output is whole, so every division is exact.
        step, divisor = (flint.fmpz(math.perm(end, size)) for end in (top, top - size))
        for j in range(min(size, count - start)):
            outputs.append(int((total[j] // step + carried[j]) // divisor))
            divisor //= start + j + 1
        carried = total.right_shift(size)
    return outputs


@contextmanager
def threads() -> Iterator[None]:
    """Let FLINT use several threads for one call.

    The user shares this setting, so it must never be held across a computation's yield.
    """
    context = importlib.import_module("flint").ctx
    allowed = getattr(os, "sched_getaffinity", None)
    cores = len(allowed(0)) if allowed else os.cpu_count() or 1
    before = context.threads
    try:
        context.threads = max(before, min(cores, MOST_THREADS))
        yield
    finally:
        context.threads = before


def _cleared(values: Sequence[int], start: int, size: int) -> Term:
    """Return the polynomial of values[k] (start + size)! / k!, for the k of one block."""
    flint = importlib.import_module("flint")
    multiplier, coefficients = flint.fmpz(1), []
    for k in range(start + size - 1, start - 1, -1):
        multiplier *= k + 1
        coefficients.append(multiplier * values[k] if k < len(values) else 0)
    return flint.fmpz_poly(coefficients[::-1])
