"""From a request to several sequences and the scheme under which to align them, and back to what was used."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from pydantic import Field

from alignlab.core.arrays import Codes
from alignlab.core.messages import InputError, Note, excerpt, plural
from alignlab.export.multiple_files import row_labels
from alignlab.multiple.columns import Scheme
from alignlab.operations.shared.defaults import CUBE_GAP, FAMILY_GAP, default_gap
from alignlab.operations.shared.entry_fields import GapInput, GapUsed, ScoringInput
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import ScoringUsed, Substitution
from alignlab.operations.shared.rules import gap_used, read_gap, read_scoring, scoring_used
from alignlab.operations.shared.schema import Input, Reply, SequencesInput
from alignlab.pairwise.gaps import Affine, Gap, Gotoh, Linear
from alignlab.scoring.advice import fit_notes
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import NUCLEOTIDES, Kind, detect_kind, doubts_of_kind, letters_in, require_kind
from alignlab.sequences.families import read_family
from alignlab.sequences.record import Record

FIELD = "sequences"
_LARGEST_SUM = 10**15  # in thousandths: the digits that a JSON number holds exactly
_SHORTEST_CLEAR = 12  # a shorter peptide can spell DNA by accident


class FamilyInput(Input):
    """Several sequences, and how each two of their rows are scored."""

    sequences: SequencesInput = Field(description="In any format that /sequences reads, or one to a line.")
    kind: Kind | None = Field(None, description="What the letters are. By default, told from them.")
    scoring: ScoringInput | None = Field(None, description="By default, chosen to suit the letters.")
    gap: GapInput | None = Field(None, description="linear or gotoh. By default, chosen to suit the scoring.")


class FamilyReply(Reply):
    """What was used."""

    verdict: str
    labels: list[str] = Field(description="The ids, made distinct and fit for files.")
    kind: Kind
    scoring: ScoringUsed
    gap: GapUsed
    gap_cost: str
    substitution: Substitution
    notes: list[Note]


@dataclass(frozen=True)
class Family:
    """Sequences as they were read, with their scheme."""

    records: list[Record]  # with their gaps, if those were asked for
    labels: list[str]
    kind: Kind
    scheme: Scheme
    notes: list[Note]

    @cached_property
    def letters(self) -> list[str]:
        """Each sequence, without gaps."""
        return [record.letters.replace("-", "") for record in self.records]

    @cached_property
    def codes(self) -> list[Codes]:
        """The same, encoded."""
        return [self.scheme.scoring.encode(letters, FIELD) for letters in self.letters]

    def used(self, *more_notes: Note) -> dict[str, Any]:
        """The fields of a FamilyReply, but for the verdict."""
        scoring, gap = self.scheme.scoring, self.scheme.gap
        return {
            "labels": self.labels,
            "kind": self.kind,
            "scoring": scoring_used(scoring),
            "gap": gap_used(gap),
            "gap_cost": gap.written_cost,
            "substitution": Substitution(
                name=scoring.name, alphabet=scoring.alphabet, read_as=scoring.stand_ins, tables={"s": scoring.rows}
            ),
            "notes": [*self.notes, *more_notes],
        }


def read_members(given: FamilyInput, limits: Limits, notes: list[Note], keep_gaps: bool = False) -> list[Record]:
    """The sequences, each with an id."""
    read = read_family(given.sequences, FIELD, limits.max_multiple_rows, notes, keep_gaps)
    records = [Record(r.letters, r.id.strip() or f"seq{k}", r.description) for k, r in enumerate(read, start=1)]
    most, noun = (limits.max_length, "column") if keep_gaps else (limits.max_multiple_length, "letter")
    longest = max(records, key=lambda record: len(record.letters))
    if len(longest.letters) > most:
        size = plural(len(longest.letters), noun)
        raise InputError(FIELD, f"“{excerpt(longest.id)}” has {size}; the limit here is {most:,}.", "too_large")
    return records


def _remarks(records: list[Record]) -> list[Note]:
    """On what is scored although it may not be meant to be."""
    notes = []
    if empty := next((record for record in records if not record.letters), None):
        message = (
            f"“{excerpt(empty.id)}” stands as a row of gaps, which lowers the score. Remove it if that is not meant."
        )
        notes.append(Note("row_of_gaps", message))
    if stopped := next((record for record in records if record.letters.endswith("*")), None):
        notes.append(Note("stop_scored", f"The * that ends “{excerpt(stopped.id)}” is aligned and scored as a letter."))
    return notes


def _in_record(record: Record, error: InputError) -> InputError:
    return InputError(FIELD, f"In “{excerpt(record.id)}”: {error.message}", error.code)


def _kind(given: FamilyInput, records: list[Record], notes: list[Note]) -> Kind:
    if given.kind:
        return given.kind
    letters = "".join(record.letters for record in records)
    kind = detect_kind(letters)
    clear = (record for record in records if len(record.letters) >= _SHORTEST_CLEAR)
    nucleic = next((record for record in clear if detect_kind(record.letters) in ("dna", "rna")), None)
    other = next((record for record in records if not letters_in(record.letters) <= set(NUCLEOTIDES)), None)
    if nucleic and other:
        mixed = f"“{excerpt(nucleic.id)}” looks like DNA or RNA, and “{excerpt(other.id)}” does not."
        if given.scoring is None:
            advice = "Translate it or leave it out; or, to align them all the same, choose the scores or the kind."
            raise InputError(FIELD, f"{mixed} {advice}", "mixed_kinds")
        notes.append(Note("mixed_kinds", mixed))
    elif given.scoring is None:
        notes += doubts_of_kind(letters, kind)
    return kind


def _scoring(given: FamilyInput, records: list[Record], kind: Kind, notes: list[Note]) -> Scoring:
    letters = "".join(record.letters for record in records)
    try:
        scoring = read_scoring(given.scoring, kind, letters, notes)
    except InputError as error:
        raise InputError(FIELD if error.field == "x" else error.field, error.message, error.code) from None
    for record in records:
        try:
            require_kind(record.letters, given.kind or "text", FIELD)
            scoring.encode(record.letters, FIELD)
        except InputError as error:
            raise _in_record(record, error) from None
    notes += scoring.reading_notes(letters, FIELD) + fit_notes(scoring, letters, "", given.kind)
    used = scoring.encode("".join(letters_in(letters)), FIELD)
    table = scoring.units[np.ix_(used, used)]
    if len(records) > 2 and not np.array_equal(table, table.T):
        raise InputError(
            "scoring.matrix_text",
            "This table is asymmetric, which suits only two sequences. Give each pair of letters one score.",
        )
    return scoring


def _default_gap(scoring: Scoring, count: int, needs_linear: bool) -> Gap:
    """Two sequences get what /align gives them."""
    usual = default_gap(scoring)
    if needs_linear:
        return usual if isinstance(usual, Linear) else CUBE_GAP
    return FAMILY_GAP if count > 2 and scoring.kind == "protein" else usual


def _row_gap(gap: Gap, needs_linear: bool, notes: list[Note]) -> Linear | Gotoh:
    if type(gap) is Linear:
        return gap
    if needs_linear:
        raise InputError("gap.model", "The exact alignment of three sequences takes linear gaps. Choose those.")
    if type(gap) is Affine:
        message = (
            "Gaps are scored as gotoh: two rows of a multiple alignment cannot be kept from having a gap in one "
            "directly after a gap in the other."
        )
        notes.append(Note("affine_as_gotoh", message))
        return Gotoh(gap.open, gap.extend, extend_first=gap.extend_first)
    if type(gap) is not Gotoh:
        raise InputError("gap.model", "Multiple alignment takes linear or affine gaps.")
    return gap


def _require_exact_sums(records: list[Record], scheme: Scheme) -> None:
    pair, gap = int(np.abs(scheme.scoring.units).max()), scheme.extension + abs(scheme.opening)
    letters = sum(len(record.letters) for record in records)
    if max(pair, gap) * letters * len(records) >= _LARGEST_SUM:
        field = "scoring" if pair > gap else "gap.open"
        raise InputError(
            field, "Summed over this many pairs of rows, these scores would be too large. Scale them down."
        )


def pose_family(given: FamilyInput, records: list[Record], notes: list[Note], needs_linear: bool = False) -> Family:
    """Sequences that are already read, under the request's scores and gaps."""
    gapless = [Record(record.letters.replace("-", ""), record.id) for record in records]
    if not any(record.letters for record in gapless):
        raise InputError(FIELD, "There are no sequence letters here.")
    kind = _kind(given, gapless, notes)
    scoring = _scoring(given, gapless, kind, notes)
    gap = read_gap(given.gap, scoring, notes, default=_default_gap(scoring, len(records), needs_linear))
    scheme = Scheme(scoring, _row_gap(gap, needs_linear, notes))
    _require_exact_sums(gapless, scheme)
    notes += _remarks(gapless)
    labels = row_labels([record.id for record in records])
    if renamed := next(((r.id, label) for r, label in zip(records, labels, strict=True) if r.id != label), None):
        old, new = map(excerpt, renamed)
        notes.append(Note("renamed", f"Files and trees need distinct, plain names, so one “{old}” is “{new}” there."))
    return Family(records, labels, kind, scheme, notes)
