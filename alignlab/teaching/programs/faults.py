"""Judging one outcome: its matrices, then its score, then its rows."""

import math
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Flags
from alignlab.core.exact import to_number
from alignlab.core.messages import listed
from alignlab.pairwise.fill import best_at_an_end
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.homework.comparison import Comparison, too_fine
from alignlab.teaching.homework.readings import Reading
from alignlab.teaching.marking import MatrixMarker, shown
from alignlab.teaching.programs.answers import UNREADABLE, Answer, Failure, Grid, Pair, Rows
from alignlab.teaching.programs.conventions import Convention
from alignlab.teaching.programs.forms import Form
from alignlab.teaching.programs.rows import JUNK
from alignlab.teaching.programs.scores import is_score
from alignlab.teaching.programs.trials import Trials
from alignlab.teaching.tracing import mark_alignment


@dataclass(frozen=True)
class WrongMatrix:
    """Its first wrong cell is found only for the pair that is reported."""

    reading: Reading
    comparison: Comparison
    is_sparse: bool


@dataclass(frozen=True)
class WrongScore:
    """In the user's units."""

    got: float
    name: str = ""  # where another number could be taken for the score


@dataclass(frozen=True)
class WrongRows:
    """Rows that are no optimal alignment."""

    rows: Rows
    message: str


Fault = Failure | WrongMatrix | WrongScore | WrongRows


def _unreadable(answer: Answer, lacking: str) -> Failure:
    verb = "Its output was" if answer.is_printed else "It returned"
    return Failure(UNREADABLE, f"{verb} {answer.shown}, in which {lacking} could be read.")


def holes(comparison: Comparison, reading: Reading) -> Flags:
    """By [state, i, j], the inner cells of the given matrices that need a value and have none."""
    is_hole = np.zeros(comparison.is_written.shape, np.bool_)
    states = list(reading.naming.states)
    is_hole[states, 1:, 1:] = (~comparison.is_written & ~comparison.may_be_blank)[states, 1:, 1:]
    return is_hole


def _gives_the_score(comparison: Comparison) -> bool:
    given = np.where(comparison.is_written, comparison.units, NEG_INF)
    return best_at_an_end(comparison.problem.model, given) == comparison.truth.optimum


def _is_right_but_for_borders(comparison: Comparison) -> bool:
    """Courses differ on which affine matrices hold a border cell's best value. Some must, and the others −∞."""
    own, true = np.where(comparison.is_written, comparison.units, NEG_INF), comparison.truth.values
    best = true.max(axis=0)
    is_usual = (own == true) | (own == best) | (own == NEG_INF)
    return bool((own == true)[:, 1:, 1:].all() and is_usual.all() and (own.max(axis=0) == best).all())


def matrix_fault(trials: Trials, convention: Convention, grids: list[Grid], pair: Pair) -> Fault | None:
    """What is wrong with these matrices under this convention."""
    geometry = convention.geometry
    if misfit := next((grid for grid in grids if not geometry.fits(grid, pair)), None):
        own, needed = (" × ".join(map(str, shape)) for shape in (misfit.values.shape, geometry.shape(pair)))
        borders = "with" if geometry.has_borders else "without"
        return Failure("wrong_shape", f"Its matrix is {own}. For this pair, one {borders} borders is {needed}.")
    reading, is_sparse = convention.reading(grids, pair), any(grid.is_sparse for grid in grids)
    comparison = reading.compared(trials.truths)
    if convention.has_own_borders:
        is_right = _is_right_but_for_borders(comparison)
    elif is_sparse and all(pair) and set(comparison.problem.model.end_states) <= set(reading.naming.states):
        is_right = comparison.is_right and _gives_the_score(comparison)
    else:
        is_right = comparison.is_right and not holes(comparison, reading).any()
    if not is_right or too_fine(reading.layout.values).any():
        return WrongMatrix(reading, comparison, is_sparse)
    if comparison.truth.optimum != trials.truth(pair).optimum:
        # The best-of-three family exists only for Gotoh's gaps, which may score higher than equation 2.16.
        return WrongScore(to_number(comparison.problem.model.sign * comparison.truth.optimum))
    return None


