"""Making exercises, one at a time or as worksheets."""

from itertools import islice
from typing import Any, Literal

from fastapi import Request, Response
from markupsafe import Markup
from pydantic import Field

from alignlab.core.exact import to_number
from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.export.figure import draw_matrices
from alignlab.export.moodle import numerical_gap, to_moodle
from alignlab.export.svg import to_svg
from alignlab.pairwise.program import NEG_INF, value_text
from alignlab.teaching.exercises import Constraints, Exercise, ExerciseMode, cells_to_fill, exercises
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.rules import gap_used, scoring_used
from app.web.schemas.base import Input, Reply, Seed, example
from app.web.settings import Settings
from app.web.templating import templates

router = api_router("Teaching")

_TITLES = {
    "global": "Global alignment",
    "local": "Local alignment",
    "overlap": "Overlap alignment",
    "repeats": "Repeated matches",
}


class ExerciseOptions(Input):
    seed: Seed = 1
    mode: ExerciseMode = "global"
    gaps: Literal["linear", "affine"] = "linear"
    alphabet: Literal["dna", "protein"] = "dna"
    n: int = Field(5, ge=1, le=12, description="Letters in x.")
    m: int = Field(4, ge=1, le=12, description="Letters in y.")
    must_contain_gap: bool = False
    optima: Literal["any", "one", "several"] = "any"
    local_differs: bool = Field(False, description="The local score must differ from the global one.")

    def constraints(self) -> Constraints:
        return Constraints(**self.model_dump(include=set(ExerciseOptions.model_fields) - {"seed"}))


class ExerciseRequest(ExerciseOptions):
    model_config = example({"seed": 7, "mode": "local", "must_contain_gap": True})

    blanks: int | None = Field(None, ge=1, description="How many cells to leave empty. By default, all.")


class Tasks(Reply):
    cells: list[tuple[int, int, str]] = Field(description="The cells to fill, as [i, j, state].")
    steps: list[str]


class ExerciseReply(Reply):
    seed: int
    title: str
    request: dict[str, Any] = Field(description="A request to /align, whose reply is the answer.")
    tasks: Tasks
    notes: list[Note]


_STEPS = [
    "Fill in the cells, with an arrow to each cell that gives the value.",
    "Give the best score.",
    "Trace back one optimal path.",
    "Write out its alignment.",
]


def _request(exercise: Exercise) -> dict[str, Any]:
    problem = exercise.problem
    request = {"x": problem.x.letters, "y": problem.y.letters, "mode": problem.mode.name}
    threshold = {"threshold": to_number(problem.mode.threshold)} if problem.mode.threshold else {}
    return request | {"scoring": scoring_used(problem.scoring), "gap": gap_used(problem.gap)} | threshold


def plan_exercise(body: ExerciseRequest, settings: Settings) -> Job[ExerciseReply]:
    def run(progress: Progress) -> ExerciseReply:
        exercise = next(exercises(body.constraints(), body.seed, progress))
        names = exercise.problem.model.state_names
        cells = [(i, j, names[state]) for state, i, j in cells_to_fill(exercise, body.blanks, body.seed)]
        tasks = Tasks(cells=cells, steps=_STEPS)
        return ExerciseReply(
            seed=body.seed, title=_TITLES[body.mode], request=_request(exercise), tasks=tasks, notes=[]
        )

    return Job(0.03 if body.must_contain_gap or body.optima != "any" else 0.005, run)


@router.post("/exercises", response_model=ExerciseReply)
async def make_exercise(body: ExerciseRequest, request: Request) -> Response:
    """An exercise that meets the constraints. A seed always gives the same one."""
    return await perform(request, plan_exercise, body)


class WorksheetRequest(ExerciseOptions):
    model_config = example({"seed": 7, "variants": 2})

    variants: int = Field(4, ge=1, le=200)


class WorksheetReply(Reply):
    verdict: str
    seed: int
    requests: list[dict[str, Any]]
    questions_html: str = Field(description="A whole document, one variant to a printed page.")
    answers_html: str
    moodle_xml: str
    notes: list[Note]


def _variant(number: int, exercise: Exercise) -> dict[str, Any]:
    """What the templates show of one exercise."""
    problem, solution = exercise.problem, exercise.solution
    assert solution.graph
    filled, (n, m) = solution.graph.filled, problem.lengths
    figure = draw_matrices(problem, filled, solution.alignments[0], across=2 if n < 1.6 * m + 3 else 1)
    rows, columns = (list(dict.fromkeys(record.letters)) for record in (problem.y, problem.x))
    table, code = problem.scoring.rows, problem.scoring.alphabet.index
    return {
        "number": number,
        "problem": problem,
        "request": _request(exercise),
        "solution": solution,
        "score": to_number(solution.score),
        "pair_scores": (columns, {b: [table[code(a)][code(b)] for a in columns] for b in rows}),
        "empty_figure": Markup(to_svg(figure, 0)),
        "full_figure": Markup(to_svg(figure)),
        "gaps": {
            name: [
                [value_text(v, 1) if v == NEG_INF else numerical_gap(to_number(v)) for v in row]
                for row in values.T.tolist()
            ]
            for name, values in zip(problem.model.state_names, filled.values, strict=True)
        },
    }


def plan_worksheets(body: WorksheetRequest, settings: Settings) -> Job[WorksheetReply]:
    def run(progress: Progress) -> WorksheetReply:
        variants: list[dict[str, Any]] = []
        for exercise in islice(exercises(body.constraints(), body.seed, progress), body.variants):
            variants.append(_variant(len(variants) + 1, exercise))
            progress.report(len(variants), body.variants)
        shared = {"title": _TITLES[body.mode], "seed": body.seed, "steps": _STEPS}
        sheet, parts = templates.get_template("print/sheet.html"), templates.get_template("print/moodle.html")
        questions = [
            (
                f"{shared['title']} {body.seed}-{v['number']}",
                *(
                    parts.render(shared, v=v, is_key=is_key, score_gap=numerical_gap(v["score"]))
                    for is_key in (False, True)
                ),
            )
            for v in variants
        ]
        return WorksheetReply(
            verdict=f"{len(variants)} different worksheets, each with its answer key."
            if len(variants) > 1
            else "One worksheet, with its answer key.",
            seed=body.seed,
            requests=[v["request"] for v in variants],
            questions_html=sheet.render(shared, variants=variants, is_key=False),
            answers_html=sheet.render(shared, variants=variants, is_key=True),
            moodle_xml=to_moodle([(name, text, feedback) for name, text, feedback in questions]),
            notes=[],
        )

    return Job(0.04 * body.variants, run)


@router.post("/worksheets", response_model=WorksheetReply)
async def worksheets(body: WorksheetRequest, request: Request) -> Response:
    """Different variants to print, their answer keys, and the same as Moodle XML."""
    return await perform(request, plan_worksheets, body)
