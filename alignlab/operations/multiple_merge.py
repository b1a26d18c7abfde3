"""One merge of progressive alignment, as a matrix of profile against profile."""

from pydantic import Field

from alignlab.core.exact import Number, to_number
from alignlab.core.messages import InputError, Note, plural, score_text
from alignlab.core.progress import Progress
from alignlab.multiple.columns import Columns, rows_of
from alignlab.multiple.conservation import conservation_of
from alignlab.multiple.profiles import profile_rules
from alignlab.multiple.progressive import merge_profiles, profile_at
from alignlab.multiple.sum_of_pairs import sum_of_pairs
from alignlab.multiple.trees import Branching
from alignlab.operations.align import AlignReplyWithMatrices, matrix_fields, solution_fields
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.family import FIELD, Family, FamilyInput, FamilyReply, pose_family, read_members
from alignlab.operations.shared.guide import TreeChoice, build_guide, progressive_seconds
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.posing import Posed
from alignlab.operations.shared.problem_fields import NotationInput
from alignlab.operations.shared.schema import Reply, example
from alignlab.operations.shared.solving import Solved
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.solve import solve
from alignlab.sequences.record import Record

_LISTED_OPTIMA = 10
_SECONDS_PER_CELL = 5e-7


class MergeRequest(FamilyInput, NotationInput):
    """A family, and which of its merges to show."""

    model_config = example({"sequences": ">a\nHEAGAWGHEE\n>b\nPAWHEAE\n>c\nHEAWHEE\n", "merge": 1})

    tree: TreeChoice = "upgma"
    merge: int = Field(0, ge=0, description="From 0, in the order of the tree's joins.")


class ProfileRows(Reply):
    """An alignment of some of the sequences."""

    members: list[int] = Field(description="Its sequences, by their place in the input.")
    rows: list[str]


class MergeReply(FamilyReply):
    """Two profiles, the matrix in which they are aligned, and the result."""

    joins: list[Branching]
    merge: int
    x: ProfileRows
    y: ProfileRows
    merged: ProfileRows
    score_between: Number = Field(description="The true sum over the pairs of a row of x and a row of y.")
    matrix: AlignReplyWithMatrices | None = Field(
        description="As /align gives it, with each column written as its commonest letter; null if too large."
    )


def _profile_rows(family: Family, members: list[int], columns: Columns) -> ProfileRows:
    return ProfileRows(members=members, rows=rows_of(columns, [family.letters[member] for member in members]))


def _name(family: Family, members: list[int]) -> str:
    first, *others = (family.labels[member] for member in members)
    return " + ".join([first, *(others if len(others) < 2 else [f"{len(others):,} more"])])


def _as_sequence(family: Family, profile: ProfileRows) -> Record:
    """For the axes of a matrix: each column as its commonest letter."""
    letters = conservation_of(profile.rows, family.kind).commonest if profile.rows[0] else ""
    return Record(letters, _name(family, profile.members))


def _matrix(family: Family, problem: Problem, progress: Progress) -> AlignReplyWithMatrices:
    solution = solve(problem, wanted=range(_LISTED_OPTIMA), progress=progress)
    assert solution.graph, "whole matrices were filled"
    fields = solution_fields(AlignRequest(x="", y=""), Solved(Posed(problem, family.kind, []), solution))
    used = family.used()
    scheme = {"gap": used["gap"], "gap_cost": used["gap_cost"], "gap_rule": "Each step's score goes by position."}
    return AlignReplyWithMatrices(**(fields | scheme), **matrix_fields(solution.graph))


def plan_merge(request: MergeRequest, limits: Limits) -> Job[MergeReply]:
    """Make the merges below this one, and then this one by the general engine."""
    notes: list[Note] = []
    family = pose_family(request, read_members(request, limits, notes), notes)
    merges, notation = len(family.records) - 1, request.read_notation()
    if not merges:
        raise InputError(FIELD, "There is only one sequence, so nothing is merged. Put a > line before each sequence.")
    if request.merge >= merges:
        raise InputError("merge", f"These sequences take {plural(merges, 'merge')}.", "no_such_merge")

    def run(progress: Progress) -> MergeReply:
        guide, scheme = build_guide(family, request.tree, progress.stage(0, 0.4)), family.scheme
        tree, join = guide.tree, guide.tree.joins[request.merge]
        x = profile_at(join.left, family.codes, tree, scheme, progress.stage(0.4, 0.6))
        y = profile_at(join.right, family.codes, tree, scheme, progress.stage(0.6, 0.8))
        whole = merge_profiles(x, y, scheme)
        x_rows = _profile_rows(family, tree.members[join.left], x)
        y_rows = _profile_rows(family, tree.members[join.right], y)
        x_axis, y_axis = _as_sequence(family, x_rows), _as_sequence(family, y_rows)
        matrix, more_notes = None, []
        if (len(x) + 1) * (len(y) + 1) <= limits.max_merge_cells:
            matrix = _matrix(family, Problem(x_axis, y_axis, profile_rules(x, y, scheme, notation)), progress)
        else:
            size = f"{len(x):,} × {len(y):,} columns"
            message = f"A matrix of {size} is not shown: the limit is {limits.max_merge_cells:,} cells."
            more_notes.append(Note("too_large_to_show", message))
        within = sum(sum_of_pairs(side, scheme).total for side in (x, y))
        between = to_number(sum_of_pairs(whole, scheme).total - within)
        adds = f"It adds {score_text(between)} to the sum of pairs."
        if matrix and matrix.score != between:
            adds += f" The matrix estimates where gaps open, and so has {score_text(matrix.score)}."
        return MergeReply(
            **family.used(*more_notes),
            verdict=f"Merge {request.merge + 1:,} of {merges:,}: x is {x_axis.id}, and y is {y_axis.id}. {adds}",
            joins=tree.branchings(),
            merge=request.merge,
            x=x_rows,
            y=y_rows,
            merged=_profile_rows(family, x_rows.members + y_rows.members, whole),
            score_between=between,
            matrix=matrix,
        )

    shown_cells = min(limits.max_merge_cells, (max(map(len, family.letters)) + 1) ** 2)
    return Job(progressive_seconds(family, 0, limits) + shown_cells * _SECONDS_PER_CELL, run)
