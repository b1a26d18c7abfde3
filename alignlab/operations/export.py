"""The workbench's result as a file."""

import base64
from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from alignlab.core.arrays import Ints
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.progress import Progress
from alignlab.data.libraries import credits_for
from alignlab.export.figure import View, draw_matrices
from alignlab.export.matrix_csv import to_csv
from alignlab.export.page import SavedPage, to_html
from alignlab.export.raster import to_gif, to_png
from alignlab.export.steps import Order, fill_steps, state_step, state_steps
from alignlab.export.svg import to_svg
from alignlab.export.tikz import can_typeset, to_tikz
from alignlab.operations.align import AlignReply, plan_alignment, text_report
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import Posed, pose
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE
from alignlab.operations.shared.schema import Reply, example
from alignlab.operations.shared.sizes import require_full_matrices
from alignlab.pairwise.candidates import pair_scores
from alignlab.pairwise.formulas import Formulas
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import solve
from alignlab.teaching.statement import further_rules

Format = Literal["svg", "tikz", "csv", "gif", "pair", "fasta", "html", "png"]
_FILES: dict[Format, tuple[str, str]] = {
    "svg": ("matrix.svg", "image/svg+xml"),
    "png": ("matrix.png", "image/png"),
    "html": ("alignment.html", "text/html"),
    "tikz": ("matrix.tex", "application/x-tex"),
    "csv": ("matrix.csv", "text/csv"),
    "gif": ("animation.gif", "image/gif"),
    "pair": ("alignment.txt", "text/plain"),
    "fasta": ("alignment.fasta", "text/plain"),
}
_ALIGNMENTS_IN_A_PAGE = 10


class ExportRequest(AlignRequest):
    """`alignment_offset` chooses the alignment."""

    model_config = example(TEXTBOOK_EXAMPLE | {"format": "csv"})

    format: Format
    step: int | None = Field(
        None, ge=0, le=10**9, description="Cells filled, then cells traced back. By default, the end."
    )
    states_filled: int | None = Field(None, ge=1, description="Of the last cell that `step` fills. By default, all.")
    order: Order = "row"
    view: View = Field("values", description="A matrix for each state; all in one; the pair scores; or the edit graph.")


class FileReply(Reply):
    """A file to save."""

    filename: str
    media_type: str
    content: str
    is_base64: bool
    notes: list[Note]


def _file(layout: Format, content: str | bytes, notes: list[Note]) -> FileReply:
    text = content if isinstance(content, str) else base64.b64encode(content).decode()
    return FileReply(
        filename=_FILES[layout][0],
        media_type=_FILES[layout][1],
        content=text,
        is_base64=isinstance(content, bytes),
        notes=notes,
    )


def _statement(problem: Problem) -> str:
    """All the rules, since a file has no form that shows them."""
    formulas = Formulas(problem.rules)
    gap_rule = formulas.gap_rule_in_letters if formulas.letters else formulas.gap_rule
    basics = f"{problem.mode.title}; {problem.scoring.name}. {gap_rule}"
    tables = [f"The table {name} is {table.name}." for name, table in problem.rules.more_tables.items()]
    return " ".join([basics, *tables, *further_rules(problem)])


