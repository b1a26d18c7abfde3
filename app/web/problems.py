"""From a request's fields to a problem that the engine can solve, and back to what was used."""

from dataclasses import dataclass
from typing import Any

from app.align.many import lane_recurrence
from app.align.modes import ALL_ENDS, Mode
from app.align.problem import Problem
from app.core.exact import to_number, to_units
from app.core.messages import InputError, Note
from app.scoring.advice import fit_notes, local_notes
from app.scoring.defaults import default_gap, default_scoring
from app.scoring.gaps import Gap, penalty
from app.scoring.matrix import CUSTOM, Scoring, match_mismatch
from app.scoring.matrix_text import read_matrix, write_matrix
from app.scoring.named import named_matrix
from app.scoring.presets import PRESETS
from app.sequences.alphabet import KIND_NAMES, Kind, detect_kind
from app.sequences.reader import read_sequence
from app.sequences.record import Record
from app.web.schemas.problem import (
    GapInput,
    GapUsed,
    Pair,
    ProblemInput,
    ScoringInput,
    ScoringUsed,
    SequenceRecord,
    Substitution,
)
from app.web.settings import Settings


def read_scoring(given: ScoringInput | None, kind: Kind, letters: str, notes: list[Note]) -> Scoring:
    if given is None:
        scoring = default_scoring(kind, letters)
        notes.append(
            Note(
                "default_scoring",
                f"The letters look like {KIND_NAMES[kind]}, so the scores are {scoring.name}.",
            )
        )
        return scoring
    simple = given.match is not None or given.mismatch is not None
    if simple + (given.matrix is not None) + (given.matrix_text is not None) != 1:
        raise InputError("scoring", "Give exactly one of these: matrix, matrix_text, or match with mismatch.")
    if given.matrix_text is not None:
        return read_matrix(given.matrix_text, "scoring.matrix_text", notes)
    if given.matrix is not None:
        return named_matrix(given.matrix)
    if given.match is None or given.mismatch is None:
        raise InputError(
            "scoring.match" if given.match is None else "scoring.mismatch", "Give both match and mismatch."
        )
    return match_mismatch(
        to_units(given.match, "scoring.match"), to_units(given.mismatch, "scoring.mismatch"), letters, kind
    )


def read_gap(given: GapInput | None, scoring: Scoring, notes: list[Note]) -> Gap:
    if given is None:
        gap = default_gap(scoring)
        notes.append(Note("default_gap", f"Gaps are {gap.model} by default: one of g letters costs {gap.formula}."))
        return gap
    if given.model == "gapless":
        if given.open is not None or given.extend is not None:
            raise InputError("gap.open", "Gapless alignment has no penalties. Leave them out.")
        return Gap("gapless")
    if given.open is None:
        raise InputError("gap.open", "Give d, the cost of a gap's first letter.")
    d = penalty(given.open, "gap.open")
    if given.model == "linear":
        if given.extend not in (None, given.open):
            raise InputError("gap.extend", "Linear gaps have one cost. Leave this out, or choose affine or gotoh.")
        return Gap("linear", d, d)
    if given.extend is None:
        raise InputError("gap.extend", "Give e, the cost of each further letter of a gap.")
    return Gap(given.model, d, penalty(given.extend, "gap.extend"))


def _read_mode(given: ProblemInput) -> Mode:
    if given.mode != "overlap":
        if given.free_ends is not None:
            raise InputError("free_ends", "Only overlap mode has free ends. Leave this out, or change the mode.")
        return Mode(given.mode)
    return Mode("overlap", ALL_ENDS if given.free_ends is None else frozenset(given.free_ends))


def scoring_used(scoring: Scoring) -> ScoringUsed:
    if scoring.match_mismatch:
        match, mismatch = map(to_number, scoring.match_mismatch)
        return {"match": match, "mismatch": mismatch}
    return {"matrix_text": write_matrix(scoring)} if scoring.name == CUSTOM else {"matrix": scoring.name}


