"""How long work reports its progress and learns that nobody is waiting for it."""

from collections.abc import Callable
from typing import Any

_STAGED_TOTAL = 1000


class CancelledError(Exception):
    """The work was abandoned at its caller's request."""


class Progress:
    """The link between one piece of work and whoever waits for it."""

    def __init__(self, listener: Callable[[dict[str, Any]], None] | None = None) -> None:
        self._listener = listener
        self._cancelled = False

    def cancel(self) -> None:
        """Make the work's next check raise."""
        self._cancelled = True

    def check(self) -> None:
        """Raise CancelledError if the work was cancelled."""
        if self._cancelled:
            raise CancelledError

    def silenced(self) -> "Progress":
        """For a step within the work: it can be cancelled, but its own count means nothing to the listener."""
        return Progress(lambda _: self.check())

    def stage(self, start: float, end: float) -> "Progress":
        """For a step that takes the work from one share of the whole to another, and counts in its own way."""

        def scaled(update: dict[str, Any]) -> None:
            share = start + (end - start) * update["done"] / max(1, update["total"])
            self.report(round(share * _STAGED_TOTAL), _STAGED_TOTAL)

        return _Stage(self, scaled)

    def report(self, done: int, total: int, **partial: object) -> None:
        """Called between slices of work, which is also where cancelled work stops."""
        self.check()
        if self._listener:
            self._listener({"done": done, "total": total, **partial})


class _Stage(Progress):
    """Cancelled whenever the whole is."""

    def __init__(self, whole: Progress, listener: Callable[[dict[str, Any]], None]) -> None:
        super().__init__(listener)
        self._whole = whole

    def check(self) -> None:
        self._whole.check()


UNWATCHED = Progress()
