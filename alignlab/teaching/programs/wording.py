"""A check in words. A rule is named only if it fits every pair, and “passed” covers only what was checked."""

from dataclasses import replace

from alignlab.core.messages import Note, excerpt, listed, plural
from alignlab.teaching.programs.answers import TIMEOUT, UNREADABLE, Failure, Pair
from alignlab.teaching.programs.checking import Outcomes, kind_of
from alignlab.teaching.programs.conventions import Convention
from alignlab.teaching.programs.diagnosis import is_constant
from alignlab.teaching.programs.evidence import evidence_of
from alignlab.teaching.programs.faults import WrongMatrix, WrongRows, fault_of
from alignlab.teaching.programs.forms import Form
from alignlab.teaching.programs.pairs import size
from alignlab.teaching.programs.scores import pairs_where_wrong
from alignlab.teaching.programs.trials import Trials

# Plain recursion takes about six times as long for each further letter in both sequences, and is quick below this.
_FEWEST_LETTERS_TO_BE_SLOW = 12
_MOST_LISTED = 5
_READ_BY_VALUES = ("other_family", "gap_matrices_exchanged")  # notes that wrong values cannot bear out
_SLOW_SHARE = 0.05  # of the time limit

_ONLY_EMPTY = (
    "It is right on every pair tried in which both sequences have letters. If it need not handle empty ones, pass "
    "empty=False, or --no-empty to the command."
)
_TOO_SLOW = (
    "It was right on every shorter pair, but its time grows steeply, as that of a recursion without a memo does. "
    "To check it as it is, lower longest or raise time_limit (--longest and --time-limit to the command)."
)
_HOW_TO_ANSWER = (
    "Give the same parts for every pair: a score as a number (printed, a line such as “Score: 3”), rows as two strings "
    "or lines with - for a gap, or a matrix as rows of numbers."
)
_NEVER_ENDS = (
    "A loop may never end: check that each turn of the traceback lowers i or j. If the program is only slow, raise "
    "time_limit (--time-limit to the command)."
)


def pair_words(pair: Pair) -> str:
    """As Python would have them, so that an empty one shows."""
    return f'x = "{pair[0]}", y = "{pair[1]}"'


def _is_too_slow(trials: Trials, found: Outcomes, pair: Pair) -> bool:
    finished = [trials.seconds[other] for other in found.tried[1:] if other not in found.faults]
    has_slowed = max(finished, default=0) > _SLOW_SHARE * trials.seconds[pair]
    return has_slowed and len("".join(pair)) >= _FEWEST_LETTERS_TO_BE_SLOW


def rules_and_advice(trials: Trials, found: Outcomes) -> tuple[list[str], str]:
    """The names of the rules that fit, and what to say of them."""
    assert found.smallest
    pair, fault = found.smallest
    if not any(map(all, found.faults)) and not all(pair):
        return ["empty_sequences"], _ONLY_EMPTY
    if isinstance(fault, Failure):
        if fault.rule != TIMEOUT:
            return [fault.rule], _HOW_TO_ANSWER if fault.rule == UNREADABLE else ""
        return (["too_slow"], _TOO_SLOW) if _is_too_slow(trials, found, pair) else ([TIMEOUT], _NEVER_ENDS)
    names = [suspect.bug.name for suspect in found.suspects]
    advice = [f"{s.bug.name}: {s.bug.advice_for(trials.problem(pair))}" for s in found.suspects]
    if is_constant(trials, found.form):
        names.insert(0, "constant_answer")
        advice.insert(0, "constant_answer: It gives the same number whatever the sequences are.")
    if not names:
        return [], "No single usual mistake explains all its answers."
    if len(names) == 1:
        return names, f"One mistake explains all its answers. {advice[0]}"
    return names, "\n".join(["Each of these mistakes would explain all its answers:", *advice])


def checked_parts(form: Form) -> list[str]:
    """In words."""
    parts = []
    if form.convention:
        naming = form.convention.naming
        names = [naming.problem.model.state_names[state] for state in naming.states]
        parts.append("the matrix" if len(names) == 1 else f"the matrices ({', '.join(names)})")
    if form.score is not None:
        parts.append("the score")
    if form.has_rows:
        parts.append("the rows")
    return parts


