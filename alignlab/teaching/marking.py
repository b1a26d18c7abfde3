"""Marking a matrix. Each cell is judged among the student's own neighbours, so that a slip counts once."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from alignlab.core.arrays import Flags, Ints
from alignlab.pairwise.candidates import Candidate, Place, best_total, candidates, winners
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.formulas import Formulas
from alignlab.pairwise.model import Move, State
from alignlab.pairwise.packed import NEG_INF, value_text
from alignlab.pairwise.problem import Problem
from alignlab.teaching.mistakes import MISTAKES, Cell, Mistake

Status = Literal["right", "carried", "wrong"]
CARRIED = "This follows correctly from an earlier slip, which is counted only once."
WRONG_ARROW = "An arrow points to a cell that does not give this value."
MISSED_TIE = "A tie was missed: every candidate that gives the value gets an arrow."
_MOST_TERMS = 5


@dataclass(frozen=True)
class Mark:
    """`rule` names the mistaken rule only where exactly one fits."""

    status: Status
    rule: str | None = None
    message: str = ""


RIGHT = Mark("right")


def shown(problem: Problem, units: int) -> str:
    """A value as the student would write it."""
    return value_text(units, problem.model.sign)


def place_name(problem: Problem, place: Place) -> str:
    """Such as F(4,5)."""
    return Formulas(problem.rules).cell_name(problem.model.state_names[place.state], place.i, place.j)


def _term(problem: Problem, candidate: Candidate) -> str:
    if not candidate.source:
        return shown(problem, candidate.gain)
    if candidate.transition and candidate.transition.carries:
        return shown(problem, candidate.before)
    gain = shown(problem, candidate.gain)
    return f"{shown(problem, candidate.before)} {'− ' + gain[1:] if gain[0] == '−' else '+ ' + gain}"


def _sums(cell: Cell) -> str:
    problem, options = cell.problem, cell.options
    kept = options if len(options) <= _MOST_TERMS else sorted(options, key=lambda c: -c.total)[:_MOST_TERMS]
    terms = ", ".join(_term(problem, candidate) for candidate in kept)
    if len(kept) < len(options):
        terms += ", …"
    if len(options) > 1:
        terms = f"{'min' if problem.rules.minimise else 'max'}({terms})"
    return terms


def _working(cell: Cell) -> str:
    steps = [place_name(cell.problem, cell.place), _sums(cell), shown(cell.problem, best_total(cell.options))]
    return " = ".join(dict.fromkeys(filter(None, steps))) + "."


def printed_values(problem: Problem, place: Place) -> set[int]:
    """What books print on a gap matrix's border where no inner cell depends on it. Elsewhere, nothing."""
    model, (state, i, j) = problem.model, place
    first, second = problem.gap.cost(1), problem.gap.cost(2)
    if state == 0 or model.labelled or model.extra_cell or first is None or second is None:
        return set()
    opening_alone = second - 2 * first  # the score of a gap of no letters
    if not model.is_best_of_three:
        return {opening_alone} if i == j == 0 and opening_alone <= 0 else set()
    row, column = _unread_sides(model.states[state])
    is_unread = (row and j == 0) or (column and i == 0)
    return {0, NEG_INF, opening_alone - (i + j) * (second - first)} if is_unread else set()


def _unread_sides(state: State) -> tuple[bool, bool]:
    """In the best-of-three family, whether no inner cell reads this state at j = 0, and at i = 0."""
    move = state.transitions[0].move
    return move is not Move.Y_GAP, move is not Move.X_GAP


def unread_borders(problem: Problem) -> Flags:
    """By [state, i, j], the cells that books fill as they please."""
    model, (n, m) = problem.model, problem.lengths
    is_unread = np.zeros((len(model.states), n + 1, m + 1), np.bool_)
    for number, state in enumerate(model.states[1:] if model.is_best_of_three else (), start=1):
        row, column = _unread_sides(state)
        is_unread[number, :, 0] |= row
        is_unread[number, 0, :] |= column
    return is_unread


