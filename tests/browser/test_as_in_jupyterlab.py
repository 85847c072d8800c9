"""One awkward notebook, as JupyterLab shows it and as its page does from disk."""

import base64
import io

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from PIL import Image
from playwright.sync_api import expect

from boustro_widget import cli

NAME = "awkward é #1.ipynb"
# Each cell comes with the number of its formulas.
PROSE = [
    ("# The *zigzag* numbers $E_n$\n\nThey grow like $n!$. ![a dot](attachment:image.png)", 2),
    (r"\begin{equation} a = b \label{first} \tag{1} \end{equation} See $\eqref{first}$.", 2),
    ("\\begin{align}\na &= b \\\\\n- c &= d\n\\end{align}", 1),
    (r"\begin{gather*} x \\ y \end{gather*}", 1),
    (r"$$\sum_{\substack{i < n \\ j > 0}} a_i * b_j * c \tag{A}$$", 1),
    (r"$\mbox{one ox}$, $\text{if $n$ is odd}$, $\boxed{61}$ and $\cancel{x}$", 4),
    # JupyterLab typesets cells in any order, so a macro is sure to be known only in its own cell.
    (
        r"$\DeclareMathOperator{\alt}{alt} \newcommand{\N}{\mathbb{N}} \alt$ is defined here, "
        r"and used here: $\alt(n) \in \N$, \\(x_1 < y_1\\) and \\[\mathfrak{S}_n\\]",
        4,
    ),
    ('<div class="alert">In one line, $a_1 <b_1$.</div>', 1),
    ("| size | sign |\n|---|---|\n| $|a_n|$ | $\\{x \\mid x\\}$ |", 2),
    ("- one $a_*$ and $b_*$\n  $$c\n  + d$$\n\n> quoted $\\mathcal{E}$", 4),
    (r"$\ce{2H2 + O2 <=> 2H2O}$ $\require{physics} \dv{f}{x}$ $\color{teal}{\boldsymbol x}$", 3),
    ("`$code$` costs \\\\$5 or \\\\$6, @@0@@\n\n```python\nprint('$x$')\n```", 0),
    ("$$" + " + ".join(f"a_{{{n}}}" for n in range(30)) + "$$", 1),
    ('<img src="attachment:image.png" width="150" alt="wide"> ![](attachment:an%20ox.png)', 0),
    ("[Back to the end](#The-end,-at-last)\n\n## The end, at last", 0),
]
CODE = r"""from IPython.display import HTML, Latex, Markdown, Math
display(Math(r"\frac{1}{2}"), Latex(r"*Not* Markdown: $a_1$"))
display(Markdown("**$b_1$**"), HTML("<i>$c_1$</i>"))
print("$plain$", list(range(60)))"""
TABLE = 'for n in (1, 2): print(*(f"{n * k:>6}" for k in range(30)))'
FORMULAS = sum(count for _, count in PROSE) + 4
PICTURE_WIDTHS = [40, 150, 40]

# MathJax writes MathML for screen readers, whether it draws with fonts or with SVG.
READ = """formulas => formulas.map(formula => {
    const parts = [...formula.querySelectorAll("mjx-assistive-mml math *")];
    return parts.map(part => [part.localName, part.children.length ? "" : part.textContent]);
})"""
INK = """formulas => formulas.map(formula => {
    const { left, right, height } = formula.querySelector("[data-c]")
        ? formula.querySelector('[data-mml-node="math"]').getBoundingClientRect()
        : {};
    return height > 4 && right - left > 4 && left >= 0 && left < innerWidth && right < 2000;
})"""
WIDTHS = "pictures => pictures.map(picture => picture.naturalWidth && picture.width)"


def awkward():
    picture = io.BytesIO()
    Image.new("RGB", (40, 20), "teal").save(picture, "png")
    forms = {"image/png": base64.b64encode(picture.getvalue()).decode()}
    files = {"image.png": forms, "an%20ox.png": forms}
    cells = [new_markdown_cell(text, attachments=files) for text, _ in PROSE]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells += [new_code_cell(CODE), new_code_cell(TABLE)]
    return new_notebook(cells=cells, metadata={"kernelspec": kernel})


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    top = tmp_path_factory.mktemp("awkward")
    nbformat.write(awkward(), top / NAME)
    nbformat.write(new_notebook(cells=[new_markdown_cell("No heading.")]), top / "z_*b*_.ipynb")
    assert cli.main(["site", str(top / "site"), f"--source={top}", "--title=$5 or $6"]) == 0
    return top / "site"