def unchecked_parts(trials: Trials, form: Form) -> list[str]:
    """What the program gave that was not read, and what its matrices leave out."""
    parts = list(form.unchecked[:_MOST_LISTED])
    if more := form.unchecked[_MOST_LISTED:]:
        parts.append(plural(len(more), "other part"))
    if form.convention:
        naming, answers = form.convention.naming, trials.usual_answers.values()
        parts += [name for state, name in enumerate(naming.problem.model.state_names) if state not in naming.states]
        if not form.convention.geometry.has_borders:
            parts.append("the borders")
        if any(grid.is_sparse for answer in answers for grid in form.grids_of(answer)):
            parts.append("any cells that the dictionary lacks")
    return parts


def _nearest_reading(convention: Convention) -> str:
    model = convention.naming.problem.model
    main, in_x = model.state_names[:2]
    holds = "the best of all three endings" if model.is_best_of_three else "the alignments that end in a pair"
    return (
        f"No reading makes the matrices right. In the nearest, {main} holds {holds}, and {in_x} those that end in a "
        "letter of x over a gap. If that is not what you meant, the first wrong cell may be another."
    )


def reading_notes(found: Outcomes) -> list[Note]:
    """On how the matrices were read, where that is not the plain way."""
    convention = found.form.convention
    if not convention:
        return []
    notes = [note for note in convention.naming.notes if note.code != "untitled"]
    if found.has_wrong_matrix and not found.suspects and any(note.code in _READ_BY_VALUES for note in notes):
        notes = [note for note in notes if note.code not in _READ_BY_VALUES]
        notes.append(Note("nearest_reading", _nearest_reading(convention)))
    if convention.geometry.is_turned:
        notes.append(Note("orientation", "The matrix was read as [j][i], with a row for each letter of y."))
    if convention.is_of_suffixes:
        message = "The matrix is filled from the last letters. Its cells are named as those of the reversed sequences."
        notes.append(Note("of_suffixes", message))
    if convention.has_own_borders:
        message = "The matrices' borders are not this notation's, but they changed no other cell and no score."
        notes.append(Note("own_borders", message))
    return notes


def score_notes(trials: Trials, form: Form) -> list[Note]:
    """On the first other number that is named like a score, and is not right on the same pairs as the score."""
    if form.score is None:
        return []
    answers = trials.usual_answers
    is_score_right = not pairs_where_wrong(trials, answers, form.score)
    for key in form.rival_scores:
        names = (answer.numbers[key].name for answer in answers.values() if key in answer.numbers)
        name, wrong = excerpt(next(names, "")), pairs_where_wrong(trials, answers, key)
        start = f"Another of its numbers, “{name}”, was not taken for the score"
        if wrong and is_score_right:
            message = f"{start}. If it is meant as that, it is wrong for {pair_words(min(wrong, key=size))}."
            return [Note("rival_score", message)]
        if not wrong and not is_score_right:
            return [Note("rival_score", f"{start}, but it is the optimal score wherever both sequences have letters.")]
    return []


def fault_notes(trials: Trials, found: Outcomes) -> list[Note]:
    """On which parts are right after all, and on one fault of another kind."""
    assert found.smallest
    (_, fault), form, notes = found.smallest, found.form, []
    rest = replace(form, convention=None) if isinstance(fault, WrongMatrix) else replace(form, has_rows=False)
    parts = checked_parts(rest) if isinstance(fault, WrongMatrix | WrongRows) else []
    if parts and not any(fault_of(trials, rest, pair) for pair in found.faults):
        notes.append(Note("rest_right", f"No pair showed anything wrong with {listed(parts)}."))
    others = {pair: other for pair, other in found.faults.items() if kind_of(other)[0] != kind_of(fault)[0]}
    for pair, other in list(others.items())[:1]:
        what = evidence_of(trials, pair, other).message
        notes.append(Note("other_fault", f"It also fails on {pair_words(pair)}. {what}"))
    return notes


def headline(found: Outcomes) -> str:
    """The verdict's first sentence."""
    pairs = plural(len(found.tried), "pair")
    if not found.smallest:
        return f"Passed: right on all {pairs}."
    return f"Failed on {len(found.faults):,} of {pairs}. The smallest found is {pair_words(found.smallest[0])}."
