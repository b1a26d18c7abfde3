import pytest
from playwright.sync_api import expect, sync_playwright

from tests.chromium import launch

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(browser, server):
    """Opens pages, and fails the test on any console error or outside request."""
    faults, contexts = [], []

    def on_console(message):
        # The browser logs every refusal, which some tests provoke.
        if message.type == "error" and "status of 422" not in message.text:
            faults.append((message.text, message.location["url"]))

    def on_request(request):
        if not request.url.startswith((server.url, "data:", "blob:")):
            faults.append(request.url)

    def open_page(address="", **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options}))
        page = contexts[-1].new_page()
        page.on("console", on_console)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", on_request)
        page.goto(address if address.startswith("http") else server.url + address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
