"""A multiple alignment as a reply gives it: its rows, and each column's score and conservation."""

from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.multiple.columns import Columns, rows_of
from alignlab.multiple.conservation import conservation_of
from alignlab.multiple.sum_of_pairs import sum_of_pairs
from alignlab.operations.shared.family import Family
from alignlab.operations.shared.schema import Reply

_PLACES = 4


class AlignedRow(Reply):
    """A sequence with its gaps."""

    id: str
    row: str


class ScoredRows(Reply):
    """An alignment. The lists go by column."""

    rows: list[AlignedRow]
    score: Number = Field(description="The sum of pairs, in which a gap against a gap is 0.")
    column_scores: list[Number]
    gap_openings: list[int] = Field(description="The pairs of rows in which a gap opens in the column.")
    consensus: str = Field(description="The commonest letter, or - where more than half of the rows have a gap.")
    conservation: list[float] = Field(description="The share of the rows that have the commonest letter.")
    bits: list[float] = Field(description="The height of the column's stack in a sequence logo.")
    most_bits: float


def scored_rows(family: Family, columns: Columns) -> ScoredRows:
    """The family in these columns."""
    scores = sum_of_pairs(columns, family.scheme)
    rows = rows_of(columns, family.letters)
    conservation = conservation_of(rows, family.kind)
    return ScoredRows(
        rows=[AlignedRow(id=record.id, row=row) for record, row in zip(family.records, rows, strict=True)],
        score=to_number(scores.total),
        column_scores=list(map(to_number, scores.scores.tolist())),
        gap_openings=scores.openings.tolist(),
        consensus=conservation.consensus,
        conservation=conservation.shares.round(_PLACES).tolist(),
        bits=conservation.bits.round(_PLACES).tolist(),
        most_bits=conservation.most_bits,
    )
