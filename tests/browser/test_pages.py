"""Exported pages, which have no kernel and no network."""

import subprocess
import sys
from fractions import Fraction

import pytest
from playwright.sync_api import expect

import boustro_widget as bw
from boustro_widget.sequences.loading import read_bytes
from boustro_widget.widgets import pages
from tests import oracles
from tests.driving import (
    choose,
    entry,
    expect_long,
    read_rows,
    type_sequence,
    violations,
    write_notebook,
)


def cells_of(widget):
    return widget.get_by_role("gridcell").evaluate_all(
        "cells => cells.map(c => [+!!c.closest('[data-field=right]'),"
        " +c.dataset.n, +c.dataset.k, c.textContent])"
    )


@pytest.mark.parametrize("inverse", [False, True])
@pytest.mark.parametrize("double", [False, True])
def test_a_pages_numbers_are_pythons(exported, double, inverse):
    a = [(-3) ** (n % 40) + n for n in range(pages.LAST_PAGE_ROW + 1)]
    left, right, _, b = oracles.double_ox(a)
    fields, b = ([left, right], b) if double else ([oracles.triangle(a)], oracles.output(a))
    made = (bw.DoubleOxWidget if double else bw.TriangleWidget)(
        b if inverse else a, inverse=inverse
    )
    made.go_to(pages.LAST_PAGE_ROW, 150)
    widget = exported(made)
    expect_long(widget.locator('[aria-selected="true"]'))
    cells = cells_of(widget)
    assert len(cells) > 30
    for field, n, k, text in cells:
        right = oracles.abridged(fields[field][n][k])
        assert text in (right, right.partition(" ")[0], "")
    assert sum(text != "" for *_, text in cells) > 30


def test_a_page_steps_edits_and_practises(exported, offline_page):
    widget = exported(bw.TriangleWidget([1, 1, Fraction(1, 2), 1]))
    entry(widget, 2, 0).dblclick()
    offline_page.keyboard.type("1\n")
    expect(entry(widget, 3, 3)).to_have_text("9")
    widget.get_by_label("Step back").click()
    expect(widget.get_by_role("status")).to_contain_text("T(3,2) = T(3,1) + T(2,1) = 5 + 3 = 8")
    for text, term in (("factorials", "6"), ("a(0) = 1, a(n) = 2a(n-1) + n", "19")):
        type_sequence(widget, text)
        expect(entry(widget, 3, 0)).to_have_text(term)
    type_sequence(widget, "1, oops")
    expect(widget.get_by_role("alert")).to_contain_text("oops")
    type_sequence(widget, "9007199254740993, 2")
    choose(widget, "Practice")
    entry(widget, 1, 1).click()
    offline_page.keyboard.type("9007199254740996\n")
    expect(widget.get_by_role("status")).to_contain_text("Not 9007199254740996")
    offline_page.keyboard.type("9007199254740995\n")
    expect(widget.get_by_role("status")).to_contain_text("right")
    assert violations(offline_page) == []


@pytest.mark.parametrize("setting", ["rows", "overview"])
def test_rows_that_are_cut_are_named_in_python_and_in_the_page(exported, offline_page, setting):
    said = "first 257 of the widget's 400 rows"
    with pytest.warns(UserWarning, match=said) as caught:
        exported(bw.TriangleWidget("ones", **{setting: 400}))
    assert caught[0].filename.endswith("conftest.py")  # which called to_html
    expect(offline_page.get_by_role("note")).to_contain_text(said)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("sequence", "rows"), [("ones", 257), ([1, 2, 3], 400)])
def test_a_whole_page_has_no_note(exported, offline_page, sequence, rows):
    exported(bw.TriangleWidget(sequence, rows))
    expect(offline_page.get_by_role("note")).to_have_count(0)


def test_a_path_page(exported):
    widget = exported(bw.PathWidget(3))
    widget.get_by_label("Next path").click()
    expect(widget).to_contain_text("permutation 3, 1, 2")


def test_names_and_titles_stay_text(exported, offline_page):
    title = "</script><!--<script>"
    named = read_bytes(b"1, 1, 1", title)
    widget = exported(bw.TriangleWidget(named, 3), f"<b>{title}")
    expect(offline_page.get_by_role("heading")).to_have_text(f"<b>{title}")
    expect(widget.get_by_label("Sequence")).to_have_attribute("placeholder", title)
    assert read_rows(widget) == ["1", "1 2", "4 3 1"]


def test_nbconvert_shows_the_picture(browser, tmp_path):
    write_notebook(tmp_path / "n.ipynb", "import boustro_widget as bw; bw.TriangleWidget()")

    def convert(*arguments):
        subprocess.run([sys.executable, "-m", "nbconvert", *arguments], cwd=tmp_path, check=True)

    convert("--execute", "--to=html", "--output=executed", "n.ipynb")
    convert("--execute", "--inplace", "n.ipynb")
    convert("--to=html", "--output=stored", "n.ipynb")
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        for name in ("executed.html", "stored.html"):
            page.goto((tmp_path / name).as_uri())
            expect(page.locator(".jp-OutputArea img")).to_be_visible()
