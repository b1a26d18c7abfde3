"""A substitution matrix from the pairs counted in alignments: by log-odds, or as BLOSUM."""

from dataclasses import dataclass

import numpy as np
from pydantic import Field

from alignlab.core.arrays import Ints
from alignlab.core.messages import InputError, Note, plural
from alignlab.core.progress import Progress
from alignlab.operations.shared.blocks import SECONDS_PER_CHARACTER, Alignments, UnitsPerBit, read_blocks
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.matrix_reply import MatrixReply, matrix_fields
from alignlab.operations.shared.schema import Grid, Input, Numbers, ScoreGrid, example
from alignlab.scoring.derive.blocks import Block, clusters, pair_counts
from alignlab.scoring.derive.log_odds import joint_probabilities, log_odds, rounded


class LogOddsRequest(Input):
    """Trusted alignments to count pairs in."""

    model_config = example({"alignments": "ACGTAC\nACGTTC\nATGTAC"})

    alignments: Alignments
    pseudocount: float = Field(0, ge=0, le=1e6, description="Added to every entry of the counts.")
    units_per_bit: UnitsPerBit = 2


class BlosumRequest(LogOddsRequest):
    """The same, with the identity at which rows are clustered."""

    model_config = example({"alignments": "ACGTAC\nACGTTC\nATGTAC\nGTGAAT", "level": 80})

    level: float = Field(62, ge=0, le=100, description="Rows at least this many percent identical are clustered.")


@dataclass(frozen=True)
class ClusteredRow:
    """A row of a block, with its cluster and its share of that cluster's weight."""

    name: str
    sequence: str
    cluster: int
    weight: float


class CountedReply(MatrixReply):
    """The derived matrix, with every table on the way to it."""

    verdict: str
    blocks: list[list[ClusteredRow]]
    counts: Grid = Field(
        description="A_ab. Each pair of rows counts in both orders, so a match adds 2 to the diagonal."
    )
    total: float = Field(description="Of the counts, with their pseudocounts.")
    pseudocount: float
    joint: Grid = Field(description="p_ab")
    background: Numbers = Field(description="q_a")
    log_odds: ScoreGrid = Field(description="Scaled, but not rounded; null for an unseen pair.")
    units_per_bit: float


def _clustered(blocks: list[Block], level: float, notes: list[Note]) -> tuple[list[Block], list[Ints]]:
    gapless = [block.without_gaps() for block in blocks]
    if dropped := sum(a.codes.shape[1] - b.codes.shape[1] for a, b in zip(blocks, gapless, strict=True)):
        notes.append(
            Note(
                "gap_columns_dropped",
                f"Blocks have no gaps, so {plural(dropped, 'column')} with a gap could not be used.",
            )
        )
    if not any(block.codes.size for block in gapless):
        raise InputError("alignments", "Every column has a gap, so no block is left.")
    labels = [clusters(block.codes, level) for block in gapless]
    if collapsed := sum(not own.any() for own in labels):
        cause = (
            f"At {level:g}%, {plural(collapsed, 'block')} collapsed into one cluster, "
            "and pairs are counted only between clusters."
        )
        if collapsed == len(labels):
            raise InputError("level", f"{cause} Raise the identity threshold, or add more distant rows.")
        notes.append(Note("block_collapsed", cause))
    return gapless, labels


def _rows(block: Block, labels: Ints, alphabet: str) -> list[ClusteredRow]:
    letters, sizes = np.array([*alphabet, "?", "-"]), np.bincount(labels).tolist()
    rows = zip(block.names, block.codes, labels.tolist(), strict=True)
    return [ClusteredRow(name, "".join(letters[codes]), label, 1 / sizes[label]) for name, codes, label in rows]


def plan_counting(request: LogOddsRequest, limits: Limits) -> Job[CountedReply]:
    """Count pairs, and turn them into rounded log-odds. For BLOSUM, cluster the rows first."""

    def run(progress: Progress) -> CountedReply:
        notes: list[Note] = []
        alphabet, blocks = read_blocks(request.alignments, "alignments", limits.max_aligned_rows, limits, notes)
        labels = [np.arange(len(block.names)) for block in blocks]
        if isinstance(request, BlosumRequest):
            blocks, labels = _clustered(blocks, request.level, notes)
        counts = np.sum(
            [pair_counts(b.codes, own, len(alphabet)) for b, own in zip(blocks, labels, strict=True)], axis=0
        )
        if not counts.any():
            raise InputError("alignments", "No column pairs two letters, so there is nothing to count.")
        joint, background = joint_probabilities(counts, request.pseudocount)
        exact = log_odds(joint, background, request.units_per_bit)
        scoring = rounded(alphabet, exact, "A pseudocount says that an unseen pair is rare, not impossible.", notes)
        rows, groups = sum(map(len, labels)), sum(int(own.max()) + 1 for own in labels)
        clustering = f" in {plural(groups, 'cluster')}" if isinstance(request, BlosumRequest) else ""
        pairs = counts.sum() / 2
        pairs_text = f"{pairs:,.6g}" if pairs < 100_000 else f"{pairs:,.0f}"  # never with an exponent
        return CountedReply(
            **matrix_fields(scoring, notes),
            verdict=f"{plural(rows, 'row')}{clustering} give {pairs_text} pairs of letters.",
            blocks=[_rows(block, own, alphabet) for block, own in zip(blocks, labels, strict=True)],
            counts=counts,
            total=float(counts.sum() + counts.size * request.pseudocount),
            pseudocount=request.pseudocount,
            joint=joint,
            background=background,
            log_odds=exact,
            units_per_bit=request.units_per_bit,
        )

    return Job(len(request.alignments) * SECONDS_PER_CHARACTER, run)
