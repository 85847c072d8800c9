"""A site made with `--source`, from a lesson that has one of everything."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from boustro_widget import cli

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="31" height="9"/>'
TITLE = "Oxen <b>& fields</b>"
PROSE = r"""# Mine

$\sec x + \tan x$, and $\nonsense{<i>}$

![beside](figures/an%20ox.svg) [outside](../private.txt) [hidden](.env) [linked](link.txt)
"""
CODE = f"""import helper
from IPython.display import SVG, Markdown
display(SVG({SVG!r}), Markdown("**strong** $x^2$"))
print(open("terms.txt").read(), helper.NAME)"""
SOLVED = "### BEGIN SOLUTION\nprint(open('answers.txt').read())\n### END SOLUTION"


def write(folder, *cells, **metadata):
    folder.mkdir(exist_ok=True)
    nbformat.write(new_notebook(cells=list(cells), metadata=metadata), folder / "mine.ipynb")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    top = tmp_path_factory.mktemp("own")
    source = top / "source"
    reveal = {"tags": ["reveal"]}
    write(
        source,
        new_markdown_cell(PROSE),
        new_code_cell(CODE),
        new_code_cell("6 * 7 * 101", metadata=reveal),
        new_markdown_cell("So it is even.", metadata=reveal),
        new_markdown_cell("Afterwards."),
        new_code_cell(SOLVED),
    )
    (source / "figures").mkdir()
    beside = {"figures/an ox.svg": SVG, "terms.txt": "<i>1, 2</i>", "helper.py": "NAME = 'ox'"}
    private = dict.fromkeys(["answers.txt", "roster.csv", ".env", "../private.txt"], "secret")
    for name, text in (beside | private).items():
        (source / name).write_text(text)
    (source / "link.txt").symlink_to(top / "private.txt")
    assert cli.main(["site", str(top / "site"), f"--source={source}", f"--title={TITLE}"]) == 0
    return top / "site"


@pytest.fixture
def page(site, offline_page):
    offline_page.goto((site / "mine.html").as_uri())
    return offline_page


def test_only_the_files_that_a_student_copy_names_are_published(site):
    named = {"figures/an ox.svg", "terms.txt", "helper.py"}
    expected = {"index.html", "mine.html", "notebooks/mine.ipynb"}
    expected |= {"mathjax/mathjax.js", "mathjax/LICENSE.txt"}
    expected |= named | {f"notebooks/{name}" for name in named}
    assert set(json.loads((site / ".boustro-site.json").read_text())["files"]) == expected
    assert "secret" not in (site / "mine.html").read_text("utf-8")


def test_pictures_and_outputs_show(page):
    assert page.locator("img").evaluate_all("all => all.map(i => i.naturalWidth)") == [31, 31]
    expect(page.locator(".result strong")).to_have_text("strong")
    expect(page.locator(".result mjx-container")).to_be_visible()
    expect(page.get_by_text("<i>1, 2</i> ox")).to_be_visible()


def test_an_unknown_command_shows_in_red(page):
    expect(page.locator('mtext[mathcolor="red"]')).to_have_text(r"\nonsense")


def test_reveals_in_a_row_share_a_fold(page):
    answers = [page.get_by_text("4242"), page.get_by_text("So it is even.")]
    expect(page.get_by_text("Afterwards.")).to_be_visible()
    assert not any(answer.is_visible() for answer in answers)
    page.get_by_text("Made your prediction?").click()
    assert all(answer.is_visible() for answer in answers)


def test_the_title_is_text(page):
    page.get_by_role("link", name=TITLE).click()
    expect(page).to_have_title(TITLE)
    expect(page.locator("h1")).to_have_text(TITLE)


def test_an_unknown_kernel_is_named(tmp_path, capsys):
    write(tmp_path, new_code_cell("1"), kernelspec={"name": "oxen", "display_name": "Oxen"})
    assert cli.main(["site", str(tmp_path / "site"), f"--source={tmp_path}"]) == 1
    said = capsys.readouterr().err
    assert "0/1" in said
    assert "mine.ipynb needs the kernel 'oxen'" in said
    assert not (tmp_path / "site").exists()


def test_a_side_file_in_the_folder_of_the_site_stays_the_users(tmp_path):
    (tmp_path / "ox.svg").write_text(SVG)
    for text, copied in (("![](ox.svg)", True), ("No picture.", False)):
        write(tmp_path, new_markdown_cell(text))
        assert cli.main(["site", str(tmp_path), f"--source={tmp_path}"]) == 0
        assert (tmp_path / "notebooks/ox.svg").exists() == copied
        assert (tmp_path / "ox.svg").read_text() == SVG
