"""Reading what the operating system knows. Whatever cannot be read is empty, and the callers do without."""

import subprocess
import time
from functools import lru_cache
from pathlib import Path

_PATIENCE_SECONDS = 3
# A page may ask at every keystroke, and a teacher may change networks at any time.
_FRESH_SECONDS = 5


def file_text(path: str) -> str:
    """The content of one of the kernel's tables."""
    try:
        return Path(path).read_text(errors="replace")
    except OSError:
        return ""


@lru_cache(maxsize=4)
def _output_during(period: float, command: tuple[str, ...]) -> str:
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE_SECONDS)
    except (OSError, subprocess.TimeoutExpired):
        return ""
    # Windows prints its headings in a local code page, and nothing reads them.
    return done.stdout.decode(errors="replace")


def command_output(*command: str) -> str:
    """What a command printed, at most a few seconds ago."""
    return _output_during(time.monotonic() // _FRESH_SECONDS, command)
