"""Transforms integers with many oxen, at the cost of plowing only a few fields.

With r oxen the output is B = A (sec rx + tan rx), and the messenger after j fields is
A cos jx + (A sin jx) (sec rx + tan rx).
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from itertools import islice, repeat
from operator import iadd, imul

from ...exact import bigints
from ...exact.computation import Computation, stage
from ..plow import Row, plow

GMP_FROM = 800  # With fewer terms, importing gmpy2 costs more than it saves.


def outputs(terms: Sequence[int], oxen: int) -> Computation[list[int]]:
    """Plow one field, and multiply each row by `oxen` before the next is plowed."""
    gmpy2 = bigints.optional("gmpy2") if len(terms) >= GMP_FROM else None
    row: Row = []
    ends = []
    for term in terms:
        if gmpy2:
            deque(map(imul, row, repeat(oxen)), maxlen=0)
            row.append(gmpy2.xmpz(term))
            row.reverse()
            deque(map(iadd, islice(row, 1, None), row), maxlen=0)
        else:
            row = plow(term, [oxen * entry for entry in reversed(row)])
        ends.append(int(row[-1]))
        yield (len(row) / len(terms)) ** 3
    return ends


def messengers(terms: Sequence[int], oxen: int, j: int) -> Computation[list[int]]:
    cosines, sines = yield from stage(_turned(terms, j), 0, 0.5)
    rest = yield from stage(outputs(sines, oxen), 0.5, 1)
    return [first + second for first, second in zip(cosines, rest, strict=True)]


def _turned(terms: Sequence[int], j: int) -> Computation[tuple[list[int], list[int]]]:
    """Compute the terms of A cos jx and A sin jx, as those of A exp(ijx) by Pascal's rule."""
    big = bigints.big_type() if len(terms) >= GMP_FROM else int
    real, imaginary = [big(term) for term in terms], [big(0)] * len(terms)
    cosines, sines = [], []
    while real:
        cosines.append(int(real[0]))
        sines.append(int(imaginary[0]))
        real, imaginary = (
            [later - j * other for later, other in zip(real[1:], imaginary, strict=False)],
            [later + j * other for later, other in zip(imaginary[1:], real, strict=False)],
        )
        yield len(sines) / len(terms)
    return cosines, sines
