"""Views of more than the optimal paths."""

from fastapi import Request, Response

from alignlab.operations.band import BandReply, BandRequest, plan_band
from alignlab.operations.best_local import BestLocalReply, BestLocalRequest, plan_best_local
from alignlab.operations.dot_plot import DotPlotReply, DotPlotRequest, plan_dot_plot
from alignlab.operations.intercalations import IntercalationReply, IntercalationRequest, plan_intercalation
from alignlab.operations.lattice import LatticeReply, plan_lattice
from alignlab.operations.linear_space import LinearSpaceReply, LinearSpaceRequest, plan_linear_space
from alignlab.operations.near_optimal import NearOptimalReply, NearOptimalRequest, plan_near_optimal
from alignlab.operations.path_counts import PathCountReply, PathCountRequest, plan_path_counts
from alignlab.operations.temperature import TemperatureReply, TemperatureRequest, plan_temperature
from app.web.bodies import api_router
from app.web.jobs import perform

router = api_router("All paths")


@router.post("/near-optimal", response_model=NearOptimalReply)
async def near_optimal(body: NearOptimalRequest, request: Request) -> Response:
    """For each cell, the best score of any path through it."""
    return await perform(request, plan_near_optimal, body)


@router.post("/temperature", response_model=TemperatureReply)
async def temperature(body: TemperatureRequest, request: Request) -> Response:
    """The partition function over all paths, and each cell's probability."""
    return await perform(request, plan_temperature, body)


@router.post("/best-local", response_model=BestLocalReply)
async def best_local(body: BestLocalRequest, request: Request) -> Response:
    """The best local alignments of which no two pair the same letters (Waterman and Eggert)."""
    return await perform(request, plan_best_local, body)


@router.post("/path-counts", response_model=PathCountReply)
async def path_counts(body: PathCountRequest, request: Request) -> Response:
    """How many global alignments two lengths have."""
    return await perform(request, plan_path_counts, body)


@router.post("/dot-plot", response_model=DotPlotReply)
async def dot_plot(body: DotPlotRequest, request: Request) -> Response:
    """Where windows along the diagonals hold enough identical letters."""
    return await perform(request, plan_dot_plot, body)


@router.post("/linear-space", response_model=LinearSpaceReply)
async def linear_space(body: LinearSpaceRequest, request: Request) -> Response:
    """Every step of a linear-space alignment of a small pair. For long pairs, use /align without matrices."""
    return await perform(request, plan_linear_space, body)


@router.post("/band", response_model=BandReply)
async def band(body: BandRequest, request: Request) -> Response:
    """A band of diagonals that doubles until no path outside it can do better, with the cells that each band needed."""
    return await perform(request, plan_band, body)


@router.post("/lattice", response_model=LatticeReply)
async def lattice(body: TemperatureRequest, request: Request) -> Response:
    """The summed weight of the global paths to each cell, as a transfer matrix builds it up."""
    return await perform(request, plan_lattice, body)


@router.post("/intercalation", response_model=IntercalationReply)
async def intercalation(body: IntercalationRequest, request: Request) -> Response:
    """One of the C(n+m, m) ways to merge two sequences, and the alignment that corresponds to it."""
    return await perform(request, plan_intercalation, body)
