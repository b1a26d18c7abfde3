from typing import Any

import numpy as np
from fastapi import Request, Response

from app.align.optimal import OptimalGraph
from app.align.solve import solve
from app.core.arrays import Bits
from app.core.exact import decimal_string, to_number
from app.core.messages import InputError
from app.core.progress import Progress
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import pose, require_full_matrices
from app.web.schemas.align import AlignReply, AlignReplyWithMatrices, AlignRequest, PointerRun
from app.web.schemas.base import score_grid
from app.web.schemas.model import declare
from app.web.settings import Settings

router = api_router("Align")

_SECONDS_PER_CANDIDATE = 4e-8
_SECONDS_PER_COLUMN = 5e-6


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


def plan_alignment(body: AlignRequest, settings: Settings) -> Job[AlignReply]:
    posed = pose(body, settings)
    problem = posed.problem
    require_full_matrices(problem, settings)
    length = sum(problem.lengths)
    if body.max_alignments * length > max(settings.max_listed_columns, 10 * length):
        most = max(10, settings.max_listed_columns // length)
        raise InputError("max_alignments", f"Sequences this long can be listed {most:,} alignments at a time.")
    wanted = range(body.alignment_offset, body.alignment_offset + body.max_alignments)

    def run(progress: Progress) -> AlignReply:
        solution = solve(problem, body.tie_break, wanted, progress)
        fields = posed.used(*solution.notes) | {
            "score": to_number(problem.model.sign * solution.score),
            "alignment_count": decimal_string(solution.count),
            "alignments": solution.alignments,
            "tie_break": body.tie_break,
            "model": declare(problem.model, *problem.lengths),
        }
        if body.matrices:
            return AlignReplyWithMatrices(**fields, **_matrix_fields(solution.graph))
        return AlignReply(**fields)

    filling = problem.candidates * _SECONDS_PER_CANDIDATE
    return Job(filling + wanted.stop * length * _SECONDS_PER_COLUMN, run)


@router.post("/align", response_model=AlignReplyWithMatrices | AlignReply)
async def align(body: AlignRequest, request: Request) -> Response:
    """Fill the matrices, count the optimal alignments exactly, and list the first few."""
    return await perform(request, plan_alignment, body)