class MatrixMarker:
    """A student's values beside the true ones. `slips` are the places that follow from neither.

    The `derived_states` were not handed in, and are taken to follow from the student's values in the others.
    """

    def __init__(
        self, problem: Problem, truth: Filled, written: dict[Place, int], derived_states: Sequence[int] = ()
    ) -> None:
        self.as_written = written
        written = {
            place: int(truth.values[place]) if value in printed_values(problem, place) else value
            for place, value in written.items()
        }
        self.problem, self.truth, self._written = problem, truth, written
        self.values: Ints = truth.values.copy()  # the student's, with the true ones wherever they wrote none
        for place, value in written.items():
            self.values[place] = value
        if derived_states and (self.values != truth.values).any():
            order = [state for state in problem.model.fill_order() if state in derived_states]
            for (i, j), state in product(np.ndindex(self.values.shape[1:]), order):
                self.values[state, i, j] = best_total(candidates(problem, self.values, Place(state, i, j)))
        self._cells = {place: Cell.at(problem, self.values, place) for place in written}
        self.slips = slips = [place for place, cell in self._cells.items() if not self._is_sound(cell)]
        self._habits = [mistake for mistake in MISTAKES if len(slips) > 1 and self._is_habit(mistake, slips)]

    def _is_sound(self, cell: Cell) -> bool:
        return self._written[cell.place] in (self.truth.values[cell.place], best_total(cell.options))

    def _is_habit(self, mistake: Mistake, slips: list[Place]) -> bool:
        """Whether one way of making this mistake gives every cell that the student wrote."""
        ways: set[int] | None = None
        for place in [*slips, *self._cells]:
            fitting = {
                k for k, value in enumerate(mistake.outcomes(self._cells[place])) if value == self._written[place]
            }
            if not (ways := fitting if ways is None else ways & fitting):
                return False
        return True

    def working(self, place: Place) -> str:
        """A cell's sums among the student's own values, with their result."""
        return _working(Cell.at(self.problem, self.values, place))

    def hint(self, place: Place) -> tuple[str, str]:
        """The sums, and apart from them the result."""
        cell = Cell.at(self.problem, self.values, place)
        is_start = not any(candidate.source for candidate in cell.options)
        sums = "An alignment may start here." if is_start else f"{place_name(self.problem, place)} = {_sums(cell)}"
        return sums, shown(self.problem, best_total(cell.options))

    def value(self, place: Place) -> Mark:
        """Mark the value written here, naming the mistake if exactly one explains it."""
        cell, written = self._cells[place], self._written[place]
        if written == self.truth.values[place]:
            return RIGHT
        if written == best_total(cell.options):
            return Mark("carried", message=CARRIED)
        fitting = self._habits or [mistake for mistake in MISTAKES if written in mistake.outcomes(cell)]
        if len(fitting) == 1:
            return Mark("wrong", fitting[0].name, f"{fitting[0].advice_for(self.problem)} {_working(cell)}")
        doubt = "More than one mistake could give this value" if fitting else "No usual mistake gives this value"
        return Mark("wrong", message=f"{doubt}, so go through the sums: {_working(cell)}")

    def arrows(self, place: Place, bits: int) -> Mark:
        """Mark the arrows drawn here, given as pointer bits."""
        options = Cell.at(self.problem, self.values, place).options
        own = sum({1 << c.number for c in winners(options) if c.transition})
        true = int(self.truth.pointers[place])
        # Where a path may start afresh, books differ on whether a tying arrow is drawn.
        may_omit = any(not c.transition or c.transition.move is Move.START for c in winners(options))
        may_omit = may_omit or bool(printed_values(self.problem, place))
        if bits == true or (may_omit and not bits & ~true):
            return RIGHT
        value = self._written.get(place, best_total(options))
        if bits == own or value != best_total(options):
            return Mark("carried", message=CARRIED)
        working = _working(Cell(self.problem, self.values, place, options))
        if bits & ~own:
            return Mark("wrong", message=f"{WRONG_ARROW} {working}")
        if bits:
            return Mark("wrong", "missed_tie", f"{MISSED_TIE} {working}")
        return Mark("wrong", message=f"The arrow to the cell that gives this value is missing. {working}")
