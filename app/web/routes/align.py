"""Aligning a pair, and scoring a given alignment."""

from fastapi import Request, Response

from alignlab.operations.align import AlignReply, AlignReplyWithMatrices, plan_alignment
from alignlab.operations.score_alignment import GivenReply, GivenRequest, plan_given
from alignlab.operations.shared.align_request import AlignRequest
from app.web.bodies import api_router
from app.web.jobs import perform

router = api_router("Align")


@router.post("/align", response_model=AlignReplyWithMatrices | AlignReply)
async def align(body: AlignRequest, request: Request) -> Response:
    """Fill the matrices, count the optimal alignments exactly, and list the first few."""
    return await perform(request, plan_alignment, body)


@router.post("/score-alignment", response_model=GivenReply)
async def score_alignment(body: GivenRequest, request: Request) -> Response:
    """Score two gapped rows column by column, and compare them with the optimum."""
    return await perform(request, plan_given, body)