@pytest.fixture
def page(site, offline_page):
    offline_page.goto((site / NAME).with_suffix(".html").as_uri())
    expect(offline_page.locator("main mjx-container")).to_have_count(FORMULAS)
    return offline_page


def test_formulas_pictures_and_tables_are_jupyterlabs(lab, page):
    nbformat.write(awkward(), lab.folder / "awkward.ipynb")
    size = lab.page.viewport_size
    lab.page.set_viewport_size({"width": 1200, "height": 3000})  # it draws only what is in view
    lab.open("awkward.ipynb")
    try:
        lab.command("notebook:run-all-cells")
        notebook = lab.page.locator(".jp-Notebook:visible")
        expect(notebook.locator("mjx-container")).to_have_count(FORMULAS)
        formulas = notebook.locator("mjx-container").evaluate_all(READ)
        assert notebook.locator(".jp-RenderedMarkdown img").evaluate_all(WIDTHS) == PICTURE_WIDTHS
        table = notebook.locator("td math").all_text_contents()
        price = notebook.locator("p", has_text="costs").inner_text()
    finally:
        lab.close()
        lab.page.set_viewport_size(size)
    assert all(formulas)
    assert page.locator("main mjx-container").evaluate_all(READ) == formulas
    assert page.locator("main img").evaluate_all(WIDTHS) == PICTURE_WIDTHS
    assert page.locator("td math").all_text_contents() == table == ["|an|", "{x∣x}"]
    assert page.locator("p", has_text="costs").inner_text() == price


@pytest.mark.parametrize("width", [1280, 390])
def test_each_formula_is_drawn_in_view(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    assert page.locator("main mjx-container").evaluate_all(INK) == [True] * FORMULAS
    expect(page.locator('merror, [mathcolor="red"]')).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_on_a_phone_long_lines_wrap_and_columns_scroll(page):
    page.set_viewport_size({"width": 390, "height": 800})
    line, table = page.locator(".result:has(pre)").all()
    expect(line).to_contain_text("$plain$")
    assert line.evaluate("box => box.scrollWidth <= box.clientWidth")
    assert table.evaluate("box => box.scrollWidth > box.clientWidth")
    with_shadow = table.screenshot()
    table.evaluate("box => box.style.background = 'none'")
    assert table.screenshot() != with_shadow


def test_a_link_finds_a_heading(page):
    page.get_by_text("Back to the end").click()
    expect(page.locator(":target")).to_have_text("The end, at last")


def test_titles_are_typeset_but_names_stay_text(page):
    expect(page).to_have_title("The zigzag numbers E_n")
    page.get_by_role("link", name="z_*b*_").click()
    expect(page.locator("nav a mjx-container")).to_be_visible()
    page.get_by_role("link", name="$5 or $6").click()
    expect(page.locator("li > a mjx-container")).to_be_visible()
    expect(page.locator("li > a em")).to_have_text("zigzag")
    expect(page.locator("li > p mjx-container")).to_be_visible()
    expect(page.locator("h1")).to_have_text("$5 or $6")


def test_the_notebook_is_saved_from_disk(site, page):
    with page.expect_download() as started:
        page.get_by_text("Download the notebook").click()
    assert started.value.suggested_filename == NAME
    assert started.value.path().read_bytes() == (site / "notebooks" / NAME).read_bytes()


def test_mathjax_comes_with_its_licence(site):
    assert "Apache License" in (site / "mathjax/LICENSE.txt").read_text("utf-8")


def test_a_missing_attachment_is_named(tmp_path, capsys):
    cell = new_markdown_cell('![](attachment:gone.png) <img src="attachment:lost.png">')
    nbformat.write(new_notebook(cells=[cell]), tmp_path / "lesson.ipynb")
    assert cli.main(["site", str(tmp_path / "site"), f"--source={tmp_path}"]) == 0
    said = capsys.readouterr().out
    assert "gone.png" in said
    assert "lost.png" in said
    assert not (tmp_path / "site/mathjax").exists()  # since there is no formula
