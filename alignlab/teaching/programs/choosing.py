"""Choosing the convention under which a program's matrices are judged."""

from dataclasses import replace

from alignlab.teaching.programs.answers import Grid, Pair
from alignlab.teaching.programs.conventions import AFFINE_MATRICES, Convention, conventions
from alignlab.teaching.programs.faults import matrix_fault, readable_grids
from alignlab.teaching.programs.forms import Form, best_geometries
from alignlab.teaching.programs.recurrences import in_other_recurrence, inner_slips
from alignlab.teaching.programs.trials import Trials

_SAMPLE_PAIRS, _SAMPLE_CELLS = 5, 20  # enough to tell the matrices apart, and quick
_MOST_SLIPS = 60
_INNER_WEIGHT = 3  # inner cells show which recurrence a program follows; borders are often set wrongly under any
_MOST_KEPT = 4


def _is_always_right(trials: Trials, form: Form, convention: Convention, sample: list[Pair]) -> bool:
    form, answers = replace(form, convention=convention), trials.usual_answers
    for pair in dict.fromkeys([*sample, *answers]):
        grids = readable_grids(form, answers[pair], pair)
        if grids and matrix_fault(trials, convention, grids, pair):
            return False
    return True


def _slips(trials: Trials, convention: Convention, sample: dict[Pair, list[Grid]]) -> int:
    comparisons = [
        convention.reading(grids, pair).compared(trials.truths)
        for pair, grids in sample.items()
        if all(convention.geometry.fits(grid, pair) for grid in grids)
    ]
    count = sum(c.slips(_MOST_SLIPS) + _INNER_WEIGHT * len(inner_slips(c, only_differing=True)) for c in comparisons)
    # As for homework, the usual reading stands unless another has at most half its slips.
    return 2 * count if convention.is_of_suffixes else count


def _fewest_slips(trials: Trials, convention: Convention, sample: dict[Pair, list[Grid]]) -> int:
    """Under either affine recurrence, or the other one's right cells would speak for another family of matrices."""
    return min(_slips(trials, each, sample) for each in (convention, in_other_recurrence(convention)) if each)


def has_right_matrices(trials: Trials, form: Form) -> bool:
    """Whichever of the affine matrices hold the borders' values."""
    assert form.convention
    lenient = replace(form.convention, has_own_borders=True)
    return any(_is_always_right(trials, form, convention, []) for convention in (form.convention, lenient))


def likeliest_forms(trials: Trials, form: Form) -> list[Form]:
    """With the one convention that makes every matrix right, or else with each of the few that come nearest."""
    answers = trials.usual_answers
    given = {pair: grids for pair, answer in answers.items() if (grids := form.grids_of(answer))}
    if not given:
        return [form]
    nearest = sorted(given, key=lambda pair: (min(map(len, pair)) < 2, abs(trials.problem(pair).cells - _SAMPLE_CELLS)))
    sample = {pair: given[pair] for pair in nearest[:_SAMPLE_PAIRS]}
    names = [grid.name for grid in given[nearest[0]]]
    found = list(conventions(trials.problem(nearest[0]), names, best_geometries(form.grids[0], answers)))
    are_all_given = len(names) >= AFFINE_MATRICES
    lenient = [replace(convention, has_own_borders=True) for convention in found if are_all_given]
    for convention in found + lenient:
        if _is_always_right(trials, form, convention, list(sample)):
            return [replace(form, convention=convention)]
    found.sort(key=lambda convention: _fewest_slips(trials, convention, sample))
    return [replace(form, convention=convention) for convention in found[:_MOST_KEPT]] or [form]
