"""Naming the bug: simulate each, and keep those that reproduce the program's answers on every pair."""

from dataclasses import dataclass, replace

import numpy as np

from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError
from alignlab.pairwise.fill import best_at_an_end
from alignlab.pairwise.gaps import Gotoh
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework.comparison import Comparison
from alignlab.teaching.homework.readings import Reading
from alignlab.teaching.programs.answers import Answer, Pair
from alignlab.teaching.programs.bugs import Bug, classic_bugs
from alignlab.teaching.programs.faults import readable_grids
from alignlab.teaching.programs.fills import Matrices, with_pointers
from alignlab.teaching.programs.forms import Form
from alignlab.teaching.programs.other_rules import other_rules
from alignlab.teaching.programs.scores import is_score
from alignlab.teaching.programs.tracebacks import best_ends
from alignlab.teaching.programs.trials import Trials

_FEWEST_ANSWERS = 10  # fewer could fit a bug by chance
_CELLS_THAT_SHOW_THE_NUMBERS = 60


@dataclass(frozen=True)
class Suspect:
    """A bug in a program of this form. Without matrices to show the affine family, the other is tried too."""

    trials: Trials
    form: Form
    bug: Bug
    is_other_family: bool = False

    def _problem(self, pair: Pair) -> Problem:
        problem = self.form.convention.problem(pair) if self.form.convention else self.trials.problem(pair)
        return _in_other_family(problem) if self.is_other_family else problem

    def _has_same_matrices(self, matrices: Matrices, reading: Reading) -> bool:
        states, (values, dashes) = len(matrices.values), reading.by_state()
        if not max(reading.naming.states) < states <= len(values):
            return False
        simulated = replace(self.trials.truths.of(reading.naming.problem), values=matrices.values)
        return Comparison(matrices.problem, simulated, values[:states], dashes[:states]).is_right

    def _has_same_score(self, matrices: Matrices, score: float) -> bool:
        model = matrices.problem.model
        if self.bug.score_from is best_ends:
            return is_score(score, best_at_an_end(model, matrices.values), model.sign)
        return any(is_score(score, int(matrices.values[end]), model.sign) for end in self.bug.score_from(matrices))

    def reproduces(self, pair: Pair) -> bool:
        """Whether a program with this bug could have given every part of the answer."""
        answer, form = self.trials.run(pair), self.form
        if not isinstance(answer, Answer):
            return False
        try:
            problem, fill = self._problem(pair), self.bug.fill
            matrices = fill(problem) if fill else with_pointers(problem, self.trials.truths.of(problem).values)
        except InputError:
            return False
        if (reading := _reading(form, answer, pair)) and not self._has_same_matrices(matrices, reading):
            return False
        if form.score in answer.numbers and not self._has_same_score(matrices, answer.numbers[form.score].value):
            return False
        return not form.has_rows or any(
            all(self.bug.traceback.may_write(matrices, rows) for rows in alignments)
            for alignments in (answer.alignments or [("", "")], *answer.other_readings)
        )


def _in_other_family(problem: Problem) -> Problem:
    notation = problem.rules.notation
    return problem.under(notation=replace(notation, family="endings" if notation.family == "best" else "best"))


def _reading(form: Form, answer: Answer, pair: Pair) -> Reading | None:
    grids = readable_grids(form, answer, pair) if form.convention else None
    if form.convention and grids and all(form.convention.geometry.fits(grid, pair) for grid in grids):
        return form.convention.reading(grids, pair)
    return None


def _rival_bugs(trials: Trials, form: Form, letters: str, is_thorough: bool) -> list[Bug]:
    answers = trials.usual_answers
    pair = min(answers, key=lambda pair: abs(trials.problem(pair).cells - _CELLS_THAT_SHOW_THE_NUMBERS))
    if reading := _reading(form, answers[pair], pair):
        return other_rules(reading.naming.problem, reading.by_state()[0], letters, is_thorough)
    problem, units = trials.problem(pair), trials.truth(pair).values
    values = np.where(units == NEG_INF, np.nan, problem.model.sign * units / SCALE)
    return other_rules(problem, values, letters, is_thorough)


def _classic_suspects(trials: Trials, form: Form, pair: Pair) -> list[Suspect]:
    problem = form.convention.problem(pair) if form.convention else trials.problem(pair)
    suspects = [Suspect(trials, form, bug) for bug in classic_bugs(problem)]
    if not form.convention and isinstance(problem.gap, Gotoh):
        suspects += [replace(suspect, is_other_family=True) for suspect in suspects]
    return suspects


def is_constant(trials: Trials, form: Form) -> bool:
    """Whether every score and every cell is the same number, as in a function that is not written yet."""
    answers = trials.answers.values()
    scores = {answer.numbers[form.score].value for answer in answers if form.score in answer.numbers}
    cells = {value for answer in answers for grid in form.grids_of(answer) for value in grid.values.flat}
    return len(scores | cells) == 1 and len(answers) >= _FEWEST_ANSWERS


def suspects(trials: Trials, forms: list[Form], wrong: list[Pair], letters: str) -> list[Suspect]:
    """One for each name that fits, under the first form for which any does. `wrong` has the pairs answered wrongly.

    Other rules are tried only if no classic bug fits: a global matrix with borders of 0 is also an overlap matrix.
    """
    answers = trials.usual_answers
    if len(answers) < _FEWEST_ANSWERS:
        return []
    pairs = list(dict.fromkeys([*wrong, *answers]))  # nearly every suspect falls at the first

    def fits(suspect: Suspect) -> bool:
        return all(map(suspect.reproduces, pairs))

    for form in forms:
        found: dict[str, Suspect] = {}
        for suspect in _classic_suspects(trials, form, wrong[0]):
            if suspect.bug.name not in found and fits(suspect):
                found[suspect.bug.name] = suspect
        if found:
            return list(found.values())
    for form in [] if is_constant(trials, forms[0]) else forms:
        rivals = (
            Suspect(trials, form, bug) for bug in _rival_bugs(trials, form, letters, is_thorough=form is forms[0])
        )
        if rival := next(filter(fits, rivals), None):
            return [rival]
    return []
