"""Every refusal in one shape: `detail`, a list of the field at fault and a sentence to act on."""

from collections.abc import Mapping
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from alignlab.core.messages import InputError
from alignlab.operations.shared.faults import Fault, plain_fault
from app.web.worker import WorkerLostError

_MOST_FAULTS = 20


class Refusal(BaseModel):
    """The body of every error."""

    detail: list[Fault]


REFUSALS: dict[int | str, dict[str, Any]] = {
    413: {"model": Refusal, "description": "The body is over the size limit."},
    422: {"model": Refusal, "description": "The input cannot be used; `loc` names the field."},
    503: {"model": Refusal, "description": "The queue is full. Retry-After says when to try again."},
}


def refusal(status: int, message: str, kind: str, headers: Mapping[str, str] | None = None) -> JSONResponse:
    """An error about the request as a whole."""
    return JSONResponse({"detail": [{"loc": ["body"], "msg": message, "type": kind}]}, status, headers)


def work_lost() -> JSONResponse:
    """Not a 503, which pages would retry for ever with the very request that may be the cause."""
    return refusal(500, "The work was stopped, perhaps for lack of memory. Try again, or try a smaller input.", "lost")


def input_detail(error: InputError) -> dict[str, Any]:
    """An InputError as the body of a 422."""
    path = [int(part) if part.isdigit() else part for part in error.field.split(".") if part]
    return {"detail": [{"loc": ["body", *path], "msg": error.message, "type": error.code}]}


def install_handlers(app: FastAPI) -> None:
    """Give every kind of error the one shape."""

    @app.exception_handler(InputError)
    async def unusable(request: Request, error: InputError) -> JSONResponse:
        return JSONResponse(input_detail(error), 422)

    @app.exception_handler(RequestValidationError)
    async def malformed(request: Request, error: RequestValidationError) -> JSONResponse:
        faults = [plain_fault(fault) for fault in error.errors()[:_MOST_FAULTS]]
        return JSONResponse(Refusal(detail=faults).model_dump(), 422)

    @app.exception_handler(HTTPException)
    async def refused(request: Request, error: HTTPException) -> JSONResponse:
        return refusal(error.status_code, error.detail, "http_error", error.headers)

    @app.exception_handler(WorkerLostError)
    async def lost(request: Request, error: WorkerLostError) -> JSONResponse:
        return work_lost()
