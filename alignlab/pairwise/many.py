"""Scores of one sequence against many: in the narrowest lanes that hold them, and always exact."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise import lanes
from alignlab.pairwise.basic import common_unit, fits_lanes, gap_costs
from alignlab.pairwise.fill import fill
from alignlab.pairwise.gaps import Gap
from alignlab.pairwise.modes import Mode
from alignlab.pairwise.packed import pack
from alignlab.pairwise.rules import Rules
from alignlab.pairwise.vectors import LOOK_UP_LETTERS, vector_rows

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
        """From equally long sequences, one to a row."""
        return cls(rows.reshape(-1), np.arange(len(rows) + 1) * rows.shape[1])

    @classmethod
    def joined(cls, sequences: list[Codes]) -> "Subjects":
        """From sequences of any lengths."""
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
        """Each sequence's length."""
        return np.diff(self.offsets)

    @cached_property
    def by_length(self) -> Ints:
        """The sequences' numbers, shortest first."""
        return np.argsort(self.lengths, kind="stable")


def _lane_recurrence(gap: Gap) -> int:
    d, e, allows_adjacent = gap_costs(gap)
    if not gap.allows_gaps:
        return lanes.GAPLESS
    if not allows_adjacent:
        return lanes.STRICT
    if e == d:
        return lanes.LINEAR
    return lanes.SHORT if e < d else lanes.LONG


@dataclass(frozen=True)
class _Scaled:
    """The scores divided by their common factor, so that they fit narrow lanes."""

    mode: Mode
    recurrence: int
    query: Codes
    table: Ints
    d: int
    e: int
    unit: int

    @classmethod
    def of(cls, rules: Rules, query: Codes) -> "_Scaled":
        used = np.flatnonzero(np.bincount(query))  # quicker than np.unique, which sorts
        rows = np.searchsorted(used, query)
        table, (d, e, _) = rules.scoring.units[used], gap_costs(rules.gap)
        unit = common_unit(table, rules.gap)
        return cls(
            rules.mode, _lane_recurrence(rules.gap), rows.astype(np.uint8), table // unit, d // unit, e // unit, unit
        )

    @property
    def is_local(self) -> bool:
        return self.mode.is_local

    def fits(self, width: Any, longest: int) -> bool:
        """Saturation at the top is seen afterwards; at the bottom it must be ruled out beforehand."""
        worst_pair = max(0, -int(self.table.min()))
        depth = 0 if self.is_local else 2 * self.d + (len(self.query) + longest) * self.e + worst_pair
        return bool(max(depth, worst_pair, self.table.max(), self.d, self.e) <= np.iinfo(width).max)

    def _border(self, length: int, start: str, width: Any) -> lanes.Lanes:
        lowest = np.iinfo(width).min
        if self.is_local:
            return np.full((2, length + 1), lowest, width)
        is_free = start in self.mode.overhangs
        h = np.zeros(length + 1, np.int64) if is_free else np.append(0, -self.d - self.e * np.arange(length))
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
        limits, free = np.iinfo(width), self.mode.overhangs
        model = lanes.LaneModel(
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
        lanes.score_in_lanes(model, scratch, subjects.letters, subjects.offsets, chosen, out)
        scores, peaks = out
        zero = limits.min if self.is_local else 0
        return (scores - zero) * self.unit, chosen[peaks == limits.max]


def score_many(rules: Rules, query: Codes, subjects: Subjects, progress: Progress = UNWATCHED) -> Ints:
    """The optimum with `query` as x and each subject as y."""
    scores, order = np.zeros(len(subjects), np.int64), subjects.by_length
    # Lanes cannot take an empty sequence, and those come first in the order.
    general = np.count_nonzero(subjects.lengths == 0) if fits_lanes(rules) and len(query) else len(order)
    for length, alike in groupby(order[:general].tolist(), key=lambda index: len(subjects[index])):
        model = rules.model(len(query), length)
        for index in alike:
            progress.check()
            scores[index] = fill(model, pack(model, query, subjects[index], rules.tables)).optimum
    if general == len(order):
        return scores

    scaled, order = _Scaled.of(rules, query), order[general:]
    cells = np.cumsum(subjects.lengths[order]) * len(query)
    pending = [order]
    if cells[-1] > _CELLS_BETWEEN_CHECKS:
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
