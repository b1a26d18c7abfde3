"""Scores for the IUPAC codes that stand for several bases."""

import math
from dataclasses import replace

from Bio.Data.IUPACData import ambiguous_dna_values

from alignlab.core.exact import SCALE
from alignlab.scoring.matrix import Scoring


def _mean_score(match: int, mismatch: int, choices: int) -> int:
    """Whole scores give a whole mean, with halves rounded away from zero as BLAST does."""
    unit = SCALE if match % SCALE == mismatch % SCALE == 0 else 1
    mean = (match + (choices - 1) * mismatch) / choices / unit
    return int(math.copysign(math.floor(abs(mean) + 0.5), mean)) * unit


def with_blastn_ambiguity(scoring: Scoring) -> Scoring:
    """Codes that share a base score the mean over the more ambiguous one's bases. So N with N is no match."""
    if not scoring.match_mismatch:
        return scoring
    units = scoring.units.copy()
    bases = [set(ambiguous_dna_values.get(letter, letter)) for letter in scoring.alphabet]
    for a, first in enumerate(bases):
        for b, second in enumerate(bases):
            if first & second:
                units[a, b] = _mean_score(*scoring.match_mismatch, choices=max(len(first), len(second)))
    return replace(scoring, units=units)
