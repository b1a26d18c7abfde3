"""Other rules under which a program may be right, such as another mode or a penalty that was built into it."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from alignlab.core.arrays import Floats
from alignlab.core.exact import SCALE
from alignlab.pairwise.fill import fill
from alignlab.pairwise.gaps import Affine, Gap, Gotoh, Linear
from alignlab.pairwise.problem import Problem
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.teaching.homework.rivals import rivals
from alignlab.teaching.programs.bugs import Bug
from alignlab.teaching.programs.fills import Matrices, with_pointers

# A score or two rows do not show their numbers as a matrix does, so those that courses use are tried.
_PENALTIES, _EXTENSIONS = (0, 1, 2, 3, 4, 5, 6, 8, 10, 11, 12), (1, 2)
_MATCHES, _MISMATCHES = (1, 2, 3, 5), (0, -1, -2, -3, -4)
_SUBSTITUTION_COSTS = (1, 2, 3)
_RECURRENCE_HINT = " To check it as that, choose the gap model “{}”."


def _filled_under(changes: dict[str, Any], problem: Problem) -> Matrices:
    other = problem.under(**changes)
    return with_pointers(other, fill(other.model, other.packed).values)


def _bug(code: str, theirs: str, changes: dict[str, Any], hint: str = "") -> Bug:
    return Bug(code, partial(_filled_under, changes), advice=f"Its answers are right for {theirs}.{hint}")


def _homework_rivals(problem: Problem, values: Floats, letters: str) -> Iterator[Bug]:
    for rival in rivals(problem, values, tolerance=0):
        rules = rival.problem.rules
        changes = {name: getattr(rules, name) for name in ("mode", "scoring", "gap", "minimise")}
        if rules.scoring.match_mismatch:  # it has only the letters of this one pair
            changes["scoring"] = match_mismatch(*rules.scoring.match_mismatch, letters)
        hint = _RECURRENCE_HINT.format(rules.gap.name) if rival.code == "other_recurrence" else ""
        yield _bug(rival.code, rival.theirs, changes, hint)


def _usual_gaps(gap: Gap) -> list[Gap]:
    gaps: list[Gap] = [Linear(d * SCALE) for d in _PENALTIES]
    if type(gap) in (Gotoh, Affine):
        gaps += [Gotoh(d * SCALE, e * SCALE) for d, e in product(_PENALTIES, _EXTENSIONS) if d > e]
    return gaps


def _usual_numbers(problem: Problem, letters: str, is_thorough: bool) -> Iterator[Bug]:
    gaps, scorings = _usual_gaps(problem.gap), list[Scoring]()
    if not problem.rules.more_tables:
        numbers = product((0,), _SUBSTITUTION_COSTS) if problem.rules.minimise else product(_MATCHES, _MISMATCHES)
        scorings = [match_mismatch(a * SCALE, b * SCALE, letters) for a, b in numbers]
    for gap in gaps:
        yield _bug("other_penalty", f"gaps that cost {gap.written_cost}", {"gap": gap})
    for scoring in scorings:
        yield _bug("other_scores", scoring.name, {"scoring": scoring})
    if not is_thorough:  # the rest take hundreds of fills
        return
    for scoring, gap in product(scorings, gaps):
        theirs = f"{scoring.name}, with gaps that cost {gap.written_cost}"
        yield _bug("other_rules", theirs, {"scoring": scoring, "gap": gap})


def other_rules(problem: Problem, values: Floats, letters: str, is_thorough: bool) -> list[Bug]:
    """One changed rule before several. `values` are the program's matrices for this problem, or else the true ones."""
    bugs = [*_homework_rivals(problem, values, letters), *_usual_numbers(problem, letters, is_thorough)]
    return sorted(bugs, key=lambda bug: bug.name == "other_rules")
