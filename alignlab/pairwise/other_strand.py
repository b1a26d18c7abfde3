"""Noticing that two stretches of DNA come from opposite strands."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from alignlab.core.progress import Progress
from alignlab.pairwise.band.geometry import NO_LIMIT, TooManyCellsError
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import best_score
from alignlab.sequences.alphabet import NUCLEOTIDES, letters_in
from alignlab.sequences.record import Record
from alignlab.sequences.strands import reverse_complement

_SHORTEST, _SHORTEST_WORD = 10, 4
_FEWEST_MORE_WORDS = 5
_LEAST_GAIN = 4  # in mismatches that become matches
_BASE_NUMBERS = bytes(max(0, "ACGT".find(chr(code).replace("U", "T"))) for code in range(256))


def _words(letters: str, size: int) -> NDArray[Any]:
    """Each distinct word as a number, in order."""
    bases = np.frombuffer(letters.encode().translate(_BASE_NUMBERS), np.uint8)
    words = np.zeros(len(bases) - size + 1, np.min_scalar_type(4**size - 1))
    for place in range(size):
        words *= 4
        words += bases[place : place + len(words)]
    words.sort()
    return words.compress(np.append(True, words[1:] != words[:-1]))


def _shares_more_words(x: str, y: str, other: str) -> bool:
    """A quick test, which spares nearly every pair a second alignment. Chance gives about one word of this size."""
    size = max(_SHORTEST_WORD, round(math.log(len(x) * len(y), 4)))
    if size > min(len(x), len(y)):
        return False
    words = _words(x, size)
    forward, backward = (len(np.intersect1d(words, _words(row, size), assume_unique=True)) for row in (y, other))
    shares_most = backward > forward and 2 * backward > min(len(x), len(y)) - size
    return shares_most or backward >= 2 * forward + _FEWEST_MORE_WORDS


def likely_other_strand(problem: Problem) -> Problem | None:
    """The problem of x and the reverse complement of y, if those share many more words."""
    x, y, scoring = problem.x.letters, problem.y.letters, problem.scoring
    if min(problem.lengths) < _SHORTEST or not letters_in(x + y) <= set(NUCLEOTIDES):
        return None
    other = reverse_complement(y, "y")
    if not letters_in(other) <= {*scoring.alphabet, *scoring.stand_ins} or not _shares_more_words(x, y, other):
        return None
    return Problem(problem.x, Record(other), problem.rules)


def far_better_score(problem: Problem, score: int, progress: Progress, most_cells: int = NO_LIMIT) -> int | None:
    """That of x with the reverse complement of y, if it is far better."""
    if not (other := likely_other_strand(problem)):
        return None
    try:
        other_score = best_score(other, progress.silenced(), most_cells)
    except TooManyCellsError:
        return None  # it needs a wider band than the pair as given, and so scores less
    return other_score if other_score - score >= max(1, _LEAST_GAIN * int(np.ptp(problem.scoring.units))) else None
