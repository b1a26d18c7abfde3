"""Multiple alignment."""

from fastapi import Request, Response

from alignlab.operations.multiple import MultipleReply, MultipleRequest, plan_multiple
from alignlab.operations.multiple_cube import CubeReply, CubeRequest, plan_cube
from alignlab.operations.multiple_merge import MergeReply, MergeRequest, plan_merge
from app.web.bodies import api_router
from app.web.jobs import perform

router = api_router("Multiple alignment")


@router.post("/multiple", response_model=MultipleReply)
async def multiple(body: MultipleRequest, request: Request) -> Response:
    """Align several sequences, progressively or exactly; or score their alignment by the sum of pairs."""
    return await perform(request, plan_multiple, body)


@router.post("/multiple/merge", response_model=MergeReply)
async def merge(body: MergeRequest, request: Request) -> Response:
    """One merge of the progressive method, with its matrices of profile against profile."""
    return await perform(request, plan_merge, body)


@router.post("/multiple/cube", response_model=CubeReply)
async def cube(body: CubeRequest, request: Request) -> Response:
    """A slice of the cube of three sequences, with the optimal path and its three projections."""
    return await perform(request, plan_cube, body)
