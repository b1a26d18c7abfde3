"""Optimal paths one at a time, in the order of a tie rule, however many there are."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from alignlab.core.arrays import Bits, Bytes, Ints
from alignlab.core.jit import kernel
from alignlab.pairwise.model import Move, Transition
from alignlab.pairwise.optimal import OptimalGraph
from alignlab.pairwise.packed import PackedModel, source_cell, source_count, start_score, step_score

TieBreak = Literal["diagonal", "upmost", "downmost"]
_PREFERENCE: dict[TieBreak, tuple[Move, ...]] = {
    "diagonal": (Move.PAIR, Move.X_GAP, Move.Y_GAP),
    "upmost": (Move.X_GAP, Move.PAIR, Move.Y_GAP),
    "downmost": (Move.Y_GAP, Move.PAIR, Move.X_GAP),
}
_MOVES = len(Move)


class Node(NamedTuple):
    state: int
    i: int
    j: int
    move: int  # by which the path arrived


class Step(NamedTuple):
    """A node of a path, with the transition that reached it (None at the start) and what that added."""

    state: int
    i: int
    j: int
    transition: Transition | None
    score: int


Path = list[Step]
_Choice = tuple[Step, Node | None]


@kernel
def _predecessors(
    packed: PackedModel,
    values: Ints,
    nodes: Bytes,
    edges: Bits,
    state: int,
    i: int,
    j: int,
    move: int,
    out: Ints,
) -> int:
    """Write rows of (transition or -1 for a start, score, state, i, j, move); return how many."""
    found, value = 0, values[state, i, j]
    if move == 0 and value == start_score(packed, state, i, j):
        out[0, 0], out[0, 1] = -1, value
        found = 1
    first = packed.first[state]
    for k in range(packed.first[state + 1] - first):
        t = packed.transitions[first + k]
        for r in range(source_count(t, i, j) if t.move == move and edges[state, i, j] >> k & 1 else 0):
            si, sj = source_cell(t, i, j, r)
            score = step_score(packed, t, i, j, r)
            for before in range(_MOVES if values[t.source, si, sj] + score == value else 0):
                if (nodes[t.source, si, sj] & t.after) >> before & 1:
                    row = out[found]
                    row[0], row[1], row[2], row[3], row[4], row[5] = k, score, t.source, si, sj, before
                    found += 1
    return found


def tie_ranks(tie_break: TieBreak) -> list[int]:
    """By move: its place in the order in which a traceback tries them."""
    order = (Move.START, *_PREFERENCE[tie_break], Move.SILENT, Move.SKIP)
    return [order.index(move) for move in Move]


def _ordered_last_nodes(graph: OptimalGraph, ranks: list[int]) -> Iterator[Node]:
    """Overhangs count as moves from the corner; other ends come in the order of their cells."""
    _, columns, rows = graph.nodes.shape
    if any(end.overhang for end, _ in graph.last_nodes):
        keyed = []
        for end, nodes in graph.last_nodes:
            for node in map(Node._make, nodes.tolist()):
                overhang = bytes([ranks[end.overhang or 0]]) * (columns + rows - 2 - node.i - node.j)
                keyed.append((overhang + bytes([ranks[node.move]]), node))
        return (node for _, node in sorted(keyed))
    last = np.concatenate([nodes for _, nodes in graph.last_nodes])
    order = np.lexsort((np.take(ranks, last[:, 3]), last[:, 2], last[:, 1]))
    return (Node._make(last[index].tolist()) for index in order)


def optimal_paths(graph: OptimalGraph, tie_break: TieBreak) -> Iterator[Path]:
    filled, ranks = graph.filled, tie_ranks(tie_break)
    model = filled.model
    most_sources = sum(max(filled.values.shape) if t.jumps or t.from_rows else 1 for t in model.transitions)
    found = np.zeros((most_sources * _MOVES + 1, 6), np.int64)

    def moves_back(choice: _Choice) -> bytes:
        step, before = choice
        if step.transition is None or before is None:
            return b""
        length = step.i - before.i + step.j - before.j if step.transition.jumps else 1
        return bytes([ranks[step.transition.move]] * length + [ranks[before.move]])

    @cache
    def choices(node: Node) -> list[_Choice]:
        count = _predecessors(filled.packed, filled.values, graph.nodes, graph.edges, *node, found)
        transitions = model.states[node.state].transitions
        options: list[_Choice] = [
            (Step(*node[:3], None, score), None) if k < 0 else (Step(*node[:3], transitions[k], score), Node(*before))
            for k, score, *before in found[:count].tolist()
        ]
        return sorted(options, key=moves_back) if count > 1 else options

    # Depth first without recursion, since a path may be thousands of steps long.
    for last in _ordered_last_nodes(graph, ranks):
        stack, tail = [iter(choices(last))], list[Step]()
        while stack:
            choice = next(stack[-1], None)
            if choice is None:
                stack.pop()
                del tail[-1:]
            elif choice[1] is None:
                yield [choice[0], *reversed(tail)]
            else:
                tail.append(choice[0])
                stack.append(iter(choices(choice[1])))
