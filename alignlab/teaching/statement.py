"""An exercise's title and rules in words, for the page, for paper and for Moodle alike."""

from alignlab.core.exact import to_number
from alignlab.pairwise.formulas import Formulas, filled_in
from alignlab.pairwise.model import State
from alignlab.pairwise.packed import value_text
from alignlab.pairwise.problem import Problem
from alignlab.scoring.matrix import CUSTOM

_TITLES = {
    "global": "Global alignment",
    "local": "Local alignment",
    "overlap": "Overlap alignment",
    "anchored": "Anchored alignment",
    "penalised": "Alignment with penalised ends",
    "repeats": "Repeated matches",
    "overlap_repeats": "Repeated whole copies",
    "tandem": "Tandem repeats",
}
_STATED_SYMBOLS = ("", "d", "e", "T")  # by the sentences on gaps and on the mode


def title_of(problem: Problem) -> str:
    """Such as “Global alignment”."""
    return _TITLES.get(problem.mode.name, problem.mode.title)


def _pair_rule(problem: Problem) -> str:
    verb = "cost" if problem.rules.minimise else "score"
    if not problem.scoring.match_mismatch:
        source = "" if problem.scoring.name == CUSTOM else f", from {problem.scoring.name}"
        return f"Pairs {verb} as in the table{source}."
    match, mismatch = map(to_number, problem.scoring.match_mismatch)
    plus = "+" if match > 0 and not problem.rules.minimise else ""
    return f"A match {verb}s {plus}{match} and a mismatch {mismatch}.".replace("-", "−")


def rules_in_words(problem: Problem) -> list[str]:
    """Sentences that leave only one right matrix."""
    return [_pair_rule(problem), Formulas(problem.rules).gap_rule, *further_rules(problem)]


def further_rules(problem: Problem) -> list[str]:
    """What decides the matrix, beyond the mode's name, the pair scores and the gap formula."""
    sentences = [problem.gap.remark(), problem.mode.remark()]
    model = problem.model
    penalties = {t.symbol: to_number(-t.score) for t in model.transitions if t.symbol not in _STATED_SYMBOLS}
    sentences += [f"The penalty {symbol} is {penalty}." for symbol, penalty in penalties.items()]
    if model.has_own_ends:
        sentences.append(f"An alignment may end only in {' or '.join(model.state_names[k] for k in model.end_states)}.")
    if problem.rules.minimise:
        sentences.append("The smallest cost is the best.")
    if problem.rules.band:
        low, high = problem.rules.band
        sentences.append(f"Only cells with j − i from {low} to {high} are filled.".replace("-", "−"))
    return [sentence for sentence in sentences if sentence]


def _recurrence_line(problem: Problem, state: State) -> str:
    formulas = Formulas(problem.rules)
    inside = [start for start in state.starts if start.where.i_max and start.where.j_max]
    terms = [value_text(start.score, problem.model.sign) for start in inside]
    for transition in state.transitions:
        condition = formulas.condition(transition)
        terms.append(formulas.line(transition) + (f" ({condition})" if condition else ""))
    best_of = "min" if problem.rules.minimise else "max"
    value = terms[0] if len(terms) == 1 else f"{best_of}({', '.join(terms)})"
    return f"{filled_in(formulas.cell(state.name), i='i', j='j')} = {value}"


def recurrence_lines(problem: Problem) -> list[str]:
    """One formula for each matrix, and the penalties' letters where the rules in words leave them out."""
    lines = [_recurrence_line(problem, state) for state in problem.model.states]
    symbols, numbers = {t.symbol for t in problem.model.transitions}, problem.gap.user_values()
    letters = [f"{symbol} = {numbers[name]}" for symbol, name in (("d", "open"), ("e", "extend")) if symbol in symbols]
    if letters and " = " not in Formulas(problem.rules).gap_rule:
        lines.append(f"with {' and '.join(letters)}")
    return lines
