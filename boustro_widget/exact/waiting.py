"""Slow terms are drawn in steps, so that whoever waits for them sees progress."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator

BAR_AFTER = 0.5  # seconds; terms that come sooner need no progress bar
STRIDE_SECONDS = 0.01


def draw_with_bar(terms: Iterable[object], count: int, label: str) -> None:
    from .bars import Bar

    # No time left is shown, since later terms may cost far more than earlier ones.
    layout = "{l_bar}{bar}| {n:,} of {total:,} terms, {elapsed}"
    with Bar(total=count, desc=label, bar_format=layout, delay=BAR_AFTER, miniters=1) as bar:
        for _ in terms:
            bar.update()


def strides(start: int, stop: int) -> Iterator[int]:
    """Yield indices up to `stop`, in steps that lengthen while the caller is quick with each."""
    place, stride = start, 1
    while place < stop - 1:
        place, began = min(place + stride, stop - 1), time.monotonic()
        yield place
        stride = 2 * stride if time.monotonic() - began < STRIDE_SECONDS else max(stride // 2, 1)
