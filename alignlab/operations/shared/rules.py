"""From a request's `scoring`, `gap` and mode fields to the engine's rules, and back."""

from typing import Any

from alignlab.core.exact import to_number, to_units
from alignlab.core.messages import InputError, Note, excerpt
from alignlab.operations.shared.defaults import default_gap, default_scoring
from alignlab.operations.shared.entry_fields import AutomatonInput, GapInput, GapUsed, ScoringInput
from alignlab.operations.shared.problem_fields import ProblemInput, ScoringUsed
from alignlab.operations.shared.schema import Input
from alignlab.pairwise.basic import require_basic_gap
from alignlab.pairwise.custom import Edge, UserAutomaton
from alignlab.pairwise.entries import AnyEntry, FieldKind, Register, field_specs
from alignlab.pairwise.gaps import GAP_MODELS, Gap
from alignlab.pairwise.model import Move, Transition
from alignlab.pairwise.modes import MODES, Mode
from alignlab.scoring.matrix import CUSTOM, Scoring, match_mismatch
from alignlab.scoring.matrix_text import read_matrix, write_matrix
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import KIND_NAMES, Kind

_MOVES = {(1, 1): Move.PAIR, (1, 0): Move.X_GAP, (0, 1): Move.Y_GAP, (0, 0): Move.SILENT}


def read_scoring(
    given: ScoringInput | None, kind: Kind, letters: str, notes: list[Note], field: str = "scoring"
) -> Scoring:
    """The scores of a request, or a default for this kind of letters."""
    if given is None:
        scoring = default_scoring(kind, letters)
        worth = ": +5 for a match and −4 for a mismatch" if scoring.name == "NUC.4.4" else ""
        message = f"The letters look like {KIND_NAMES[kind]}, so the scores are {scoring.name}{worth}."
        notes.append(Note("default_scoring", message))
        return scoring
    simple = given.match is not None or given.mismatch is not None
    if simple + (given.matrix is not None) + (given.matrix_text is not None) != 1:
        raise InputError(field, "Give exactly one of these: matrix, matrix_text, or match with mismatch.")
    if given.matrix_text is not None:
        return read_matrix(given.matrix_text, f"{field}.matrix_text", notes)
    if given.matrix is not None:
        return named_matrix(given.matrix, f"{field}.matrix")
    if given.match is None or given.mismatch is None:
        raise InputError(f"{field}.{'match' if given.match is None else 'mismatch'}", "Give both match and mismatch.")
    return match_mismatch(
        to_units(given.match, f"{field}.match"), to_units(given.mismatch, f"{field}.mismatch"), letters, kind
    )


def scoring_used(scoring: Scoring) -> ScoringUsed:
    """Scores as a request would give them."""
    if scoring.match_mismatch:
        match, mismatch = map(to_number, scoring.match_mismatch)
        return {"match": match, "mismatch": mismatch}
    return {"matrix_text": write_matrix(scoring)} if scoring.name == CUSTOM else {"matrix": scoring.name}


def _read_automaton(given: AutomatonInput, sign: int) -> UserAutomaton:
    edges = []
    for index, t in enumerate(given.transitions):
        score = sign * to_units(t.score, f"gap.automaton.transitions.{index}.score")
        edges.append(Edge(t.to, Transition(t.from_, _MOVES[t.di, t.dj], score, table=t.table)))
    return UserAutomaton(tuple(given.states), tuple(edges), tuple(given.ends or ()))


def _read_letter_scores(given: dict[str, float], field: str) -> tuple[tuple[str, int], ...]:
    scores: dict[str, int] = {}
    for key, score in given.items():
        letter = key.upper()  # as sequences are read
        if len(letter) != 1 or letter in scores:
            raise InputError(field, f"“{excerpt(key)}” is not a single letter, or is given twice.")
        scores[letter] = to_units(score, field)
    return tuple(scores.items())


def _read_value(kind: FieldKind, value: Any, field: str, sign: int) -> object:
    if kind == "penalty":
        return to_units(value, field)
    if kind == "penalties":
        return tuple(to_units(cost, field) for cost in value)
    if kind == "letters":
        return _read_letter_scores(value, field)
    if kind == "automaton":
        return _read_automaton(value, sign)
    return frozenset(value) if kind == "ends" else value


def _read_entry(register: Register[AnyEntry], name: str, request: Input, notes: list[Note], sign: int = 1) -> AnyEntry:
    """The named mode or gap model, with its fields from the request. A field of another entry is refused."""
    entry, values = register[name], {}
    given = {key: getattr(request, key) for key in register.fields}
    for key, spec in register.fields.items():
        field, value = entry.field_prefix + key, given[key]
        if key not in field_specs(entry):
            if value is not None and value is not False and (reason := entry.refusal(key, spec, given)):
                raise InputError(field, reason)
        elif value is not None:
            values[key] = _read_value(spec.kind, value, field, sign)
        elif not entry.has_default(key):
            raise InputError(field, spec.if_missing or f"“{key}” is required.")
        elif spec.if_missing:
            notes.append(Note(f"default_{key}", spec.if_missing))
    return entry(**values)


def read_gap(
    given: GapInput | None, scoring: Scoring, notes: list[Note], sign: int = 1, default: Gap | None = None
) -> Gap:
    """The gap model of a request, or a default. `sign` is -1 where an automaton's numbers are costs."""
    if given is None:
        gap = default or default_gap(scoring)
        notes.append(Note("default_gap", f"By default, a gap of g letters costs {gap.written_cost}."))
        return gap
    return _read_entry(GAP_MODELS, given.model, given, notes, sign)


def read_basic_gap(given: GapInput | None, scoring: Scoring, notes: list[Note]) -> Gap:
    """The same, for work that only the specialised kernels can do."""
    return require_basic_gap(read_gap(given, scoring, notes))


def gap_used(gap: Gap) -> GapUsed:
    """A gap model as a request would give it."""
    return {"model": gap.name} | gap.user_values()


def read_mode(given: ProblemInput, notes: list[Note]) -> Mode:
    """The mode of a request, with its fields."""
    return _read_entry(MODES, given.mode, given, notes)
