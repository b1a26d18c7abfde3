from typing import Any, Literal

from pydantic import Field

from alignlab.core.exact import Number
from alignlab.pairwise.alignment import Alignment
from alignlab.pairwise.traceback import TieBreak
from app.web.schemas.base import Grid, Numbers, Reply, ScoreGrid, example
from app.web.schemas.model import ModelDeclaration
from app.web.schemas.problem import ProblemInput, ProblemReply

TEXTBOOK_EXAMPLE: dict[str, Any] = {
    "x": "HEAGAWGHEE",
    "y": "PAWHEAE",
    "mode": "global",
    "scoring": {"matrix": "BLOSUM50"},
    "gap": {"model": "linear", "open": 8},
}


class AlignRequest(ProblemInput):
    model_config = example(TEXTBOOK_EXAMPLE)

    tie_break: TieBreak = Field(
        "diagonal",
        description="The order in which a traceback tries the moves. diagonal: pair, x over a gap, "
        "y over a gap. upmost: x, pair, y. downmost: y, pair, x.",
    )
    max_alignments: int = Field(10, ge=0, le=10_000)
    alignment_offset: int = Field(0, ge=0, le=10_000, description="How many alignments to pass over first.")
    matrices: bool | Literal["auto"] = Field(
        True, description="Without them, a pair too long for matrices is aligned in linear space. auto: if they fit."
    )


class PointerRun(Reply):
    """Pointers of the cells (i, j), (i, j+1), … that some optimal alignment follows."""

    i: int
    j: int
    bits: Numbers


class AlignReply(ProblemReply):
    score: Number
    alignment_count: str | None = Field(description="Exact, in decimal; null in linear space.")
    alignments: list[Alignment]
    tie_break: TieBreak
    model: ModelDeclaration


class AlignReplyWithMatrices(AlignReply):
    matrices: dict[str, ScoreGrid] = Field(description="By state, [i][j]; null is minus infinity.")
    pointers: dict[str, Grid] = Field(description="Bit k is set when the state's transition k attains the value.")
    optimal_pointers: dict[str, list[PointerRun]]
