"""Deriving substitution matrices: by log-odds, as BLOSUM, and as PAM."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from fastapi import Request, Response
from pydantic import Field

from alignlab.core.arrays import Ints
from alignlab.core.messages import InputError, Note, plural
from alignlab.core.progress import Progress
from alignlab.scoring.derive.blocks import Block, clusters, encode_blocks, pair_counts
from alignlab.scoring.derive.log_odds import joint_probabilities, log_odds, rounded
from alignlab.scoring.derive.pam import Mutations, dayhoff, published_scores, published_units
from alignlab.scoring.derive.parsimony import TreeNode, count_changes
from alignlab.sequences.alignments import read_alignments
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.routes.matrices import MatrixReply, matrix_fields
from app.web.schemas.base import Grid, Input, Numbers, ScoreGrid, example
from app.web.settings import Settings

router = api_router("Scoring")

UnitsPerBit = Annotated[float, Field(ge=0.01, le=100, description="2 gives half-bits, and 3 third-bits.")]
Alignments = Annotated[
    str, Field(description="Aligned rows, in any format or one to a line. A line of // parts two alignments.")
]
SECONDS_PER_CHARACTER = 2e-6


def read_blocks(text: str, field: str, max_rows: int, settings: Settings, notes: list[Note]) -> tuple[str, list[Block]]:
    return encode_blocks(read_alignments(text, field, max_rows, settings.max_aligned_letters, notes), field, notes)


class LogOddsRequest(Input):
    model_config = example({"alignments": "ACGTAC\nACGTTC\nATGTAC"})

    alignments: Alignments
    pseudocount: float = Field(0, ge=0, le=1e6, description="Added to every entry of the counts.")
    units_per_bit: UnitsPerBit = 2


class BlosumRequest(LogOddsRequest):
    model_config = example({"alignments": "ACGTAC\nACGTTC\nATGTAC\nGTGAAT", "level": 80})

    level: float = Field(62, ge=0, le=100, description="Rows at least this many percent identical are clustered.")


@dataclass(frozen=True)
class ClusteredRow:
    name: str
    sequence: str
    cluster: int
    weight: float


class CountedReply(MatrixReply):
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
            Note("gap_columns_dropped", f"Blocks have no gaps, so {plural(dropped, 'column')} with one went unused.")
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
            raise InputError("level", f"{cause} Raise the level, or add more distant rows.")
        notes.append(Note("block_collapsed", cause))
    return gapless, labels


def _rows(block: Block, labels: Ints, alphabet: str) -> list[ClusteredRow]:
    letters, sizes = np.array([*alphabet, "?", "-"]), np.bincount(labels).tolist()
    rows = zip(block.names, block.codes, labels.tolist(), strict=True)
    return [ClusteredRow(name, "".join(letters[codes]), label, 1 / sizes[label]) for name, codes, label in rows]


def plan_counting(body: LogOddsRequest, settings: Settings) -> Job[CountedReply]:
    def run(progress: Progress) -> CountedReply:
        notes: list[Note] = []
        alphabet, blocks = read_blocks(body.alignments, "alignments", settings.max_aligned_rows, settings, notes)
        labels = [np.arange(len(block.names)) for block in blocks]
        if isinstance(body, BlosumRequest):
            blocks, labels = _clustered(blocks, body.level, notes)
        counts = np.sum(
            [pair_counts(b.codes, own, len(alphabet)) for b, own in zip(blocks, labels, strict=True)], axis=0
        )
        if not counts.any():
            raise InputError("alignments", "No column pairs two letters, so there is nothing to count.")
        joint, background = joint_probabilities(counts, body.pseudocount)
        exact = log_odds(joint, background, body.units_per_bit)
        scoring = rounded(alphabet, exact, "A pseudocount says that an unseen pair is rare, not impossible.", notes)
        rows, groups = sum(map(len, labels)), sum(int(own.max()) + 1 for own in labels)
        clustering = f" in {plural(groups, 'cluster')}" if isinstance(body, BlosumRequest) else ""
        return CountedReply(
            **matrix_fields(scoring, notes),
            verdict=f"{plural(rows, 'row')}{clustering} give {counts.sum() / 2:,.6g} pairs of letters.",
            blocks=[_rows(block, own, alphabet) for block, own in zip(blocks, labels, strict=True)],
            counts=counts,
            total=float(counts.sum() + counts.size * body.pseudocount),
            pseudocount=body.pseudocount,
            joint=joint,
            background=background,
            log_odds=exact,
            units_per_bit=body.units_per_bit,
        )

    return Job(len(body.alignments) * SECONDS_PER_CHARACTER, run)


@router.post("/derive/log-odds", response_model=CountedReply)
async def derive_log_odds(body: LogOddsRequest, request: Request) -> Response:
    """A matrix from trusted alignments, with every table on the way."""
    return await perform(request, plan_counting, body)


@router.post("/derive/blosum", response_model=CountedReply)
async def derive_blosum(body: BlosumRequest, request: Request) -> Response:
    """The same, with like rows clustered first. This shows the method: the published series came from far more data."""
    return await perform(request, plan_counting, body)


class PamRequest(Input):
    model_config = example({"distance": 250, "units_per_bit": 3})

    distance: int = Field(250, ge=1, le=500)
    units_per_bit: UnitsPerBit | None = Field(None, description="By default, those of the nearest published matrix.")
    family: Alignments | None = Field(None, description="Aligned rows to count changes in, in place of Dayhoff's data.")


class PamReply(MatrixReply):
    verdict: str
    distance: int
    units_per_bit: float
    counts: Grid
    frequencies: Numbers
    mutabilities: Numbers
    scale: float = Field(description="Turns a mutability into the chance of changing in 1 PAM.")
    one_pam: Grid = Field(description="P(b|a), with a down the rows.")
    power: Grid
    log_odds: ScoreGrid
    identity: float
    published: Grid | None = Field(description="NCBI's matrix for this distance, if there is one in these units.")
    tree: list[TreeNode] | None


def _family(text: str, settings: Settings, notes: list[Note]) -> tuple[Mutations, list[TreeNode]]:
    alphabet, (block, *others) = read_blocks(text, "family", settings.max_family_rows, settings, notes)
    if others:
        raise InputError("family", "Give one family: a tree cannot join separate alignments.")
    whole = (block.codes >= 0).all(axis=0)
    if not whole.any():
        raise InputError("family", "Every column has a gap or an ambiguous letter, so none can be used.")
    if not whole.all():
        message = (
            f"{plural(int((~whole).sum()), 'column')} with a gap or an ambiguous "
            "letter went unused; positions count the rest."
        )
        notes.append(Note("gap_columns_dropped", message))
    mutations, tree = count_changes(Block(block.names, block.codes[:, whole]), alphabet)
    if not mutations.counts.any():
        raise InputError("family", "The rows are all the same, so there are no changes to count.")
    if (mutations.one_pam < 0).any():
        raise InputError("family", "So few letters change that 1 PAM, one change in a hundred, cannot be reached.")
    return mutations, tree


def plan_pam(body: PamRequest, settings: Settings) -> Job[PamReply]:
    def run(progress: Progress) -> PamReply:
        notes: list[Note] = []
        mutations, tree = (dayhoff(), None) if body.family is None else _family(body.family, settings, notes)
        distance, usual = body.distance, published_units(body.distance)
        units = body.units_per_bit or usual
        exact = mutations.scores(distance, units)
        scoring = rounded(
            mutations.alphabet, exact, "Only more data, or at times a greater distance, can mend that.", notes
        )
        published = published_scores(distance) if tree is None and units == usual else None
        verdict = f"After {distance} PAM, {mutations.identity(distance):.0%} of letters are as they were."
        if published is not None:
            agreeing = np.count_nonzero(np.triu(published == np.array(scoring.rows)))
            verdict += f" {agreeing} of the 210 derived scores equal those of the published PAM{distance}."
        return PamReply(
            **matrix_fields(scoring, notes),
            verdict=verdict,
            distance=distance,
            units_per_bit=units,
            counts=mutations.counts,
            frequencies=mutations.frequencies,
            mutabilities=mutations.mutabilities,
            scale=mutations.scale,
            one_pam=mutations.one_pam,
            power=mutations.after(distance),
            log_odds=exact,
            identity=mutations.identity(distance),
            published=published,
            tree=tree,
        )

    return Job(len(body.family or "") * 5 * SECONDS_PER_CHARACTER, run)


@router.post("/derive/pam", response_model=PamReply)
async def derive_pam(body: PamRequest, request: Request) -> Response:
    """A PAM matrix from Dayhoff's counts, or from changes along the tree of a small family."""
    return await perform(request, plan_pam, body)
