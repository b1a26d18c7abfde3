"""What all requests and replies have in common."""

from collections.abc import Callable
from functools import cache
from typing import Annotated, Any

import numpy as np
import orjson
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, GetCoreSchemaHandler, GetPydanticSchema, WithJsonSchema
from pydantic_core import CoreSchema, core_schema

from alignlab.core.arrays import Ints
from alignlab.core.exact import SCALE
from alignlab.pairwise.packed import NEG_INF
from alignlab.sequences.record import Record

Seed = Annotated[int, Field(ge=0, le=2**53 - 1, description="The same seed repeats the same result.")]


def _text_or_records(source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
    """Text, to JSON and its schema; but a Python caller may give records, which JSON cannot spell."""

    def keep_records(value: object, check_text: Callable[[object], str]) -> object:
        items = value if isinstance(value, list) and value else [value]
        return value if all(isinstance(item, Record) for item in items) else check_text(value)

    return core_schema.no_info_wrap_validator_function(keep_records, handler(str))


SequenceInput = Annotated[str | Record, GetPydanticSchema(_text_or_records)]
SequencesInput = Annotated[str | list[Record], GetPydanticSchema(_text_or_records)]

_GRID = {"type": "array", "items": {"type": "array", "items": {"type": "number"}}}
_SPARSE_GRID = {"type": "array", "items": {"type": "array", "items": {"type": ["number", "null"]}}}
# Arrays go to orjson untouched: through Python lists they would take fifty times as long.
Numbers = Annotated[Any, WithJsonSchema(_GRID["items"])]
Grid = Annotated[Any, WithJsonSchema(_GRID)]
ScoreGrid = Annotated[Any, WithJsonSchema(_SPARSE_GRID)]


def _wire_name(name: str) -> str:
    """`from_` and `lambda_` lose the underscore that Python forces on them."""
    return name.removesuffix("_")


def example(request: dict[str, Any]) -> ConfigDict:
    """The configuration that shows this request in the API's document."""
    return ConfigDict(json_schema_extra={"examples": [request]})


class Input(BaseModel):
    """A request, or a part of one. Types are strict, and an unknown field is an error."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, alias_generator=_wire_name)


class Reply(BaseModel):
    """What an operation returns, or a part of it."""

    model_config = ConfigDict(
        alias_generator=_wire_name,
        validate_by_name=True,
        from_attributes=True,
        json_schema_serialization_defaults_required=True,
    )

    def to_json(self) -> bytes:
        """The reply as the API and the command send it."""
        return orjson.dumps(self, _plain, orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_PASSTHROUGH_DATACLASS)


@cache
def _has_python_names(*names: str) -> bool:
    return any(name != _wire_name(name) for name in names)


def _plain(value: object) -> object:
    """Replies and dataclasses by their fields, which is many times quicker than Pydantic's own dump."""
    if isinstance(value, np.ndarray):
        return np.ascontiguousarray(value)  # orjson takes only contiguous arrays itself
    fields = vars(value)
    return {_wire_name(name): field for name, field in fields.items()} if _has_python_names(*fields) else fields


def score_grid(units: Ints, sign: int = 1) -> orjson.Fragment:
    """Thousandths as JSON numbers, with null for minus infinity."""
    missing = units == NEG_INF
    whole = units // SCALE
    if not (missing | (whole * SCALE == units)).all():
        return orjson.Fragment(_array_json(np.where(missing, np.nan, sign * units / SCALE)))
    whole *= sign
    if not missing.any():
        return orjson.Fragment(_array_json(whole))
    # Integers have no NaN, and floats would print 8 as 8.0.
    np.putmask(whole, missing, 0)
    stand_in = -(10 ** len(str(-whole.min())))  # longer than any negative number here, and so part of none
    np.putmask(whole, missing, stand_in)
    return orjson.Fragment(_array_json(whole).replace(b"%d" % stand_in, b"null"))


def _array_json(array: NDArray[Any]) -> bytes:
    return orjson.dumps(np.ascontiguousarray(array), option=orjson.OPT_SERIALIZE_NUMPY)
