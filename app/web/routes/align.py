from typing import Any

import numpy as np
from fastapi import Request, Response

from alignlab.core.arrays import Bits
from alignlab.core.exact import decimal_string, to_number
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.pairwise.linear.halving import SECONDS_PER_CELL, fits_linear_space
from alignlab.pairwise.optimal import OptimalGraph
from alignlab.pairwise.solve import solve, solve_in_linear_space
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import cell_limit, pose, require_full_matrices, require_score
from app.web.schemas.align import AlignReply, AlignReplyWithMatrices, AlignRequest, PointerRun
from app.web.schemas.base import score_grid
from app.web.schemas.model import declare
from app.web.settings import Settings

router = api_router("Align")

_SECONDS_PER_CANDIDATE = 4e-8
_SECONDS_PER_COLUMN = 5e-6
_USE_LINEAR_SPACE = 'Send "matrices": false to align the pair in linear space.'
_NO_LINEAR_SPACE = "Longer pairs need global, local or overlap mode with linear or affine gaps, and no band."


def _pointer_runs(edges: Bits) -> list[PointerRun]:
    used = edges != 0
    firsts, lasts = used.argmax(axis=1), edges.shape[1] - used[:, ::-1].argmax(axis=1)
    return [
        PointerRun(i=i, j=int(firsts[i]), bits=edges[i, firsts[i] : lasts[i]])
        for i in np.flatnonzero(used.any(axis=1)).tolist()
    ]


def _matrix_fields(graph: OptimalGraph) -> dict[str, Any]:
    filled = graph.filled
    states = list(enumerate(filled.model.state_names))
    return {
        "matrices": {name: score_grid(filled.values[s], filled.model.sign) for s, name in states},
        "pointers": {name: filled.pointers[s] for s, name in states},
        "optimal_pointers": {name: _pointer_runs(graph.edges[s]) for s, name in states},
    }


def _wanted(body: AlignRequest, length: int, settings: Settings) -> range:
    most = max(10, settings.max_listed_columns // max(1, length))
    if body.max_alignments > most:
        raise InputError("max_alignments", f"Sequences this long can be listed {most:,} alignments at a time.")
    return range(body.alignment_offset, body.alignment_offset + body.max_alignments)


def plan_alignment(body: AlignRequest, settings: Settings) -> Job[AlignReply]:
    posed = pose(body, settings)
    problem = posed.problem
    length = sum(problem.lengths)
    is_long = body.matrices is not True and problem.cells > cell_limit(problem, settings) and fits_linear_space(problem)
    if is_long:
        require_score(problem, settings)
        wanted = range(body.alignment_offset, body.alignment_offset + body.max_alignments)
        seconds = 4 * problem.cells * SECONDS_PER_CELL + length * _SECONDS_PER_COLUMN
    else:
        require_full_matrices(problem, settings, _USE_LINEAR_SPACE if fits_linear_space(problem) else _NO_LINEAR_SPACE)
        wanted = _wanted(body, length, settings)
        seconds = problem.candidates * _SECONDS_PER_CANDIDATE + wanted.stop * length * _SECONDS_PER_COLUMN

    def run(progress: Progress) -> AlignReply:
        solution = (
            solve_in_linear_space(problem, progress) if is_long else solve(problem, body.tie_break, wanted, progress)
        )
        fields = posed.used(*solution.notes) | {
            "score": to_number(problem.model.sign * solution.score),
            "alignment_count": None if solution.count is None else decimal_string(solution.count),
            "alignments": solution.alignments[wanted.start : wanted.stop] if is_long else solution.alignments,
            "tie_break": body.tie_break,
            "model": declare(problem.model, *problem.lengths),
        }
        if body.matrices and solution.graph:
            return AlignReplyWithMatrices(**fields, **_matrix_fields(solution.graph))
        return AlignReply(**fields)

    return Job(seconds, run)


@router.post("/align", response_model=AlignReplyWithMatrices | AlignReply)
async def align(body: AlignRequest, request: Request) -> Response:
    """Fill the matrices, count the optimal alignments exactly, and list the first few."""
    return await perform(request, plan_alignment, body)
