"""One exercise: the teacher's own, a seed's, or one student's."""

from typing import Any

from pydantic import Field

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.assignment import Assignment
from alignlab.operations.shared.exercise_options import ExerciseOptions, StudentName
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply, example
from alignlab.teaching.statement import rules_in_words, title_of
from alignlab.teaching.tasks import Ask, exercise_id


class ExerciseRequest(ExerciseOptions):
    """A problem or a seed, and what the exercise must be like."""

    model_config = example({"seed": 7, "mode": "local", "must_contain_gap": True})

    student: StudentName | None = Field(None, description="A name or number. The sequences are then drawn from it.")


class Tasks(Reply):
    """What the student is asked to do."""

    cells: list[tuple[int, int, str]] = Field(description="The cells to fill, as [i, j, state].")
    asks: list[Ask]
    steps: list[str]


class ExerciseReply(Reply):
    """An exercise, without its answer."""

    id: str = Field(description="By which a hand-in says what it answers.")
    seed: int
    title: str
    rules: list[str] = Field(description="The scores, gaps and recurrence, in sentences.")
    request: dict[str, Any] = Field(description="A request to /align, whose reply is the answer.")
    tasks: Tasks
    notes: list[Note]


def plan_exercise(request: ExerciseRequest, limits: Limits) -> Job[ExerciseReply]:
    """Take the teacher's problem, or draw pairs until one meets the constraints."""
    assignment = Assignment(request, limits)

    def run(progress: Progress) -> ExerciseReply:
        exercise, tasks = assignment.common, assignment.tasks
        if request.student is not None:
            exercise = assignment.for_student(request.student, "student", progress)
        names = exercise.problem.model.state_names
        cells = [(i, j, names[state]) for state, i, j in tasks.cells]
        return ExerciseReply(
            id=str(exercise_id(exercise, tasks)),
            seed=request.seed,
            title=title_of(exercise.problem),
            rules=rules_in_words(exercise.problem),
            request=assignment.request_for(exercise),
            tasks=Tasks(cells=cells, asks=list(tasks.asks), steps=tasks.steps),
            notes=assignment.notes,
        )

    return Job(assignment.seconds_to_draw, run)
