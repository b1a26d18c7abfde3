"""Composition-based statistics (Schäffer et al., 2001): a score is worth less between biased sequences."""

import numpy as np

from alignlab.core.arrays import Codes, Floats
from alignlab.core.exact import SCALE
from alignlab.scoring.matrix import Scoring

# BLAST's bounds: a score is never worth more than usual, nor less than half.
_LEAST, _MOST = 0.5, 1.0
_HALVINGS = 12


def composition(codes: Codes, scoring: Scoring) -> Floats:
    """Each letter's share of a sequence."""
    return np.bincount(codes, minlength=len(scoring.alphabet)) / max(1, len(codes))


def score_worth(scoring: Scoring, usual_lambda: float, query: Floats, subjects: Floats) -> Floats:
    """For each row of `subjects`, the pair's own ungapped λ over the usual one."""
    scores, which = np.unique(scoring.units, return_inverse=True)
    by_letter = np.zeros((len(query), len(scores)))
    np.add.at(by_letter, (np.arange(len(query)), which.reshape(scoring.units.shape)), query[:, None])
    chances, nats = subjects @ by_letter, np.minimum(usual_lambda * scores / SCALE, 500)
    low, high = np.full(len(subjects), _LEAST), np.full(len(subjects), _MOST)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_past = (chances * np.exp(middle[:, None] * nats)).sum(axis=1) > 1
        low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
    return high
