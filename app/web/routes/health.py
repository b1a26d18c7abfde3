"""Whether the server is ready."""

from typing import Literal

from fastapi import APIRouter, Request, Response

from alignlab import __version__
from alignlab.operations.shared.schema import Reply

router = APIRouter(prefix="/api/v1", tags=["Server"])


class Health(Reply):
    """The server's state and version."""

    status: Literal["ready", "warming"]
    version: str


@router.get(
    "/health",
    summary="Whether the server is ready",
    responses={503: {"model": Health, "description": "The kernels are being compiled."}},
)
async def health(request: Request, response: Response) -> Health:
    """200 once the kernels are ready."""
    if request.app.state.pool.ready.is_set():
        return Health(status="ready", version=__version__)
    response.status_code = 503
    response.headers["Retry-After"] = "1"
    return Health(status="warming", version=__version__)
