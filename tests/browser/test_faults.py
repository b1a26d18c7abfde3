"""The pages when the server is busy, away, warming up or behind a proxy."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from alignlab.core import kernel_cache
from app.web.pages import PAGES
from tests.server import running_server


@pytest.fixture
def page(browser):
    """Without the usual watch on the console, which these faults fill."""
    with browser.new_context() as context:
        yield context.new_page()


def test_a_busy_server_is_retried(page, server):
    page.route("**/api/v1/align", lambda route: route.fulfill(status=503, headers={"Retry-After": "1"}), times=1)
    page.goto(server.url)
    expect(page.get_by_text("The server is busy. Trying again")).to_be_visible()
    expect(page.locator("#headline")).to_contain_text("Score 1")


def test_the_page_outlives_its_server(page):
    with running_server(until="") as first:
        page.goto(first.url)
        expect(page.locator("#headline")).to_contain_text("Score 1")
    page.locator("[name=y]").fill("HEAGAWGHEE")
    expect(page.locator("#banners")).to_contain_text("The server is not answering")
    with running_server(port=first.port):
        expect(page.locator("#headline")).to_contain_text("Score 79")
        expect(page.locator(".banner:visible")).to_have_count(0)
    expect(page.locator("[name=y]")).to_have_value("HEAGAWGHEE")


def test_the_first_start_says_that_it_is_warming_up(page, server, tmp_path):
    compiled = kernel_cache._folder()
    with running_server(until="", NUMBA_CACHE_DIR=str(tmp_path)) as cold:
        page.goto(cold.url)
        expect(page.locator("#banners")).to_contain_text("Warming up")
        # The kernels still to come are taken from the usual server, which spares most of a minute.
        shutil.copytree(compiled, tmp_path / compiled.name, dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.tmp*"))
        expect(page.locator(".banner:visible")).to_have_count(0, timeout=120_000)
        expect(page.locator("#headline")).to_contain_text("Score 1")


@pytest.mark.parametrize("shown", PAGES, ids=lambda shown: shown.label)
def test_pages_work_under_a_proxys_sub_path(page, server, shown):
    base, strays = f"{server.url}tools/align/", []

    def proxy(route):
        if route.request.url.startswith(base):
            route.fulfill(response=route.fetch(url=route.request.url.replace(base, server.url)))
        else:
            strays.append(route.request.url)
            route.abort()

    page.route("**/*", proxy)
    page.goto(base + shown.address)
    expect(page.locator("[data-state=ready]:visible, article, .opblock").first).to_be_visible()
    page.wait_for_load_state("networkidle")
    links = page.locator("a[href]").evaluate_all("links => links.map(link => link.href)")
    assert strays + [link for link in links if not link.startswith(base)] == []
    expect(page).to_have_url(re.compile(re.escape(base)))
