"""From a problem to its matrices, its count of optima and as many of them as are wanted."""

from dataclasses import dataclass, replace
from itertools import islice

from app.align.alignment import Alignment, write_alignment
from app.align.consensus import consensus
from app.align.count import count_alignments
from app.align.fill import fill
from app.align.optimal import OptimalGraph, optimal_graph
from app.align.problem import Problem
from app.align.traceback import TieBreak, optimal_paths
from app.core.exact import to_number
from app.core.messages import Note
from app.core.progress import UNWATCHED, Progress


@dataclass(frozen=True)
class Solution:
    score: int
    count: int
    alignments: list[Alignment]
    graph: OptimalGraph
    notes: list[Note]


def best_score(problem: Problem) -> int:
    return fill(problem.model, problem.program).optimum


def _compare_with_gotoh(problem: Problem, score: int) -> list[Note]:
    if problem.gap.model != "affine":
        return []
    true_optimum = best_score(replace(problem, gap=replace(problem.gap, model="gotoh")))
    if true_optimum == score:
        return []
    message = (
        f"The {problem.gap.model} recurrence scores {to_number(score)}, but gotoh, which Biopython and parasail "
        f"compute, scores {to_number(true_optimum)}. They differ on a gap in one sequence that directly "
        "follows a gap in the other."
    )
    return [Note("differs_from_gotoh", message)]


def solve(
    problem: Problem,
    tie_break: TieBreak = "diagonal",
    wanted: range = range(1),
    progress: Progress = UNWATCHED,
) -> Solution:
    filled = fill(problem.model, problem.program)
    progress.check()
    graph = optimal_graph(filled)
    count = count_alignments(graph)
    agreed = consensus(graph)
    alignments = []
    for path in islice(optimal_paths(graph, tie_break), wanted.start, wanted.stop):
        progress.check()
        alignments.append(write_alignment(problem, path, filled.optimum, agreed))
    return Solution(filled.optimum, count, alignments, graph, _compare_with_gotoh(problem, filled.optimum))
