"""From a request to a problem that the engine can solve, and back to what was used."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from alignlab.core.messages import InputError, Note
from alignlab.operations.shared.entry_fields import GapInput
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import Pair, ProblemInput, SequenceRecord, Substitution
from alignlab.operations.shared.rules import gap_used, read_gap, read_mode, read_scoring, scoring_used
from alignlab.pairwise.custom import check_names
from alignlab.pairwise.entries import field_specs
from alignlab.pairwise.formulas import Formulas
from alignlab.pairwise.modes import MODES, USE_WITH_COSTS, Local
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.scoring.advice import fit_notes, local_notes
from alignlab.scoring.matrix import Scoring
from alignlab.scoring.presets import PRESETS
from alignlab.sequences.alphabet import Kind, detect_kind, doubts_of_kind, require_kind
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.record import Record

_TABLES_FIELD = "gap.automaton.tables"


def record_reply(record: Record) -> SequenceRecord:
    """A sequence as a reply gives it."""
    return SequenceRecord(id=record.id, description=record.description, sequence=record.letters)


@dataclass(frozen=True)
class Posed:
    """A problem, with what was learned while reading it."""

    problem: Problem
    kind: Kind
    notes: list[Note]

    def used(self, *more_notes: Note) -> dict[str, Any]:
        """The fields of a ProblemReply."""
        problem, scoring, mode = self.problem, self.problem.scoring, self.problem.mode
        others = {name: units for name, units in problem.rules.tables.items() if name != "s"}
        tables = {"s": scoring.rows} | {name: replace(scoring, units=units).rows for name, units in others.items()}
        return {
            "mode": mode.name,
            "free_ends": mode.user_values().get("free_ends"),
            "threshold": mode.user_values().get("threshold"),
            "scoring": scoring_used(scoring),
            "gap": gap_used(problem.gap),
            "gap_cost": problem.gap.written_cost,
            "gap_rule": Formulas(problem.rules).gap_rule,
            "notation": problem.rules.notation.name,
            "transposed": problem.rules.notation.transposed,
            "sequences": Pair(x=record_reply(problem.x), y=record_reply(problem.y), kind=self.kind),
            "substitution": Substitution(
                name=scoring.name, alphabet=scoring.alphabet, read_as=scoring.stand_ins, tables=tables
            ),
            "notes": [*self.notes, *more_notes],
        }


def _with_preset(given: ProblemInput, notes: list[Note]) -> ProblemInput:
    name = given.preset or ("edit_distance" if given.objective == "min" else None)
    if name is None:
        return given
    preset = PRESETS[name]
    supplied = ProblemInput(x="", y="", **preset.fields)
    left_out = [name for name in preset.fields if name not in given.model_fields_set or getattr(given, name) is None]
    if "gap" in left_out or ("scoring" in left_out and not given.preset):
        notes.append(Note("preset", f"{preset.title}: {preset.convention}"))
    return given.model_copy(update={name: getattr(supplied, name) for name in left_out})


def _more_tables(
    given: ProblemInput, first: Scoring, kind: Kind, letters: str, notes: list[Note]
) -> dict[str, Scoring]:
    """The table t and an automaton's own, each laid out over the alphabet of s."""
    automaton = getattr(given.gap, "automaton", None)
    own = (automaton and automaton.tables) or {}
    check_names(list(own), _TABLES_FIELD, "table")
    if "s" in own or ("t" in own and given.second_scoring):
        raise InputError(_TABLES_FIELD, "s is the main scores, and t the second ones. Choose another name.")
    asked = {name: (table, f"{_TABLES_FIELD}.{name}") for name, table in own.items()}
    if given.second_scoring:
        asked["t"] = (given.second_scoring, "second_scoring")
    tables = {}
    for name, (table, field) in asked.items():
        read = read_scoring(table, kind, first.alphabet, notes, field)
        read.encode(first.decode(first.encode(letters, "x")), field)
        known = "".join(a if a in read.alphabet or a in read.stand_ins else read.alphabet[0] for a in first.alphabet)
        codes = read.encode(known, field)
        tables[name] = Scoring(read.name, first.alphabet, read.units[np.ix_(codes, codes)])
    return tables