def _require_cells(problem: Problem, limits: Limits, most: int) -> None:
    """Refuse more cells than a format takes, in all matrices together, and name one that takes them."""
    states = len(problem.model.states)
    fits_a_page = problem.cells * states <= limits.max_page_cells
    advice = "Save an interactive page or a CSV instead." if fits_a_page else "Save a CSV instead."
    require_full_matrices(problem, limits, advice, max(1, most // states))


def _tables(problem: Problem, values: Ints, view: View, steps: Ints, step: int | None) -> str:
    if view == "pairs":
        scores = pair_scores(problem)
        return to_csv(problem, {"s": scores}, (scores != NEG_INF)[None])
    is_shown = steps > 0 if step is None else (steps > 0) & (steps <= step)
    return to_csv(problem, dict(zip(problem.model.state_names, values, strict=True)), is_shown)


def _plan_figure(request: ExportRequest, posed: Posed, limits: Limits) -> Job[FileReply]:
    """A picture or a table of the matrices."""
    layout, problem = request.format, posed.problem
    if layout != "csv":
        _require_cells(problem, limits, limits.max_figure_cells)

    def run(progress: Progress) -> FileReply:
        solution = solve(
            problem, request.tie_break, range(request.alignment_offset, request.alignment_offset + 1), progress
        )
        assert solution.graph
        cell_steps = fill_steps(problem.model, *problem.lengths, request.order, problem.rules.notation.transposed)
        step = request.step
        if step is not None:
            step = state_step(step, request.states_filled, len(problem.model.states), int(cell_steps.max()))
        if layout == "csv":
            steps = state_steps(problem.model, cell_steps)
            return _file(layout, _tables(problem, solution.graph.filled.values, request.view, steps, step), posed.notes)
        alignment = next(iter(solution.alignments), None)
        figure = draw_matrices(
            problem, solution.graph, alignment, request.view, request.order, footnote=_statement(problem)
        )
        if layout == "gif":
            return _file(layout, to_gif(figure, progress), posed.notes)
        if layout == "png":
            return _file(layout, to_png(figure, step), posed.notes)
        if layout == "tikz" and not can_typeset(
            figure.title + problem.x.letters + problem.y.letters + "".join(problem.model.state_names)
        ):
            posed.notes.append(
                Note("code_points", "Letters that pdflatex cannot set are written as their Unicode numbers.")
            )
        return _file(layout, (to_svg if layout == "svg" else to_tikz)(figure, step), posed.notes)

    seconds_per_candidate = 3e-7 if layout == "csv" else 1e-4
    return Job(3 if layout == "gif" else problem.candidates * seconds_per_candidate, run)


def _starting_params(request: ExportRequest) -> dict[str, str]:
    """The request's view and step, as a link gives them."""
    step = "" if request.step is None else str(request.step)
    if step and request.states_filled:
        step += f".{request.states_filled}"
    return {"view": request.view, "order": request.order, "step": step, "alignment": str(request.alignment_offset + 1)}


def _page_notes(reply: AlignReply, first: int) -> list[str]:
    """The reply's notes, and which of the optimal alignments the page holds, if not all."""
    notes, listed = [note.message for note in reply.notes], len(reply.alignments)
    if listed and reply.alignment_count != str(listed):
        notes.append(f"Of the optimal alignments, this page holds numbers {first + 1:,} to {first + listed:,}.")
    return notes


def _plan_page(request: ExportRequest, posed: Posed, limits: Limits, earlier: Sequence[Note]) -> Job[FileReply]:
    """The figure with its player, in one HTML file."""
    problem = posed.problem
    states = len(problem.model.states)
    _require_cells(problem, limits, limits.max_page_cells)
    first = request.alignment_offset - request.alignment_offset % _ALIGNMENTS_IN_A_PAGE
    listing = {"matrices": True, "alignment_offset": first, "max_alignments": _ALIGNMENTS_IN_A_PAGE}
    aligning = plan_alignment(request.model_copy(update=listing), limits)
    has_still = problem.cells * states <= limits.max_figure_cells
    drawing = _plan_figure(request.model_copy(update={"format": "png"}), posed, limits) if has_still else None
    x_name, y_name = (excerpt(record.id or record.letters, 30) for record in (problem.x, problem.y))

    def run(progress: Progress) -> FileReply:
        reply = aligning.run(progress)
        if request.alignment_offset and request.alignment_offset - first >= len(reply.alignments):
            raise InputError(
                "alignment_offset", f"There are only {reply.alignment_count} optimal alignments, numbered from 0."
            )
        page = SavedPage(
            title=f"{x_name or 'Nothing'} against {y_name or 'nothing'}",
            statement=_statement(problem),
            notes=[note.message for note in earlier] + _page_notes(reply, first),
            reply=reply.to_json(),
            first_alignment=first,
            params=_starting_params(request),
            still=base64.b64decode(drawing.run(progress).content) if drawing else None,
            credits=credits_for(problem.x.letters, problem.y.letters),
        )
        return _file("html", to_html(page), reply.notes)

    return Job(aligning.seconds + (drawing.seconds if drawing else 0), run)


def plan_export(request: ExportRequest, limits: Limits, earlier_notes: Sequence[Note] = ()) -> Job[FileReply]:
    """Align, and write the result in the format asked for. A page shows the caller's `earlier_notes` with its own."""
    layout = request.format
    if layout == "pair" or layout == "fasta":
        job = plan_alignment(request.model_copy(update={"matrices": False, "max_alignments": 1}), limits)
        return job.then(lambda reply: _file(layout, text_report(reply, layout), reply.notes))
    posed = pose(request, limits)
    require_full_matrices(posed.problem, limits, "Use shorter sequences.")
    if layout == "html":
        return _plan_page(request, posed, limits, earlier_notes)
    return _plan_figure(request, posed, limits)
