"""A PAM matrix, from Dayhoff's counts or from a family's tree."""

import numpy as np
from pydantic import Field

from alignlab.core.messages import InputError, Note, plural
from alignlab.core.progress import Progress
from alignlab.operations.shared.blocks import SECONDS_PER_CHARACTER, Alignments, UnitsPerBit, read_blocks
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.matrix_reply import MatrixReply, matrix_fields
from alignlab.operations.shared.schema import Grid, Input, Numbers, ScoreGrid, example
from alignlab.scoring.derive.blocks import Block
from alignlab.scoring.derive.log_odds import rounded
from alignlab.scoring.derive.pam import Mutations, dayhoff, published_scores, published_units
from alignlab.scoring.derive.parsimony import TreeNode, count_changes


class PamRequest(Input):
    """An evolutionary distance, and perhaps a family to count changes in."""

    model_config = example({"distance": 250, "units_per_bit": 3})

    distance: int = Field(250, ge=1, le=500)
    units_per_bit: UnitsPerBit | None = Field(None, description="By default, those of the nearest published matrix.")
    family: Alignments | None = Field(None, description="Aligned rows to count changes in, in place of Dayhoff's data.")


class PamReply(MatrixReply):
    """The derived matrix, with every table on the way to it."""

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


def _family(text: str, limits: Limits, notes: list[Note]) -> tuple[Mutations, list[TreeNode]]:
    alphabet, (block, *others) = read_blocks(text, "family", limits.max_family_rows, limits, notes)
    if others:
        raise InputError("family", "Give one family: a tree cannot join separate alignments.")
    whole = (block.codes >= 0).all(axis=0)
    if not whole.any():
        raise InputError("family", "Every column has a gap or an ambiguous letter, so none can be used.")
    if not whole.all():
        message = (
            f"{plural(int((~whole).sum()), 'column')} with a gap or an ambiguous "
            "letter could not be used. Positions are numbered without them."
        )
        notes.append(Note("gap_columns_dropped", message))
    mutations, tree = count_changes(Block(block.names, block.codes[:, whole]), alphabet)
    if not mutations.counts.any():
        raise InputError("family", "The rows are all the same, so there are no changes to count.")
    if (mutations.one_pam < 0).any():
        raise InputError("family", "So few letters change that 1 PAM, one change in a hundred, cannot be reached.")
    return mutations, tree


def plan_pam(request: PamRequest, limits: Limits) -> Job[PamReply]:
    """Raise the matrix of 1 PAM to the distance, and turn it into rounded log-odds."""

    def run(progress: Progress) -> PamReply:
        notes: list[Note] = []
        mutations, tree = (dayhoff(), None) if request.family is None else _family(request.family, limits, notes)
        distance, usual = request.distance, published_units(request.distance)
        units = request.units_per_bit or usual
        exact = mutations.scores(distance, units)
        scoring = rounded(
            mutations.alphabet, exact, "Only more data, or at times a greater distance, can correct that.", notes
        )
        published = published_scores(distance) if tree is None and units == usual else None
        verdict = f"After {distance} PAM, {mutations.identity(distance):.0%} of letters are the same as at the start."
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

    return Job(len(request.family or "") * 5 * SECONDS_PER_CHARACTER, run)
