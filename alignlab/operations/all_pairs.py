"""Every sequence scored against every other."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE, Number, to_number
from alignlab.core.messages import InputError, Note, plural
from alignlab.core.progress import Progress
from alignlab.databases.library import STRANDS, read_library, readings
from alignlab.operations.shared.entry_fields import GapInput, GapUsed, ScoringInput
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.problem_fields import ScoringUsed
from alignlab.operations.shared.rules import gap_used, read_basic_gap, read_scoring, scoring_used
from alignlab.operations.shared.schema import Grid, Input, Reply, example, score_grid
from alignlab.pairwise.basic import fits_lanes
from alignlab.pairwise.many import score_many
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.rules import Rules
from alignlab.scoring.advice import fit_notes
from alignlab.sequences.alphabet import detect_kind


class AllPairsRequest(Input):
    """Sequences to score against each other."""

    model_config = example({"sequences": ">a\nACGTTGCATG\n>b\nGCATGGATTC\n>c\nTTTTTTTTTT\n", "mode": "overlap"})

    sequences: str
    mode: Literal["global", "local", "overlap"] = "overlap"
    scoring: ScoringInput | None = None
    gap: GapInput | None = None
    both_strands: bool = Field(False, description="For DNA, score each pair by the better of x's two strands.")
    max_pairs: int = Field(100, ge=0, le=100_000)


@dataclass(frozen=True)
class ScoredPair:
    """`x` and `y` index `ids`."""

    x: int
    y: int
    score: Number
    is_reversed: bool


class AllPairsReply(Reply):
    """Every pair's score, and the best pairs."""

    verdict: str
    ids: list[str]
    sequences: list[str]
    scores: Grid = Field(description="[x][y]")
    pairs: list[ScoredPair] = Field(description="Each two sequences once, best first.")
    scoring: ScoringUsed
    gap: GapUsed
    gap_cost: str
    notes: list[Note]


def plan_all_pairs(request: AllPairsRequest, limits: Limits) -> Job[AllPairsReply]:
    """Score each sequence against all of them, in vector lanes."""
    notes: list[Note] = []
    strands = readings(STRANDS if request.both_strands else (0,))
    seconds = len(request.sequences) ** 2 * len(strands) * 7e-11 + request.sequences.count(">") * 1e-3
    if seconds > limits.max_job_seconds:
        raise InputError("sequences", "These are too many letters to score against each other on this server.")
    library = read_library("sequences", request.sequences, "sequences", limits.max_all_pairs, notes)
    records = library.records
    if len(records) < 2:
        raise InputError("sequences", "Give at least two sequences, each under a > line of its own.")
    if request.both_strands and not library.is_dna:
        raise InputError("both_strands", "Only DNA has two strands.")
    letters = library.alphabet + (strands[-1].letters(library.alphabet))
    scoring = read_scoring(request.scoring, "dna" if library.is_dna else detect_kind(letters), letters, notes)
    notes += fit_notes(scoring, records[0].letters, records[1].letters)
    rules = Rules(MODES[request.mode](), scoring, read_basic_gap(request.gap, scoring, notes))
    if not fits_lanes(rules):
        raise InputError("gap.model", "Without gaps, only local scores can be computed for many pairs.")
    subjects = library.subjects(scoring)

    def run(progress: Progress) -> AllPairsReply:
        by_strand = np.empty((len(strands), len(records), len(records)), np.int64)
        for x, record in enumerate(records):
            progress.report(x, len(records))
            for k, strand in enumerate(strands):
                by_strand[k, x] = score_many(
                    rules, scoring.encode(strand.letters(record.letters), "sequences"), subjects, progress
                )
        scores = by_strand.max(axis=0)
        xs, ys = np.triu_indices(len(records), 1)
        best = np.argsort(-scores[xs, ys], kind="stable")[: request.max_pairs]
        pairs = [
            ScoredPair(x, y, to_number(scores[x, y]), bool(by_strand[0, x, y] < scores[x, y]))
            for x, y in zip(xs[best].tolist(), ys[best].tolist(), strict=True)
        ]
        return AllPairsReply(
            verdict=(
                f"Of {plural(len(xs), 'pair')}, the best scores {to_number(scores[xs, ys].max())} "
                f"and the median is {np.median(scores[xs, ys]) / SCALE:g}."
            ),
            ids=[record.id for record in records],
            sequences=[record.letters for record in records],
            scores=score_grid(scores),
            pairs=pairs,
            scoring=scoring_used(scoring),
            gap=gap_used(rules.gap),
            gap_cost=rules.gap.written_cost,
            notes=notes,
        )

    return Job(seconds, run)
