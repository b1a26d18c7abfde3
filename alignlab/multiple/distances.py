"""Every pair's optimal score, and the distance that it stands for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Codes, Ints
from alignlab.core.exact import SCALE
from alignlab.core.progress import Progress
from alignlab.multiple.columns import Scheme


@dataclass(frozen=True)
class Distances:
    """All [a, b], symmetric, and in thousandths."""

    scores: Ints
    chance: Ints  # the mean score of the two, shuffled, with one gap at the end to make up their lengths
    distances: Ints


def pairwise_scores(sequences: Sequence[Codes], scheme: Scheme, progress: Progress) -> Ints:
    """The global optimum of each two sequences, and of each with itself."""
    from alignlab.pairwise.many import Subjects, score_many  # late, because the vector kernels import Numba

    count, subjects = len(sequences), Subjects.joined(list(sequences))
    scores = np.zeros((count, count), np.int64)
    for a, sequence in enumerate(sequences):
        progress.report(a, count)
        scores[a, a:] = scores[a:, a] = score_many(scheme.rules, sequence, subjects.part(range(a, count)), progress)
    return scores


def _chance_scores(sequences: Sequence[Codes], scheme: Scheme) -> Ints:
    table = scheme.scoring.units
    counts = np.array([np.bincount(sequence, minlength=len(table)) for sequence in sequences])
    lengths = counts.sum(axis=1)
    # The mean pair scores counts·table·counts / (n·m), and there are min(n, m) pairs.
    of_pairs = (counts @ table.astype(float) @ counts.T) / np.maximum.outer(lengths, lengths).clip(1)
    gap_lengths = np.abs(np.subtract.outer(lengths, lengths))
    gap_costs = np.where(gap_lengths, scheme.opening + scheme.extension * gap_lengths, 0)
    chance = np.rint(of_pairs).astype(np.int64) - gap_costs
    return np.asarray(np.triu(chance) + np.triu(chance, 1).T)


def distances_of(sequences: Sequence[Codes], scores: Ints, scheme: Scheme) -> Distances:
    """(best − score) / (best − chance), kept from 0 to 1, where best is the mean of the two scores with themselves.

    It is 1 minus the normalised score of Feng and Doolittle, who take that score's logarithm instead.
    """
    chance = _chance_scores(sequences, scheme)
    best = np.add.outer(scores.diagonal(), scores.diagonal()) / 2
    # Where chance does as well as identity, there is no scale: a pair is either as good as that, or it is not.
    shares = np.divide(best - scores, best - chance, out=(scores < best).astype(float), where=best > chance)
    return Distances(scores, chance, np.floor(SCALE * shares.clip(0, 1) + 0.5).astype(np.int64))
