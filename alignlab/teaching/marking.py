"""Marking a matrix. Each cell is judged among the student's own neighbours, so that a slip counts once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Literal

import numpy as np

from alignlab.core.arrays import Flags, Ints
from alignlab.core.messages import listed
from alignlab.pairwise.candidates import Candidate, Place, best_total, candidates, winners
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.formulas import Formulas
from alignlab.pairwise.model import Move, State
from alignlab.pairwise.packed import NEG_INF, value_text
from alignlab.pairwise.problem import Problem
from alignlab.teaching.mistakes import MISTAKES, NO_FLOOR, Cell, Mistake

Status = Literal["right", "carried", "wrong"]
CARRIED = "This follows correctly from an earlier slip, which is counted only once."
WRONG_ARROW = "An arrow points to a cell that does not give this value."
MISSED_TIE = "A tie was missed: every candidate that gives the value gets an arrow."
NO_ARROW = "The arrow to the cell that gives this value is missing."
_NEVER_NEGATIVE = "No cell of this matrix can be negative."
_MOST_TERMS = 5
_MOST_RULES_NAMED = 2


@dataclass(frozen=True)
class Mark:
    """`rules` are all the mistaken rules that fit, and `rule` is one that stands out from them.

    `hint` is the message without the answer.
    """

    status: Status
    rule: str | None = None
    message: str = ""
    hint: str = ""
    rules: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.rule and not self.rules:
            object.__setattr__(self, "rules", (self.rule,))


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


def _starts_afresh(candidate: Candidate) -> bool:
    return candidate.transition is None or candidate.transition.move is Move.START


def _is_below_floor(cell: Cell, written: int) -> bool:
    """Whether a negative value stands where a local alignment could have started afresh."""
    starts = [c.total for c in cell.options if _starts_afresh(c)]
    return cell.problem.mode.picks_stretches and written < 0 and any(written < start for start in starts)


def _diagnosis(problem: Problem, fitting: list[Mistake]) -> str:
    if len(fitting) == 1:
        return fitting[0].advice_for(problem)
    if len(fitting) == _MOST_RULES_NAMED:
        first, second = (mistake.advice_for(problem) for mistake in fitting)
        return f"More than one mistake could give this value. (1) {first} (2) {second}"
    doubt = "More than one mistake could give this value" if fitting else "No usual mistake gives this value"
    return f"{doubt}, so go through the sums."


def _diagnosis_below_floor(problem: Problem, fitting: list[Mistake]) -> str:
    """The floor comes first, whatever else fits."""
    others = [mistake for mistake in fitting if mistake is not NO_FLOOR]
    other = others[0].advice_for(problem) if len(others) == 1 else ""
    if NO_FLOOR not in fitting:
        return f"{_NEVER_NEGATIVE} The option to start afresh is a floor. {other or 'Go through the sums too.'}"
    return f"{_NEVER_NEGATIVE} {NO_FLOOR.advice_for(problem)}" + (f" Or else: {other}" if other else "")


def printed_values(problem: Problem, place: Place) -> set[int]:
    """What books print on a gap matrix's border where no inner cell depends on it. Elsewhere, nothing."""
    model, (state, i, j) = problem.model, place
    if state == 0 or (i > 0 and j > 0):
        return set()
    first, second = problem.gap.cost(1), problem.gap.cost(2)
    if model.labelled or model.extra_cell or first is None or second is None:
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
        self._cells: dict[Place, Cell] = {}
        self._quoted: dict[Place, str] = {}
        differing = [place for place, value in written.items() if value != truth.values[place]]
        self.slips = [place for place in differing if written[place] != best_total(self._cell(place).options)]

    def _cell(self, place: Place) -> Cell:
        """Made when first needed, since most of a class's cells are simply right."""
        if place not in self._cells:
            self._cells[place] = Cell.at(self.problem, self.values, place)
        return self._cells[place]

    @cached_property
    def _habits(self) -> list[Mistake]:
        return [mistake for mistake in MISTAKES if len(self.slips) > 1 and self._is_habit(mistake)]

    def _is_habit(self, mistake: Mistake) -> bool:
        """Whether one way of making this mistake gives every cell that the student wrote."""
        ways: set[int] | None = None
        for place in [*self.slips, *self._written]:
            outcomes = mistake.outcomes(self._cell(place))
            fitting = {k for k, value in enumerate(outcomes) if value == self._written[place]}
            if not (ways := fitting if ways is None else ways & fitting):
                return False
        return True

    def _wrong_sources(self, place: Place) -> list[str]:
        """The cells that this one reads, and in which the student has a wrong value, each with that value."""
        sources = dict.fromkeys(c.source for c in self._cell(place).options if c.source)
        wrong = [source for source in sources if self.values[source] != self.truth.values[source]]
        return [self._quote(source) for source in wrong[:_MOST_TERMS]]

    def _quote(self, place: Place) -> str:
        """Such as F(1,0) = 2. One wrong cell is quoted by all that read it."""
        if place not in self._quoted:
            self._quoted[place] = f"{place_name(self.problem, place)} = {shown(self.problem, int(self.values[place]))}"
        return self._quoted[place]

    def _caveat(self, place: Place) -> str:
        """Empty if the cell reads only right values."""
        wrong = self._wrong_sources(place)
        if not wrong:
            return ""
        return f"It builds on your {listed(wrong)}, which {'is' if len(wrong) == 1 else 'are'} wrong too."

    def working(self, place: Place) -> str:
        """A cell's sums among the student's own values, with their result. It says so if any of those is wrong."""
        sums, wrong = _working(self._cell(place)), self._wrong_sources(place)
        if not wrong:
            return sums
        true = shown(self.problem, int(self.truth.values[place]))
        return f"From your wrong {listed(wrong)}, it would be {sums} From the right values it is {true}."

    def hint(self, place: Place) -> tuple[str, str]:
        """The sums, and apart from them the result."""
        cell = self._cell(place)
        is_start = not any(candidate.source for candidate in cell.options)
        sums = "An alignment may start here." if is_start else f"{place_name(self.problem, place)} = {_sums(cell)}"
        return sums, shown(self.problem, best_total(cell.options))

    def value(self, place: Place) -> Mark:
        """Mark the value written here, naming the mistakes that explain it."""
        written = self._written[place]
        if self.as_written[place] == self.truth.values[place]:
            return RIGHT
        if written == self.truth.values[place]:
            true = shown(self.problem, written)
            return Mark("right", message=f"Some books print this, since no inner cell reads it. The rules give {true}.")
        cell = self._cell(place)
        if written == best_total(cell.options):
            return Mark("carried", message=CARRIED, hint=self._caveat(place))
        fitting = self._habits or [mistake for mistake in MISTAKES if written in mistake.outcomes(cell)]
        rule = fitting[0].name if len(fitting) == 1 else None
        if _is_below_floor(cell, written):
            advice = _diagnosis_below_floor(self.problem, fitting)
            rule = NO_FLOOR.name if NO_FLOOR in fitting else rule
        else:
            advice = _diagnosis(self.problem, fitting)
        return Mark(
            "wrong",
            rule,
            message=f"{advice} {self.working(place)}",
            hint=f"{advice} {self._caveat(place)}".strip(),
            rules=tuple(mistake.name for mistake in fitting),
        )

    def may_go_without_arrows(self, place: Place) -> bool:
        """Where a path may start afresh, books differ on whether a tying arrow is drawn."""
        if not self.truth.pointers[place] or printed_values(self.problem, place):
            return True
        state = self.problem.model.states[place.state]
        may_start = any(start.where.contains(place.i, place.j) for start in state.starts)
        if not may_start and all(transition.move is not Move.START for transition in state.transitions):
            return False  # known without working out the candidates
        return any(map(_starts_afresh, winners(candidates(self.problem, self.truth.values, place))))

    def arrows(self, place: Place, bits: int) -> Mark:
        """Mark the arrows drawn here, given as pointer bits."""
        true = int(self.truth.pointers[place])
        if bits == true:
            return RIGHT
        cell = self._cell(place)
        own = sum({1 << c.number for c in winners(cell.options) if c.transition})
        if not bits & ~true and self.may_go_without_arrows(place):
            return RIGHT
        value = self._written.get(place, best_total(cell.options))
        if value not in (best_total(cell.options), self.truth.values[place]):
            return Mark("carried", message="The value is wrong, so its arrows are not counted against it.")
        if bits == own:
            return Mark("carried", message=CARRIED)
        wanted = own if value == best_total(cell.options) else true
        if bits & ~wanted:
            rule, advice = None, WRONG_ARROW
        elif bits:
            rule, advice = "missed_tie", MISSED_TIE
        else:
            rule, advice = None, NO_ARROW
        return Mark("wrong", rule, message=f"{advice} {self.working(place)}", hint=advice)
