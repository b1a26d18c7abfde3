"""What a teacher may ask of an exercise."""

from typing import Annotated, Literal

from pydantic import Field

from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.marks import CellInput
from alignlab.operations.shared.problem_fields import NotationInput
from alignlab.operations.shared.schema import Seed
from alignlab.teaching.exercises import LONGEST_NAME, ExerciseMode
from alignlab.teaching.tasks import ALL_ASKS, Ask

StudentName = Annotated[str, Field(max_length=LONGEST_NAME)]


class ExerciseOptions(NotationInput):
    """The teacher's own problem, or a seed and the constraints on its exercise; and what the student is asked."""

    request: AlignRequest | None = Field(
        None, description="The teacher's own problem. Sequences that are drawn keep its rules and its lengths."
    )
    seed: Seed = 1
    mode: ExerciseMode = "global"
    gaps: Literal["linear", "affine"] = "linear"
    alphabet: Literal["dna", "protein"] = "dna"
    n: int = Field(5, ge=1, le=12, description="Letters in x.")
    m: int = Field(4, ge=1, le=12, description="Letters in y.")
    must_contain_gap: bool = False
    optima: Literal["any", "one", "several"] = "any"
    local_differs: bool = Field(False, description="The local score must differ from the global one.")
    extend_first: bool | None = Field(
        None, description="Write affine gaps as open + g·extend. By default, as the book."
    )
    blanks: int | None = Field(None, ge=1, description="How many cells to leave empty. By default, all.")
    cells: list[CellInput] | None = Field(None, max_length=5000, description="Or which cells to leave empty.")
    asks: list[Ask] = Field(list(ALL_ASKS), max_length=len(ALL_ASKS), description="What is asked besides the values.")


# The teacher's own problem states these itself.
STOCK_FIELDS = ("mode", "gaps", "alphabet", "n", "m", "extend_first", *NotationInput.model_fields)