def gap_used(gap: Gap) -> GapUsed:
    if gap.model == "gapless":
        return {"model": gap.model}
    if gap.model == "linear":
        return {"model": gap.model, "open": to_number(gap.open)}
    return {"model": gap.model, "open": to_number(gap.open), "extend": to_number(gap.extend)}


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
        problem, scoring = self.problem, self.problem.scoring
        return {
            "mode": problem.mode.name,
            "free_ends": sorted(problem.mode.free_ends) if problem.mode.name == "overlap" else None,
            "scoring": scoring_used(scoring),
            "gap": gap_used(problem.gap),
            "gap_cost": problem.gap.formula,
            "sequences": Pair(x=record_reply(problem.x), y=record_reply(problem.y), kind=self.kind),
            "substitution": Substitution(
                name=scoring.name,
                alphabet=scoring.alphabet,
                read_as=scoring.stand_ins,
                tables={"s": scoring.rows},
            ),
            "notes": [*self.notes, *more_notes],
        }


def _with_preset(given: ProblemInput, notes: list[Note]) -> ProblemInput:
    if given.preset is None:
        return given
    preset = PRESETS[given.preset]
    supplied = ProblemInput(x="", y="", **preset.fields)
    left_out = [name for name in preset.fields if name not in given.model_fields_set or getattr(given, name) is None]
    if "gap" in left_out:
        notes.append(Note("preset", f"{preset.title}: {preset.convention}"))
    return given.model_copy(update={name: getattr(supplied, name) for name in left_out})


def pose_records(given: ProblemInput, x: Record, y: Record, notes: list[Note]) -> Posed:
    given = _with_preset(given, notes)
    kind = detect_kind(x.letters + y.letters)
    scoring = read_scoring(given.scoring, kind, x.letters + y.letters, notes)
    for field, record in (("x", x), ("y", y)):
        scoring.encode(record.letters, field)
        notes += scoring.reading_notes(record.letters, field)
    notes += fit_notes(scoring, x.letters, y.letters)
    if given.gap and (given.gap.model, given.mode) == ("gapless", "global") and len(x.letters) != len(y.letters):
        lengths = f"x has {len(x.letters):,} letters and y has {len(y.letters):,}"
        raise InputError("gap.model", f"Without gaps, a global alignment needs equal lengths, but {lengths}.")
    if given.mode == "local":
        notes += local_notes(scoring)
    return Posed(Problem(x, y, scoring, read_gap(given.gap, scoring, notes), _read_mode(given)), kind, notes)


def pose(given: ProblemInput, settings: Settings) -> Posed:
    notes: list[Note] = []
    x, y = (read_sequence(getattr(given, axis), axis, settings.max_length, notes) for axis in "xy")
    return pose_records(given, x, y, notes)


def require_full_matrices(
    problem: Problem, settings: Settings, advice: str = "Use shorter stretches of the sequences."
) -> None:
    if problem.cells > settings.max_cells:
        n, m = problem.lengths
        raise InputError(
            "x" if n >= m else "y",
            f"{n:,} × {m:,} letters make {problem.cells:,} cells, and whole matrices are limited to "
            f"{settings.max_cells:,}. {advice}",
        )


def pose_local(given: ProblemInput, settings: Settings) -> Posed:
    """For statistics that exist only for local scores, where the mode may therefore be left out."""
    if "mode" in given.model_fields_set and given.mode != "local":
        raise InputError("mode", "This theory is for local scores only. Choose the local mode.")
    return pose(given.model_copy(update={"mode": "local"}), settings)


def require_score(problem: Problem, settings: Settings) -> None:
    """Refuse a pair whose score alone would take too long."""
    if lane_recurrence(problem) is None:
        require_full_matrices(problem, settings)
    elif problem.cells > settings.max_scored_cells:
        n, m = problem.lengths
        raise InputError("x", f"{n:,} × {m:,} letters are too many: the limit is {settings.max_scored_cells:,} cells.")


def require_basic_gap(gap: Gap) -> Gap:
    if gap.model not in ("linear", "affine", "gotoh", "gapless"):
        raise InputError("gap.model", "This needs linear, affine, gotoh or gapless gaps.")
    return gap
