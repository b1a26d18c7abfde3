"""Optimal paths one at a time, in the order of a tie rule, however many there are."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from alignlab.core.arrays import Bits, Bytes, Ints
from alignlab.core.jit import inline
from alignlab.pairwise.model import Move, Transition
from alignlab.pairwise.optimal import OptimalGraph
from alignlab.pairwise.packed import (
    PackedModel,
    has_bit,
    model_kernel,
    source_cell,
    source_count,
    start_score,
    step_score,
)
from alignlab.pairwise.ties import TIE_RULES, TieBreak, TieRule

_MOVES = len(Move)
# Up to this index, listing the earlier paths is quicker than counting them.
_MOST_PASSED_OVER = 50
# Calling a kernel costs far more than a step in it, so one call goes back this many steps, if no fork comes first.
_LONGEST_STRETCH = 64


class Node(NamedTuple):
    """A cell of one state's matrix, as reached by one move."""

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


class _Choice(NamedTuple):
    """One way into a node."""

    step: Step
    before: Node | None  # None where the path starts


@inline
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
        if t.move != move or not has_bit(edges[state, i, j], k):
            continue
        for r in range(source_count(t, i, j)):
            si, sj = source_cell(t, i, j, r)
            score = step_score(packed, t, i, j, r)
            if values[t.source, si, sj] + score != value:
                continue
            for before in range(_MOVES):
                if has_bit(nodes[t.source, si, sj], before) and has_bit(t.after, before):
                    row = out[found]
                    row[0], row[1], row[2], row[3], row[4], row[5] = k, score, t.source, si, sj, before
                    found += 1
    return found


@model_kernel
def _back_to_a_fork(
    packed: PackedModel,
    values: Ints,
    nodes: Bytes,
    edges: Bits,
    state: int,
    i: int,
    j: int,
    move: int,
    out: Ints,
) -> tuple[int, int]:
    """Go back while a node has one predecessor, writing its row, and then write all the rows of the node reached.

    Returns the number of steps, and the number of that node's rows.
    """
    steps = 0
    while True:
        found = _predecessors(packed, values, nodes, edges, state, i, j, move, out[steps:])
        row = out[steps]
        is_start = row[0] < 0
        if found != 1 or is_start or steps == _LONGEST_STRETCH:
            return steps, found
        state, i, j, move = int(row[2]), int(row[3]), int(row[4]), int(row[5])
        steps += 1


def _ordered_last_nodes(graph: OptimalGraph, rule: TieRule) -> Iterator[Node]:
    """Overhangs count as moves from the corner; other ends come in the order of their cells."""
    _, columns, rows = graph.nodes.shape
    if any(end.overhang for end, _ in graph.last_nodes):
        keyed = []
        for end, nodes in graph.last_nodes:
            for node in map(Node._make, nodes.tolist()):
                overhang = [end.overhang or Move.START] * (columns + rows - 2 - node.i - node.j)
                keyed.append((rule.key([*overhang, node.move]), node))
        return (node for _, node in sorted(keyed))
    last = np.concatenate([nodes for _, nodes in graph.last_nodes])
    order = np.lexsort((np.take(rule.ranks, last[:, 3]), last[:, 2], last[:, 1]))
    return (Node._make(last[index].tolist()) for index in order)


class OptimalPaths:
    """The optimal paths in the order of a tie rule, each made only when it is asked for.

    Nothing here recurses, since a path may be thousands of steps long.
    """

    def __init__(self, graph: OptimalGraph, tie_break: TieBreak) -> None:
        self._graph, self._rule = graph, TIE_RULES[tie_break]
        longest = max(graph.nodes.shape)
        sources = sum(longest if t.jumps or t.from_rows else 1 for t in graph.filled.model.transitions)
        self._most_choices = sources * _MOVES + 1
        self._choices_of: dict[Node, list[_Choice]] = {}
        self._paths_to: dict[Node | None, int] = {None: 1}

    def __iter__(self) -> Iterator[Path]:
        for last in _ordered_last_nodes(self._graph, self._rule):
            stack, tail = [iter(self._choices(last))], list[Step]()
            while stack:
                choice = next(stack[-1], None)
                if choice is None:
                    stack.pop()
                    del tail[-1:]
                elif choice.before is None:
                    yield [choice.step, *reversed(tail)]
                else:
                    tail.append(choice.step)
                    stack.append(iter(self._choices(choice.before)))

    def at(self, index: int) -> Path:
        """The path that iteration gives at this index, which must be under their count."""
        if index <= _MOST_PASSED_OVER:
            return next(islice(self, index, None))
        node: Node | None = None
        for node in _ordered_last_nodes(self._graph, self._rule):
            if index < self._count(node):
                break
            index -= self._count(node)
        steps = []
        while node:
            for choice in self._choices(node):
                if index < self._paths_to[choice.before]:
                    break
                index -= self._paths_to[choice.before]
            steps.append(choice.step)
            node = choice.before
        return steps[::-1]

    def _count(self, last: Node) -> int:
        """How many paths lead to a node. It leaves the same for every node on them in `_paths_to`."""
        counts, pending = self._paths_to, [last]
        while last not in counts:
            sources = [choice.before for choice in self._choices(pending[-1])]
            if uncounted := [source for source in sources if source and source not in counts]:
                pending += uncounted
            else:
                counts[pending.pop()] = sum(counts[source] for source in sources)
        return counts[last]

    def _choices(self, node: Node) -> list[_Choice]:
        if node not in self._choices_of:
            self._find_choices(node)
        return self._choices_of[node]

    def _find_choices(self, node: Node) -> None:
        """For this node, and for those behind it as far as the first fork."""
        graph, filled = self._graph, self._graph.filled
        rows = np.empty((_LONGEST_STRETCH + self._most_choices, 6), np.int64)
        steps, count = _back_to_a_fork(filled.packed, filled.values, graph.nodes, graph.edges, *node, rows)
        for row in rows[:steps].tolist():
            choice = self._choice(node, row)
            self._choices_of[node] = [choice]
            if choice.before is None or choice.before in self._choices_of:
                return
            node = choice.before
        choices = [self._choice(node, row) for row in rows[steps : steps + count].tolist()]
        self._choices_of[node] = sorted(choices, key=self._moves_back) if count > 1 else choices

    def _choice(self, node: Node, row: list[int]) -> _Choice:
        k, score, *before = row
        transitions = self._graph.filled.model.states[node.state].transitions
        transition, source = (None, None) if k < 0 else (transitions[k], Node(*before))
        return _Choice(Step(node.state, node.i, node.j, transition, score), source)

    def _moves_back(self, choice: _Choice) -> bytes:
        """The ranks of the step's columns and of the move before it, by which the tie rule sorts."""
        step, before = choice
        if step.transition is None or before is None:
            return b""
        if step.transition.carries:
            return self._rule.key([before.move])
        length = step.i - before.i + step.j - before.j if step.transition.jumps else 1
        return self._rule.key([step.transition.move] * length + [before.move])
