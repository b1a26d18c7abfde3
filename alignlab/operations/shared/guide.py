"""The guide tree of a family: its cost, its making, and its parts of a reply."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError
from alignlab.core.progress import Progress
from alignlab.multiple.distances import Distances, distances_of, pairwise_scores
from alignlab.multiple.trees import TREE_METHODS, Tree, TreeMethod
from alignlab.operations.shared.family import FIELD, Family
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Grid, Numbers, Reply, score_grid

TreeChoice = Annotated[TreeMethod, Field(description="How the guide tree is built: UPGMA or neighbour joining.")]

_SECONDS_PER_PAIRWISE_CELL = 2e-10
_SECONDS_PER_PROFILE_CELL = 8e-9
_SECONDS_PER_CALL = 2e-4
_SECONDS_PER_TREE_ENTRY = 4e-9
_USUAL_GROWTH = 1.4  # of a profile, over the length of its sequences


class JoinWorking(Reply):
    """The numbers behind one join."""

    nodes: list[int] = Field(description="Those that could have been joined.")
    distances: Numbers = Field(description="From the new node to each of `nodes` that remains.")
    totals: list[float] | None = Field(description="In neighbour joining, each node's summed distance to the others.")
    ties: int = Field(description="Other pairs that were as good. The first in the order of `nodes` is taken.")


class GuideWorking(Reply):
    """From pairwise scores to the tree."""

    scores: Grid = Field(description="Each pair's global optimum; on the diagonal, each sequence's with itself.")
    chance: Grid = Field(description="The pair's mean score when shuffled, with one gap to make up their lengths.")
    distances: Grid = Field(description="(best − score) / (best − chance), from 0 to 1, to three places.")
    joins: list[JoinWorking]


@dataclass(frozen=True)
class Guide:
    """A family's distances, and the tree that was built from them."""

    distances: Distances
    tree: Tree

    @property
    def sum_of_optima(self) -> int:
        """No alignment has a higher sum of pairs."""
        return int(np.triu(self.distances.scores, 1).sum())

    def working(self) -> GuideWorking:
        """Its arithmetic, for a reply."""
        joins = [
            JoinWorking(
                nodes=join.nodes,
                distances=join.distances / SCALE,
                totals=None if join.totals is None else (join.totals / SCALE).tolist(),
                ties=join.ties,
            )
            for join in self.tree.joins
        ]
        return GuideWorking(**{name: score_grid(table) for name, table in vars(self.distances).items()}, joins=joins)


def build_guide(family: Family, method: TreeMethod, progress: Progress) -> Guide:
    """Score every pair, and join the sequences into a tree."""
    distances = distances_of(family.codes, pairwise_scores(family.codes, family.scheme, progress), family.scheme)
    joins = []
    for join in TREE_METHODS[method](distances.distances):
        progress.check()
        joins.append(join)
    return Guide(distances, Tree(joins))


def progressive_seconds(family: Family, rounds: int, limits: Limits) -> float:
    """Roughly what the tree, the merges and these rounds of refinement take. Too much is refused."""
    lengths = list(map(len, family.letters))
    count, total = len(lengths), sum(lengths)
    guide = total**2 / 2 * _SECONDS_PER_PAIRWISE_CELL + count**3 * _SECONDS_PER_TREE_ENTRY + count * _SECONDS_PER_CALL
    merge = _USUAL_GROWTH**2 * max(lengths) * total / count * _SECONDS_PER_PROFILE_CELL + _SECONDS_PER_CALL
    unrefined = guide + (count - 1) * merge
    seconds = unrefined + (rounds * 2 * count * merge if count > 2 else 0)
    if seconds <= limits.max_job_seconds:
        return seconds
    excess = f"would take about {seconds:,.0f} seconds, and the limit on this server is {limits.max_job_seconds:,}."
    if unrefined <= limits.max_job_seconds:
        raise InputError("refinements", f"With this many rounds the alignment {excess} Use fewer.", "too_large")
    raise InputError(FIELD, f"Aligning these {excess} Use fewer or shorter sequences.", "too_large")
