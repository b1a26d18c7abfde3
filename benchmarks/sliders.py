"""From moving a slider on the Scoring page to the next frame after its answer is shown."""

from collections.abc import Iterator

from playwright.sync_api import sync_playwright

from benchmarks.harness import Row, percentile, under
from tests.chromium import launch
from tests.server import running_server

_TIMES = """async ([name, values]) => {
  const slider = document.querySelector(`[name=${name}]`);
  const verdict = document.querySelector(".section:not([hidden]) .verdict");
  const times = [];
  for (const value of values) {
    await new Promise((resume) => setTimeout(resume, 150));
    const answered = new Promise((resume) => new MutationObserver(resume).observe(verdict, { childList: true }));
    const started = performance.now();
    slider.value = value;
    slider.dispatchEvent(new Event("input"));
    await answered;
    await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
    times.push(performance.now() - started);
  }
  return times;
}"""


def measure() -> Iterator[Row]:
    sliders = {
        "PAM distance": ("pam", "distance", range(10, 500, 20)),
        "BLOSUM level, on real blocks": ("blosum", "level", range(50, 100, 2)),
        "Gap cost": ("gaps", "affine_d", range(5, 30)),
    }
    with running_server() as server, sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for label, (view, name, values) in sliders.items():
            page.goto(f"{server.url}scoring?view={view}")
            if view == "blosum":
                page.get_by_role("button", name="Receptors").click()
            page.wait_for_timeout(2500)
            times = page.evaluate(_TIMES, [name, list(values)])
            yield under(f"{label}: 90th percentile", percentile(times, 0.9), 100, "ms")
