"""What the rows agree on, column by column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.multiple.columns import columns_of, letter_counts
from alignlab.scoring.matrix import match_mismatch
from alignlab.sequences.alphabet import USUAL_LETTERS, Kind


@dataclass(frozen=True)
class Conservation:
    """The consensus, and the heights of a conservation plot and of a sequence logo."""

    commonest: str  # each column's letter, the alphabet's first if several are as common
    consensus: str  # the same, with a hyphen where most rows have gaps
    shares: Floats  # of the rows that have the commonest letter
    bits: Floats  # log₂ of the alphabet's size less the letters' entropy, times the share of rows that have a letter
    most_bits: float


def conservation_of(rows: Sequence[str], kind: Kind) -> Conservation:
    """Of the letters as they are written, however they are scored. There is no correction for a small sample."""
    used = match_mismatch(1, 0, "".join(rows).replace("-", ""))  # for its alphabet, in which no two letters are one
    counts = letter_counts(columns_of(rows, used), len(used.alphabet))
    letters = counts.sum(axis=1)
    commonest = used.decode(counts.argmax(axis=1).astype(np.uint8))
    consensus = "".join(a if 2 * n >= len(rows) else "-" for a, n in zip(commonest, letters.tolist(), strict=True))
    frequencies = counts / letters.clip(1)[:, None]
    entropy = -(frequencies * np.log2(np.where(counts, frequencies, 1))).sum(axis=1)
    most_bits = math.log2(len(USUAL_LETTERS[kind]) or max(2, len(used.alphabet)))
    bits = (most_bits - entropy).clip(0) * letters / len(rows)
    return Conservation(commonest, consensus, counts.max(axis=1) / len(rows), bits, most_bits)
