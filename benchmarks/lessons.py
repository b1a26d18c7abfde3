"""How soon each lesson shows its first figure, beside the workbench's first matrix."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import Browser, sync_playwright

from alignlab.teaching.lessons.course import LESSONS
from benchmarks.harness import Row
from tests.chromium import launch
from tests.server import running_server

_ROUNDS = 7
_MOST_TIMES_THE_WORKBENCH = 1.5


def _first_paint(browser: Browser, address: str, mark: str) -> float:
    """In milliseconds, with an empty cache."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.wait_for_timeout(500)  # a new window is still building its own interface, on the same cores
        page.goto(address, wait_until="commit")
        return float(page.wait_for_function(f"() => performance.getEntriesByName('{mark}')[0]?.startTime").json_value())


def measure() -> Iterator[Row]:
    topics = [topic for topic in LESSONS if topic != "glossary"]
    workbench: list[float] = []
    lessons: dict[str, list[float]] = {topic: [] for topic in topics}
    with running_server() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        # In turns, so that a slow spell of the machine falls on all alike.
        for _ in range(_ROUNDS):
            workbench.append(_first_paint(browser, server.url, "matrix-painted"))
            for topic in topics:
                lessons[topic].append(_first_paint(browser, f"{server.url}lessons?topic={topic}", "figure-painted"))
    usual = statistics.median(workbench)
    yield Row("The workbench's example", f"{usual:.0f} ms")
    for topic, times in lessons.items():
        ratio = statistics.median(times) / usual
        target = f"within {_MOST_TIMES_THE_WORKBENCH}×"
        yield Row(LESSONS[topic].title, f"{ratio:.2f}×", target, ratio <= _MOST_TIMES_THE_WORKBENCH)
