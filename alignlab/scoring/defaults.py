"""The scores and gap costs used when a request names none."""

from alignlab.core.exact import SCALE
from alignlab.scoring.gaps import Gap
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import Kind


def default_scoring(kind: Kind, letters: str) -> Scoring:
    if kind == "text":
        return match_mismatch(SCALE, -SCALE, letters)
    return named_matrix("BLOSUM62" if kind == "protein" else "NUC.4.4")


def default_gap(scoring: Scoring) -> Gap:
    if scoring.kind == "protein":
        return Gap("gotoh", 12 * SCALE, SCALE)  # blastp's
    if scoring.name == "NUC.4.4":
        return Gap("gotoh", 16 * SCALE, 4 * SCALE)  # FASTA's, for +5 and -4
    twice_the_best_pair = 2 * int(scoring.units.max())
    cost = twice_the_best_pair if twice_the_best_pair > 0 else SCALE
    return Gap("linear", cost, cost)
