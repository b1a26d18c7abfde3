import pytest


def arrived(page, held):
    """The list of held requests, once it has one: the page can show that it waits before Playwright says why."""
    for _ in range(400):
        if held:
            return held
        page.wait_for_timeout(50)
    pytest.fail("The page sent no request")
