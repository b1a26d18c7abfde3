"""The names and fields of the registered modes and gap models, as parts of requests and replies."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, NotRequired, TypeVar

from pydantic import ConfigDict, Field, create_model, with_config
from typing_extensions import TypedDict

from alignlab.core.exact import Number
from alignlab.operations.shared.schema import Input
from alignlab.pairwise.custom import MAX_TRANSITIONS
from alignlab.pairwise.entries import FieldKind, FieldSpec, FreeEnd
from alignlab.pairwise.gaps import GAP_MODELS
from alignlab.pairwise.modes import MODES
from alignlab.scoring.matrix import MAX_LETTERS

if TYPE_CHECKING:
    ModeName = str
    GapName = str
else:
    ModeName = Literal[tuple(MODES)]
    GapName = Literal[tuple(GAP_MODELS)]


class ScoringInput(Input):
    """One of: a named matrix, match with mismatch, or a pasted table."""

    matrix: str | None = Field(None, examples=["BLOSUM50"])
    match: float | None = None
    mismatch: float | None = None
    matrix_text: str | None = Field(
        None, description="NCBI's layout, CSV, TSV, AAindex or a Python dict. Rows are letters of x."
    )


class TransitionInput(Input):
    """Takes di letters of x and dj of y, and adds `score` and, for a pair, the entry of `table`."""

    from_: str
    to: str
    di: Literal[0, 1]
    dj: Literal[0, 1]
    score: float = 0
    table: str | None = Field(None, description="s is `scoring`, t is `second_scoring`, and others are in `tables`.")


class AutomatonInput(Input):
    """Paths start in the first state. Up to 8 states and 40 transitions."""

    states: list[str]
    transitions: list[TransitionInput]
    ends: list[str] | None = Field(
        None, min_length=1, description="The states in which a path may end. By default, all."
    )
    tables: dict[str, ScoringInput] | None = Field(
        None, max_length=MAX_TRANSITIONS, description="Further tables of pair scores, by name."
    )


_REQUEST_TYPES: dict[FieldKind, Any] = {
    "penalty": float,
    "penalties": Annotated[list[float], Field(min_length=1, max_length=200)],
    "ends": list[FreeEnd],
    "automaton": AutomatonInput,
    "flag": bool,
    "letters": Annotated[dict[str, float], Field(min_length=1, max_length=MAX_LETTERS)],
}
_REPLY_TYPES: dict[FieldKind, Any] = {
    "penalty": Number,
    "penalties": list[Number],
    "ends": list[FreeEnd],
    "flag": bool,
    "letters": dict[str, Number],
}
AnyInput = TypeVar("AnyInput", bound=Input)


def with_fields(specs: Mapping[str, FieldSpec]) -> Callable[[type[AnyInput]], type[AnyInput]]:
    """A class decorator that gives a request all of a register's fields, each of them optional."""

    def extend(request: type[AnyInput]) -> type[AnyInput]:
        fields: dict[str, Any] = {
            name: (_REQUEST_TYPES[spec.kind] | None, Field(None, description=spec.description))
            for name, spec in specs.items()
        }
        return create_model(
            request.__name__, __base__=request, __module__=request.__module__, __doc__=request.__doc__, **fields
        )

    return extend


@with_fields(GAP_MODELS.fields)
class GapInput(Input):
    """A gap model, with the fields that GET /catalogue lists for it. Penalties are positive."""

    model: GapName


def requiring_only(*keys: str) -> ConfigDict:
    """For a typed dictionary in a reply, which would otherwise have every key described as required."""
    return ConfigDict(json_schema_extra=lambda schema: schema.update(required=list(keys)))


if TYPE_CHECKING:
    GapUsed = dict[str, Any]
else:
    _repeated = {
        name: NotRequired[_REPLY_TYPES[spec.kind]]
        for name, spec in GAP_MODELS.fields.items()
        if spec.kind in _REPLY_TYPES
    }
    GapUsed = with_config(requiring_only("model"))(TypedDict("GapUsed", {"model": GapName} | _repeated))
