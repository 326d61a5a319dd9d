"""The book that `make book` has built, in Chromium, on the screen of a phone."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tools.jupyter_browser import chromium

BOOK = Path(__file__).parents[2] / "build/book"
PHONE = 375


@pytest.fixture(scope="module")
def page():
    with chromium(PHONE) as page:
        yield page


def search(page, query):
    page.goto(f"{(BOOK / 'search.html').as_uri()}?q={query}")
    expect(page.locator("#search-results h2")).to_have_text("Search Results")
    return [link.get_attribute("href") for link in page.locator("ul.search li > a").all()]


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("Table 2.2", "reproduce_the_papers.html#table-2-2-saskatoon-by-nine-methods"),
        ("table v", "reproduce_the_papers.html#table-v-the-design-floods-of-two-rivers"),
        ("Exercise 04.1", "04_saskatoon_nine_methods.html#exercise-04-1"),
        ("exercise 4.1", "04_saskatoon_nine_methods.html#exercise-04-1"),
        ("Hurricane Hazel", "10_nottawasaga_from_the_gauge.html"),
    ],
)
def test_a_search_leads_to_the_place(page, query, place):
    assert f"notebooks/{place}" in search(page, query)[:2]


def test_a_search_heeds_its_numbers(page):
    assert search(page, "Table 9.9") == search(page, "Exercise 04.9") == []
    assert 0 < len(search(page, "flood 3936")) < len(search(page, "flood")) / 2


def test_no_page_scrolls_sideways(page):
    widths = {}
    for file in [*BOOK.glob("*.html"), *BOOK.glob("[a-z]*/*.html")]:
        if file.name != "index.html":
            page.goto(file.as_uri())
            widths[file.name] = page.evaluate("document.documentElement.scrollWidth")
    assert len(widths) > 45 and {name for name in widths if widths[name] > PHONE} == set()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_comparisons_numbers_stand_apart_and_take_the_themes_colour(page, theme):
    page.goto((BOOK / "notebooks/04_saskatoon_nine_methods.html").as_uri())
    page.evaluate(f"document.documentElement.dataset.theme = '{theme}'")
    row = page.locator(".floodlab-comparison tr").filter(has_text="method 1")
    m, skew = row.locator("td div").all()[2:]
    assert m.inner_text() == "267.00\n≈ 267.331"
    assert m.bounding_box()["x"] + m.bounding_box()["width"] < skew.bounding_box()["x"]
    expect(m).to_have_css("color", page.evaluate("getComputedStyle(document.body).color"))
