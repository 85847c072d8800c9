import re

import pytest
from playwright.sync_api import expect

from boustro_widget import cli
from tests.driving import ROOT, entry, type_sequence

NEEDS_A_KERNEL = r"Run All|Shift\+Enter|[Rr]un (the|this) |check cell|Python running|YOUR \w+ HERE"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert cli.main(["site", str(folder)]) == 0
    return folder


def test_every_page_of_the_site_has_live_widgets_and_no_solutions(site, offline_page):
    offline_page.goto((site / "index.html").as_uri())
    links = offline_page.locator(".lessons li > a").evaluate_all("links => links.map(a => a.href)")
    assert len(links) == len(list((ROOT / "notebooks").glob("*.ipynb")))
    for link in links:
        offline_page.goto(link)
        mounts = offline_page.locator("[data-boustro]").count()
        expect(offline_page.locator(".boustro")).to_have_count(max(mounts, 1))
        expect(offline_page.get_by_role("alert")).to_have_count(0)
        assert "SOLUTION" not in offline_page.content()
        expect(offline_page.locator("main")).not_to_contain_text("$")
        expect(offline_page.locator('merror, [mathcolor="red"]')).to_have_count(0)
        offline_page.locator(".boustro [hidden]").evaluate_all("all => all.map(e => e.remove())")
        assert not re.search(NEEDS_A_KERNEL, offline_page.locator("main").text_content())


def test_a_prediction_is_revealed_on_request_and_widgets_compute(site, offline_page):
    offline_page.goto((site / "06-the-double-ox.html").as_uri())
    answer = offline_page.get_by_text("b: [1, 2, 4, 16, 80")
    expect(answer).to_be_hidden()
    offline_page.get_by_text("Made your prediction?").first.click()
    expect(answer).to_be_visible()
    widget = offline_page.locator(".boustro").first
    type_sequence(widget, "unit")
    expect(entry(widget, 4, 4, "right")).to_have_text("80")


def test_a_number_is_answered_in_the_page(site, offline_page):
    offline_page.goto((site / "02-the-transform.html").as_uri())
    assert "896" not in offline_page.locator(".answer").evaluate("form => form.outerHTML")
    box = offline_page.get_by_label("Your answer")
    verdicts = {"895": "Not yet", "896": "Right", "89 6": "Type one", "１，７９２ / 2": "Right"}
    for typed, verdict in verdicts.items():
        box.fill(typed)
        box.press("Enter")
        expect(offline_page.locator(".answer output")).to_contain_text(verdict)
    hint = offline_page.get_by_text("Only one term of the sum")
    expect(hint).to_be_hidden()
    offline_page.get_by_text("Hint", exact=True).click()
    expect(hint).to_be_visible()
    expect(offline_page.get_by_text("Take n = 8")).to_be_hidden()


def test_other_exercises_fold_behind_a_link_to_the_notebook(site, offline_page):
    offline_page.goto((site / "07-your-own-sequence.html").as_uri())
    expect(offline_page.get_by_role("heading", name="Exercises")).to_be_visible()
    fold = offline_page.locator(".in-notebook").first
    assert (site / fold.get_by_role("link").get_attribute("href")).is_file()
    expect(fold.locator(".code")).to_be_hidden()
    fold.get_by_text("Exercise 1 needs Python").click()
    expect(fold.locator(".code")).to_contain_text("mystery = [0, 1, 10")
