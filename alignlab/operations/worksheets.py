"""Variants of an exercise to print, with answer keys and Moodle questions."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from pydantic import Field

from alignlab.core.messages import InputError, Note, plural
from alignlab.core.progress import Progress
from alignlab.operations.shared.assignment import Assignment
from alignlab.operations.shared.exercise_options import ExerciseOptions, StudentName
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply, example
from alignlab.teaching.exercises import Exercise
from alignlab.teaching.worksheets import Worksheets

_MOST_SHEETS = 200
_SEEDED_VARIANTS = 4
_SECONDS_TO_PRINT_A_CELL = 1e-3


class WorksheetRequest(ExerciseOptions):
    """An exercise, and how many variants to make."""

    model_config = example({"seed": 7, "variants": 2})

    variants: int | None = Field(
        None, ge=1, le=_MOST_SHEETS, description="By default 4, or with `request` 1: the first is that problem itself."
    )
    students: list[StudentName] | None = Field(
        None, min_length=1, max_length=_MOST_SHEETS, description="Or a sheet for each, as /exercises draws it for them."
    )
    title: str = Field("", max_length=100, description="A heading for every sheet.")


class WorksheetReply(Reply):
    """The variants as requests, as documents to print, and as Moodle XML."""

    verdict: str
    seed: int
    requests: list[dict[str, Any]]
    questions_html: str = Field(description="A whole document, in which each variant begins a printed page.")
    answers_html: str
    moodle_xml: str
    notes: list[Note]


def _exercises(
    request: WorksheetRequest, assignment: Assignment, count: int, progress: Progress
) -> Iterator[tuple[Exercise, str | None]]:
    """Each with its student, if it is for one."""
    if request.students:
        for index, student in enumerate(request.students):
            yield assignment.for_student(student, f"students.{index}", progress), student
    else:
        for exercise in islice(assignment.variants(progress), count):
            yield exercise, None


def plan_worksheets(request: WorksheetRequest, limits: Limits) -> Job[WorksheetReply]:
    """Draw different exercises under one set of rules."""
    if request.students and request.variants is not None:
        raise InputError("variants", "Give either a number of variants, or the students.")
    assignment = Assignment(request, limits)
    count = len(request.students or ()) or request.variants or (1 if request.request else _SEEDED_VARIANTS)

    def run(progress: Progress) -> WorksheetReply:
        sheets, requests = Worksheets(request.seed, request.title.strip()), []
        for exercise, student in _exercises(request, assignment, count, progress):
            sheets.add(exercise, assignment.tasks, student)
            requests.append(assignment.request_for(exercise))
            progress.report(len(requests), count)
        verdict = "One worksheet. Its answer key prints apart."
        if request.students:
            verdict = f"{plural(count, 'named worksheet')}, with sequences drawn from each name, and answer keys."
        elif count > 1:
            verdict = f"{count} different worksheets, each with its answer key."
        return WorksheetReply(
            verdict=verdict,
            seed=request.seed,
            requests=requests,
            questions_html=sheets.html(is_key=False),
            answers_html=sheets.html(is_key=True),
            moodle_xml=sheets.moodle_xml(),
            notes=assignment.notes,
        )

    return Job(count * (assignment.seconds_to_draw + assignment.cells * _SECONDS_TO_PRINT_A_CELL), run)
