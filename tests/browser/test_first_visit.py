"""What a page fetches."""

import pytest
from playwright.sync_api import expect

from app.web.pages import PAGES

FETCHED = "() => performance.getEntriesByType('resource').map(({ name, transferSize }) => ({ name, transferSize }))"


def files_fetched(page):
    page.wait_for_load_state("networkidle")
    return [entry for entry in page.evaluate(FETCHED) if "/api/v1/" not in entry["name"]]


@pytest.mark.parametrize("shown", PAGES, ids=lambda shown: shown.label)
def test_a_first_visit_fetches_few_files(visit, shown):
    assert 3 <= len(files_fetched(visit(shown.address, cached=False))) <= 7


def test_a_second_visit_fetches_none(visit, server):
    page = visit(cached=False)
    files_fetched(page)
    page.goto(f"{server.url}?x=GATTACA&y=GACA")
    assert {entry["transferSize"] for entry in files_fetched(page)} == {0}


def test_what_loads_late_needs_no_further_script(visit):
    page = visit(cached=False)
    before = {entry["name"] for entry in files_fetched(page)}
    page.locator("[name=view]").select_option("near")
    expect(page.locator("[data-view=near] .findings")).not_to_be_empty()
    page.locator("#share").click()
    expect(page.locator("#share-dialog")).to_be_visible()
    assert {entry["name"] for entry in files_fetched(page)} == before


def test_the_workbench_asks_for_the_compact_form_unless_the_pair_is_short(visit):
    page = visit()
    expect(page.locator("#headline")).to_contain_text("Score 1")
    with page.expect_request("**/api/v1/align") as sent:
        page.locator("[name=y]").fill("AWGHE")
    assert sent.value.headers["accept"] == "application/x-ndjson"
    expect(page.locator("#headline")).to_contain_text("Score 4")
    with page.expect_request("**/api/v1/align") as sent:
        page.locator("[name=y]").fill("HEAGAWGHEE" + "P" * 50)
    assert "matrices=compact-v1" in sent.value.headers["accept"]
    # BLOSUM50's diagonal gives the ten pairs 79, and each of the 50 gaps costs 8.
    expect(page.locator("#headline")).to_contain_text(f"Score −{50 * 8 - 79}")
