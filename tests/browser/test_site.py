import pytest
from playwright.sync_api import expect

from boustro_widget import cli
from tests.driving import ROOT, entry, type_sequence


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
        assert "$" not in offline_page.locator("main").inner_text()


def test_a_prediction_is_revealed_on_request_and_widgets_compute(site, offline_page):
    offline_page.goto((site / "06-the-double-ox.html").as_uri())
    answer = offline_page.get_by_text("b: [1, 2, 4, 16, 80")
    expect(answer).to_be_hidden()
    offline_page.get_by_text("Made your prediction?").first.click()
    expect(answer).to_be_visible()
    widget = offline_page.locator(".boustro").first
    type_sequence(widget, "unit")
    expect(entry(widget, 4, 4, "right")).to_have_text("80")
