"""Whole matrices, filled as a program with one bug would fill them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations, product

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.pairwise.candidates import Candidate, Place, best_total, winners
from alignlab.pairwise.gaps import Linear
from alignlab.pairwise.model import GAP_MOVES, Move
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.teaching.mistakes import Cell
from alignlab.teaching.programs.cell_rules import CellRule, mistaken_cell_rules, rightly


@dataclass(frozen=True)
class Matrices:
    """`chosen` gives the candidates to which the program would keep a pointer."""

    problem: Problem
    values: Ints
    chosen: Callable[[Place], list[Candidate]]


Fill = Callable[[Problem], Matrices]


def with_pointers(problem: Problem, values: Ints, rule: CellRule = rightly) -> Matrices:
    """A candidate gets a pointer if it alone would give the cell its value."""

    def chosen(place: Place) -> list[Candidate]:
        cell = Cell.at(problem, values, place)
        if rule(replace(cell, options=[])) == values[place]:  # the value was set, whatever the candidates
            return winners(cell.options)
        return [c for c in cell.options if rule(replace(cell, options=[c])) == values[place] != NEG_INF]

    return Matrices(problem, values, chosen)


def _blank(problem: Problem) -> Ints:
    n, m = problem.lengths
    return np.full((len(problem.model.states), n + 1, m + 1), NEG_INF)


def fill_by(rule: CellRule, problem: Problem) -> Matrices:
    """Every cell by this rule."""
    values = _blank(problem)
    for (i, j), state in product(np.ndindex(values.shape[1:]), problem.model.fill_order()):
        value = rule(Cell.at(problem, values, Place(state, i, j)))
        values[state, i, j] = value if value > NEG_INF // 2 else NEG_INF
    return with_pointers(problem, values, rule)


def _matrix_too_small(problem: Problem) -> Matrices:
    """n × m with its borders. The last letters are never read, and each value seems to lie one cell further on."""
    values = _blank(problem)
    values[:, 1:, 1:] = fill_by(rightly, problem).values[:, :-1, :-1]
    return with_pointers(problem, values)


def _shared_rows(is_turned: bool, last_set: int, problem: Problem) -> Matrices:
    """Python's [[0] * m] * n, in which all the rows are one list. Its first cell is that of the row `last_set`."""
    true, values = fill_by(rightly, problem).values, _blank(problem)
    true_rows, rows = (array[0].T if is_turned else array[0] for array in (true, values))
    rows[:] = true_rows[0]
    rows[:, 0] = true_rows[last_set, 0]
    for row, column in product(range(1, len(rows)), range(1, len(rows[0]))):
        place = Place(0, column, row) if is_turned else Place(0, row, column)
        rows[:, column] = rightly(Cell.at(problem, values, place))
    return with_pointers(problem, values)


def _affine_in_one_matrix(order: tuple[Move, ...], problem: Problem) -> Matrices:
    """A gap is extended if the neighbour's pointer is that gap. `order` breaks ties."""
    first, second = problem.gap.cost(1) or 0, problem.gap.cost(2) or 0
    linear = problem.under(gap=Linear(first))
    values, chosen = _blank(linear), dict[Place, list[Candidate]]()

    def charged(c: Candidate) -> Candidate:
        if not (c.source and c.transition and c.transition.move in GAP_MOVES):
            return c
        is_extended = any(before.transition == c.transition for before in chosen[c.source])
        return c._replace(gain=first - second) if is_extended else c

    for i, j in np.ndindex(values.shape[1:]):
        place = Place(0, i, j)
        options = list(map(charged, Cell.at(linear, values, place).options))
        values[place] = best_total(options)
        by_preference = sorted(winners(options), key=lambda c: order.index(c.transition.move) if c.transition else -1)
        chosen[place] = by_preference[:1]
    return Matrices(linear, values, chosen.__getitem__)


def mistaken_fills(problem: Problem) -> Iterator[tuple[str, Fill]]:
    """Each bug's name with each way of filling that it stands for, for problems under these rules."""
    for name, rule in mistaken_cell_rules(Cell.at(problem, _blank(problem), Place(0, 0, 0))):
        yield name, partial(fill_by, rule)
    yield "loop_one_short", _matrix_too_small
    if len(problem.model.states) == 1:
        for is_turned, last_set in product((False, True), (0, -1)):
            yield "shared_rows", partial(_shared_rows, is_turned, last_set)
    elif not problem.model.labelled and not problem.model.extra_cell:
        for order in permutations((Move.PAIR, *GAP_MOVES)):
            yield "affine_in_one_matrix", partial(_affine_in_one_matrix, order)
