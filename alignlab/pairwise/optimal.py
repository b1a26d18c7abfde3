"""The graph of all optimal paths, free of dead ends and of second spellings of one alignment.

A node is (state, i, j, the move that arrived there). The move is part of the node because a
model may forbid one move directly after another, and because the tie rules order paths by it.
"""

from dataclasses import dataclass, replace

import numpy as np

from alignlab.core.arrays import Bits, Bytes, Ints
from alignlab.core.jit import inline
from alignlab.pairwise.fill import Filled, cells_of
from alignlab.pairwise.model import End, Move
from alignlab.pairwise.packed import (
    NEG_INF,
    PackedModel,
    TransitionRow,
    has_bit,
    model_kernel,
    moves_except,
    source_cell,
    source_count,
    start_score,
    step_score,
)

START_BIT = 1 << Move.START
_SILENT = int(Move.SILENT)


@inline
def marked_span(nodes: Bytes, i: int) -> tuple[int, int]:
    """The half-open range of j that holds every node at this i. Optimal paths leave most of a large matrix empty."""
    width = np.int32(nodes.shape[2])
    low, high = width, np.int32(0)
    for state in range(nodes.shape[0]):
        row = nodes[state, i]
        for j in range(len(row)):
            low = min(low, np.int32(j) if row[j] else width)
            high = max(high, np.int32(j + 1) if row[j] else np.int32(0))
    return int(low), int(high)


@inline
def source_moves(
    packed: PackedModel, values: Ints, moves: Bytes, t: TransitionRow, value: int, i: int, j: int, r: int
) -> int:
    """The arrivals at the r-th source from which this step attains `value` in (i, j), as bits."""
    si, sj = source_cell(t, i, j, r)
    if values[t.source, si, sj] + step_score(packed, t, i, j, r) != value:
        return 0
    return int(moves[t.source, si, sj] & t.after)


@inline
def _can_arrive(
    packed: PackedModel, values: Ints, moves: Bytes, t: TransitionRow, value: int, i: int, j: int, ceilings: Ints
) -> bool:
    """Whether the step attains `value` from some source that a path reaches with a score under the ceiling."""
    for r in range(source_count(t, i, j)):
        si, sj = source_cell(t, i, j, r)
        if values[t.source, si, sj] < ceilings[t.source] and source_moves(packed, values, moves, t, value, i, j, r):
            return True
    return False


@model_kernel
def _walk_forward(
    packed: PackedModel, values: Ints, pointers: Bits, floors: Ints, ceilings: Ints, moves: Bytes
) -> None:
    """Narrow `moves` to those by which a path can arrive with its prefixes between floors and ceilings."""
    for i in range(values.shape[1]):
        low, high = marked_span(moves, i)
        for j in range(low, high):
            for state in packed.order:
                if not moves[state, i, j]:
                    continue
                value = values[state, i, j]
                arrivals = START_BIT if value != NEG_INF and value == start_score(packed, state, i, j) else 0
                first = packed.first[state]
                for k in range(packed.first[state + 1] - first):
                    t = packed.transitions[first + k]
                    is_high_enough = value > floors[state] or t.move == _SILENT
                    if not (has_bit(pointers[state, i, j], k) and is_high_enough):
                        continue
                    if _can_arrive(packed, values, moves, t, value, i, j, ceilings):
                        arrivals |= 1 << t.move
                moves[state, i, j] = arrivals


@model_kernel
def _walk_back(
    packed: PackedModel, values: Ints, pointers: Bits, ceilings: Ints, arrivals: Bytes, nodes: Bytes, edges: Bits
) -> None:
    """Spread `nodes` back from the optimal ends, and record the pointers followed in `edges`."""
    for i in range(values.shape[1] - 1, -1, -1):
        low, high = marked_span(nodes, i)
        for j in range(high - 1, -1, -1):
            if j < low:
                break
            for place in range(len(packed.order) - 1, -1, -1):
                state = packed.order[place]
                if not nodes[state, i, j]:
                    continue
                first = packed.first[state]
                for k in range(packed.first[state + 1] - first):
                    t = packed.transitions[first + k]
                    if not (has_bit(pointers[state, i, j], k) and has_bit(nodes[state, i, j], t.move)):
                        continue
                    for r in range(source_count(t, i, j)):
                        si, sj = source_cell(t, i, j, r)
                        before = source_moves(packed, values, arrivals, t, values[state, i, j], i, j, r)
                        if before and values[t.source, si, sj] < ceilings[t.source]:
                            nodes[t.source, si, sj] |= before
                            edges[state, i, j] |= 1 << k
                            low = min(low, sj) if si == i else low


