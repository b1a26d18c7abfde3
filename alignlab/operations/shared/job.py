"""What every operation returns: checked input, with its cost and its work."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from alignlab.core.progress import Progress

Result = TypeVar("Result", covariant=True)
Converted = TypeVar("Converted")


@dataclass(frozen=True)
class Job(Generic[Result]):
    """Checked input, ready to run."""

    seconds: float  # a rough estimate, by which a server chooses the queue
    run: Callable[[Progress], Result]

    def then(self, convert: Callable[[Result], Converted]) -> "Job[Converted]":
        """The same work, with its result converted."""
        return Job(self.seconds, lambda progress: convert(self.run(progress)))
