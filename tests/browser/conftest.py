import pytest
from playwright.sync_api import Page, expect, sync_playwright

from tests.browser.profiles import Profiles
from tests.chromium import launch

# Heavy work runs at low priority, and may wait long beside the other tests.
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright, prefer_shell=True)


@pytest.fixture(scope="session")
def profiles(browser, server):
    return Profiles(browser, server.url)


@pytest.fixture
def context_uses(monkeypatch):
    """Through these, a test can change a whole context, which no later test may then have."""
    uses = []
    for name in ("context", "clock"):
        real = getattr(Page, name).fget
        monkeypatch.setattr(Page, name, property(lambda page, real=real: uses.append(page) or real(page)))
    return uses


@pytest.fixture
def visit(profiles, server, context_uses):
    """Opens pages, and fails the test on any console error or outside request.

    Takes the options of a browser context, and `cached=False` for a browser that has never been here.
    """
    faults = []

    def on_console(message):
        # The browser logs every refusal, which some tests provoke.
        if message.type == "error" and "status of 422" not in message.text:
            faults.append((message.text, message.location["url"]))

    def on_request(request):
        if not request.url.startswith((server.url, "data:", "blob:")):
            faults.append(request.url)

    def open_page(address="", **options):
        page = profiles.new_page(**options)
        page.on("console", on_console)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", on_request)
        page.goto(address if address.startswith("http") else server.url + address)
        return page

    yield open_page
    profiles.close_pages(keep_contexts=not context_uses)
    assert faults == []
