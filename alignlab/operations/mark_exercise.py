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
    CellMark,
    mark_cell,
    pose_markable,
)
from alignlab.operations.shared.schema import Input, Reply, example
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.fill import fill
from alignlab.pairwise.problem import Problem
from alignlab.sequences.reader import read_row
from alignlab.teaching.homework.tokens import read_value
from alignlab.teaching.marking import Mark, MatrixMarker, place_name
from alignlab.teaching.tracing import mark_alignment, mark_path, mark_score


class CellInput(Input):
    """A cell of one state's matrix."""

    i: int = Field(ge=0)
    j: int = Field(ge=0)
    state: str | None = Field(None, description="By default, the first.")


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
    score: float | None = None
    path: list[CellInput] = Field(
        [], max_length=20_000, description="As it was traced: from the end back to the start."
    )
    alignment: Rows | None = None


class MarkReply(Reply):
    """A mark for each part that was sent."""

    cells: list[CellMark]
    score: Mark | None
    path: Mark | None
    alignment: Mark | None
    mistakes: int = Field(description="A slip that is carried forward correctly counts once.")
    notes: list[Note]


def _place(problem: Problem, cell: CellInput, field: str) -> Place:
    (n, m), names = problem.lengths, problem.model.state_names
    if cell.i > n or cell.j > m or cell.state not in (None, *names):
        raise InputError(
            field, f"There is no such cell: i goes up to {n}, j to {m}, and the states are {', '.join(names)}."
        )
    return Place(names.index(cell.state) if cell.state else 0, cell.i, cell.j)


def _written(problem: Problem, places: list[Place], cells: list[WrittenCell]) -> dict[Place, int]:
    written = {}
    for index, (place, cell) in enumerate(zip(places, cells, strict=True)):
        if cell.value is not None:
            field = f"cells.{index}.value"
            if (value := read_value(str(cell.value).strip(), field, problem.model.sign)) is None:
                raise InputError(
                    field, f"In {place_name(problem, place)}, “{excerpt(str(cell.value))}” is not a number."
                )
            written[place] = value
    return written


def plan_marking(request: MarkRequest, limits: Limits) -> Job[MarkReply]:
    """Mark each part among the student's own values, so that a slip counts once."""
    try:
        posed = pose_markable(request.request, limits)
    except InputError as error:
        raise InputError(f"request.{error.field}", error.message, error.code) from None
    problem = posed.problem
    places = [_place(problem, cell, f"cells.{k}") for k, cell in enumerate(request.cells)]
    path = [_place(problem, cell, f"path.{k}") for k, cell in enumerate(request.path)]
    written = _written(problem, places, request.cells)
    score = None if request.score is None else problem.model.sign * to_units(request.score, "score")
    rows = request.alignment and [
        read_row(
            getattr(request.alignment, axis), whole.letters, f"alignment.{axis}", sum(problem.lengths) + 100, []
        ).letters
        for axis, whole in (("x", problem.x), ("y", problem.y))
    ]

    def run(progress: Progress) -> MarkReply:
        marker = MatrixMarker(problem, fill(problem.model, problem.packed), written)
        cells = [
            mark_cell(marker, place, place in written, cell.pointers)
            for place, cell in zip(places, request.cells, strict=True)
        ]
        others = {
            "score": None if score is None else mark_score(marker, score),
            "path": mark_path(marker, path) if path else None,
            "alignment": mark_alignment(marker, (rows[0], rows[1]), path) if rows else None,
        }
        marks = [*(mark for cell in cells for mark in (cell.value, cell.pointers)), *others.values()]
        return MarkReply(
            cells=cells, **others, mistakes=sum(mark.status == "wrong" for mark in marks if mark), notes=posed.notes
        )

    return Job((len(places) + len(path)) * problem.candidates / problem.cells * SECONDS_PER_MARKED_CANDIDATE, run)
