"""Which columns all the optimal alignments agree on."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Bits, Bytes, Ints
from alignlab.core.jit import inline
from alignlab.pairwise.model import Move
from alignlab.pairwise.optimal import START_BIT, OptimalGraph, source_moves
from alignlab.pairwise.packed import PackedModel, has_bit, model_kernel, source_cell, source_count, start_score

# What a letter faces in every alignment: the position of a letter, or one of these.
_UNSEEN, _VARIES, _GAP, _NOTHING = 0, -1, -2, -3
_PAIR, _X_GAP, _Y_GAP, _SKIP = map(int, (Move.PAIR, Move.X_GAP, Move.Y_GAP, Move.SKIP))


@inline
def _see(partners: Ints, first: int, last: int, partner: int) -> None:
    for letter in range(first, last + 1):
        partners[letter] = partner if partners[letter] in (_UNSEEN, partner) else _VARIES


@inline
def _see_step(of_x: Ints, of_y: Ints, move: int, si: int, sj: int, i: int, j: int) -> None:
    if move == _PAIR:
        _see(of_x, i, i, j)
        _see(of_y, j, j, i)
    elif move == _Y_GAP:
        _see(of_y, sj + 1, j, _GAP)
    else:
        _see(of_x, si + 1, i, _GAP if move == _X_GAP else _NOTHING)


@model_kernel
def _find_partners(
    packed: PackedModel, values: Ints, nodes: Bytes, edges: Bits, of_x: Ints, of_y: Ints
) -> tuple[int, int]:
    """Fill in each letter's partner; return the latest i and j at which a path starts."""
    start_i = start_j = 0
    for state in range(values.shape[0]):
        first = packed.first[state]
        for i in range(values.shape[1]):
            for j in range(values.shape[2]):
                if not nodes[state, i, j]:
                    continue
                value = values[state, i, j]
                if nodes[state, i, j] & START_BIT and value == start_score(packed, state, i, j):
                    start_i, start_j = max(start_i, i), max(start_j, j)
                for k in range(packed.first[state + 1] - first):
                    t = packed.transitions[first + k]
                    if not has_bit(edges[state, i, j], k):
                        continue
                    for r in range(source_count(t, i, j)):
                        if source_moves(packed, values, nodes, t, value, i, j, r):
                            si, sj = source_cell(t, i, j, r)
                            _see_step(of_x, of_y, t.move, si, sj, i, j)
    return start_i, start_j


@dataclass(frozen=True)
class Consensus:
    """What each letter faces in all the optimal alignments, where they agree."""

    of_x: list[int]  # by 1-based position
    of_y: list[int]

    def is_common(self, move: Move, i: int, j: int) -> bool:
        """Whether every optimal alignment has the column that enters (i, j) by this move."""
        if move is not Move.Y_GAP:
            return self.of_x[i] != _VARIES
        # Where y is used many times over, a gap is still fixed by the pairs on both sides of it.
        return self.of_y[j] != _VARIES or 0 < self.of_x[i] < j < self.of_x[i + 1]


def consensus(graph: OptimalGraph) -> Consensus:
    """Compare all the optimal alignments, without listing them."""
    filled = graph.filled
    _, columns, rows = filled.values.shape
    of_x, of_y = np.zeros(columns + 1, np.int64), np.zeros(rows + 1, np.int64)
    start_i, start_j = _find_partners(filled.packed, filled.values, graph.nodes, graph.edges, of_x, of_y)
    last = np.concatenate([nodes for _, nodes in graph.last_nodes])
    for partners, start, ends in ((of_x, start_i, last[:, 1]), (of_y, start_j, last[:, 2])):
        partners[: start + 1] = _VARIES  # some alignment leaves these letters out
        partners[ends.min(initial=len(partners)) + 1 :] = _VARIES
    if any(t.from_rows for t in filled.model.transitions):
        of_y[:] = _VARIES
    return Consensus(of_x.tolist(), of_y.tolist())
