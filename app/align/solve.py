"""From a problem to its matrices, its count of optima and as many of them as are wanted."""

from dataclasses import dataclass, replace
from itertools import islice

from app.align.alignment import Alignment, write_alignment
from app.align.consensus import consensus
from app.align.count import count_alignments
from app.align.fill import Filled, fill
from app.align.many import Subjects, lane_recurrence, score_many
from app.align.optimal import OptimalGraph, optimal_graph
from app.align.problem import Problem
from app.align.program import NEG_INF
from app.align.traceback import TieBreak, optimal_paths
from app.core.exact import to_number
from app.core.messages import InputError, Note
from app.core.progress import UNWATCHED, Progress

# Past this, one lane of the vector kernel is quicker than filling matrices.
_MOST_CELLS_FOR_A_SCORE = 80_000


@dataclass(frozen=True)
class Solution:
    score: int
    count: int
    alignments: list[Alignment]
    graph: OptimalGraph
    notes: list[Note]


def _filled(problem: Problem) -> Filled:
    filled = fill(problem.model, problem.program)
    if filled.optimum == NEG_INF:
        n, m = problem.lengths
        raise InputError("gap.model", f"Under these rules no alignment of {n:,} letters with {m:,} exists.")
    return filled


def best_score(problem: Problem, progress: Progress = UNWATCHED) -> int:
    if problem.cells > _MOST_CELLS_FOR_A_SCORE and lane_recurrence(problem) is not None:
        return int(score_many(problem, problem.x_codes, Subjects.joined([problem.y_codes]), progress)[0])
    return _filled(problem).optimum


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
    filled = _filled(problem)
    progress.check()
    graph = optimal_graph(filled)
    count = count_alignments(graph)
    agreed = consensus(graph)
    alignments = []
    for path in islice(optimal_paths(graph, tie_break), wanted.start, wanted.stop):
        progress.check()
        alignments.append(write_alignment(problem, path, filled.optimum, agreed))
    return Solution(filled.optimum, count, alignments, graph, _compare_with_gotoh(problem, filled.optimum))
