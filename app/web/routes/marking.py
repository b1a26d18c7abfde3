"""Marking an exercise, and checking a pasted matrix."""

from dataclasses import dataclass

from fastapi import Request, Response
from pydantic import Field

from alignlab.core.exact import to_units
from alignlab.core.messages import InputError, Note, excerpt, plural
from alignlab.core.progress import Progress
from alignlab.export.figure import fill_steps
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.fill import fill
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.program import NEG_INF
from alignlab.sequences.reader import read_sequence
from alignlab.teaching.homework import read_homework, read_value
from alignlab.teaching.marking import Mark, MatrixMarker, place_name, shown
from alignlab.teaching.tracing import mark_alignment, mark_path, mark_score
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.problems import Posed, pose, require_full_matrices
from app.web.schemas.align import AlignRequest
from app.web.schemas.base import Input, Reply, example
from app.web.schemas.problem import ProblemInput, ProblemReply
from app.web.settings import Settings

router = api_router("Teaching")

_SMALL = {"x": "AC", "y": "A", "scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "linear", "open": 2}}
_SECONDS_PER_CANDIDATE = 3e-5


class CellInput(Input):
    i: int = Field(ge=0)
    j: int = Field(ge=0)
    state: str | None = Field(None, description="By default, the first.")


class WrittenCell(CellInput):
    value: float | str | None = Field(None, description="A number, or -inf.")
    pointers: int | None = Field(None, ge=0, lt=1 << 16, description="Bits, as in the reply of /align.")


class Rows(Input):
    x: str
    y: str


class MarkRequest(Input):
    """Whatever is left out is not marked. Cells that are left out are taken to be right."""

    model_config = example({"request": _SMALL, "cells": [{"i": 1, "j": 0, "value": 2}]})

    request: AlignRequest
    cells: list[WrittenCell] = Field([], max_length=20_000)
    score: float | None = None
    path: list[CellInput] = Field(
        [], max_length=20_000, description="As it was traced: from the end back to the start."
    )
    alignment: Rows | None = None


@dataclass(frozen=True)
class CellMark:
    i: int
    j: int
    state: str
    written: str | None
    value: Mark | None
    pointers: Mark | None


class MarkReply(Reply):
    cells: list[CellMark]
    score: Mark | None
    path: Mark | None
    alignment: Mark | None
    mistakes: int = Field(description="A slip that is carried forward correctly counts once.")
    notes: list[Note]


def _markable(given: ProblemInput, settings: Settings) -> Posed:
    posed = pose(given, settings)
    problem = posed.problem
    limit = settings.max_marked_cells * 3 // max(3, problem.candidates // problem.cells)
    require_full_matrices(problem, settings, "Check a shorter pair.", max(1, limit))
    return posed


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


def _cell_mark(marker: MatrixMarker, place: Place, has_value: bool, pointers: int | None) -> CellMark:
    return CellMark(
        place.i,
        place.j,
        marker.problem.model.state_names[place.state],
        shown(marker.problem, int(marker.values[place])) if has_value else None,
        marker.value(place) if has_value else None,
        None if pointers is None else marker.arrows(place, pointers),
    )


def plan_marking(body: MarkRequest, settings: Settings) -> Job[MarkReply]:
    try:
        posed = _markable(body.request, settings)
    except InputError as error:
        raise InputError(f"request.{error.field}", error.message, error.code) from None
    problem = posed.problem
    places = [_place(problem, cell, f"cells.{k}") for k, cell in enumerate(body.cells)]
    path = [_place(problem, cell, f"path.{k}") for k, cell in enumerate(body.path)]
    written = _written(problem, places, body.cells)
    score = None if body.score is None else problem.model.sign * to_units(body.score, "score")
    rows = body.alignment and [
        read_sequence(
            getattr(body.alignment, axis), f"alignment.{axis}", sum(problem.lengths) + 100, [], keep_gaps=True
        ).letters
        for axis in "xy"
    ]

    def run(progress: Progress) -> MarkReply:
        marker = MatrixMarker(problem, fill(problem.model, problem.program), written)
        cells = [
            _cell_mark(marker, place, place in written, cell.pointers)
            for place, cell in zip(places, body.cells, strict=True)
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

    return Job((len(places) + len(path)) * problem.candidates / problem.cells * _SECONDS_PER_CANDIDATE, run)


@router.post("/exercises/mark", response_model=MarkReply)
async def mark(body: MarkRequest, request: Request) -> Response:
    """Mark a student's work, naming the mistaken rule wherever exactly one explains a wrong answer."""
    return await perform(request, plan_marking, body)


class HomeworkRequest(ProblemInput):
    model_config = example(_SMALL | {"matrix": "0 -2 -4\n-2 1 1"})

    matrix: str = Field(
        max_length=1_000_000, description="In either orientation. Several matrices go one below another."
    )


class HomeworkReply(ProblemReply):
    verdict: str
    is_transposed: bool = Field(description="Whether x runs down the side.")
    first_wrong: CellMark | None
    cells: list[CellMark]
    mistakes: int


def plan_homework(body: HomeworkRequest, settings: Settings) -> Job[HomeworkReply]:
    posed = _markable(body, settings)
    problem = posed.problem

    def run(progress: Progress) -> HomeworkReply:
        truth = fill(problem.model, problem.program)
        if truth.optimum == NEG_INF:
            raise InputError("gap", "Under these rules the sequences have no alignment.")
        written, is_transposed = read_homework(
            body.matrix, truth, lambda values: len(MatrixMarker(problem, truth, values).slips), posed.notes
        )
        marker = MatrixMarker(problem, truth, written)
        steps = fill_steps(problem.model, *problem.lengths, "row", is_transposed)
        cells = [_cell_mark(marker, place, True, None) for place in sorted(written, key=lambda place: steps[place[1:]])]
        wrong = [cell for cell in cells if cell.value and cell.value.status == "wrong"]
        verdict = "Every cell is right."
        if wrong:
            first, carried = wrong[0], sum(cell.value.status == "carried" for cell in cells if cell.value)
            verdict = (
                f"The first wrong cell is {first.state}({first.i},{first.j}). In all: {plural(len(wrong), 'slip')}"
            )
            verdict += f", carried into {plural(carried, 'more cell')}." if carried else "."
        return HomeworkReply(
            **posed.used(),
            verdict=verdict,
            is_transposed=is_transposed,
            first_wrong=next(iter(wrong), None),
            cells=cells,
            mistakes=len(wrong),
        )

    return Job(3 * problem.candidates * _SECONDS_PER_CANDIDATE + len(body.matrix) * 1e-6, run)


@router.post("/check-matrix", response_model=HomeworkReply)
async def check_matrix(body: HomeworkRequest, request: Request) -> Response:
    """Find the first wrong cell of a pasted matrix, and say why it is wrong."""
    return await perform(request, plan_homework, body)
