"""One fault in words and numbers, with the link parameters of a page that shows it."""

import math
from dataclasses import dataclass, field

import numpy as np

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import excerpt
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import solve
from alignlab.teaching.homework.comparison import too_fine
from alignlab.teaching.homework.judging import Judged
from alignlab.teaching.homework.report import report
from alignlab.teaching.marking import place_name, shown
from alignlab.teaching.programs.answers import Pair, Rows
from alignlab.teaching.programs.faults import Fault, WrongMatrix, WrongRows, WrongScore, holes
from alignlab.teaching.programs.recurrences import OTHER_RECURRENCE
from alignlab.teaching.programs.trials import Trials


@dataclass(frozen=True)
class WrongCell:
    """i runs along x, whichever way round the program has its matrix."""

    state: str
    i: int
    j: int
    name: str  # such as F(2,1)


@dataclass(frozen=True)
class Evidence:
    """`expected` and `got` are a cell's values, scores, or rows."""

    message: str
    expected: Number | Rows | None
    got: Number | Rows | None = None
    cell: WrongCell | None = None
    page: str = ""
    parameters: dict[str, str] = field(default_factory=dict)


def _number(problem: Problem, units: int) -> Number:
    sign = problem.model.sign
    return -sign * math.inf if units == NEG_INF else to_number(sign * units)


def _whole(value: float) -> Number:
    return int(value) if float(value).is_integer() else float(value)


def _text(value: float) -> str:
    return f"{value:.10g}".replace("inf", "∞").replace("-", "−")


def _as_homework(fault: WrongMatrix) -> str:
    """The program's matrices, the way round that it has them, with their titles and letters."""
    reading, comparison = fault.reading, fault.comparison
    problem, is_x_down = comparison.problem, reading.layout.is_transposed
    if 0 in problem.lengths:  # a single row under its letters is not read as a table, but a single column is
        is_x_down = bool(problem.x.letters)
    side, top = (problem.x.letters, problem.y.letters) if is_x_down else (problem.y.letters, problem.x.letters)
    tables = []
    for state in sorted(reading.naming.states):
        cells = np.ma.masked_array(comparison.units[state], ~comparison.is_written[state])
        lines = [problem.model.state_names[state]] if len(problem.model.states) > 1 else []
        lines.append("\t".join(["", "-", *top]))
        for letter, row in zip(f"-{side}", (cells if is_x_down else cells.T).tolist(), strict=True):
            values = ("?" if units is None else f"{_number(problem, units):.12g}" for units in row)
            lines.append("\t".join([letter, *values]))
        tables.append("\n".join(lines))
    return "\n\n".join(tables)


def _first_wrong(fault: WrongMatrix) -> tuple[Place, str]:
    """The place, and its sums among the program's own values."""
    reading, comparison = fault.reading, fault.comparison
    marked = report(Judged(reading, comparison), {}, None)
    is_odd = holes(comparison, reading)
    if fault.is_sparse:  # which may lack any cell but the ones that give the score
        is_odd &= comparison.truth.values == comparison.truth.optimum
    odd = (
        np.argwhere(too_fine(reading.by_state()[0])).tolist()
        + np.argwhere(is_odd).tolist()[:: -1 if fault.is_sparse else 1]
    )
    differing = marked.places(marked.values, "wrong") or marked.places(marked.values, "carried")
    place = (differing or [Place(*index) for index in odd] or [Place(0, *comparison.problem.lengths)])[0]
    return place, marked.marker.working(place)


def _of_matrix(fault: WrongMatrix) -> Evidence:
    problem, (place, working) = fault.comparison.problem, _first_wrong(fault)
    cell = WrongCell(problem.model.state_names[place.state], place.i, place.j, place_name(problem, place))
    expected, got = _number(problem, int(fault.comparison.truth.values[place])), fault.reading.by_state()[0][place]
    held = "no number" if math.isnan(got) else _text(got)
    message = f"The first wrong cell is {cell.name}: it holds {held}, but {working}"
    if not any(problem.lengths):  # the Practice page needs a sequence
        return Evidence(message, expected, _whole(got), cell)
    parameters = {"view": "homework", "x": problem.x.letters, "y": problem.y.letters, "homework": _as_homework(fault)}
    if any(note.code == OTHER_RECURRENCE for note in fault.reading.naming.notes):
        parameters["gap"] = problem.gap.name
    return Evidence(message, expected, _whole(got), cell, "practice", parameters)


def _of_rows(problem: Problem, fault: WrongRows) -> Evidence:
    best = next(((found.x, found.y) for found in solve(problem).alignments), ("", ""))
    own, optimal = (" over ".join(f"“{excerpt(row)}”" for row in rows) for rows in (fault.rows, best))
    message = f"Its rows are {own}. {fault.message} One optimal alignment is {optimal}."
    parameters = {"view": "mine", "row_x": fault.rows[0], "row_y": fault.rows[1]}
    return Evidence(message, best, fault.rows, parameters=parameters)


def evidence_of(trials: Trials, pair: Pair, fault: Fault) -> Evidence:
    """Where a program gave no answer, what is expected is the optimal score."""
    problem, optimum = trials.problem(pair), trials.truth(pair).optimum
    if isinstance(fault, WrongMatrix):
        return _of_matrix(fault)
    if isinstance(fault, WrongRows):
        return _of_rows(problem, fault)
    if isinstance(fault, WrongScore):
        label = f", “{excerpt(fault.name)}”," if fault.name else ""
        message = f"Its score{label} is {_text(fault.got)}, but the optimal score is {shown(problem, optimum)}."
        return Evidence(message, _number(problem, optimum), _whole(fault.got))
    return Evidence(fault.message, _number(problem, optimum))