def readable_grids(form: Form, answer: Answer, pair: Pair) -> list[Grid] | None:
    """None where the pair is too small for its matrices to be told from the rest of the answer."""
    assert form.convention
    grids, shape = form.grids_of(answer), form.convention.geometry.shape(pair)
    if answer.is_printed and min(shape) <= 1:
        return None
    return grids if grids or all(pair) else None


def _lost_letters(trials: Trials, pair: Pair, rows: Rows) -> list[str]:
    is_whole = trials.rules.mode.is_end_to_end
    return [
        f"“{letters}” is not {axis if is_whole else f'a stretch of {axis}'}"
        for axis, sequence, letters in zip("xy", pair, (row.replace("-", "") for row in rows), strict=True)
        if (letters != sequence if is_whole else letters not in sequence)
    ]


def rows_fault(trials: Trials, pair: Pair, rows: Rows) -> WrongRows | None:
    """Any optimal alignment is right."""
    problem, truth = trials.problem(pair), trials.truth(pair)
    if JUNK in "".join(rows):
        return WrongRows(rows, f"Each {JUNK} is a byte that is not text, as when a string in C lacks its final 0.")
    if len(rows[0]) != len(rows[1]):
        return WrongRows(rows, "They are not equally long.")
    if ("-", "-") in zip(*rows, strict=True):
        return WrongRows(rows, "One column has a gap in both.")
    if not problem.model.extra_cell and (lost := _lost_letters(trials, pair, rows)):
        return WrongRows(rows, f"Without the gaps, {listed(lost)}.")
    mark = mark_alignment(MatrixMarker(problem, truth, {}), rows, [])
    if mark.status == "right":
        return None
    return WrongRows(rows, f"{mark.message} The optimal score is {shown(problem, truth.optimum)}.")


def _score_fault(trials: Trials, form: Form, answer: Answer, pair: Pair) -> Fault | None:
    given = [answer.numbers[form.score]] if form.score in answer.numbers else []
    if not given or (answer.is_printed and form.grids and not all(pair) and not given[0].name):
        # For a trivial pair the score may come alone, or be printed among the lines of a matrix of one column.
        given = list(answer.numbers.values())
    if not given or math.isnan(given[0].value):
        return _unreadable(answer, "no score")
    optimum, sign = trials.truth(pair).optimum, trials.problem(pair).model.sign
    if any(is_score(number.value, optimum, sign) for number in given):
        return None
    return WrongScore(given[-1].value, given[-1].name if form.rival_scores else "")


def _alignments_fault(trials: Trials, answer: Answer, pair: Pair) -> Fault | None:
    if not answer.alignments:
        # An empty alignment prints as nothing.
        return _unreadable(answer, "no two rows") if rows_fault(trials, pair, ("", "")) else None
    faults = [
        next(filter(None, (rows_fault(trials, pair, rows) for rows in alignments)), None)
        for alignments in (answer.alignments, *answer.other_readings)
    ]
    return faults[0] if all(faults) else None


def fault_of(trials: Trials, form: Form, pair: Pair) -> Fault | None:
    """The first thing that is wrong with the program's outcome for this pair."""
    answer = trials.run(pair)
    if isinstance(answer, Failure):
        return answer
    if answer.shown == "None" or not (form.convention or form.has_rows or form.score is not None):
        return _unreadable(answer, "no score, matrix or pair of rows")
    fault = None
    if form.convention and (grids := readable_grids(form, answer, pair)) is not None:
        fault = matrix_fault(trials, form.convention, grids, pair) if grids else _unreadable(answer, "no matrix")
    # A function that usually returns a matrix may return a bare score for an empty sequence.
    is_bare_score = not answer.is_printed and list(answer.numbers) == [""]
    if not fault and (form.score is not None or is_bare_score):
        fault = _score_fault(trials, form, answer, pair)
    if not fault and form.has_rows:
        fault = _alignments_fault(trials, answer, pair)
    return fault
