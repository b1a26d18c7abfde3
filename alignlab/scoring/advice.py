"""Notes on scoring that can be used but is probably not what was meant."""

from alignlab.core.messages import Note
from alignlab.scoring.background import expected_score, usual_background
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import Kind, detect_kind, letters_in

# A few letters of protein can spell DNA by accident.
_SHORTEST_CLEAR = 8


def local_notes(scoring: Scoring) -> list[Note]:
    """On scores under which local alignment is empty, or hardly local."""
    if scoring.units.max() <= 0:
        return [Note("no_positive_score", "No pair of letters scores above 0, so no local alignment can be found.")]
    background = usual_background(scoring)
    if (expected := expected_score(scoring, background)) >= 0:
        message = (
            f"A random pair scores {expected:.3g} on average (with {background.name}), which is not negative. "
            "Local alignments of unrelated sequences then grow with their length, and are hardly local."
        )
        return [Note("expected_score_not_negative", message)]
    return []


def fit_notes(scoring: Scoring, x: str, y: str, chosen: Kind | None = None) -> list[Note]:
    """On scores that do not suit the letters."""
    notes = []
    kinds = [chosen or detect_kind(letters) for letters in (x, y) if len(letters) >= _SHORTEST_CLEAR]
    is_nucleic = {kind in ("dna", "rna") for kind in kinds}
    if len(is_nucleic) == 2:
        notes.append(Note("mixed_kinds", "One sequence looks like DNA or RNA, and the other does not."))
    elif is_nucleic == {True} and scoring.kind == "protein":
        notes.append(
            Note("protein_scores_on_dna", f"The sequences look like DNA or RNA, but {scoring.name} scores amino acids.")
        )
    if scoring.match_mismatch and {"T", "U"} <= letters_in(x + y) and detect_kind(x + y) == "dna":
        notes.append(Note("u_is_not_t", "With match and mismatch, U and T differ. NUC.4.4 reads U as T."))
    if scoring.name == "BLOSUM80":
        notes.append(Note("third_bits", "This BLOSUM80 is in third-bits (A:A = 7). NCBI's is in half-bits (A:A = 5)."))
    return notes
