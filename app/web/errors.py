"""Every refusal in one shape: `detail`, a list of the field at fault and a sentence to act on."""

from collections.abc import Mapping
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from alignlab.core.messages import InputError
from app.web.worker import WorkerLostError

_MOST_FAULTS = 20
_SENTENCES = {
    "extra_forbidden": "There is no field called “{field}”. Check its spelling against the API page.",
    "missing": "“{field}” is required.",
    "json_invalid": "The body is not valid JSON: {error}.",
    "float_type": "“{field}” must be a number, without quotation marks.",
    "int_type": "“{field}” must be a whole number, without quotation marks.",
    "string_type": "“{field}” must be text.",
    "literal_error": "“{field}” must be {expected}.",
    "greater_than": "“{field}” must be more than {gt:,}.",
    "greater_than_equal": "“{field}” must be at least {ge:,}.",
    "less_than": "“{field}” must be less than {lt:,}.",
    "less_than_equal": "“{field}” can be at most {le:,}.",
}


class Fault(BaseModel):
    loc: list[str | int]
    msg: str
    type: str


class Refusal(BaseModel):
    detail: list[Fault]


REFUSALS: dict[int | str, dict[str, Any]] = {
    413: {"model": Refusal, "description": "The body is over the size limit."},
    422: {"model": Refusal, "description": "The input cannot be used; `loc` names the field."},
    503: {"model": Refusal, "description": "The queue is full. Retry-After says when to try again."},
}


def refusal(status: int, message: str, kind: str, headers: Mapping[str, str] | None = None) -> JSONResponse:
    return JSONResponse({"detail": [{"loc": ["body"], "msg": message, "type": kind}]}, status, headers)


def work_lost() -> JSONResponse:
    """Not a 503, which pages would retry for ever with the very request that may be the cause."""
    return refusal(500, "The work was stopped, perhaps for lack of memory. Try again, or try a smaller input.", "lost")


def input_detail(error: InputError) -> dict[str, Any]:
    path = [int(part) if part.isdigit() else part for part in error.field.split(".") if part]
    return {"detail": [{"loc": ["body", *path], "msg": error.message, "type": error.code}]}


def plain_fault(fault: Mapping[str, Any]) -> Fault:
    """Reword one of Pydantic's errors, leaving out the input, which may be huge."""
    names = [str(part)[:60] for part in fault["loc"] if isinstance(part, str) and part != "body"]
    field = names[-1] if names else "body"
    if fault["type"] != "json_invalid" and not names:
        message = "Send a JSON object as the body, with the header Content-Type: application/json."
    elif fault["type"] in _SENTENCES:
        message = _SENTENCES[fault["type"]].format(field=field, **fault.get("ctx", {}))
    else:
        message = f"“{field}”: {fault['msg']}."
    return Fault(loc=list(fault["loc"]), msg=message, type=fault["type"])


def install_handlers(app: FastAPI) -> None:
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
