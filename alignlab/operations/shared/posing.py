"""From a request to a problem that the engine can solve, and back to what was used."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from alignlab.core.exact import to_number
from alignlab.core.messages import InputError, Note
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import Pair, ProblemInput, SequenceRecord, Substitution
from alignlab.operations.shared.rules import gap_used, read_automaton, read_gap, read_mode, read_scoring, scoring_used
from alignlab.pairwise.model import MAX_CANDIDATES
from alignlab.pairwise.modes import REPEAT_MODES
from alignlab.pairwise.problem import Problem
from alignlab.scoring.advice import fit_notes, local_notes
from alignlab.scoring.matrix import Scoring
from alignlab.scoring.presets import PRESETS
from alignlab.sequences.alphabet import Kind, detect_kind
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.record import Record


def record_reply(record: Record) -> SequenceRecord:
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
        tables = {"s": scoring.rows} | ({"t": problem.second.rows} if problem.second else {})
        return {
            "mode": mode.name,
            "free_ends": sorted(mode.free_ends) if mode.name in ("overlap", "penalised") else None,
            "threshold": to_number(mode.threshold) if mode.name in REPEAT_MODES else None,
            "scoring": scoring_used(scoring),
            "gap": gap_used(problem.gap),
            "gap_cost": problem.gap.formula,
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


def _second_scoring(given: ProblemInput, first: Scoring, kind: Kind, letters: str, notes: list[Note]) -> Scoring | None:
    """The table t, laid out over the alphabet of s."""
    automaton = given.gap.automaton if given.gap else None
    is_needed = (
        any(t.table == "t" for t in automaton.transitions)
        if automaton
        else given.gap and given.gap.model == "four_state"
    )
    if given.second_scoring is None:
        if is_needed:
            raise InputError("second_scoring", "This automaton uses a second table of pair scores, t. Give it.")
        return None
    if not is_needed:
        notes.append(Note("second_scoring_unused", "No transition uses the second table, t."))
    own = read_scoring(given.second_scoring, kind, first.alphabet, notes, "second_scoring")
    own.encode(first.decode(first.encode(letters, "x")), "second_scoring")
    codes = own.encode(
        "".join(a if a in own.alphabet or a in own.stand_ins else own.alphabet[0] for a in first.alphabet),
        "second_scoring",
    )
    return Scoring(own.name, first.alphabet, own.units[np.ix_(codes, codes)])


def _check_together(problem: Problem) -> None:
    (n, m), mode = problem.lengths, problem.mode.name
    if problem.minimise and mode in ("local", *REPEAT_MODES):
        raise InputError(
            "objective", "With costs, the empty alignment would always win in this mode. Use global or overlap."
        )
    if problem.band and mode in REPEAT_MODES:
        raise InputError("band", "The repeat modes jump between rows, so they cannot keep to a band.")
    if mode == "global" and problem.gap.model == "gapless" and n != m:
        raise InputError(
            "gap.model",
            f"Without gaps, a global alignment needs equal lengths, but x has {n:,} letters and y has {m:,}.",
        )
    if mode == "global" and problem.band and not problem.band[0] <= min(0, m - n) <= max(0, m - n) <= problem.band[1]:
        centre = sum(problem.band) // 2
        raise InputError(
            "band",
            "A global path must reach both corners, which needs a band of at least "
            f"{max(abs(centre), abs(m - n - centre)):,}.",
        )
    for state in problem.model.states:
        if len(state.transitions) > MAX_CANDIDATES:
            message = (
                f"In this mode {len(state.transitions)} transitions lead into "
                f"{state.name}; the limit is {MAX_CANDIDATES}."
            )
            raise InputError("gap.automaton.transitions", message)


def pose_records(given: ProblemInput, x: Record, y: Record, notes: list[Note]) -> Posed:
    given = _with_preset(given, notes)
    letters = x.letters + y.letters
    kind = detect_kind(letters)
    scoring = read_scoring(given.scoring, kind, letters, notes)
    for field, record in (("x", x), ("y", y)):
        scoring.encode(record.letters, field)
        notes += scoring.reading_notes(record.letters, field)
    notes += fit_notes(scoring, x.letters, y.letters)
    if given.band is None and given.band_centre:
        raise InputError("band", "Give the band's width as well as its centre.")
    minimise = given.objective == "min"
    problem = Problem(
        x,
        y,
        scoring,
        read_gap(given.gap, scoring, notes),
        read_mode(given, notes),
        minimise=minimise,
        band=None if given.band is None else (given.band_centre - given.band, given.band_centre + given.band),
        second=_second_scoring(given, scoring, kind, letters, notes),
        custom=read_automaton(given.gap.automaton, -1 if minimise else 1)
        if given.gap and given.gap.automaton
        else None,
    )
    _check_together(problem)
    if given.mode == "local":
        notes += local_notes(scoring)
    return Posed(problem, kind, notes)


def pose(given: ProblemInput, limits: Limits) -> Posed:
    notes: list[Note] = []
    x, y = (read_sequence(getattr(given, axis), axis, limits.max_length, notes) for axis in "xy")
    return pose_records(given, x, y, notes)


def pose_local(given: ProblemInput, limits: Limits) -> Posed:
    """For what exists only for local scores, where the mode may therefore be left out."""
    if "mode" in given.model_fields_set and given.mode != "local":
        raise InputError("mode", "This is for local alignment only. Choose the local mode.")
    return pose(given.model_copy(update={"mode": "local"}), limits)
