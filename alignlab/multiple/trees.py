"""Guide trees, join by join. The k sequences are nodes 0 to k − 1, and join t makes node k + t."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from alignlab.core.arrays import Floats, Ints
from alignlab.core.exact import SCALE

TreeMethod = Literal["upgma", "nj"]


@dataclass(frozen=True)
class Join:
    """Two nodes become one. Distances are in thousandths."""

    left: int
    right: int
    left_length: float  # of the branch
    right_length: float
    nodes: list[int]  # that could have been joined, in the order of their first sequences
    distances: Floats  # from the new node to each of those that remain, in that order
    totals: Floats | None = None  # in neighbour joining: each of `nodes`' summed distance to the others
    ties: int = 0  # other pairs that were as good


def _least_pair(values: Floats) -> tuple[int, int, int]:
    """The first of the least entries off the diagonal, reading row by row, and how many other pairs equal it."""
    values = values.copy()
    np.fill_diagonal(values, np.inf)
    a, b = divmod(int(values.argmin()), len(values))
    return a, b, int(np.count_nonzero(values == values[a, b])) // 2 - 1


def _without(table: Floats, place: int) -> Floats:
    kept = np.arange(len(table)) != place
    return table.compress(kept, axis=0).compress(kept, axis=1)


def _others(row: Floats, a: int, b: int) -> Floats:
    return np.concatenate([row[:a], row[a + 1 : b], row[b + 1 :]])


def upgma(distances: Ints) -> Iterator[Join]:
    """Join the closest two clusters. Their distance is the mean over all pairs of their sequences."""
    count = len(distances)
    nodes, sizes, heights = list(range(count)), np.ones(count), [0.0] * count
    # Whole sums, divided afresh at each join, so that equal means are equal floats.
    sums = distances.astype(float)
    for node in range(count, 2 * count - 1):
        a, b, ties = _least_pair(sums / np.outer(sizes, sizes))
        heights.append(float(sums[a, b] / (sizes[a] * sizes[b]) / 2))
        sums[a] = sums[:, a] = sums[a] + sums[b]
        sizes[a] += sizes[b]
        others = _others(sums[a] / (sizes[a] * sizes), a, b)
        left, right = nodes[a], nodes[b]
        yield Join(left, right, heights[node] - heights[left], heights[node] - heights[right], nodes, others, ties=ties)
        sums, sizes = _without(sums, b), np.delete(sizes, b)
        nodes = [node if old == left else old for old in nodes if old != right]


def neighbour_joining(distances: Ints) -> Iterator[Join]:
    """Join the two with the least Q = (n − 2)·d(a,b) − R(a) − R(b). The root halves the last branch."""
    count = len(distances)
    nodes, table = list(range(count)), distances.astype(float)
    for node in range(count, 2 * count - 1):
        totals, others = table.sum(axis=1), len(nodes) - 2
        a, b, ties = _least_pair(others * table - np.add.outer(totals, totals))
        apart = float(table[a, b])
        left_length = apart / 2 + (float(totals[a] - totals[b]) / (2 * others) if others else 0)
        table[a] = table[:, a] = (table[a] + table[b] - apart) / 2
        table[a, a] = 0
        left, right = nodes[a], nodes[b]
        yield Join(left, right, left_length, apart - left_length, nodes, _others(table[a], a, b), totals, ties)
        table = _without(table, b)
        nodes = [node if old == left else old for old in nodes if old != right]


TREE_METHODS: dict[TreeMethod, Callable[[Ints], Iterator[Join]]] = {"upgma": upgma, "nj": neighbour_joining}


@dataclass(frozen=True)
class Branching:
    """A join of two nodes. The k sequences are nodes 0 to k − 1, and join t makes node k + t."""

    left: int
    right: int
    left_length: float
    right_length: float


@dataclass(frozen=True)
class Tree:
    """A rooted tree. Of a join's two nodes, the left has the earlier first sequence."""

    joins: list[Join]

    @property
    def leaves(self) -> int:
        """How many sequences it has."""
        return len(self.joins) + 1

    @cached_property
    def members(self) -> list[list[int]]:
        """By node, its sequences, in the order in which the tree is drawn."""
        members = [[leaf] for leaf in range(self.leaves)]
        for join in self.joins:
            members.append(members[join.left] + members[join.right])
        return members

    def branchings(self) -> list[Branching]:
        """The joins without their working, and with lengths in the user's units."""
        return [Branching(j.left, j.right, j.left_length / SCALE, j.right_length / SCALE) for j in self.joins]
