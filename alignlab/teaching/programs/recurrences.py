"""Telling whether wrong affine matrices follow the other recurrence, whose right cells must not take the blame."""

from dataclasses import replace

import numpy as np

from alignlab.core.messages import Note
from alignlab.pairwise.candidates import Place, best_total, candidates
from alignlab.pairwise.gaps import Affine, Gotoh
from alignlab.teaching.homework.comparison import Comparison
from alignlab.teaching.programs.answers import Pair
from alignlab.teaching.programs.conventions import AFFINE_MATRICES, Convention
from alignlab.teaching.programs.forms import Form
from alignlab.teaching.programs.trials import Trials

OTHER_RECURRENCE = "other_recurrence"
_WORDS = {
    Gotoh: "Gotoh's recurrence, in which a gap may directly follow a gap in the other sequence",
    Affine: "equation 2.16 of Durbin et al., in which a gap never directly follows a gap in the other sequence",
}
_SAMPLE_PAIRS, _SAMPLE_CELLS = 8, 40
_CLEAR_MAJORITY = 4  # cells that follow only the other recurrence, for each that follows only the stated one


def inner_slips(comparison: Comparison, only_differing: bool = False) -> set[Place]:
    """The inner cells that do not follow from the program's own neighbours."""
    values = np.where(comparison.is_written, comparison.units, comparison.truth.values)
    is_examined = values != comparison.truth.values if only_differing else comparison.is_written
    places = (Place(state, i, j) for state, i, j in np.argwhere(is_examined).tolist() if i and j)
    return {place for place in places if values[place] != best_total(candidates(comparison.problem, values, place))}


def in_other_recurrence(convention: Convention) -> Convention | None:
    """None unless the matrices are M, Ix and Iy, which the two recurrences fill differently."""
    naming = convention.naming
    problem, gap = naming.problem, naming.problem.gap
    if not isinstance(gap, Gotoh | Affine) or type(gap) not in _WORDS:
        return None
    if problem.model.is_best_of_three or len(naming.states) < AFFINE_MATRICES:
        return None
    kind = Affine if type(gap) is Gotoh else Gotoh
    message = (
        f"Its cells follow {_WORDS[kind]}, and were judged by that. It is a second difference from these rules. "
        f"If it is meant, choose the gap model “{kind.name}”."
    )
    other = problem.under(gap=kind(gap.open, gap.extend, extend_first=gap.extend_first))
    naming = replace(naming, problem=other, notes=(*naming.notes, Note(OTHER_RECURRENCE, message)))
    return replace(convention, naming=naming)


def _slips(trials: Trials, form: Form, convention: Convention, pair: Pair) -> set[Place]:
    grids = form.grids_of(trials.usual_answers[pair])
    if not grids or not all(convention.geometry.fits(grid, pair) for grid in grids):
        return set()
    return inner_slips(convention.reading(grids, pair).compared(trials.truths))


def clearly_follows(trials: Trials, other: Form, stated: Form) -> bool:
    """Judged by the cells on which the two recurrences disagree."""
    assert other.convention
    assert stated.convention
    sample = sorted(trials.usual_answers, key=lambda pair: abs(trials.problem(pair).cells - _SAMPLE_CELLS))
    for_other = for_stated = 0
    for pair in sample[:_SAMPLE_PAIRS]:
        under_other = _slips(trials, other, other.convention, pair)
        under_stated = _slips(trials, stated, stated.convention, pair)
        for_other += len(under_stated - under_other)
        for_stated += len(under_other - under_stated)
    return for_other > _CLEAR_MAJORITY * (for_stated + 1)
