import io
import math
import re
import shutil
import subprocess
import sys
from itertools import combinations

import matplotlib
import numpy as np
import pypdf
import pytest
import sympy
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import boustro_widget as bw
from boustro_widget.pictures.figures.lettering import Label
from tests import oracles

PATH = bw.PlowPath(6, 4, 2, (1, 1, 3, 1))
PLOTS = {
    "plot_triangle": ["ones"],
    "plot_double_ox": ["ones"],
    "plot_graph": [4],
    "plot_path": [PATH],
    "plot_boxes": [PATH],
    "plot_zigzag": [(2, -3, 1)],
    "plot_growth": ["ones"],
    "plot_overview": ["ones"],
}


def read_rows(figure):
    """The texts of a figure, as an eye would read them."""
    rows = {}
    for y, _, text in sorted((*t.get_position()[::-1], t.get_text()) for t in figure.axes[0].texts):
        rows.setdefault(y, []).append(text)
    return [" ".join(filter(None, row)) for row in rows.values()]


def test_the_triangle_and_figure_8_are_drawn_in_page_order():
    assert read_rows(bw.plot_triangle("ones", 4)) == ["1", "1 2", "4 3 1", "1 5 8 9"]
    rows = read_rows(bw.plot_double_ox("ones", 4))
    assert rows[::2] == ["1", "2", "6", "24"]  # above the messenger's arrows
    assert rows[1::2] == ["1 1", "3 2 2 1", "1 4 6 6 8 9", "35 34 30 24 24 18 10 1"]


@pytest.mark.parametrize("name", PLOTS)
def test_a_plot_draws_on_the_axes_given_and_leaves_settings_alone(name):
    before, figure = matplotlib.rcParams.copy(), Figure()
    ax, other = figure.subplots(1, 2)
    assert getattr(bw, name)(*PLOTS[name], ax=ax) is figure
    assert ax.has_data() and not other.has_data()
    assert dict.__eq__(matplotlib.rcParams, before)


def test_figures_do_not_use_pyplot():
    script = "import sys, boustro_widget as bw; bw.TriangleWidget().figure().png()\n"
    script += "bw.plot_growth().png(); print('matplotlib.pyplot' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_a_widgets_figure_follows_its_state():
    widget = bw.TriangleWidget("unit", 3)
    widget.sequence, widget.step = "ones", 5
    assert read_rows(widget.figure()) == ["1", "1 2", "3 1"]
    widget.step, widget.symbolic = 6, True
    assert read_rows(widget.figure())[1] == "a₁ a₀ + a₁"
    widget.symbolic = False
    widget.go_to(200, 100)
    assert ends(oracles.triangle([1] * 201)[200][100]) in " ".join(read_rows(widget.figure()))


def assert_is_legible(figure):
    """Within 880 px, in type of 12 px, with no text cut off or touching another."""
    assert figure.get_figwidth() * 96 < 880.1
    texts = figure.axes[0].texts
    assert min(text.get_fontsize() for text in texts) * 96 / 72 > 11.99
    boxes = [text.get_window_extent().padded(0, -2) for text in texts]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def ends(value):
    return oracles.abridged(value).split()[0]


@pytest.mark.parametrize("rows", [6, 10, 16, 200])
@pytest.mark.parametrize("fields", [1, 2])
def test_a_folded_row_keeps_its_ends_and_says_where_it_is_folded(rows, fields):
    a = [n * n + 2 for n in range(rows)]
    widget = (bw.TriangleWidget, bw.DoubleOxWidget)[fields - 1](a, rows)
    widget.go_to(rows - 1, 2)
    figure = widget.figure()
    assert_is_legible(figure)
    plowed = [oracles.triangle(a)] if fields == 1 else oracles.double_ox(a)[:2]
    lines = [line.split() for line in read_rows(figure)]
    lines = [line for line in lines if len(line) >= fields and not line[-1].isalpha()]
    lines = [line for line in lines if "folded" not in line]
    first, hidden = rows - len(lines), 0
    assert first == (0 if rows <= 16 else rows - 11)
    for n, line in enumerate(lines, first):
        if first:
            assert line.pop(0) == str(n)
        for field in plowed:
            whole = [ends(entry) for entry in field[n][:: 1 if n % 2 == (fields == 1) else -1]]
            count = len(line) if field is plowed[-1] else len(line) // 2
            shown, line = line[:count], line[count:]
            assert (shown[0], shown[-1]) == (whole[0], whole[-1])
            starts = [j for j in range(1, n + 2) if whole[j : j + len(shown[1:-1])] == shown[1:-1]]
            assert starts
            if count <= n:
                hidden += (starts[0] > 1) + (starts[0] + count - 2 < n)
    assert ends(plowed[0][-1][2]) in lines[-1]
    dots = [line for line in figure.axes[0].lines if line.get_marker() == "o"]
    assert sum(len(line.get_xdata()) for line in dots) == 3 * hidden
    assert (hidden > 0) == (rows * fields > 12)


def test_a_length_is_given_once_under_the_output():
    widget = bw.TriangleWidget("ones")
    widget.go_to(60, 30)
    texts = widget.figure().axes[0].texts
    lengths = [text for text in texts if text.get_text().endswith("digits")]
    outputs = [text for text in texts if text.get_fontweight() == "bold"]
    expected = [f"{len(str(b))} digits" for b in oracles.output([1] * 61)[50:]]
    assert [text.get_text() for text in lengths] == expected
    assert [t.get_position()[0] for t in lengths] == [t.get_position()[0] for t in outputs]


