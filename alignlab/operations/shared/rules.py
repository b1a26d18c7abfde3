"""From a request's `scoring`, `gap` and mode fields to the engine's rules, and back."""

from typing import cast

from alignlab.core.exact import SCALE, to_number, to_units
from alignlab.core.messages import InputError, Note
from alignlab.operations.shared.problem_fields import (
    AutomatonInput,
    GapInput,
    GapUsed,
    ProblemInput,
    ScoringInput,
    ScoringUsed,
)
from alignlab.pairwise.custom import Edge, custom_automaton
from alignlab.pairwise.model import Model, Move, Transition
from alignlab.pairwise.modes import ALL_ENDS, REPEAT_MODES, Mode
from alignlab.scoring.defaults import default_gap, default_scoring
from alignlab.scoring.gaps import BASIC_GAPS, Gap, GapModel, check_unsplittable, penalty
from alignlab.scoring.matrix import CUSTOM, Scoring, match_mismatch
from alignlab.scoring.matrix_text import read_matrix, write_matrix
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import KIND_NAMES, Kind

_GAP_FIELDS: dict[GapModel, tuple[str, ...]] = {
    "linear": ("open",),
    "gapless": (),
    "general": ("costs",),
    "four_state": ("open", "extend", "switch"),
    "custom": ("automaton",),
}
_WANTED = {
    "open": "Give d, the cost of a gap's first letter.",
    "extend": "Give e, which sets the cost of a gap's further letters.",
    "costs": "Give the costs of gaps of 1, 2, 3, … letters.",
    "switch": "Give the penalty for moving between the two match states.",
    "automaton": "Give the automaton's states and transitions.",
}
_MOVES = {(1, 1): Move.PAIR, (1, 0): Move.X_GAP, (0, 1): Move.Y_GAP, (0, 0): Move.SILENT}
_DEFAULT_THRESHOLD = 20


def read_scoring(
    given: ScoringInput | None, kind: Kind, letters: str, notes: list[Note], field: str = "scoring"
) -> Scoring:
    if given is None:
        scoring = default_scoring(kind, letters)
        notes.append(
            Note("default_scoring", f"The letters look like {KIND_NAMES[kind]}, so the scores are {scoring.name}.")
        )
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
    if scoring.match_mismatch:
        match, mismatch = map(to_number, scoring.match_mismatch)
        return {"match": match, "mismatch": mismatch}
    return {"matrix_text": write_matrix(scoring)} if scoring.name == CUSTOM else {"matrix": scoring.name}


def _gap_fields(model: GapModel) -> tuple[str, ...]:
    return _GAP_FIELDS.get(model, ("open", "extend"))


def read_gap(given: GapInput | None, scoring: Scoring, notes: list[Note]) -> Gap:
    if given is None:
        gap = default_gap(scoring)
        notes.append(Note("default_gap", f"Gaps are {gap.model} by default: one of g letters costs {gap.formula}."))
        return gap
    for name, request in _WANTED.items():
        value, is_needed = getattr(given, name), name in _gap_fields(given.model)
        if is_needed and value is None:
            raise InputError(f"gap.{name}", request)
        if (given.model, name) == ("linear", "extend"):
            if value not in (None, given.open):
                raise InputError("gap.extend", "Linear gaps have one cost. Leave this out, or choose affine or gotoh.")
        elif not is_needed and value is not None:
            raise InputError(f"gap.{name}", f"The {given.model} model has no use for this. Leave it out.")
    d, e, switch = (penalty(getattr(given, name) or 0, f"gap.{name}") for name in ("open", "extend", "switch"))
    costs = tuple(penalty(cost, "gap.costs") for cost in given.costs or [])
    gap = Gap(given.model, d, d if given.model == "linear" else e, costs, switch)
    if given.model in ("general", "logarithmic"):
        check_unsplittable(gap, "gap.costs" if costs else "gap.extend")
    return gap


def read_basic_gap(given: GapInput | None, scoring: Scoring, notes: list[Note]) -> Gap:
    return require_basic_gap(read_gap(given, scoring, notes))


def require_basic_gap(gap: Gap) -> Gap:
    if gap.model not in BASIC_GAPS:
        raise InputError("gap.model", "This works with linear, affine or Gotoh's gaps, or with none.")
    return gap


def gap_used(gap: Gap) -> GapUsed:
    values = {name: to_number(getattr(gap, name)) for name in ("open", "extend", "switch")}
    every = values | {"costs": list(map(to_number, gap.costs))}
    return cast(GapUsed, {"model": gap.model} | {name: every[name] for name in _gap_fields(gap.model) if name in every})


def read_automaton(given: AutomatonInput, sign: int) -> Model:
    edges = []
    for index, t in enumerate(given.transitions):
        score = sign * to_units(t.score, f"gap.automaton.transitions.{index}.score")
        edges.append(Edge(t.to, Transition(t.from_, _MOVES[t.di, t.dj], score, table=t.table)))
    return custom_automaton(given.states, edges)


def read_mode(given: ProblemInput, notes: list[Note]) -> Mode:
    applies = {
        "free_ends": (("overlap", "penalised"), "Only overlap and penalised mode have free ends."),
        "threshold": (REPEAT_MODES, "Only the repeat modes have a threshold."),
        "start_penalty": (("penalised",), "Only penalised mode charges for starting inside."),
        "end_penalty": (("penalised",), "Only penalised mode charges for ending inside."),
    }
    for name, (modes, reason) in applies.items():
        if getattr(given, name) is not None and given.mode not in modes:
            raise InputError(name, f"{reason} Leave this out, or change the mode.")
    if given.mode in REPEAT_MODES:
        if given.threshold is None:
            notes.append(Note("default_threshold", f"The threshold T is {_DEFAULT_THRESHOLD} by default."))
            return Mode(given.mode, threshold=_DEFAULT_THRESHOLD * SCALE)
        return Mode(given.mode, threshold=penalty(given.threshold, "threshold"))
    if given.mode not in applies["free_ends"][0]:
        return Mode(given.mode)
    inside = {}
    for name in ("start_penalty", "end_penalty") if given.mode == "penalised" else ():
        if getattr(given, name) is None:
            raise InputError(name, "Give the penalties for starting and for ending inside the matrix.")
        inside[name] = penalty(getattr(given, name), name)
    return Mode(given.mode, ALL_ENDS if given.free_ends is None else frozenset(given.free_ends), **inside)
