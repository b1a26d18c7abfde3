"""Pydantic's errors, as sentences that a student can act on."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

_SENTENCES = {
    "extra_forbidden": "There is no field called “{field}”. Check its spelling against the API page.",
    "missing": "“{field}” is required.",
    "json_invalid": "The body is not valid JSON: {error}.",
    "float_type": "“{field}” must be a number, without quotation marks.",
    "int_type": "“{field}” must be a whole number, without quotation marks.",
    "string_type": "“{field}” must be text.",
    "finite_number": "“{field}” must be a finite number.",
    "too_short": "“{field}” is too short: give at least {min_length:,}.",
    "model_attributes_type": "“{field}” must be an object with named fields.",
    "model_type": "“{field}” must be an object with named fields.",
    "literal_error": "“{field}” must be {expected}.",
    "greater_than": "“{field}” must be more than {gt:,}.",
    "greater_than_equal": "“{field}” must be at least {ge:,}.",
    "less_than": "“{field}” must be less than {lt:,}.",
    "less_than_equal": "“{field}” can be at most {le:,}.",
}


class Fault(BaseModel):
    """One thing wrong with a request: where it is, and a sentence to act on."""

    loc: list[str | int]
    msg: str
    type: str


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
