"""The numbers that lessons quote, beyond an example's own. All are computed."""

import math
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from alignlab.core.exact import Number, to_number
from alignlab.pairwise.linear_space import Recording
from alignlab.pairwise.modes import Anchored
from alignlab.pairwise.path_counts import delannoy
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import best_score
from alignlab.scoring.background import usual_background
from alignlab.scoring.derive.blocks import clusters
from alignlab.scoring.derive.pam import dayhoff
from alignlab.sequences.record import Record
from alignlab.stats.evalues import Parameters
from alignlab.stats.parameters import parameters
from alignlab.teaching.lessons.examples import Example

# Made up, so that every pair of letters occurs, and A with G and C with T most often of the mismatches.
TRUSTED_PAIR = "AAAACCCCGGGGTTTTAACCAAGG\nAAAACCCCGGGGTTTTGGTTCTCT"
# Made up: the others are 90, 80, 60 and 30% identical to the first.
BLOCK = ("AAASSSTTTA", "AAASSSTTTS", "AAASSTTATA", "SAATSSATSA", "ATSSATSTAT")


def paths(n: int, m: int) -> int:
    """The alignments of n letters with m."""
    return delannoy(n, m)


def mergers(n: int, m: int) -> int:
    """The ways to merge n letters with m, keeping the order of each."""
    return math.comb(n + m, m)


@cache
def calls(i: int, j: int) -> int:
    """The questions that plain recursion asks for one cell, its own included. It knows the borders outright."""
    if i == 0 or j == 0:
        return 1
    return 1 + calls(i - 1, j - 1) + calls(i - 1, j) + calls(i, j - 1)


@cache
def naive_local(example: Example) -> tuple[Number, int]:
    """The best local score by one fill from every starting point, and the cells that it took."""
    rules = replace(example.problem.rules, mode=Anchored())
    starts = product(range(len(example.x)), range(len(example.y)))
    suffixes = [Problem(Record(example.x[i:]), Record(example.y[j:]), rules) for i, j in starts]
    return to_number(max(map(best_score, suffixes))), sum(math.prod(suffix.lengths) for suffix in suffixes)


@cache
def first_crossing(example: Example) -> tuple[int, int]:
    """The cell in which the linear-space method finds that the best path crosses the middle of x."""
    return next(frame.found[0] for frame in Recording(example.problem, "pointer").frames if frame.found)


@cache
def chance_law(example: Example) -> Parameters:
    """λ and K for the example's scores and gaps."""
    problem = example.problem
    return parameters(problem.scoring, problem.gap, usual_background(problem.scoring))


def percent_unchanged(pam_distance: int) -> int:
    """In Dayhoff's model."""
    return round(100 * dayhoff().identity(pam_distance))


def toy_clusters(level: int) -> int:
    """How many clusters the rows of BLOCK make at this percentage of identity."""
    codes = np.array([list(map(ord, row)) for row in BLOCK])
    return len(set(clusters(codes, level).tolist()))
