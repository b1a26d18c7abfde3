"""Marking a student's cells, score, path and alignment."""

from pydantic import Field

from alignlab.core.exact import to_units
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.progress import Progress
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.marks import (
    SECONDS_PER_MARKED_CANDIDATE,
    SMALL_EXAMPLE,
    CellInput,
    Marks,
    marks_of,
    pose_request,
)
from alignlab.operations.shared.schema import Input, example
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.fill import fill
from alignlab.pairwise.problem import Problem
from alignlab.teaching.answers import Answers, mark_answers, number_in, read_rows
from alignlab.teaching.homework.tokens import read_value
from alignlab.teaching.marking import place_name


class WrittenCell(CellInput):
    """A cell, with the value and arrows that the student gave it."""

    value: float | str | None = Field(None, description="A number, or -inf.")
    pointers: int | None = Field(None, ge=0, lt=1 << 16, description="Bits, as in the reply of /align.")


class Rows(Input):
    """An alignment as two gapped rows."""

    x: str
    y: str


class MarkRequest(Input):
    """Whatever is left out is not marked. Cells that are left out are taken to be right."""

    model_config = example({"request": SMALL_EXAMPLE, "cells": [{"i": 1, "j": 0, "value": 2}]})

    request: AlignRequest
    cells: list[WrittenCell] = Field([], max_length=20_000)
    score: float | str | None = None
    path: list[CellInput] = Field([], max_length=20_000, description="The cells of a traceback, in any order.")
    alignment: Rows | None = None
    lenient: bool = Field(False, description="Mark an answer that cannot be read as wrong, instead of refusing it.")


class MarkReply(Marks):
    """A mark for each part that was sent."""

    notes: list[Note]


def _refuse_unreadable(request: MarkRequest, problem: Problem, places: list[Place]) -> None:
    for index, (place, cell) in enumerate(zip(places, request.cells, strict=True)):
        field = f"cells.{index}.value"
        if cell.value is not None and read_value(str(cell.value).strip(), field, problem.model.sign) is None:
            raise InputError(field, f"In {place_name(problem, place)}, “{excerpt(str(cell.value))}” is not a number.")
    if isinstance(request.score, float):
        to_units(request.score, "score")
    elif request.score is not None and number_in(problem, request.score) is None:
        raise InputError("score", f"“{excerpt(request.score)}” is not a number.")
    if request.alignment:
        read_rows(problem, (request.alignment.x, request.alignment.y))


def plan_marking(request: MarkRequest, limits: Limits) -> Job[MarkReply]:
    """Mark each part among the student's own values, so that a slip counts once."""
    posed = pose_request(request.request, limits)
    problem = posed.problem
    places = [cell.place(problem, f"cells.{k}") for k, cell in enumerate(request.cells)]
    cells = list(zip(places, request.cells, strict=True))
    answers = Answers(
        values={place: str(cell.value) for place, cell in cells if cell.value is not None},
        arrows={place: cell.pointers for place, cell in cells if cell.pointers is not None},
        score=None if request.score is None else str(request.score),
        path=[cell.place(problem, f"path.{k}") for k, cell in enumerate(request.path)],
        rows=(request.alignment.x, request.alignment.y) if request.alignment else None,
    )
    if not request.lenient:
        _refuse_unreadable(request, problem, places)

    def run(progress: Progress) -> MarkReply:
        marked = mark_answers(problem, fill(problem.model, problem.packed), answers)
        return MarkReply(**vars(marks_of(marked, places)), notes=posed.notes)

    marked_places = len(places) + len(answers.path)
    return Job(marked_places * problem.candidates / problem.cells * SECONDS_PER_MARKED_CANDIDATE, run)
