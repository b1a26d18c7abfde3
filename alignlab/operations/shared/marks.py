"""What setting an exercise, marking it and checking a matrix have in common."""

from dataclasses import dataclass

from pydantic import Field

from alignlab.core.messages import InputError, within_field
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import Posed, pose
from alignlab.operations.shared.problem_fields import ProblemInput
from alignlab.operations.shared.schema import Input, Reply
from alignlab.operations.shared.sizes import require_full_matrices
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.problem import Problem
from alignlab.teaching.answers import Marked
from alignlab.teaching.marking import Mark, shown

SMALL_EXAMPLE = {"x": "AC", "y": "A", "scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 2}}
SECONDS_PER_MARKED_CANDIDATE = 3e-5


class CellInput(Input):
    """A cell of one state's matrix."""

    i: int = Field(ge=0)
    j: int = Field(ge=0)
    state: str | int | None = Field(None, description="Its name, or its number from 0. By default, the first.")

    def place(self, problem: Problem, field: str) -> Place:
        """Raises InputError if the problem has no such cell."""
        (n, m), names = problem.lengths, problem.model.state_names
        state = names.index(self.state) if isinstance(self.state, str) and self.state in names else self.state
        if self.i > n or self.j > m or isinstance(state, str) or (state or 0) not in range(len(names)):
            message = f"There is no such cell: i goes up to {n}, j to {m}, and the states are {', '.join(names)}."
            raise InputError(field, message)
        return Place(state or 0, self.i, self.j)


@dataclass(frozen=True)
class CellMark:
    """The marks for one cell's value and arrows."""

    i: int
    j: int
    state: str
    written: str | None
    value: Mark | None
    pointers: Mark | None


class Marks(Reply):
    """A mark for each part that was answered."""

    cells: list[CellMark]
    score: Mark | None
    path: Mark | None
    alignment: Mark | None
    mistakes: int = Field(description="A slip that is carried forward correctly counts once.")


def pose_markable(given: ProblemInput, limits: Limits) -> Posed:
    """The problem, if it is small enough to mark. A model with many candidates gets fewer cells."""
    posed = pose(given, limits)
    problem = posed.problem
    limit = limits.max_marked_cells * 3 // max(3, problem.candidates // problem.cells)
    require_full_matrices(problem, limits, "Check a shorter pair.", max(1, limit))
    return posed


def pose_request(given: ProblemInput, limits: Limits) -> Posed:
    """The same, for a problem that is the field `request` of another."""
    with within_field("request"):
        return pose_markable(given, limits)


def _cell_mark(marked: Marked, place: Place) -> CellMark:
    problem, numbers = marked.marker.problem, marked.marker.as_written
    written = shown(problem, numbers[place]) if place in numbers else marked.answers.values.get(place)
    state = problem.model.state_names[place.state]
    return CellMark(place.i, place.j, state, written, marked.values.get(place), marked.arrows.get(place))


def marks_of(marked: Marked, places: list[Place]) -> Marks:
    """As a reply gives them, with the cells in this order."""
    return Marks(
        cells=[_cell_mark(marked, place) for place in places],
        score=marked.score,
        path=marked.path,
        alignment=marked.alignment,
        mistakes=len(marked.mistakes),
    )
