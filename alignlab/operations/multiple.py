"""Aligning several sequences, or scoring their alignment as it is given."""

from dataclasses import dataclass, field
from typing import Literal

from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note, plural, score_text
from alignlab.core.progress import Progress
from alignlab.export import multiple_files
from alignlab.multiple.columns import Columns, columns_of
from alignlab.multiple.cube import fill_cube
from alignlab.multiple.progressive import align_progressively
from alignlab.multiple.refinement import Trial, refine
from alignlab.multiple.trees import Branching, TreeMethod
from alignlab.operations.shared.cubes import cube_cells, cube_seconds
from alignlab.operations.shared.family import FIELD, Family, FamilyInput, FamilyReply, pose_family, read_members
from alignlab.operations.shared.guide import (
    Guide,
    GuideWorking,
    TreeChoice,
    build_guide,
    progressive_seconds,
)
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply, example
from alignlab.operations.shared.scored_rows import ScoredRows, scored_rows
from alignlab.pairwise.gaps import Linear
from alignlab.sequences.alignments import require_equal_lengths

Method = Literal["progressive", "exact", "given"]
FileFormat = Literal["fasta", "clustal", "stockholm", "newick"]

_MOST_CELLS_TO_COMPARE = 4_000_000  # of a cube that is filled only to show what the heuristic missed
_SECONDS_PER_PAIR_AND_COLUMN = 3e-10
_SECONDS_PER_LETTER = 2e-7


class MultipleRequest(FamilyInput):
    """Sequences to align with one another."""

    model_config = example({"sequences": ">a\nHEAGAWGHEE\n>b\nPAWHEAE\n>c\nHEAWHEE\n", "formats": ["clustal"]})

    method: Method = Field(
        "progressive", description="exact takes up to three sequences. given scores aligned rows as they stand."
    )
    tree: TreeChoice = "upgma"
    refinements: int = Field(2, ge=0, le=20, description="Rounds of iterative refinement, at most.")
    formats: list[FileFormat] = Field([], max_length=4, description="The files to include.")
    steps: bool = Field(False, description="Whether to include the progressive method's working.")


class GuideTree(Reply):
    """The tree of the pairwise distances. It orders the merges, and is no estimate of a phylogeny."""

    method: TreeMethod
    joins: list[Branching]


class TrialReply(Reply):
    """One cut of the tree. Its two sides were aligned afresh, and that was kept if `gain` is above 0."""

    round: int
    node: int = Field(description="Below the branch that was cut.")
    gain: Number


class Steps(Reply):
    """How the progressive method came to its result."""

    guide: GuideWorking
    progressive: ScoredRows = Field(description="Before refinement.")
    trials: list[TrialReply]
    exact: ScoredRows | None = Field(description="For comparison, of three short sequences under linear gaps.")


class MultipleReply(FamilyReply, ScoredRows):
    """The rows in the input's order, their sum of pairs, and what was asked for besides."""

    method: Method
    descriptions: list[str]
    upper_bound: Number | None = Field(description="The sum of the pairwise optima; null for given rows.")
    tree: GuideTree | None
    steps: Steps | None
    files: dict[str, str] = Field(description="By format.")


@dataclass(frozen=True)
class _Aligned:
    """What any of the methods found."""

    columns: Columns
    guide: Guide | None = None
    unrefined: Columns | None = None
    trials: list[Trial] = field(default_factory=list)


def _exact_columns(family: Family, progress: Progress) -> Columns:
    cube = fill_cube(family.codes, family.scheme, progress)
    return cube.columns(cube.path())


def _plan_progressive(request: MultipleRequest, family: Family, limits: Limits) -> Job[_Aligned]:
    def run(progress: Progress) -> _Aligned:
        guide = build_guide(family, request.tree, progress.stage(0, 0.2))
        unrefined = align_progressively(family.codes, guide.tree, family.scheme, progress.stage(0.2, 0.35))
        columns, trials = refine(unrefined, guide.tree, family.scheme, request.refinements, progress.stage(0.35, 1))
        return _Aligned(columns, guide, unrefined, trials)

    return Job(progressive_seconds(family, request.refinements, limits), run)


def _plan_exact(request: MultipleRequest, family: Family, limits: Limits) -> Job[_Aligned]:
    if len(family.records) < 3:  # one merge is the pairwise optimum
        return _plan_progressive(request, family, limits)

    def run(progress: Progress) -> _Aligned:
        return _Aligned(_exact_columns(family, progress), build_guide(family, request.tree, progress.silenced()))

    return Job(cube_seconds(family, limits), run)