@dataclass(frozen=True)
class OptimalGraph:
    """The part of a fill that optimal paths use."""

    filled: Filled
    nodes: Bytes  # [state, i, j]: the moves by which an optimal path arrives, as bits
    edges: Bits  # the pointers that optimal paths follow
    last_nodes: list[tuple[End, Ints]]  # for each end, rows of (state, i, j, move)


def _last_nodes(filled: Filled, arrivals: Bytes, end: End) -> Ints:
    region = cells_of(end.where)
    best = filled.values[region] == filled.optimum - end.score
    best[[not state.is_end for state in filled.model.states]] = False
    state, i, j = np.unravel_index(np.flatnonzero(best), best.shape)
    moves = arrivals[region][state, i, j] & np.uint8(moves_except(end.never_after))
    cell, move = np.nonzero(np.unpackbits(moves[:, None], axis=1, bitorder="little"))
    return np.column_stack([state[cell], i[cell] + end.where.i_min, j[cell] + end.where.j_min, move])


def _traced_back(filled: Filled, arrivals: Bytes, ceilings: Ints) -> OptimalGraph:
    last_nodes = [(end, _last_nodes(filled, arrivals, end)) for end in filled.model.ends]
    nodes, edges = np.zeros(arrivals.shape, np.uint8), np.zeros(arrivals.shape, np.uint16)
    for _, rows in last_nodes:
        state, i, j, move = rows.T
        np.bitwise_or.at(nodes, (state, i, j), (1 << move).astype(np.uint8))
    _walk_back(filled.packed, filled.values, filled.pointers, ceilings, arrivals, nodes, edges)
    return OptimalGraph(filled, nodes, edges, last_nodes)


def _stopping_at_free_ends(filled: Filled) -> Filled:
    """Without the pointers that lead on from where a path could have ended, which only spell its overhang."""
    model, pointers = filled.model, filled.pointers.copy()
    is_finished = np.zeros(filled.values.shape, np.bool_)
    for end in (end for end in model.ends if end.overhang):
        is_finished[cells_of(end.where)] = filled.values[cells_of(end.where)] == filled.optimum
    for target, state in enumerate(model.states):
        for k, t in enumerate(state.transitions):
            source = model.state_names.index(t.source)
            if model.states[source].is_end:
                _, columns, rows = pointers.shape
                follows = is_finished[source, : columns - t.move.di, : rows - t.move.dj]
                pointers[target, t.move.di :, t.move.dj :][follows] &= ~np.uint16(1 << k)
    return replace(filled, pointers=pointers)


def optimal_graph(filled: Filled) -> OptimalGraph:
    """Keep the nodes and pointers that lie on a whole optimal path."""
    if filled.model.trimmed and filled.optimum == 0:
        # Every cell ties and none ends an alignment; listing them first would take gigabytes.
        nothing = np.zeros(filled.values.shape, np.uint8)
        last_nodes = [(end, np.empty((0, 4), np.int64)) for end in filled.model.ends]
        return OptimalGraph(filled, nothing, nothing.astype(np.uint16), last_nodes)
    floors, ceilings = np.full(len(filled.values), NEG_INF), np.full(len(filled.values), -NEG_INF)
    if filled.model.trimmed:
        # Every proper prefix of a local alignment scores above 0 and below the optimum. Where states label the
        # columns, the floor holds only in the first state, because a path cannot start in the others.
        # The ceiling holds only where a path could have ended.
        ceilings[filled.model.end_states] = filled.optimum
        if filled.model.labelled:
            floors[0] = 0
        else:
            floors[:] = 0
    walked = _stopping_at_free_ends(filled) if filled.model.has_own_ends else filled
    # Tracing every pointer first leaves the forward walk only the few cells near the optimal paths.
    arrivals = _traced_back(walked, np.full(filled.values.shape, moves_except([]), np.uint8), ceilings).nodes
    _walk_forward(filled.packed, filled.values, walked.pointers, floors, ceilings, arrivals)
    return replace(_traced_back(walked, arrivals, ceilings), filled=filled)
