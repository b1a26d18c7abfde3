"""What one run of a program gave, before anything is judged."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from alignlab.core.arrays import Floats

Pair = tuple[str, str]
Rows = tuple[str, str]
Shape = tuple[int, ...]


class Number(NamedTuple):
    """A number, and the key or label that it came under, if any."""

    name: str
    value: float


class Grid(NamedTuple):
    """A table of numbers in the program's own indices, with NaN where it has none."""

    name: str
    values: Floats
    is_sparse: bool = False  # a dictionary, which may lack the cells that were never needed


@dataclass
class Answer:
    """Numbers and grids are keyed by their place in the output, which is the same from pair to pair."""

    shown: str  # the start of the output, to quote
    is_printed: bool = False
    numbers: dict[str, Number] = field(default_factory=dict)
    grids: dict[str, Grid] = field(default_factory=dict)
    alignments: list[Rows] = field(default_factory=list)
    other_readings: list[list[Rows]] = field(default_factory=list)  # of a few letters, in place of `alignments`
    unread: list[str] = field(default_factory=list)  # the other parts, in words


@dataclass(frozen=True)
class Failure:
    """A run that gave no answer. Failures with the same `cause` are taken for the same fault."""

    rule: str
    message: str
    cause: str = ""


Answers = dict[Pair, Answer]
Outcome = Answer | Failure
Program = Callable[[str, str], Outcome]

TIMEOUT, UNREADABLE = "timeout", "unreadable"


def timed_out(seconds: float) -> Failure:
    """The failure of a run that had to be stopped."""
    return Failure(TIMEOUT, f"It was still running after {seconds:g} s, and was stopped.")


def matrix_shapes(pair: Pair) -> set[Shape]:
    """Either way round, with the borders and without."""
    n, m = map(len, pair)
    return {(n + 1, m + 1), (m + 1, n + 1), (n, m), (m, n)}
