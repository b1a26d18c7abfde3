"""Substitution matrices and gap costs: listing, reading and deriving them."""

from fastapi import Request, Response

from alignlab.operations.catalogue import Catalogue, build_catalogue
from alignlab.operations.derive_counts import BlosumRequest, CountedReply, LogOddsRequest, plan_counting
from alignlab.operations.derive_pam import PamReply, PamRequest, plan_pam
from alignlab.operations.divergence import DivergenceReply, DivergenceRequest, plan_divergence
from alignlab.operations.explore_matrix import ExploreReply, ExploreRequest, plan_exploration
from alignlab.operations.gap_laws import GapLawsReply, GapLawsRequest, plan_gap_laws
from alignlab.operations.matrix import MatrixRequest, plan_matrix
from alignlab.operations.shared.matrix_reply import MatrixReply
from app.web.bodies import api_router, file_body
from app.web.jobs import perform

router = api_router("Scoring")


@router.get("/catalogue")
async def catalogue() -> Catalogue:
    """The named matrices, the presets, and each mode and gap model with its fields."""
    return build_catalogue()


@router.post("/matrix", response_model=MatrixReply)
async def matrix(body: MatrixRequest, request: Request) -> Response:
    """Any scoring as a table. Match and mismatch are laid out over the four bases."""
    return await perform(request, plan_matrix, body)


@router.post("/matrix-file", response_model=MatrixReply, openapi_extra=file_body(";A;B\nA;1,5;-1\nB;-1;2\n"))
async def matrix_file(request: Request) -> Response:
    """Read a matrix from a file's bytes: NCBI's layout, CSV, xlsx, AAindex, R's output or a Python dict."""
    return await perform(request, plan_matrix, await request.body())


@router.post("/derive/log-odds", response_model=CountedReply)
async def derive_log_odds(body: LogOddsRequest, request: Request) -> Response:
    """A matrix from trusted alignments, with every table on the way."""
    return await perform(request, plan_counting, body)


@router.post("/derive/blosum", response_model=CountedReply)
async def derive_blosum(body: BlosumRequest, request: Request) -> Response:
    """A matrix from blocks, with like rows clustered first. The published BLOSUM series came from far more data."""
    return await perform(request, plan_counting, body)


@router.post("/derive/pam", response_model=PamReply)
async def derive_pam(body: PamRequest, request: Request) -> Response:
    """A PAM matrix from Dayhoff's counts, or from changes along the tree of a small family."""
    return await perform(request, plan_pam, body)


@router.post("/matrix/explore", response_model=ExploreReply)
async def explore(body: ExploreRequest, request: Request) -> Response:
    """A matrix's scale, expected score, relative entropy, target frequencies and group means."""
    return await perform(request, plan_exploration, body)


@router.post("/derive/divergence", response_model=DivergenceReply)
async def divergence(body: DivergenceRequest, request: Request) -> Response:
    """Observed against actual substitutions in DNA, the Jukes-Cantor correction, and identity against PAM distance."""
    return await perform(request, plan_divergence, body)


@router.post("/derive/gaps", response_model=GapLawsReply)
async def gap_laws(body: GapLawsRequest, request: Request) -> Response:
    """The length distributions that gap costs imply, equation 2.23, and d and e estimated from alignments."""
    return await perform(request, plan_gap_laws, body)
