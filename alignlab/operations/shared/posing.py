"""From a request to a problem that the engine can solve, and back to what was used."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from alignlab.core.messages import InputError, Note
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import Pair, ProblemInput, SequenceRecord, Substitution
from alignlab.operations.shared.rules import gap_used, read_gap, read_mode, read_scoring, scoring_used
from alignlab.pairwise.modes import MODES, Local
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.scoring.advice import fit_notes, local_notes
from alignlab.scoring.matrix import Scoring
from alignlab.scoring.presets import PRESETS
from alignlab.sequences.alphabet import Kind, detect_kind
from alignlab.sequences.reader import read_sequence
from alignlab.sequences.record import Record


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
        tables = {"s": scoring.rows} | ({"t": problem.rules.second.rows} if problem.rules.second else {})
        return {
            "mode": mode.name,
            "free_ends": mode.user_values().get("free_ends"),
            "threshold": mode.user_values().get("threshold"),
            "scoring": scoring_used(scoring),
            "gap": gap_used(problem.gap),
            "gap_cost": problem.gap.written_cost,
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
    if given.second_scoring is None:
        return None
    own = read_scoring(given.second_scoring, kind, first.alphabet, notes, "second_scoring")
    own.encode(first.decode(first.encode(letters, "x")), "second_scoring")
    codes = own.encode(
        "".join(a if a in own.alphabet or a in own.stand_ins else own.alphabet[0] for a in first.alphabet),
        "second_scoring",
    )
    return Scoring(own.name, first.alphabet, own.units[np.ix_(codes, codes)])


def pose_records(given: ProblemInput, x: Record, y: Record, notes: list[Note]) -> Posed:
    """The problem of two sequences that are already read, under the request's rules."""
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
    rules = Rules(
        gap=read_gap(given.gap, scoring, notes, sign=-1 if minimise else 1),
        mode=read_mode(given, notes),
        scoring=scoring,
        band=None if given.band is None else (given.band_centre - given.band, given.band_centre + given.band),
        minimise=minimise,
        second=_second_scoring(given, scoring, kind, letters, notes),
    )
    if rules.second and not rules.reads_second_table:
        notes.append(Note("second_scoring_unused", "No transition uses the second table, t."))
    problem = Problem(x, y, rules)
    if rules.mode.is_local:
        notes += local_notes(scoring)
    return Posed(problem, kind, notes)


def pose(given: ProblemInput, limits: Limits) -> Posed:
    """Read a request's sequences and rules."""
    notes: list[Note] = []
    x, y = (read_sequence(getattr(given, axis), axis, limits.max_length, notes) for axis in "xy")
    return pose_records(given, x, y, notes)


def pose_local(given: ProblemInput, limits: Limits) -> Posed:
    """For what exists only for local scores, where the mode may therefore be left out."""
    mode = given.mode if "mode" in given.model_fields_set else Local.name
    if not MODES[mode].is_local:
        raise InputError("mode", "This is for local alignment only. Choose the local mode.")
    return pose(given.model_copy(update={"mode": mode}), limits)
