"""The exact number of optimal alignments, by dynamic programming in big integers."""

import numpy as np

from alignlab.core.arrays import Bits, Bytes, Ints
from alignlab.core.jit import inline
from alignlab.pairwise.model import Move
from alignlab.pairwise.optimal import START_BIT, OptimalGraph, marked_span, source_moves
from alignlab.pairwise.packed import PackedModel, has_bit, model_kernel, source_cell, source_count, start_score

# A big integer is an array: its length in limbs, then the limbs, least significant first.
_LIMB_BITS = 62
_LIMB_MASK = (1 << _LIMB_BITS) - 1
_MOVES = len(Move)


@inline
def _add(total: Ints, term: Ints) -> bool:
    """Add in place; False if the sum needs more limbs than there are."""
    carry, limb = 0, 1
    while limb <= term[0] or carry:
        if limb == len(total):
            return False
        carry += (total[limb] if limb <= total[0] else 0) + (term[limb] if limb <= term[0] else 0)
        total[limb] = carry & _LIMB_MASK
        carry >>= _LIMB_BITS
        limb += 1
    total[0] = max(total[0], limb - 1)
    return True


@inline
def _count_node(
    packed: PackedModel, values: Ints, nodes: Bytes, edges: Bits, counts: Ints, state: int, i: int, j: int
) -> bool:
    value, here = values[state, i, j], counts[i % len(counts), j, state]
    for move in range(_MOVES):
        here[move, 0] = 0
    if nodes[state, i, j] & START_BIT and value == start_score(packed, state, i, j):
        here[0, 0] = here[0, 1] = 1
    first = packed.first[state]
    for k in range(packed.first[state + 1] - first):
        t = packed.transitions[first + k]
        if not has_bit(edges[state, i, j], k):
            continue
        for r in range(source_count(t, i, j)):
            si, sj = source_cell(t, i, j, r)
            before = source_moves(packed, values, nodes, t, value, i, j, r)
            for move in range(_MOVES):
                if has_bit(before, move) and not _add(here[t.move], counts[si % len(counts), sj, t.source, move]):
                    return False
    return True


@model_kernel
def _count(packed: PackedModel, values: Ints, nodes: Bytes, edges: Bits, last: Ints, counts: Ints, total: Ints) -> bool:
    """Count the paths to each node, keeping only the rows of `counts` that a step can reach back to."""
    next_last = 0
    for i in range(values.shape[1]):
        low, high = marked_span(nodes, i)
        for j in range(low, high):
            for state in packed.order:
                if nodes[state, i, j] and not _count_node(packed, values, nodes, edges, counts, state, i, j):
                    return False
        while next_last < len(last) and last[next_last, 1] == i:
            node = last[next_last]
            if not _add(total, counts[i % len(counts), node[2], node[0], node[3]]):
                return False
            next_last += 1
    return True


def count_alignments(graph: OptimalGraph) -> int:
    """How many paths the graph holds. The integers are widened until the count fits."""
    filled = graph.filled
    states, columns, rows = filled.values.shape
    depth = columns if filled.model.jump_scores else 2
    last = np.concatenate([nodes for _, nodes in graph.last_nodes])
    last = last[np.argsort(last[:, 1])]
    limbs = 1
    while True:
        counts = np.empty((depth, rows, states, _MOVES, limbs + 1), np.int64)
        total = np.zeros(limbs + 1, np.int64)
        if _count(filled.packed, filled.values, graph.nodes, graph.edges, last, counts, total):
            return sum(int(limb) << (_LIMB_BITS * place) for place, limb in enumerate(total[1:]))
        limbs *= 8
