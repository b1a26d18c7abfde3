"""Retake the README's picture: .venv/bin/python -m scripts.screenshot"""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.chromium import launch
from tests.server import running_server

with running_server() as server, sync_playwright() as playwright:
    page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
    page.goto(f"{server.url}?cell=6,3")
    page.wait_for_function("() => performance.getEntriesByName('matrix-painted').length")
    page.screenshot(path=Path(__file__).parents[1] / "docs" / "workbench.png")
