"""Start-up, a small request, the first paint and the frame rate."""

import statistics
import tempfile
import time
from collections.abc import Iterator
from typing import Any

import httpx2 as httpx
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.harness import Row, affine_link, median_seconds, percentile, random_sequence, under
from tests.chromium import launch
from tests.server import running_server

_PAINTED = "() => performance.getEntriesByName('matrix-painted')[0]?.startTime"
# Sends one input a frame, as a hand on a mouse would, and times the frames.
_FRAME_TIMES = """async (action) => {
  const canvas = document.querySelector("#grid canvas");
  const { left, top } = canvas.getBoundingClientRect();
  const at = { clientX: left + 200, clientY: top + 130, pointerId: 1, cancelable: true };
  if (action === "play") document.querySelector("#play").click();
  if (action === "pan") canvas.dispatchEvent(new PointerEvent("pointerdown", at));
  const times = [];
  for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < 180; frame++) {
    const wheel = new WheelEvent("wheel", { ...at, ctrlKey: true, deltaY: frame < 90 ? -22 : 22 });
    const drag = new PointerEvent("pointermove", { ...at, clientX: at.clientX - 3 * frame });
    if (action !== "play") canvas.dispatchEvent(action === "zoom" ? wheel : drag);
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}"""


def _open(browser: Browser, url: str, length: int, more: str = "") -> tuple[Page, float]:
    page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
    page.wait_for_timeout(1000)  # a new window is still building its own interface, on the same cores
    page.goto(affine_link(url, length) + more)
    return page, page.wait_for_function(_PAINTED).json_value()


def _in_the_browser(browser: Browser, url: str) -> Iterator[Row]:
    paints = []
    for _ in range(5):
        page, painted = _open(browser, url, 500)
        paints.append(painted)
        page.context.close()
    yield under("500×500 affine link to painted matrix, empty cache", statistics.median(paints), 1000, "ms")
    views = {"play": ("play", ""), "zoom": ("zoom", ""), "pan a heat map": ("pan", "&zoom=4,500,500")}
    views["pan digits"] = ("pan", "&zoom=110,500,500")
    for name, (action, more) in views.items():
        page, _ = _open(browser, url, 1000, more)
        frames = page.evaluate(_FRAME_TIMES, action)
        yield under(f"1,000×1,000 affine, {name}: 95th percentile frame", percentile(frames, 0.95), 33, "ms")
        page.context.close()


def _first_page() -> Row:
    with tempfile.TemporaryDirectory() as cache, sync_playwright() as playwright:
        page = launch(playwright).new_page()
        started = time.perf_counter()
        with running_server(until="", NUMBA_CACHE_DIR=cache) as server:
            page.goto(server.url)
            page.wait_for_function(_PAINTED)
            return Row("First start to the example's painted matrix", f"{time.perf_counter() - started:.3g} s")


def measure() -> Iterator[Row]:
    yield _first_page()
    with tempfile.TemporaryDirectory() as cache:
        with running_server(NUMBA_CACHE_DIR=cache) as server:
            yield under("First start to ready", server.seconds_to_ready, 20, "s")
        with running_server(NUMBA_CACHE_DIR=cache) as server, httpx.Client(trust_env=False) as client:
            yield under("Later start to ready", server.seconds_to_ready, 3, "s")
            body: dict[str, Any] = {"x": random_sequence(20, 1), "y": random_sequence(20, 2)}
            body["gap"] = {"model": "affine", "open": 12, "extend": 2}
            seconds = median_seconds(
                lambda: client.post(f"{server.url}api/v1/align", json=body).raise_for_status(), 300
            )
            yield under("20×20 affine request over HTTP", seconds * 1000, 5, "ms")
            with sync_playwright() as playwright:
                yield from _in_the_browser(launch(playwright), server.url)
