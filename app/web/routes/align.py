"""Aligning a pair, and scoring a given alignment."""

from fastapi import Request, Response

from alignlab.operations.align import AlignReply, AlignReplyWithMatrices, plan_alignment
from alignlab.operations.compact_matrices import FORM, AlignReplyWithCompactMatrices, plan_compact_alignment
from alignlab.operations.score_alignment import GivenReply, GivenRequest, plan_given
from alignlab.operations.shared.align_request import AlignRequest
from app.web.bodies import api_router
from app.web.jobs import perform
from app.web.negotiation import accepts_parameter

router = api_router("Align")

_COMPACT_REPLIES = [
    {"$ref": f"#/components/schemas/{name}"} for name in ("AlignReplyWithCompactMatrices", "AlignReply")
]


@router.post(
    "/align",
    response_model=AlignReplyWithMatrices | AlignReplyWithCompactMatrices | AlignReply,
    responses={200: {"content": {f"application/json; matrices={FORM}": {"schema": {"anyOf": _COMPACT_REPLIES}}}}},
)
async def align(body: AlignRequest, request: Request) -> Response:
    """Fill the matrices, count the optimal alignments exactly, and list the first few.

    With `Accept: application/json; matrices=compact-v1`, or the same parameter on `application/x-ndjson`,
    `compact_matrices` takes the place of `matrices` and `pointers`.
    """
    is_compact = accepts_parameter(request.headers, "matrices", FORM)
    return await perform(request, plan_compact_alignment if is_compact else plan_alignment, body)


@router.post("/score-alignment", response_model=GivenReply)
async def score_alignment(body: GivenRequest, request: Request) -> Response:
    """Score two gapped rows column by column, and compare them with the optimum."""
    return await perform(request, plan_given, body)
