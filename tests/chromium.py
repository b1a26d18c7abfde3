"""Finding and launching Chromium. Run as a module, it exits with 1 if there is none."""

import os
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright


def find_chromium(playwright):
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    candidates = [*filter(None, map(shutil.which, names)), playwright.chromium.executable_path]
    return next((path for path in candidates if Path(path).exists()), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(playwright), args=["--disable-gpu"])


if __name__ == "__main__":
    with sync_playwright() as started:
        sys.exit(find_chromium(started) is None)
