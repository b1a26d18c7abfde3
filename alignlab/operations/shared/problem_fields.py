"""The fields that state an alignment problem, shared by every route that takes one."""

from typing import Any, Literal, NotRequired

from pydantic import ConfigDict, Field, with_config
from typing_extensions import TypedDict

from alignlab.core.exact import Number
from alignlab.core.messages import Note
from alignlab.operations.shared.schema import Grid, Input, Reply
from alignlab.pairwise.modes import FreeEnd, ModeName
from alignlab.scoring.gaps import GapModel
from alignlab.scoring.presets import PresetName
from alignlab.sequences.alphabet import Kind


def _requiring_only(*keys: str) -> ConfigDict:
    """The reply around it would otherwise have every key described as required."""
    return ConfigDict(json_schema_extra=lambda schema: schema.update(required=list(keys)))


class ScoringInput(Input):
    """One of: a named matrix, match with mismatch, or a pasted table."""

    matrix: str | None = Field(None, examples=["BLOSUM50"])
    match: float | None = None
    mismatch: float | None = None
    matrix_text: str | None = Field(None, description="NCBI's layout, CSV or TSV. Rows are letters of x.")


class TransitionInput(Input):
    """Takes di letters of x and dj of y, and adds `score` and, for a pair, the entry of `table`."""

    from_: str
    to: str
    di: Literal[0, 1]
    dj: Literal[0, 1]
    score: float = 0
    table: Literal["s", "t"] | None = Field(None, description="s is `scoring`, and t is `second_scoring`.")


class AutomatonInput(Input):
    """Paths start in the first state, and may end in any. Up to 8 states and 40 transitions."""

    states: list[str]
    transitions: list[TransitionInput]


class GapInput(Input):
    """Penalties are positive. A gap of g letters costs open + (g − 1)·extend; if logarithmic, open + extend·ln g."""

    model: GapModel
    open: float | None = None
    extend: float | None = None
    costs: list[float] | None = Field(
        None,
        min_length=1,
        max_length=200,
        description="General: of gaps of 1, 2, 3, … letters. The last difference repeats.",
    )
    switch: float | None = Field(None, description="four_state: the penalty for changing between match states.")
    automaton: AutomatonInput | None = Field(None, description="For the custom model.")


class ProblemInput(Input):
    x: str = Field(description="The sequence across the top, indexed by i.")
    y: str = Field(description="The sequence down the side, indexed by j.")
    preset: PresetName | None = Field(None, description="Supplies the mode, scoring and gap that are left out.")
    mode: ModeName = "global"
    scoring: ScoringInput | None = Field(None, description="By default, chosen to suit the letters.")
    gap: GapInput | None = Field(None, description="By default, chosen to suit the scoring.")
    free_ends: list[FreeEnd] | None = Field(
        None, description="Overlap and penalised mode: the ends that may hang over at no cost. By default, all four."
    )
    threshold: float | None = Field(None, description="Repeat modes: T, taken off each match.")
    start_penalty: float | None = Field(None, description="Penalised mode: for starting anywhere but a free end.")
    end_penalty: float | None = None
    objective: Literal["max", "min"] = Field("max", description="With min, `scoring` holds costs, and penalties add.")
    band: int | None = Field(None, ge=0, le=10**6, description="Fill only cells with |j − i − band_centre| ≤ band.")
    band_centre: int = Field(0, ge=-(10**6), le=10**6)
    second_scoring: ScoringInput | None = Field(None, description="The table t: low fidelity in the four_state model.")


@with_config(_requiring_only())
class ScoringUsed(TypedDict):
    matrix: NotRequired[str]
    match: NotRequired[Number]
    mismatch: NotRequired[Number]
    matrix_text: NotRequired[str]


@with_config(_requiring_only("model"))
class GapUsed(TypedDict):
    model: GapModel
    open: NotRequired[Number]
    extend: NotRequired[Number]
    costs: NotRequired[list[Number]]
    switch: NotRequired[Number]


class SequenceRecord(Reply):
    id: str
    description: str
    sequence: str


class Pair(Reply):
    x: SequenceRecord
    y: SequenceRecord
    kind: Kind


class Substitution(Reply):
    name: str
    alphabet: str
    read_as: dict[str, str] = Field(description="Letters outside the alphabet, and what each is scored as.")
    tables: dict[str, Grid] = Field(description="By the name that transitions use. Rows are letters of x.")


class ProblemReply(Reply):
    """What was used."""

    mode: ModeName
    free_ends: list[FreeEnd] | None
    threshold: Number | None
    scoring: ScoringUsed
    gap: GapUsed
    gap_cost: str = Field(description="The cost of a gap of g letters, written out.")
    sequences: Pair
    substitution: Substitution
    notes: list[Note]


TEXTBOOK_EXAMPLE: dict[str, Any] = {
    "x": "HEAGAWGHEE",
    "y": "PAWHEAE",
    "mode": "global",
    "scoring": {"matrix": "BLOSUM50"},
    "gap": {"model": "linear", "open": 8},
}
