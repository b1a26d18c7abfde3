"""The published substitution matrices, by name."""

from difflib import get_close_matches
from functools import cache

import numpy as np
from scoring_matrices import ScoringMatrix

from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError
from alignlab.scoring.matrix import Scoring

_BLOSUM_LEVELS = (30, 35, 40, 45, 50, 55, 60, 62, 65, 70, 75, 80, 85, 90, 100)
TRANSITION = "TRANSITION-TRANSVERSION"
FAMILIES = {
    "DNA and RNA": ["NUC.4.4", TRANSITION],
    "BLOSUM": [f"BLOSUM{level}" for level in _BLOSUM_LEVELS],
    "PAM": [f"PAM{distance}" for distance in range(10, 501, 10)],
}
NAMES = [name for family in FAMILIES.values() for name in family]
_ALIASES = {"EDNAFULL": "NUC.4.4", "DNAFULL": "NUC.4.4"}


@cache
def _load(name: str) -> Scoring:
    if name == TRANSITION:
        # +1 for a match, -1 within the purines (A, G) or the pyrimidines (C, T), and -5 across them.
        rows = [[1, -5, -1, -5], [-5, 1, -5, -1], [-1, -5, 1, -5], [-5, -1, -5, 1]]
        return Scoring(name, "ACGT", np.array(rows) * SCALE)
    matrix = ScoringMatrix.from_name(name)
    return Scoring(name, matrix.alphabet, np.rint(np.array(matrix) * SCALE).astype(np.int64))


def is_matrix_name(text: str) -> bool:
    """Whether `named_matrix` knows it."""
    return text.strip().upper() in (*NAMES, *_ALIASES)


def named_matrix(name: str, field: str = "scoring.matrix") -> Scoring:
    """By name or alias, in any case. An unknown name is refused, with the nearest one."""
    key = name.strip().upper()
    key = _ALIASES.get(key, key)
    if key not in NAMES:
        close = get_close_matches(key[:40], NAMES, n=1)
        advice = f"Did you mean {close[0]}?" if close else "Try BLOSUM62, PAM250 or NUC.4.4."
        raise InputError(field, f"There is no matrix called “{name[:40]}”. {advice}")
    return _load(key)
