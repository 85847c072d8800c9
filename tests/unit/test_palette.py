"""The colours of cells keep clear of those that mean something else, for every kind of eye."""

import re
from itertools import combinations

import numpy as np
import pytest

from boustro_widget.pictures.figures import palette
from tests.driving import ROOT

# Machado, Oliveira and Fernandes (2009), at full severity. They act on linear RGB.
EYES = {
    "typical": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
LIGHT, DARK = 0, 1
DISTINCT = [palette.residue_colour(r, 12) for r in range(12)]
RAMP = [palette.residue_colour(r, 100) for r in range(1, 100)]


def rgb(colour):
    return np.array(list(bytes.fromhex(colour[1:]))) / 255


def themed(name, theme):
    css = (ROOT / "js/src/views/base.css").read_text(encoding="utf-8")
    return rgb(re.findall(rf"--b-{name}: (#\w+)", css)[theme])


def lab(colour, eye="typical"):
    linear = np.where(colour > 0.04045, ((colour + 0.055) / 1.055) ** 2.4, colour / 12.92)
    xyz = TO_XYZ @ np.clip(np.array(EYES[eye]) @ linear, 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distance(one, other, eye="typical"):
    """CIE 1976: about 2 can just be seen."""
    return np.linalg.norm(lab(one, eye) - lab(other, eye))


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_no_cell_looks_highlighted(theme):
    lit, paper = themed("lit", theme), themed("paper", theme)
    for colour in [*DISTINCT[1:], *RAMP]:
        # Behind a number, a colour is thinned with the paper's.
        for strength in (1, 0.36, 0.45):
            seen = strength * rgb(colour) + (1 - strength) * paper
            assert distance(seen, lit) > 28, colour
            assert min(distance(seen, lit, eye) for eye in ("protan", "deutan")) > 20, colour


@pytest.mark.parametrize("theme", [LIGHT, DARK])
@pytest.mark.parametrize("role", ["input", "output", "messenger"])
def test_no_cell_has_the_colour_of_a_role(role, theme):
    assert min(distance(rgb(c), themed(role, theme)) for c in [*DISTINCT, *RAMP]) > 24


@pytest.mark.parametrize("eye", EYES)
def test_residues_differ_and_the_ramp_darkens(eye):
    for modulus, least in ((3, 35), (5, 20), (12, 10)):
        pairs = combinations(map(rgb, DISTINCT[:modulus]), 2)
        assert min(distance(*pair, eye) for pair in pairs) > least
    lightness = [lab(rgb(colour), eye)[0] for colour in RAMP[::7]]
    assert max(np.diff(lightness)) < -2
    assert min(distance(rgb(colour), rgb(palette.UNSURE), eye) for colour in RAMP) > 10
