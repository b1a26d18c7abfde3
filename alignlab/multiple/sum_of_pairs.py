"""The sum of pairs: each two rows are scored as a pairwise alignment, once their columns of two gaps are left out."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Bytes, Ints
from alignlab.core.jit import kernel
from alignlab.multiple.columns import GAP, Columns, Scheme, letter_counts
from alignlab.pairwise.model import PAIR, X_GAP, Y_GAP


@kernel
def _count_openings(xs: Columns, ys: Columns, last_moves: Bytes, openings: Ints) -> None:
    """Add, by column, the pairs of a row of `xs` and one of `ys` in which a gap opens there."""
    for row in range(xs.shape[1]):
        for other in range(len(last_moves)):
            last_moves[other] = PAIR
        for column in range(len(xs)):
            others, opened = ys[column], 0
            if xs[column, row] != GAP:
                for other in range(len(others)):
                    is_gap = others[other] == GAP
                    opened += 1 if is_gap & (last_moves[other] != X_GAP) else 0
                    last_moves[other] = X_GAP if is_gap else PAIR
            else:
                for other in range(len(others)):
                    is_letter, last = others[other] != GAP, last_moves[other]
                    opened += 1 if is_letter & (last != Y_GAP) else 0
                    last_moves[other] = Y_GAP if is_letter else last
            openings[column] += opened


def openings_between(xs: Columns, ys: Columns) -> Ints:
    """By column, how many gaps open between a row of the first and a row of the second."""
    fewer, more = sorted(map(np.ascontiguousarray, (xs, ys)), key=lambda columns: columns.shape[1])
    openings = np.zeros(len(xs), np.int64)
    _count_openings(fewer, more, np.empty(more.shape[1], np.uint8), openings)
    return openings


@dataclass(frozen=True)
class ColumnScores:
    """Each column's share of the sum of pairs."""

    openings: Ints  # the pairs of rows in which a gap opens there
    scores: Ints

    @property
    def total(self) -> int:
        """The sum of pairs."""
        return int(self.scores.sum())


def _letter_pair_scores(columns: Columns, counts: Ints, table: Ints) -> Ints:
    """By column, over the pairs of rows that both have a letter."""
    if columns.shape[1] == 2:  # the only case in which the table may be asymmetric
        are_letters = (columns != GAP).all(axis=1)
        scores = np.zeros(len(columns), np.int64)
        scores[are_letters] = table[columns[are_letters, 0], columns[are_letters, 1]]
        return scores
    in_both_orders = ((counts @ table) * counts).sum(axis=1) - counts @ table.diagonal()
    return np.asarray(in_both_orders // 2)


def sum_of_pairs(columns: Columns, scheme: Scheme) -> ColumnScores:
    """A gap against a gap scores 0, and neither opens nor closes a gap."""
    table = scheme.scoring.units
    counts = letter_counts(columns, len(table))
    letters = counts.sum(axis=1)
    against_gaps = letters * (columns.shape[1] - letters)
    openings = openings_between(columns, columns) // 2
    costs = scheme.extension * against_gaps + scheme.opening * openings
    return ColumnScores(openings, _letter_pair_scores(columns, counts, table) - costs)
