"""Aligning a pair: its matrices, its score and its optimal alignments."""

from typing import Any, Literal

import numpy as np
from pydantic import Field

from alignlab.core.arrays import Bits
from alignlab.core.exact import Number, decimal_string, to_number, to_units
from alignlab.export.pair_report import Heading, aligned_fasta, pair_report, with_overhangs
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.declaration import ModelDeclaration, shared_declaration
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import ProblemReply
from alignlab.operations.shared.schema import Grid, Numbers, Reply, ScoreGrid, score_grid
from alignlab.operations.shared.solving import Solved, plan_solution
from alignlab.pairwise.alignment import Alignment
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.optimal import OptimalGraph
from alignlab.pairwise.ties import TieBreak


class PointerRun(Reply):
    """Pointers of the cells (i, j), (i, j+1), … that some optimal alignment follows."""

    i: int
    j: int
    bits: Numbers


class AlignReply(ProblemReply):
    """The score, the count of optimal alignments, and those that were asked for."""

    score: Number
    alignment_count: str | None = Field(description="Exact, in decimal; null for a pair too long for matrices.")
    alignments: list[Alignment]
    tie_break: TieBreak
    model: ModelDeclaration
    score_of_other_strand: Number | None = Field(description="With y's reverse complement, if that is far better.")


class AlignReplyWithMatrices(AlignReply):
    """The same, with every matrix and pointer."""

    matrices: dict[str, ScoreGrid] = Field(description="By state, [i][j]; null is minus infinity.")
    pointers: dict[str, Grid] = Field(description="Bit k is set when the state's transition k attains the value.")
    optimal_pointers: dict[str, list[PointerRun]]


def _pointer_runs(edges: Bits) -> list[PointerRun]:
    used = edges != 0
    firsts, lasts = used.argmax(axis=1), edges.shape[1] - used[:, ::-1].argmax(axis=1)
    return [
        PointerRun(i=i, j=int(firsts[i]), bits=edges[i, firsts[i] : lasts[i]])
        for i in np.flatnonzero(used.any(axis=1)).tolist()
    ]


def optimal_pointers(graph: OptimalGraph) -> dict[str, list[PointerRun]]:
    """By state, the pointers that optimal alignments follow."""
    return {name: _pointer_runs(graph.edges[s]) for s, name in enumerate(graph.filled.model.state_names)}


def matrix_fields(graph: OptimalGraph) -> dict[str, Any]:
    """The further fields of an `AlignReplyWithMatrices`."""
    filled = graph.filled
    states = list(enumerate(filled.model.state_names))
    return {
        "matrices": {name: score_grid(filled.values[s], filled.model.sign) for s, name in states},
        "pointers": {name: filled.pointers[s] for s, name in states},
        "optimal_pointers": optimal_pointers(graph),
    }


def solution_fields(request: AlignRequest, solved: Solved) -> dict[str, Any]:
    """The fields of an `AlignReply`."""
    problem, solution = solved.posed.problem, solved.solution
    return solved.posed.used(*solution.notes) | {
        "score": to_number(problem.model.sign * solution.score),
        "alignment_count": None if solution.count is None else decimal_string(solution.count),
        "alignments": solution.alignments,
        "tie_break": request.tie_break,
        "model": shared_declaration(problem),
        "score_of_other_strand": solved.score_of_other_strand,
    }


def plan_alignment(request: AlignRequest, limits: Limits) -> Job[AlignReply]:
    """The same work, with its result as a reply."""

    def reply(solved: Solved) -> AlignReply:
        fields, graph = solution_fields(request, solved), solved.solution.graph
        if request.matrices and graph:
            return AlignReplyWithMatrices(**fields, **matrix_fields(graph))
        return AlignReply(**fields)

    return plan_solution(request, limits).then(reply)


def text_report(reply: AlignReply, layout: Literal["pair", "fasta"]) -> str:
    """The reply's alignments in EMBOSS's pair layout, or as aligned FASTA."""
    x, y = reply.sequences.x, reply.sequences.y
    names = (x.id or "x", y.id or "y")
    alignments = reply.alignments
    if MODES[reply.mode].reports_overhangs:
        alignments = [with_overhangs(alignment, x.sequence, y.sequence) for alignment in alignments]
    if layout == "fasta":
        return "".join(aligned_fasta(names, alignment) for alignment in alignments)
    d = reply.gap.get("open")
    e = reply.gap.get("extend", d)
    if reply.gap.get("extend_first"):  # the layout's penalty is always that of a gap's first letter
        d = to_number(to_units(reply.gap["open"], "open") + to_units(reply.gap["extend"], "extend"))
    heading = Heading(names, reply.mode, reply.substitution.name, reply.gap_cost, d, e, reply.alignment_count)
    return pair_report(heading, reply.score, alignments)
