"""Record the README's animation: .venv/bin/python -m scripts.animation"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.chromium import launch
from tests.server import running_server

TARGET = Path(__file__).parents[1] / "docs" / "workbench.gif"
SIZE = (1024, 576)
CELLS, PATH_CELLS = 88, 12  # of the example that the page opens with
FILL_MS, TRACE_MS, REST_MS = 90, 260, 2500


def _frame_after(page: Page, button: str) -> Image.Image:
    page.locator(button).click()
    page.evaluate("new Promise((resume) => requestAnimationFrame(() => requestAnimationFrame(resume)))")
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB").resize(SIZE, Image.Resampling.LANCZOS)


def record() -> None:
    with running_server() as server, sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.goto(server.url)
        page.wait_for_function("() => performance.getEntriesByName('matrix-painted').length")
        # The finished matrix comes first, for viewers that show only one frame.
        frames = [_frame_after(page, "#to-end"), _frame_after(page, "#to-start")]
        frames += [_frame_after(page, "#step-on") for _ in range(CELLS + PATH_CELLS)]
    # With one palette for all, each frame stores only what has changed.
    palette = frames[0].quantize(128, Image.Quantize.FASTOCTREE)
    first, *others = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [REST_MS, *[FILL_MS] * (CELLS + 1), *[TRACE_MS] * PATH_CELLS]
    first.save(TARGET, save_all=True, append_images=others, duration=durations, loop=0, optimize=True)


if __name__ == "__main__":
    record()
