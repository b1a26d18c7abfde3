"""From a problem to its matrices, its count of optima and as many of them as are wanted."""

from dataclasses import dataclass
from itertools import islice

from alignlab.core.exact import to_number
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise.alignment import Alignment, write_alignment
from alignlab.pairwise.band.geometry import NO_LIMIT
from alignlab.pairwise.band.writing import WrittenRoute
from alignlab.pairwise.basic import BAND_SECONDS_PER_CELL, fits_lanes, fits_widening_band
from alignlab.pairwise.consensus import consensus
from alignlab.pairwise.count import count_alignments
from alignlab.pairwise.fill import Filled, fill
from alignlab.pairwise.notations import DURBIN
from alignlab.pairwise.optimal import OptimalGraph, optimal_graph
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.ties import TieBreak
from alignlab.pairwise.traceback import OptimalPaths

# Past this, a specialised kernel is worth setting up.
_MOST_CELLS_FOR_A_SCORE = 20_000


@dataclass(frozen=True)
class Solution:
    """A problem's optimum, in thousandths to maximise, and the alignments that were asked for."""

    score: int
    count: int | None  # None for a band, as is the graph
    alignments: list[Alignment]
    graph: OptimalGraph | None
    notes: list[Note]
    only: WrittenRoute | None = None  # in place of the graph: the one alignment, asked for or not


def _filled(problem: Problem) -> Filled:
    filled = fill(problem.model, problem.packed)
    if filled.optimum == NEG_INF:
        n, m = problem.lengths
        field = "band" if problem.rules.band else "gap"
        raise InputError(
            field, f"Under these rules no path aligns {n:,} letters with {m:,}: every end is out of reach."
        )
    return filled


def score_seconds(problem: Problem) -> float:
    """Roughly what `best_score` takes."""
    return problem.cells * BAND_SECONDS_PER_CELL if fits_widening_band(problem.rules) else problem.candidates * 1e-8


def best_score(problem: Problem, progress: Progress = UNWATCHED, most_cells: int = NO_LIMIT) -> int:
    """The optimum alone, by the quickest kernel that knows the rules. A band is limited to `most_cells`."""
    if problem.cells <= _MOST_CELLS_FOR_A_SCORE or not fits_lanes(problem.rules):
        return _filled(problem).optimum
    # Late, because the vector kernels import Numba.
    from alignlab.pairwise.band.widening import Widening
    from alignlab.pairwise.many import Subjects, score_many

    if fits_widening_band(problem.rules):
        return Widening(problem, progress, most_cells=most_cells).route().score
    return int(score_many(problem.rules, problem.x_codes, Subjects.joined([problem.y_codes]), progress)[0])


def _compare_with_exact_form(
    problem: Problem, score: int, progress: Progress, most_cells: int = NO_LIMIT
) -> list[Note]:
    exact = problem.gap.exact_form()
    if exact is None:
        return []
    true_optimum = best_score(problem.under(gap=exact, notation=DURBIN), progress.silenced(), most_cells)
    if true_optimum == score:
        return []
    own, theirs = (to_number(problem.model.sign * units) for units in (score, true_optimum))
    message = (
        f"The {problem.gap.name} recurrence scores {own}, but {exact.name}, which Biopython and parasail compute, "
        f"scores {theirs}. They differ on a gap in one sequence that directly follows a gap in the other."
    )
    return [Note("differs_from_gotoh", message)]


def _model_notes(graph: OptimalGraph, count: int) -> list[Note]:
    model, notes = graph.filled.model, []
    n, m = (size - 1 for size in graph.nodes.shape[1:])
    edges = [diagonal for diagonal in model.band if -n < diagonal < m]
    if any(graph.nodes.diagonal(edge, 1, 2).any() for edge in edges):
        message = "An optimal path touches the edge of the band, so a wider band may find a better one."
        notes.append(Note("band_edge", message))
    if model.labelled and count > 1:
        message = "A column's state is part of it here: the same letters under different states count separately."
        notes.append(Note("states_count", message))
    return notes


def solve(
    problem: Problem, tie_break: TieBreak = "diagonal", wanted: range = range(1), progress: Progress = UNWATCHED
) -> Solution:
    """Fill, count the optimal alignments, and list those with the wanted numbers."""
    filled = _filled(problem)
    progress.check()
    graph = optimal_graph(filled)
    count = count_alignments(graph)
    agreed = consensus(graph) if wanted else None
    alignments = []
    for index, path in enumerate(islice(OptimalPaths(graph, tie_break), wanted.stop)):
        progress.check()
        if index in wanted:
            alignments.append(write_alignment(problem, path, filled.optimum, agreed))
    notes = _compare_with_exact_form(problem, filled.optimum, progress) + _model_notes(graph, count)
    return Solution(filled.optimum, count, alignments, graph, notes)


def solve_in_a_band(
    problem: Problem,
    tie_break: TieBreak = "diagonal",
    wanted: range = range(1),
    progress: Progress = UNWATCHED,
    most_cells: int = NO_LIMIT,
) -> Solution:
    """The first optimal alignment of a pair that is too long for whole matrices. May raise TooManyCellsError."""
    from alignlab.pairwise.band.widening import Widening

    route = Widening(problem, progress, tie_break, most_cells).route()
    message = (
        "This pair is too long for whole matrices, so a widening band was used. "
        "The alignment is optimal, but ties are not counted."
    )
    notes = [Note("linear_space", message), *_compare_with_exact_form(problem, route.score, progress, most_cells)]
    is_empty = problem.model.trimmed and not len(route.moves)
    only = None if is_empty else WrittenRoute(problem, route)
    return Solution(route.score, None, [only.alignment()] if only and 0 in wanted else [], None, notes, only)
