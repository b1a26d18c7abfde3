"""Scores of the same letters in random order."""

import numpy as np

from app.align.fill import fill
from app.align.problem import Problem
from app.core.arrays import Ints
from app.core.progress import Progress


def shuffled_scores(problem: Problem, count: int, seed: int, progress: Progress) -> Ints:
    rng = np.random.default_rng(seed)
    scores = np.empty(count, np.int64)
    for done in range(count):
        progress.report(done, count)
        scores[done] = fill(problem.model, problem.program._replace(y=rng.permutation(problem.y_codes))).optimum
    return scores


def empirical_p(scores: Ints, real: int) -> float:
    """The real pair counts as one more shuffle, so the estimate is never 0."""
    return (int(np.count_nonzero(scores >= real)) + 1) / (len(scores) + 1)
