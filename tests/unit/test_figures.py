import math
import shutil
import subprocess
import sys

import matplotlib
import pypdf
import pytest
import sympy
from matplotlib.figure import Figure

import boustro_widget as bw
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
    ends = oracles.abridged(oracles.triangle([1] * 201)[200][100]).split()[0]
    assert ends in " ".join(read_rows(widget.figure()))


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
