"""What the rows agree on, column by column."""

import math
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.multiple.columns import Columns, letter_counts
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import USUAL_LETTERS, Kind


@dataclass(frozen=True)
class Conservation:
    """The consensus, and the heights of a conservation plot and of a sequence logo."""

    consensus: str  # the commonest letter, the first of the table's if several are; a hyphen where most rows have gaps
    shares: Floats  # of the rows that have the commonest letter
    bits: Floats  # log₂ of the alphabet's size less the letters' entropy, times the share of rows that have a letter
    most_bits: float


def conservation_of(columns: Columns, scoring: Scoring, kind: Kind) -> Conservation:
    """Every row counts alike, and there is no correction for a small sample."""
    counts, rows = letter_counts(columns, len(scoring.alphabet)), columns.shape[1]
    letters = counts.sum(axis=1)
    commonest = scoring.decode(counts.argmax(axis=1).astype(np.uint8))
    consensus = "".join(a if 2 * count >= rows else "-" for a, count in zip(commonest, letters.tolist(), strict=True))
    frequencies = counts / letters.clip(1)[:, None]
    entropy = -(frequencies * np.log2(np.where(counts, frequencies, 1))).sum(axis=1)
    most_bits = math.log2(len(USUAL_LETTERS[kind]) or max(2, int(counts.any(axis=0).sum())))
    return Conservation(consensus, counts.max(axis=1) / rows, (most_bits - entropy).clip(0) * letters / rows, most_bits)
