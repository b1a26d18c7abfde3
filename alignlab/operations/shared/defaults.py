"""The scores and gap costs used when a request names none."""

from alignlab.core.exact import SCALE
from alignlab.pairwise.gaps import Gap, Gotoh, Linear
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import Kind

BLASTP_GAP = Gotoh(12 * SCALE, SCALE)
# For three proteins or more. docs/benchmarks.md names the families on which it was chosen.
FAMILY_GAP = Gotoh(12 * SCALE, 2 * SCALE)
CUBE_GAP = Linear(8 * SCALE)  # in place of an affine default
BLASTN_GAP = Gotoh(7 * SCALE, 2 * SCALE)
BLASTN_SCORES = (2 * SCALE, -3 * SCALE)


def default_scoring(kind: Kind, letters: str) -> Scoring:
    """The scores that usually go with this kind of letters."""
    if kind == "text":
        return match_mismatch(SCALE, -SCALE, letters)
    return named_matrix("BLOSUM62" if kind == "protein" else "NUC.4.4")


def default_gap(scoring: Scoring) -> Gap:
    """The gap costs that usually go with these scores."""
    if scoring.kind == "protein":
        return BLASTP_GAP
    if scoring.name == "NUC.4.4":
        return Gotoh(16 * SCALE, 4 * SCALE)  # FASTA's, for +5 and -4
    twice_the_best_pair = 2 * int(scoring.units.max())
    return Linear(twice_the_best_pair if twice_the_best_pair > 0 else SCALE)
