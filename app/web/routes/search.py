"""Searching libraries."""

from fastapi import Request, Response

from alignlab.operations.all_pairs import AllPairsReply, AllPairsRequest, plan_all_pairs
from alignlab.operations.databases import Databases, list_databases
from alignlab.operations.search import SearchReply, plan_search
from alignlab.operations.search_scores import ScoresReply, plan_scores
from alignlab.operations.search_steps import ExplainReply, ExplainRequest, plan_explanation
from alignlab.operations.shared.search_fields import SearchInput
from app.web.bodies import api_router
from app.web.jobs import perform

router = api_router("Search")


@router.get("/databases")
def databases(request: Request) -> Databases:
    """The libraries that this server holds."""
    return list_databases(request.app.state.settings)


@router.post("/search", response_model=SearchReply)
async def search(body: SearchInput, request: Request) -> Response:
    """Find a query's relatives in a library: by Smith-Waterman, or by BLAST's or FASTA's heuristic."""
    return await perform(request, plan_search, body)


@router.post("/search/scores", response_model=ScoresReply)
async def scores(body: SearchInput, request: Request) -> Response:
    """Every entry's exact score: its distribution, and its dependence on length."""
    return await perform(request, plan_scores, body)


@router.post("/search/explain", response_model=ExplainReply)
async def explanation(body: ExplainRequest, request: Request) -> Response:
    """What a heuristic does with one subject, stage by stage, over the exact matrix."""
    return await perform(request, plan_explanation, body)


@router.post("/all-pairs", response_model=AllPairsReply)
async def all_pairs(body: AllPairsRequest, request: Request) -> Response:
    """Score every sequence against every other, as for finding the reads that overlap."""
    return await perform(request, plan_all_pairs, body)
