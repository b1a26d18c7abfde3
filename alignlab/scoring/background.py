"""How often each letter occurs in unrelated sequences."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.core.exact import SCALE
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import NUCLEOTIDES

# Robinson and Robinson (1991), as NCBI BLAST uses them.
ROBINSON = {
    "A": 0.07805, "R": 0.05129, "N": 0.04487, "D": 0.05364, "C": 0.01925,
    "Q": 0.04264, "E": 0.06295, "G": 0.07377, "H": 0.02199, "I": 0.05142,
    "L": 0.09019, "K": 0.05744, "M": 0.02243, "F": 0.03856, "P": 0.05203,
    "S": 0.07120, "T": 0.05841, "W": 0.01330, "Y": 0.03216, "V": 0.06441,
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Background:
    """Letter frequencies, with a name for messages."""

    name: str
    frequencies: Floats  # by the scoring's letter codes, summing to 1


def weighted(scoring: Scoring, name: str, weights: dict[str, float], field: str = "background") -> Background:
    """Frequencies in proportion to these weights."""
    codes = scoring.encode("".join(weights), field)
    totals = np.bincount(codes, list(weights.values()), minlength=len(scoring.alphabet))
    return Background(name, totals / totals.sum())


def usual_background(scoring: Scoring) -> Background:
    """Robinson and Robinson's frequencies for protein, and otherwise equal ones."""
    if set(ROBINSON) <= set(scoring.alphabet):
        return weighted(scoring, "Robinson and Robinson's amino acid frequencies", ROBINSON)
    for bases in ("ACGT", "ACGU"):
        if set(bases) <= set(scoring.alphabet) and (scoring.kind == "dna" or set(scoring.alphabet) <= set(NUCLEOTIDES)):
            return weighted(scoring, "equally frequent bases", dict.fromkeys(bases, 1))
    return weighted(scoring, "equally frequent letters", dict.fromkeys(scoring.alphabet, 1))


def expected_score(scoring: Scoring, background: Background) -> float:
    """The mean score of a random pair: the left side of equation 2.10."""
    q = background.frequencies
    # Rounded, so that an exact zero is not taken for a tiny negative number.
    return round(float(q @ scoring.units @ q) / SCALE, 10)