def test_contributions_are_counts_of_paths():
    figure = bw.TriangleWidget("ones", 7, selected=(2, 0), influence=True).figure()
    counts = oracles.triangle([0, 0, 1, 0, 0, 0, 0])[6][:0:-1]
    assert read_rows(figure)[-2] == " ".join(f"{count} paths" for count in counts)
    assert "1 path 1 path 1 path" in read_rows(figure)


@pytest.mark.parametrize(
    "settings",
    [
        {"rows": 16, "modulus": 7, "difference": True},
        {"rows": 16, "selected": (2, 0), "influence": True, "difference": True},
        {"rows": 16, "practice": True},
        {"rows": 12, "symbolic": True, "selected": (11, 4)},
        {"rows": 10_000, "step": 30},
        {"rows": 16, "sequence": "1/(n+1)", "selected": (14, 3)},
    ],
)
def test_two_fields_stay_legible_whatever_is_switched_on(settings):
    assert_is_legible(bw.DoubleOxWidget(**settings).figure())


def test_plots_keep_whole_rows():
    assert read_rows(bw.plot_triangle("ones", 16))[-1].split() == [
        str(entry) for entry in oracles.triangle([1] * 16)[15]
    ]


def test_pictures_shorten_an_expression_between_its_tokens():
    x, y = sympy.symbols("x yonder")
    moderate, long = sympy.expand((x + 1) ** 4 - 1), sympy.expand((x - 1) ** 9)
    product = sympy.sin(x + 123456789 * y) * (y**12345 + 987654321 * x) / 1234567
    widgets = [bw.TriangleWidget([term], 1) for term in (moderate, long, product)]
    cells = [widget.get_state()["_window"]["cells"][0][3:5] for widget in widgets]
    assert cells[:2] == [[str(moderate), ""], ["x**9 + … - 1", "10 terms"]]
    assert cells[2][1] and "…" in cells[2][0]
    assert set(re.findall(r"\w+", cells[2][0])) < set(re.findall(r"\w+", str(product)))
    assert read_rows(widgets[1].figure()) == ["x**9 + … − 1", "10 terms"]
    assert f"({len(str(long))} characters)" in repr(widgets[1])


def test_the_png_is_small_and_looks_as_matplotlib_would_draw_it(monkeypatch):
    figure, stream = bw.DoubleOxWidget("primes", 16).figure(), io.BytesIO()
    png = figure.png()
    assert len(bw.DoubleOxWidget("10**6 + n", 16).figure().stored_png()) < 65_000
    monkeypatch.setattr(Label, "draw", Text.draw)
    figure.savefig(stream, format="png", dpi=192)
    ours, plain = (Image.open(file).convert("RGB") for file in (io.BytesIO(png), stream))
    assert ours.getpixel((0, 0)) == (255, 255, 255)
    ours, plain = (
        np.array(image.crop((0, 0, 1600, 960)).reduce(32), int) for image in (ours, plain)
    )
    assert abs(ours - plain).max() < 16


def test_growth_beyond_the_range_of_floats():
    (line,) = bw.plot_growth("ones", 300, ratio=True).axes[0].lines
    assert line.get_ydata()[-1] == pytest.approx(math.exp(math.pi / 2))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex, from TeX Live or MiKTeX")
def test_latex_compiles_and_titles_stay_text(tmp_path):
    pieces = [
        bw.Triangle("ones").to_latex(5, title=r"50% & $x^2$ #1 \input{missing} ~ <_>"),
        bw.DoubleOx("ones").to_latex(5),
        bw.Triangle([-(10**30), 0.5, sympy.Symbol("x_1") ** 2]).to_latex(),
    ]
    source = "\n".join([r"\documentclass{article}\begin{document}", *pieces, r"\end{document}"])
    (tmp_path / "t.tex").write_text(source, encoding="utf-8")
    ran = subprocess.run(["pdflatex", "-halt-on-error", "t.tex"], cwd=tmp_path, capture_output=True)
    assert ran.returncode == 0, ran.stdout.decode()[-800:]
    text = "".join(pypdf.PdfReader(tmp_path / "t.pdf").pages[0].extract_text().split())
    assert "24←23←18←10←1" in text
    assert "124148166176177" in text
    assert "input{missing}" in text


def test_a_worksheet_is_fixed_by_its_seed_and_its_key_has_more_numbers(tmp_path):
    sheet, key = bw.worksheet(tmp_path / "a.pdf", seed=4, title=r"$\oops$")
    same, _ = bw.worksheet(tmp_path / "b.pdf", seed=4, title=r"$\oops$")
    other, _ = bw.worksheet(tmp_path / "c.pdf", seed=5, title=r"$\oops$")
    assert sheet.read_bytes() == same.read_bytes() != other.read_bytes()
    blank, solved = (pypdf.PdfReader(path).pages[0].extract_text() for path in (sheet, key))
    assert r"$\oops$" in blank
    assert sum(map(str.isdigit, solved)) > 3 * sum(map(str.isdigit, blank))


def test_an_overview_of_shares_draws_them():
    row = oracles.triangle([1] * 10)[9]
    widget = bw.TriangleWidget(overview=10, share=True, modulus=3)
    for figure in (bw.plot_overview("ones", 10, share=True), widget.figure()):
        drawn = figure.axes[0].images[0].get_array()[9].compressed()[::2]
        assert drawn.tolist() == pytest.approx([value / row[-1] for value in row])
    with pytest.raises(ValueError, match="not both"):
        bw.plot_overview("ones", 10, share=True, modulus=3)
