"""The fields that state an alignment problem, shared by every route that takes one."""

from dataclasses import replace
from typing import Any, Literal, NotRequired

from pydantic import Field, with_config
from typing_extensions import TypedDict

from alignlab.core.exact import Number
from alignlab.core.messages import Note
from alignlab.operations.shared.entry_fields import (
    GapInput,
    GapUsed,
    ModeName,
    ScoringInput,
    requiring_only,
    with_fields,
)
from alignlab.operations.shared.schema import Grid, Input, Reply, SequenceInput
from alignlab.pairwise.custom import MAX_STATES
from alignlab.pairwise.entries import FreeEnd
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.notations import NOTATIONS, Family, GapSign, Notation, NotationName
from alignlab.scoring.presets import PresetName
from alignlab.sequences.alphabet import Kind


class NotationInput(Input):
    """A textbook's notation, and any parts of it to change. The gap formula is `gap.extend_first`."""

    notation: NotationName = Field("durbin", description="Names the matrices. Penalties stay positive in requests.")
    affine_family: Family | None = Field(
        None, description="With gotoh gaps. endings: M, Ix and Iy. best: the best of all endings, and two of gaps."
    )
    names: list[str] | None = Field(None, max_length=MAX_STATES, description="For the matrices, in their order.")
    transposed: bool | None = Field(None, description="Whether pictures have x down the side. Arrays stay [i][j].")
    gap_sign: GapSign | None = Field(None, description="Whether formulas subtract a penalty or add a negative score.")

    def read_notation(self) -> Notation:
        """The book's, with these changes."""
        book = NOTATIONS[self.notation]
        changed = replace(
            book,
            family=self.affine_family or book.family,
            names=tuple(self.names or ()),
            transposed=book.transposed if self.transposed is None else self.transposed,
        )
        return changed.with_sign(self.gap_sign) if self.gap_sign else changed


@with_fields(MODES.fields)
class ProblemInput(NotationInput):
    """Two sequences, and the rules under which to align them."""

    x: SequenceInput = Field(description="The sequence indexed by i.")
    y: SequenceInput = Field(description="The sequence indexed by j.")
    kind: Kind | None = Field(
        None, description="What the letters are, which chooses the default scores. By default, told from them."
    )
    preset: PresetName | None = Field(None, description="Supplies the mode, scoring and gap that are left out.")
    mode: ModeName = "global"
    scoring: ScoringInput | None = Field(None, description="By default, chosen to suit the letters.")
    gap: GapInput | None = Field(None, description="By default, chosen to suit the scoring.")
    objective: Literal["max", "min"] = Field("max", description="With min, `scoring` holds costs, and penalties add.")
    band: int | None = Field(None, ge=0, le=10**6, description="Fill only cells with |j − i − band_centre| ≤ band.")
    band_centre: int = Field(0, ge=-(10**6), le=10**6)
    second_scoring: ScoringInput | None = Field(None, description="The table t: low fidelity in the four_state model.")


@with_config(requiring_only())
class ScoringUsed(TypedDict):
    """The scores, as a request would give them."""

    matrix: NotRequired[str]
    match: NotRequired[Number]
    mismatch: NotRequired[Number]
    matrix_text: NotRequired[str]


class SequenceRecord(Reply):
    """A sequence as it was read, with the title that its file gave it."""

    id: str
    description: str
    sequence: str


class Pair(Reply):
    """Both sequences, and what kind of letters they have."""

    x: SequenceRecord
    y: SequenceRecord
    kind: Kind


class Substitution(Reply):
    """The pair scores, as tables."""

    name: str
    alphabet: str
    read_as: dict[str, str] = Field(description="Letters outside the alphabet, and what each is scored as.")
    tables: dict[str, Grid] = Field(
        description="By the name that transitions use. Rows are letters of x. A gap reads the diagonal."
    )


class ProblemReply(Reply):
    """What was used."""

    mode: ModeName
    free_ends: list[FreeEnd] | None
    threshold: Number | None
    scoring: ScoringUsed
    gap: GapUsed
    gap_cost: str = Field(description="The cost of a gap of g letters, written out.")
    gap_rule: str = Field(description="The same as a sentence, in the notation's letters and signs.")
    notation: NotationName
    transposed: bool = Field(description="Whether pictures have x down the side.")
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
