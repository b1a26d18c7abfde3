"""The request to align, which other operations accept too."""

from typing import Literal

from pydantic import Field

from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput
from alignlab.operations.shared.schema import example
from alignlab.pairwise.ties import TieBreak


class AlignRequest(ProblemInput):
    """A problem, and how much of its solution to send."""

    model_config = example(TEXTBOOK_EXAMPLE)

    tie_break: TieBreak = Field(
        "diagonal",
        description="The order in which a traceback tries the moves. diagonal: pair, x over a gap, "
        "y over a gap. upmost: x, pair, y. downmost: y, pair, x. needle, as in EMBOSS: stay in a gap, else pair, y, x.",
    )
    max_alignments: int = Field(10, ge=0, le=10_000)
    alignment_offset: int = Field(0, ge=0, le=10_000, description="How many alignments to pass over first.")
    matrices: bool | Literal["auto"] = Field(
        True, description="Without them, a pair too long for matrices is aligned in a band. auto: if they fit."
    )
