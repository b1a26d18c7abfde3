"""Scores of one sequence against many: in the narrowest lanes that hold them, and always exact."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise import lanes
from alignlab.pairwise.fill import fill
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.program import pack
from alignlab.pairwise.vectors import LOOK_UP_LETTERS, vector_rows
from alignlab.sequences.record import Record

WIDTHS = (np.int8, np.int16, np.int32, np.int64)
_CELLS_BETWEEN_CHECKS = 10**9
_FULL_BATCH = 64


@dataclass(frozen=True, eq=False)
class Subjects:
    """Sequences end to end: number k is letters[offsets[k]:offsets[k + 1]]."""

    letters: Codes
    offsets: Ints

    @classmethod
    def of_rows(cls, rows: Codes) -> "Subjects":
        return cls(rows.reshape(-1), np.arange(len(rows) + 1) * rows.shape[1])

    @classmethod
    def joined(cls, sequences: list[Codes]) -> "Subjects":
        return cls(np.concatenate([np.empty(0, np.uint8), *sequences]), np.cumsum([0, *map(len, sequences)]))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, index: int) -> Codes:
        return self.letters[self.offsets[index] : self.offsets[index + 1]]

    def part(self, numbers: range) -> "Subjects":
        """Shares the letters."""
        return (
            self
            if len(numbers) == len(self)
            else Subjects(self.letters, self.offsets[numbers.start : numbers.stop + 1])
        )

    @cached_property
    def lengths(self) -> Ints:
        return np.diff(self.offsets)

    @cached_property
    def by_length(self) -> Ints:
        return np.argsort(self.lengths, kind="stable")


def lane_recurrence(problem: Problem) -> int | None:
    """None if only the general kernel can score this problem."""
    gap = problem.gap
    if not problem.is_basic:
        return None
    if gap.model == "gapless":
        return lanes.GAPLESS if problem.mode.name == "local" else None
    if gap.model == "affine":
        return lanes.STRICT
    return lanes.LINEAR if gap.extend == gap.open else lanes.SHORT if gap.extend < gap.open else lanes.LONG


@dataclass(frozen=True)
class _Scaled:
    """A problem's scores divided by their common factor, so that they fit narrow lanes."""

    problem: Problem
    recurrence: int
    query: Codes
    table: Ints
    d: int
    e: int
    unit: int

    @classmethod
    def of(cls, problem: Problem, recurrence: int, query: Codes) -> "_Scaled":
        used, rows = np.unique(query, return_inverse=True)
        table, gap = problem.scoring.units[used], problem.gap
        unit = int(np.gcd.reduce([*table.flat, gap.open, gap.extend])) or 1
        return cls(
            problem, recurrence, rows.astype(np.uint8), table // unit, gap.open // unit, gap.extend // unit, unit
        )

    @property
    def is_local(self) -> bool:
        return self.problem.mode.name == "local"

    def fits(self, width: Any, longest: int) -> bool:
        """Saturation at the top is seen afterwards; at the bottom it must be ruled out beforehand."""
        worst_pair = max(0, -int(self.table.min()))
        depth = 0 if self.is_local else 2 * self.d + (len(self.query) + longest) * self.e + worst_pair
        return bool(max(depth, worst_pair, self.table.max(), self.d, self.e) <= np.iinfo(width).max)

    def _border(self, length: int, start: str, width: Any) -> lanes.Lanes:
        lowest = np.iinfo(width).min
        if self.is_local:
            return np.full((2, length + 1), lowest, width)
        is_free = start in self.problem.mode.free_ends
        h = np.append(0, -self.d - self.e * np.arange(length)) * (not is_free)
        leaving = np.full_like(h, lowest) if self.recurrence == lanes.STRICT and not is_free else h - self.d
        return np.maximum([h, leaving], lowest).astype(width)

    def score(self, width: Any, subjects: Subjects, chosen: Ints) -> tuple[Ints, Ints]:
        """The scores, and the chosen subjects whose lanes saturated."""
        columns = int(subjects.lengths[chosen].max()) + lanes.COLUMNS
        letters, alphabet = self.table.shape
        fits_bytes = alphabet <= LOOK_UP_LETTERS and np.abs(self.table).max() < 128
        byte_table = np.zeros((letters if fits_bytes else 0, LOOK_UP_LETTERS), np.int8)
        if fits_bytes:
            byte_table[:, :alphabet] = self.table
        limits, free = np.iinfo(width), self.problem.mode.free_ends
        rules = lanes.Rules(
            self.recurrence,
            self.query,
            self.table.astype(width, order="C"),
            byte_table,
            np.array([self.d, self.e, limits.min], width),
            self._border(len(self.query), "x_start", width),
            self._border(columns, "y_start", width),
            self.is_local,
            "x_end" in free,
            "y_end" in free,
        )
        sizes = (letters * lanes.COLUMNS, 2 * len(self.query), lanes.COLUMNS, columns, columns)
        scratch = lanes.Scratch(vector_rows(columns, np.uint8), *(vector_rows(rows, width) for rows in sizes))
        out = np.empty((2, len(chosen)), np.int64)
        lanes.score_in_lanes(rules, scratch, subjects.letters, subjects.offsets, chosen, out)
        return (out[0] - limits.min * self.is_local) * self.unit, chosen[out[1] == limits.max]


def _score_in_general(problem: Problem, query: Codes, subject: Codes) -> int:
    # A model depends on the two lengths alone.
    if problem.lengths != (len(query), len(subject)):
        problem = replace(problem, x=Record("?" * len(query)), y=Record("?" * len(subject)))
    return fill(problem.model, pack(problem.model, query, subject, problem.tables)).optimum


def score_many(problem: Problem, query: Codes, subjects: Subjects, progress: Progress = UNWATCHED) -> Ints:
    """The problem's optimum with `query` as x and each subject as y."""
    scores, recurrence = np.zeros(len(subjects), np.int64), lane_recurrence(problem)
    order = subjects.by_length
    plain = len(order) if recurrence is None or not len(query) else np.count_nonzero(subjects.lengths == 0)
    for index in order[:plain].tolist():
        progress.check()
        scores[index] = _score_in_general(problem, query, subjects[index])
    if recurrence is None or plain == len(order):
        return scores

    scaled, order = _Scaled.of(problem, recurrence, query), order[plain:]
    cells = np.cumsum(subjects.lengths[order]) * len(query)
    cuts = np.searchsorted(cells, np.arange(0, cells[-1], _CELLS_BETWEEN_CHECKS)) // _FULL_BATCH * _FULL_BATCH
    pending = np.split(order, np.unique(cuts)[1:])
    for width in WIDTHS:
        saturated = []
        for chosen in filter(len, pending):
            progress.check()
            if scaled.fits(width, int(subjects.lengths[chosen[-1]])):
                scores[chosen], chosen = scaled.score(width, subjects, chosen)
            saturated.append(chosen)
        pending = saturated
    return scores
