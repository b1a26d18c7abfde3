"""A whole check: run the pairs, judge the answers, name the bug and shrink the pair."""

from dataclasses import dataclass, field, replace

from alignlab.teaching.programs.answers import TIMEOUT, Failure, Pair
from alignlab.teaching.programs.choosing import has_right_matrices, likeliest_forms
from alignlab.teaching.programs.diagnosis import Suspect, suspects
from alignlab.teaching.programs.faults import Fault, WrongMatrix, fault_of
from alignlab.teaching.programs.forms import Form, form_of
from alignlab.teaching.programs.pairs import size
from alignlab.teaching.programs.recurrences import clearly_follows, in_other_recurrence
from alignlab.teaching.programs.shrinking import Shrinker
from alignlab.teaching.programs.trials import Trials

_MOST_FAILURES = 20  # after this many runs without an answer, more would tell nothing new
_WRONG_ANSWER = ("wrong", "")


@dataclass(frozen=True)
class Outcomes:
    """`faults` are those among the `tried` pairs, before any shrinking. `smallest` is the pair to report."""

    form: Form
    tried: list[Pair]
    faults: dict[Pair, Fault] = field(default_factory=dict)
    smallest: tuple[Pair, Fault] | None = None
    suspects: list[Suspect] = field(default_factory=list)

    @property
    def has_wrong_matrix(self) -> bool:
        """For a pair with letters in both sequences."""
        return any(isinstance(fault, WrongMatrix) and all(pair) for pair, fault in self.faults.items())


def kind_of(fault: Fault) -> tuple[str, str]:
    """Shrinking keeps to one kind, so that it does not slide from one bug to another."""
    return (fault.rule, fault.cause) if isinstance(fault, Failure) else _WRONG_ANSWER


def _is_timeout(outcome: object) -> bool:
    return isinstance(outcome, Failure) and outcome.rule == TIMEOUT


def _run_all(trials: Trials, pairs: list[Pair]) -> None:
    """Each time-out costs the whole limit, so one is allowed among the empty pairs and one among the others."""
    failures, skips_empty = 0, False
    for pair in filter(trials.is_fair, pairs):
        if skips_empty and not all(pair):
            continue
        outcome = trials.run(pair)
        if isinstance(outcome, Failure) and all(pair):
            failures += 1
            if _is_timeout(outcome) or failures == _MOST_FAILURES:
                return
        skips_empty = skips_empty or _is_timeout(outcome)


def _faults(trials: Trials, form: Form) -> dict[Pair, Fault]:
    """Smallest first, but with the empty pairs last."""
    pairs = sorted(trials.outcomes, key=lambda pair: (not all(pair), size(pair)))
    return {pair: fault for pair in pairs if (fault := fault_of(trials, form, pair))}


def _shrunk(trials: Trials, found: Outcomes, letters: str, most_runs: int) -> Pair:
    first, fault = next(iter(found.faults.items()))
    has_empty_timeout = any(_is_timeout(other) and not all(pair) for pair, other in found.faults.items())

    def shows(pair: Pair) -> bool:
        if has_empty_timeout and not all(pair) and pair not in trials.outcomes:
            return False
        other = fault_of(trials, found.form, pair)
        if other is None or kind_of(other) != kind_of(fault):
            return False
        if isinstance(other, WrongMatrix) and not any(pair):  # no page can show that one
            return False
        # An empty sequence may go wrong for a reason of its own.
        return all(pair) or all(suspect.reproduces(pair) for suspect in found.suspects)

    shrinker = Shrinker(trials, shows, most_runs)
    if not _is_timeout(fault):  # each deletion that kept a time-out would cost the whole limit
        first = shrinker.by_deleting(first)
    return shrinker.by_trying_all(first, letters)


def _diagnosed(trials: Trials, forms: list[Form], letters: str) -> Outcomes:
    """Under the first form, unless a bug explains the answers under another."""
    tried, form, faults = list(trials.outcomes), forms[0], _faults(trials, forms[0])
    fitting: list[Suspect] = []
    wrong = [pair for pair, fault in faults.items() if all(pair) and kind_of(fault) == _WRONG_ANSWER]
    # Where cells are only missing, every bug would agree with the rest.
    lacks_cells = any(isinstance(f, WrongMatrix) and f.comparison.is_right for f in faults.values())
    if wrong and wrong[0] == next(iter(faults)) and not lacks_cells:
        fitting = suspects(trials, forms, wrong, letters)
    if fitting and fitting[0].form is not form:
        form = fitting[0].form
        faults = _faults(trials, form)
    return Outcomes(form, tried, faults, suspects=fitting)


def _under_either_recurrence(trials: Trials, forms: list[Form], letters: str) -> Outcomes:
    """A program may follow the other affine recurrence and have a bug as well. That never makes it pass."""
    found = _diagnosed(trials, forms, letters)
    if found.suspects or not found.has_wrong_matrix:
        return found
    conventions = (form.convention and in_other_recurrence(form.convention) for form in forms)
    likeliest = next(conventions)
    if not (convention := likeliest or next(filter(None, conventions), None)):
        return found
    other = replace(found.form, convention=convention)
    under_other = _diagnosed(trials, [other], letters)
    is_only_borders = under_other.has_wrong_matrix and has_right_matrices(trials, other)
    if is_only_borders or not any(map(all, under_other.faults)):
        return found
    # A reading that is not the likeliest needs a bug that explains every answer.
    if under_other.suspects or (likeliest and clearly_follows(trials, other, found.form)):
        return under_other
    return found


def check(trials: Trials, pairs: list[Pair], letters: str, most_shrinking_runs: int) -> Outcomes:
    """`letters` are those of the pairs."""
    _run_all(trials, pairs)
    found = _under_either_recurrence(trials, likeliest_forms(trials, form_of(trials)), letters)
    if not found.faults:
        return found
    pair = _shrunk(trials, found, letters, most_shrinking_runs)
    further = [other for other in trials.usual_answers if other not in found.tried]
    fitting = [suspect for suspect in found.suspects if all(map(suspect.reproduces, further))]
    fault = fault_of(trials, found.form, pair)
    assert fault
    return replace(found, smallest=(pair, fault), suspects=fitting)
