"""An overview draws thousands of rows as a grid of pixels, each of which shows one true entry."""

from __future__ import annotations

import math
from typing import Any

from ..exact.computation import Computation
from ..models.entries import Entries


def sampled_rows(rows: int, most: int) -> range:
    """Choose at most `most` rows. The step is odd, so that rows of both directions are drawn."""
    return range(0, rows, math.ceil(rows / most) | 1)


def sampled_row(
    entries: Entries, n: int, stride: int, modulus: int, share: bool
) -> Computation[list[Any]]:
    return [array[::stride] for array in (yield from entries.overview_row(n, modulus, share))]
