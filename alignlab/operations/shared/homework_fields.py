"""The fields of a request to check a matrix, and of its reply."""

from dataclasses import dataclass
from typing import Any

from pydantic import Field

from alignlab.operations.shared.marks import SMALL_EXAMPLE, CellMark
from alignlab.operations.shared.problem_fields import ProblemInput, ProblemReply
from alignlab.operations.shared.schema import Input, Reply, SequenceInput, example
from alignlab.pairwise.custom import MAX_STATES
from alignlab.pairwise.notations import Family
from alignlab.teaching.homework.layouts import Evidence
from alignlab.teaching.marking import Mark

LONGEST_HOMEWORK = 1_000_000


class ReadingInput(Input):
    """Corrections to how the text is read. Whatever is left out is told from its labels, titles and shape."""

    is_transposed: bool | None = Field(None, description="Whether x runs down the side.")
    is_upside_down: bool | None = Field(None, description="Whether row 0 is at the bottom.")
    has_borders: bool | None = Field(None, description="Whether the values begin with row 0 and column 0.")
    has_index_row: bool | None = Field(None, description="Whether the first row of numbers only counts the columns.")
    has_index_column: bool | None = None
    matrices: list[str] | None = Field(None, max_length=MAX_STATES, description="A name for each table, in order.")


class HomeworkProblem(ProblemInput):
    """A problem whose sequences may be left to the letters on a table's edges."""

    x: SequenceInput = Field("", description="If empty, taken from the letters on the table's edges.")
    y: SequenceInput = ""
    reading: ReadingInput | None = None


class HomeworkRequest(HomeworkProblem):
    """A problem, and the matrix that someone filled for it."""

    model_config = example(SMALL_EXAMPLE | {"matrix": "0 -2 -4\n-2 1 1"})

    matrix: str = Field(
        max_length=LONGEST_HOMEWORK,
        description="One table or several, whole or partly filled, as a program, a spreadsheet or a document has them.",
    )


class ReadingUsed(Reply):
    """How the text was read."""

    is_transposed: bool
    is_upside_down: bool
    has_borders: bool
    has_index_row: bool
    has_index_column: bool
    matrices: list[str] = Field(description="The name that each table has in `cells`, in the order of the text.")
    states: list[str] = Field(description="All the matrices in that notation, given or not.")
    affine_family: Family
    cell_name: str = Field(description="How that notation writes a cell, such as {state}({i},{j}).")
    evidence: Evidence = Field(description="What showed which way x runs.")
    is_in_doubt: bool = Field(description="Whether nothing did, and the values fit about as well the other way.")


@dataclass(frozen=True)
class HomeworkCell(CellMark):
    """A cell as it was read, and its marks."""

    moves: list[str]  # of its arrows: pair, x_gap or y_gap


class CauseReply(Reply):
    """One reason for the wrong cells: most often, that they solve another problem."""

    code: str
    message: str
    fits: str | None = Field(description="The rules that the work follows, in words.")
    changes: dict[str, Any] = Field(description="Put into the request, these fields state that problem.")


class NextCell(Reply):
    """The first cell that is still to be filled."""

    i: int
    j: int
    state: str
    hint: str = Field(description="Its sums among the student's own values, without the result.")
    value: str


class HomeworkReply(ProblemReply):
    """A mark for every cell, and the first that is wrong."""

    verdict: str
    is_transposed: bool = Field(description="Whether x runs down the side.")
    first_wrong: HomeworkCell | None = Field(description="The first wrong value. Arrows are reported apart.")
    cells: list[HomeworkCell]
    mistakes: int = Field(description="Wrong values. A slip that is carried on, or one cause of them all, counts once.")
    first_wrong_arrow: HomeworkCell | None
    arrow_mistakes: int
    stated_score: Mark | None = Field(description="For a line such as “Score: 1” beside a finished matrix.")
    cause: CauseReply | None
    next_cell: NextCell | None
    unfilled: int = Field(description="Cells that are blank, or in matrices that were not given.")
    reading: ReadingUsed