def _notation_notes(asked: GapInput | None, problem: Problem) -> list[Note]:
    """On where the result is not what a reader of that book would expect."""
    notation, gap, notes = problem.rules.notation, problem.gap, []
    names = ", ".join(problem.model.state_names)
    takes_both = "extend_first" in field_specs(type(gap))
    if notation.extend_first and takes_both and asked and getattr(asked, "extend_first", None) is None:
        message = (
            f"A gap of g letters costs {gap.written_cost} here, as under every notation. For this book's formula, "
            "open + g·extend, set extend_first."
        )
        notes.append(Note("gap_formula", message))
    if notation.family == "best" and takes_both and not problem.model.is_best_of_three:
        remedy = "choose Gotoh's affine gaps" if problem.mode.takes_best_of_three else "leave the repeat modes"
        notes.append(Note("other_family", f"These are Durbin's matrices, {names}. For this notation's own, {remedy}."))
    if notation.names and list(notation.names) != problem.model.state_names:
        message = f"The names {', '.join(notation.names)} do not fit this model, so its own are used: {names}."
        notes.append(Note("names_unused", message))
    return notes


def _kind(given: ProblemInput, x: Record, y: Record, notes: list[Note]) -> Kind:
    if given.kind:
        require_kind(x.letters, given.kind, "x")
        require_kind(y.letters, given.kind, "y")
        return given.kind
    kind = detect_kind(x.letters + y.letters)
    if given.scoring is None:  # the kind chooses the scores
        notes += doubts_of_kind(x.letters + y.letters, kind)
    return kind


def _empty_alignment_notes(problem: Problem) -> list[Note]:
    """With costs that are never negative, nothing beats an alignment of no letters, where the mode allows one."""
    model = problem.model
    if not model.minimise or problem.scoring.units.min() < 0 or 0 in problem.lengths:
        return []
    starts = [start.where for start in model.states[0].starts if not start.score]
    shared = (start.within(end.where) for start in starts for end in model.ends if not end.score)
    if not any(cells.i_min <= cells.i_max and cells.j_min <= cells.j_max for cells in shared):
        return []
    return [
        Note(
            "empty_alignment_wins", f"With costs, the empty alignment costs 0 in this mode, and wins. {USE_WITH_COSTS}"
        )
    ]


def pose_records(given: ProblemInput, x: Record, y: Record, notes: list[Note]) -> Posed:
    """The problem of two sequences that are already read, under the request's rules."""
    asked_gap, notation = given.gap, given.read_notation()
    given = _with_preset(given, notes)
    letters = x.letters + y.letters
    kind = _kind(given, x, y, notes)
    scoring = read_scoring(given.scoring, kind, letters, notes)
    for field, record in (("x", x), ("y", y)):
        scoring.encode(record.letters, field)
        notes += scoring.reading_notes(record.letters, field)
    notes += fit_notes(scoring, x.letters, y.letters, given.kind)
    if given.band is None and given.band_centre:
        raise InputError("band", "Give the band's width as well as its centre.")
    minimise = given.objective == "min"
    gap = read_gap(given.gap, scoring, notes, sign=-1 if minimise else 1)
    rules = Rules(
        gap=gap.with_extension_first() if notation.extend_first and not asked_gap else gap,
        mode=read_mode(given, notes),
        scoring=scoring,
        band=None if given.band is None else (given.band_centre - given.band, given.band_centre + given.band),
        minimise=minimise,
        more_tables=_more_tables(given, scoring, kind, letters, notes),
        notation=notation,
    )
    for name in sorted(set(rules.more_tables) - rules.tables_read):
        notes.append(Note("second_scoring_unused", f"No transition uses the table {name}."))
    problem = Problem(x, y, rules)
    notes += _notation_notes(asked_gap, problem) + _empty_alignment_notes(problem)
    if rules.mode.is_local:
        notes += local_notes(scoring)
    return Posed(problem, kind, notes)


def pose(given: ProblemInput, limits: Limits, may_be_long: bool = False) -> Posed:
    """Read a request's sequences and rules."""
    notes: list[Note] = []
    longest = limits.long_length if may_be_long else limits.max_length
    x, y = (read_sequence(getattr(given, axis), axis, longest, notes) for axis in "xy")
    return pose_records(given, x, y, notes)


def pose_local(given: ProblemInput, limits: Limits) -> Posed:
    """For what exists only for local scores, where the mode may therefore be left out."""
    mode = given.mode if "mode" in given.model_fields_set else Local.name
    if not MODES[mode].is_local:
        raise InputError("mode", "This is for local alignment only. Choose the local mode.")
    return pose(given.model_copy(update={"mode": mode}), limits)
