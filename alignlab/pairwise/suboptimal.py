"""Waterman and Eggert's k best local alignments, of which no two pair the same letters."""

from collections.abc import Iterator

import numpy as np

from alignlab.pairwise.alignment import Alignment, write_alignment
from alignlab.pairwise.fill import fill
from alignlab.pairwise.model import Move
from alignlab.pairwise.optimal import optimal_graph
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.traceback import TieBreak, optimal_paths


def disjoint_alignments(problem: Problem, tie_break: TieBreak) -> Iterator[Alignment]:
    packed = problem.packed._replace(forbidden=np.zeros(problem.packed.shape[1:], np.bool_))
    while True:
        filled = fill(problem.model, packed)
        path = next(optimal_paths(optimal_graph(filled), tie_break), None)
        if path is None:
            return
        yield write_alignment(problem, path, filled.optimum)
        for step in path:
            if step.transition and step.transition.move is Move.PAIR:
                packed.forbidden[step.i, step.j] = True
