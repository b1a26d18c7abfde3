"""Finding and launching Chromium. Run as a module, it exits with 1 if there is none."""

import os
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

WHOLE = ("chromium", "chromium-browser", "google-chrome")
# The same engine without the browser's window, which costs more to build than a page does to load.
SHELLS = ("chromium-headless-shell", "chrome-headless-shell")


def find_chromium(prefer_shell=False):
    """On the PATH. With None, Playwright launches the shell that it has installed itself."""
    names = SHELLS + WHOLE if prefer_shell else WHOLE + SHELLS
    return next(filter(None, map(shutil.which, (os.environ.get("CHROMIUM", ""), *names))), None)


def launch(playwright, prefer_shell=False):
    return playwright.chromium.launch(executable_path=find_chromium(prefer_shell), args=["--disable-gpu"])


if __name__ == "__main__":
    if not find_chromium():
        with sync_playwright() as started:
            sys.exit(not Path(started.chromium.executable_path).exists())
