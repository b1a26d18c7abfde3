"""Scoring a given alignment."""

from dataclasses import replace
from itertools import product

from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import pose_records
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE, ProblemInput, ProblemReply
from alignlab.operations.shared.schema import Input, SequenceInput, example
from alignlab.operations.shared.sizes import require_score
from alignlab.pairwise.alignment import Alignment, write_alignment
from alignlab.pairwise.given import follow, moves_of
from alignlab.pairwise.solve import best_score, score_seconds
from alignlab.sequences.reader import read_row, read_sequence
from alignlab.sequences.record import Record


class Within(Input):
    """The whole sequences, when the rows hold only stretches of them."""

    x: SequenceInput
    y: SequenceInput
    x_start: int | None = Field(None, ge=0, description="By default, the first place where the rows score best.")
    y_start: int | None = Field(None, ge=0)


class GivenRequest(ProblemInput):
    """`x` and `y` are the two gapped rows."""

    model_config = example(TEXTBOOK_EXAMPLE | {"y": "--P-AWHEAE"})

    within: Within | None = None


class GivenReply(ProblemReply):
    """The rows' score column by column, beside the optimum."""

    score: Number
    optimal_score: Number
    shortfall: Number | None = Field(
        description="How far from optimal; null if the rows stop short of the mode's ends."
    )
    alignment: Alignment


def _places(row: Record, whole: Record, start: int | None) -> list[int]:
    """Where the row's letters may begin. Only the first and last occurrence can touch an end, and so score better."""
    letters = row.letters.replace("-", "")
    if start is None:
        return sorted({whole.letters.find(letters), whole.letters.rfind(letters)} - {-1})
    return [start] if start <= len(whole.letters) and whole.letters.startswith(letters, start) else []


def plan_given(request: GivenRequest, limits: Limits) -> Job[GivenReply]:
    """Walk the model along the rows' columns."""
    notes: list[Note] = []
    wholes = [
        read_sequence(getattr(request.within, axis), f"within.{axis}", limits.max_length, [])
        if request.within
        else Record("")
        for axis in "xy"
    ]
    rows = [
        read_row(getattr(request, axis), whole.letters, axis, limits.max_length, notes)
        for axis, whole in zip("xy", wholes, strict=True)
    ]
    row_x, row_y = (row.letters for row in rows)
    if len(row_x) != len(row_y):
        raise InputError("y", f"The rows must be equally long: x has {len(row_x):,} columns and y has {len(row_y):,}.")
    moves = moves_of(row_x, row_y)
    if len(moves) < len(row_x):
        notes.append(Note("empty_columns_dropped", "Columns with a gap in both rows were dropped."))

    records, starts = [replace(row, letters=row.letters.replace("-", "")) for row in rows], [[0], [0]]
    if request.within:
        found = list(map(_places, rows, wholes, (request.within.x_start, request.within.y_start)))
        if all(found):
            records, starts = wholes, found
        else:
            notes.append(
                Note("rows_not_within", "The rows are not stretches of x and y, so they were scored by themselves.")
            )
    posed = pose_records(request, records[0], records[1], notes)
    problem = posed.problem
    if problem.model.extra_cell or problem.rules.band:
        raise InputError(
            "band" if problem.rules.band else "mode", "Given alignments are scored without repeats or a band."
        )
    require_score(problem, limits)

    def run(progress: Progress) -> GivenReply:
        paths = [follow(problem, moves, i, j) for i, j in product(*starts)]
        given = max(paths, key=lambda path: (path.is_complete, path.score))
        optimum, sign = best_score(problem, progress), problem.model.sign
        return GivenReply(
            **posed.used(),
            score=to_number(sign * given.score),
            optimal_score=to_number(sign * optimum),
            shortfall=to_number(optimum - given.score) if given.is_complete else None,
            alignment=write_alignment(problem, given.path, given.score),
        )

    return Job(score_seconds(problem) + len(moves) * 3e-5, run)
