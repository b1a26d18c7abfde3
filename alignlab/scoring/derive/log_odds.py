"""From probabilities to whole scores: equation 2.3, scaled and rounded."""

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.core.exact import SCALE
from alignlab.core.messages import Note
from alignlab.scoring.matrix import CUSTOM, Scoring


def joint_probabilities(counts: Floats, pseudocount: float) -> tuple[Floats, Floats]:
    """p_ab, and q_a."""
    joint = (counts + pseudocount) / (counts + pseudocount).sum()
    return joint, joint.sum(axis=1)


def log_odds(joint: Floats, background: Floats, units_per_bit: float) -> Floats:
    """NaN where a pair has no probability, and its score would be minus infinity."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(joint > 0, units_per_bit * np.log2(joint / np.outer(background, background)), np.nan)


def rounded(alphabet: str, scores: Floats, advice: str, notes: list[Note]) -> Scoring:
    """Halves round away from zero, as they do by hand."""
    whole = np.sign(scores) * np.floor(np.abs(scores) + 0.5 + 1e-9)
    if unseen := np.count_nonzero(np.triu(np.isnan(whole))):
        lowest = int(min(np.nanmin(whole), 0)) - 1
        whole[np.isnan(whole)] = lowest
        message = (
            f"{unseen:,} of the pairs never occur, so their log-odds would be −∞, which would forbid them outright. "
            f"They are given −{-lowest}, just under the lowest real score. {advice}"
        )
        notes.append(Note("unseen_pairs", message))
    return Scoring(CUSTOM, alphabet, whole.astype(np.int64) * SCALE)