def _plan_given(request: MultipleRequest, family: Family, limits: Limits) -> Job[_Aligned]:
    require_equal_lengths(family.records, FIELD)
    rows = [record.letters for record in family.records]
    seconds = len(rows) * len(rows[0]) * (len(rows) * _SECONDS_PER_PAIR_AND_COLUMN + _SECONDS_PER_LETTER)
    return Job(seconds, lambda progress: _Aligned(columns_of(rows, family.scheme.scoring)))


_PLANS = {"progressive": _plan_progressive, "exact": _plan_exact, "given": _plan_given}


def _pose(request: MultipleRequest, limits: Limits) -> Family:
    notes: list[Note] = []
    records = read_members(request, limits, notes, keep_gaps=request.method == "given")
    if request.method == "exact" and len(records) > 3:
        raise InputError(
            "method",
            f"The exact method takes up to three sequences, and here are {len(records):,}: each further one multiplies "
            "the work by more than its length. Choose the progressive method.",
        )
    if len(records) == 1:
        message = (
            "Only one sequence was read, so there is no pair to score. Each further one goes under its own > line."
        )
        notes.append(Note("one_sequence", message))
    return pose_family(request, records, notes, needs_linear=request.method == "exact" and len(records) == 3)


def _verdict(method: Method, result: ScoredRows, upper_bound: Number | None) -> str:
    size = f"{plural(len(result.rows), 'sequence')} in {plural(len(result.consensus), 'column')}"
    said = f"{size}, with a sum-of-pairs score of {score_text(result.score)}."
    if upper_bound is None or len(result.rows) == 1:
        return said
    if method == "exact" or result.score == upper_bound:
        return f"{said} No alignment scores higher."
    return f"{said} The optimum is at most {score_text(upper_bound)}."


def _steps(family: Family, aligned: _Aligned, limits: Limits, progress: Progress) -> Steps | None:
    if aligned.guide is None or aligned.unrefined is None:
        return None
    has_cube = len(family.records) == 3 and isinstance(family.scheme.gap, Linear)
    is_compared = has_cube and cube_cells(family) <= min(_MOST_CELLS_TO_COMPARE, limits.max_cube_cells)
    return Steps(
        guide=aligned.guide.working(),
        progressive=scored_rows(family, aligned.unrefined),
        trials=[TrialReply(round=trial.round, node=trial.node, gain=to_number(trial.gain)) for trial in aligned.trials],
        exact=scored_rows(family, _exact_columns(family, progress.silenced())) if is_compared else None,
    )


def multiple_file(reply: MultipleReply, layout: FileFormat) -> str:
    """The reply's alignment, or its tree, in this format."""
    rows = [entry.row for entry in reply.rows]
    if layout == "fasta":
        return multiple_files.as_fasta(reply.labels, reply.descriptions, rows)
    if layout == "clustal":
        return multiple_files.as_clustal(reply.labels, rows, reply.kind)
    if layout == "stockholm":
        return multiple_files.as_stockholm(reply.labels, rows)
    if reply.tree is None:
        raise InputError("formats", "Rows that are scored as given have no guide tree, and so no Newick file.")
    return multiple_files.as_newick(reply.labels, reply.tree.joins)


def plan_multiple(request: MultipleRequest, limits: Limits) -> Job[MultipleReply]:
    """Read the sequences, and align them by the request's method."""
    family = _pose(request, limits)
    job = _PLANS[request.method](request, family, limits)

    def run(progress: Progress) -> MultipleReply:
        aligned = job.run(progress)
        result, guide = scored_rows(family, aligned.columns), aligned.guide
        upper_bound = to_number(guide.sum_of_optima) if guide else None
        reply = MultipleReply(
            **family.used(),
            **vars(result),
            verdict=_verdict(request.method, result, upper_bound),
            method=request.method,
            upper_bound=upper_bound,
            tree=GuideTree(method=request.tree, joins=guide.tree.branchings()) if guide else None,
            steps=_steps(family, aligned, limits, progress) if request.steps else None,
            descriptions=[record.description for record in family.records],
            files={},
        )
        reply.files = {layout: multiple_file(reply, layout) for layout in request.formats}
        return reply

    return Job(job.seconds, run)


def multiple_report(reply: MultipleReply) -> str:
    """The verdict and the scheme, above the rows in Clustal's blocks."""
    blocks = multiple_files.marked_blocks(reply.labels, [entry.row for entry in reply.rows], reply.kind)
    scheme = f"Scores: {reply.substitution.name}. A gap of g letters costs {reply.gap_cost}."
    return f"{reply.verdict}\n{scheme}\n\n{blocks}"
