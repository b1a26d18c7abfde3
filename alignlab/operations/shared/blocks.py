"""The fields of the operations that derive scores from alignments."""

from typing import Annotated

from pydantic import Field

from alignlab.core.messages import Note
from alignlab.operations.shared.limits import Limits
from alignlab.scoring.derive.blocks import Block, encode_blocks
from alignlab.sequences.alignments import read_alignments

UnitsPerBit = Annotated[float, Field(ge=0.01, le=100, description="2 gives half-bits, and 3 third-bits.")]
Alignments = Annotated[
    str, Field(description="Aligned rows, in any format or one to a line. A line of // parts two alignments.")
]
SECONDS_PER_CHARACTER = 2e-6


def read_blocks(text: str, field: str, max_rows: int, limits: Limits, notes: list[Note]) -> tuple[str, list[Block]]:
    """The alphabet of some alignments, and each of them encoded in it."""
    return encode_blocks(read_alignments(text, field, max_rows, limits.max_aligned_letters, notes), field, notes)
