"""Saves a picture as a PNG with as few colours as it needs."""

from __future__ import annotations

import io

import numpy as np
from numpy.typing import NDArray
from PIL import Image

MOST_COLOURS = 256
TOLERANCE = 9  # The mean squared distance of the pixels from their true colours may be this large.
FLAT = 0.002  # A colour that covers this share of the pixels is kept exactly.


def small_png(image: Image.Image) -> bytes:
    """Choose the palette here, since Pillow's quantizers are slower or turn white paper grey."""
    image, area = image.convert("RGB"), image.width * image.height
    counts, found = zip(*image.getcolors(area) or [], strict=True)
    colours = np.array(found)
    chosen, nearest = _palette(colours, np.array(counts) / area)
    index_of = np.zeros(2**24, np.uint8)
    index_of[colours @ (1, 2**8, 2**16)] = nearest
    pixels = np.frombuffer(image.tobytes("raw", "RGBX"), "<u4") & 0xFFFFFF
    indexed = Image.frombytes("P", image.size, index_of[pixels].tobytes())
    indexed.putpalette(colours[chosen].astype(np.uint8).tobytes())
    stream = io.BytesIO()
    # With 8 bits a pixel, equal digits give equal bytes, which compress well.
    indexed.save(stream, "png", bits=8)
    return stream.getvalue()


def _palette(
    colours: NDArray[np.int_], shares: NDArray[np.float64]
) -> tuple[list[int], NDArray[np.uint8]]:
    """Return the indices of the colours to keep, and the nearest kept one for every colour.

    Each step keeps the colour that those already kept match worst.
    """
    errors = np.full(len(colours), 3 * 256**2)
    nearest = np.zeros(len(colours), np.uint8)
    chosen: list[int] = []
    while len(chosen) < MOST_COLOURS:
        harm = shares * errors
        if harm.sum() < TOLERANCE:
            harm *= shares >= FLAT
        if not harm.any():
            break
        chosen.append(int(harm.argmax()))
        distances = ((colours - colours[chosen[-1]]) ** 2).sum(axis=1)
        nearest[distances < errors] = len(chosen) - 1
        errors = np.minimum(errors, distances)
    return chosen, nearest
