"""Noticing that two stretches of DNA come from opposite strands."""

import math

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.core.progress import Progress
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import best_score
from alignlab.sequences.alphabet import NUCLEOTIDES
from alignlab.sequences.record import Record
from alignlab.sequences.strands import reverse_complement

_SHORTEST, _SHORTEST_WORD = 10, 4
_FEWEST_MORE_WORDS = 5
_LEAST_GAIN = 4  # in mismatches that become matches
_BASE_NUMBERS = np.array([max(0, "ACGT".find(chr(code).replace("U", "T"))) for code in range(256)])


def _words(letters: str, size: int) -> Ints:
    bases = _BASE_NUMBERS[np.frombuffer(letters.encode(), np.uint8)]
    return np.unique(np.convolve(bases, 4 ** np.arange(size), "valid"))


def _shares_more_words(x: str, y: str, other: str) -> bool:
    """A quick test, which spares nearly every pair a second alignment. Chance gives about one word of this size."""
    size = max(_SHORTEST_WORD, round(math.log(len(x) * len(y), 4)))
    if size > min(len(x), len(y)):
        return False
    words = _words(x, size)
    forward, backward = (len(np.intersect1d(words, _words(row, size), assume_unique=True)) for row in (y, other))
    shares_most = backward > forward and 2 * backward > min(len(x), len(y)) - size
    return shares_most or backward >= 2 * forward + _FEWEST_MORE_WORDS


def far_better_score(problem: Problem, score: int, progress: Progress) -> int | None:
    """That of x with the reverse complement of y, if it is far better."""
    x, y, scoring = problem.x.letters, problem.y.letters, problem.scoring
    if min(problem.lengths) < _SHORTEST or not set(x + y) <= set(NUCLEOTIDES):
        return None
    other = reverse_complement(y, "y")
    if not set(other) <= {*scoring.alphabet, *scoring.stand_ins} or not _shares_more_words(x, y, other):
        return None
    other_score = best_score(Problem(problem.x, Record(other), problem.rules), progress.silenced())
    return other_score if other_score - score >= max(1, _LEAST_GAIN * int(np.ptp(scoring.units))) else None
