"""Figures use the same colours as the widgets' light theme."""

from __future__ import annotations

import json
from importlib import resources

INK = "#24211c"
QUIET = "#676054"
INPUT = "#0a5c9e"
OUTPUT = "#a83a08"
MESSENGER = "#086a51"
FURROW = "#f3ead3"
TRACK = "#b39d6b"
LIT = "#ffd966"
ROLES = {"input": INPUT, "output": OUTPUT, "entry": INK}

_SHARED = json.loads((resources.files("boustro_widget") / "static/palette.json").read_text())
RAMP: list[str] = _SHARED["ramp"]
UNSURE: str = _SHARED["unsure"]


def residue_colour(residue: int, modulus: int) -> str:
    """Colour a residue.

    A small modulus has distinct colours, and a large one a ramp. Zero is always pale.
    """
    distinct: list[str] = _SHARED["residues"]
    if residue == 0 or modulus <= len(distinct):
        return distinct[residue]
    place = residue / modulus * (len(RAMP) - 1)
    low, high = (bytes.fromhex(colour[1:]) for colour in RAMP[int(place) : int(place) + 2])
    return "#" + bytes(int(a + (b - a) * (place % 1)) for a, b in zip(low, high, strict=True)).hex()
