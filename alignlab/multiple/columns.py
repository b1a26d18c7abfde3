"""An alignment of any number of rows, as an array, and the scheme that scores it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from alignlab.core.arrays import Bytes, Codes, Ints
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.gaps import Gotoh, Linear
from alignlab.pairwise.model import X_GAP, Y_GAP
from alignlab.pairwise.modes import Global
from alignlab.pairwise.rules import Rules
from alignlab.scoring.matrix import Scoring

Columns = Codes  # [column, row]: a letter's code, or GAP
GAP = 255  # past every alphabet


@dataclass(frozen=True)
class Scheme:
    """How each two rows are scored: as a global alignment, the earlier row being x."""

    scoring: Scoring
    gap: Linear | Gotoh

    @cached_property
    def rules(self) -> Rules:
        """For one pair of sequences."""
        return Rules(Global(), self.scoring, self.gap)

    @cached_property
    def extension(self) -> int:
        """What every letter against a gap costs: e."""
        return gap_costs(self.gap).e

    @cached_property
    def opening(self) -> int:
        """What each gap costs on top of that: d − e, which is 0 for linear gaps."""
        return gap_costs(self.gap).d - self.extension


def columns_of(rows: Sequence[str], scoring: Scoring) -> Columns:
    """From equally long rows, with hyphens for gaps."""
    columns = np.full((len(rows[0]), len(rows)), GAP, np.uint8)
    for number, row in enumerate(rows):
        is_letter = np.frombuffer(row.encode("utf-32-le"), np.uint32) != ord("-")
        columns[is_letter, number] = scoring.encode(row.replace("-", ""), "sequences")
    return columns


def rows_of(columns: Columns, sequences: Sequence[str]) -> list[str]:
    """The rows as text. The letters are the sequences' own, since a table may read one letter as another."""
    ordinals = np.full(columns.T.shape, ord("-"), np.uint32)
    ordinals[columns.T != GAP] = np.frombuffer("".join(sequences).encode("utf-32-le"), np.uint32)
    return [row.tobytes().decode("utf-32-le") for row in ordinals]


def letter_counts(columns: Columns, alphabet_size: int) -> Ints:
    """[column, letter]."""
    places = np.nonzero(columns != GAP)
    counts = np.bincount(places[0] * alphabet_size + columns[places], minlength=len(columns) * alphabet_size)
    return counts.reshape(len(columns), alphabet_size)


def some_rows(columns: Columns, rows: Sequence[int] | Ints) -> Columns:
    """The alignment of these rows alone, without the columns in which they all have gaps."""
    chosen = columns.take(rows, axis=1)
    return chosen.compress((chosen != GAP).any(axis=1), axis=0)


def merged(x: Columns, y: Columns, moves: Bytes) -> Columns:
    """The rows of x and then those of y, aligned by these moves. A new gap goes into every row of its side."""
    columns = np.full((len(moves), x.shape[1] + y.shape[1]), GAP, np.uint8)
    columns[moves != Y_GAP, : x.shape[1]] = x
    columns[moves != X_GAP, x.shape[1] :] = y
    return columns
