"""A route written out as an alignment, by whole arrays. `write_alignment` gives the same, a column at a time."""

from typing import Any

import numpy as np

from alignlab.core.arrays import Bytes, Flags, Ints
from alignlab.core.exact import SCALE, Number, to_number
from alignlab.pairwise.alignment import CIGAR_LETTER, Alignment
from alignlab.pairwise.band.route import Route
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.model import PAIR, X_GAP, Y_GAP, Model, Move
from alignlab.pairwise.problem import Problem


def _row(letters: str, takes: Flags) -> str:
    row = np.full(len(takes), ord("-"), np.uint32)
    row[takes] = np.frombuffer(letters.encode("utf-32-le"), np.uint32)
    return row.tobytes().decode("utf-32-le")


def _numbers(units: Ints) -> list[Number]:
    whole = units // SCALE
    if (whole * SCALE == units).all():
        return list(whole.tolist())
    distinct, which = np.unique(units, return_inverse=True)
    return list(np.array([to_number(value) for value in distinct], object)[which].tolist())


def _steps(model: Model, moves: Bytes, ends_a_run: Flags) -> tuple[Ints, Ints, Ints]:
    """For each step of the path, the columns so far and its state; and for each column, its step.

    Where the first state holds the best of all endings, each pair or whole gap takes a silent step back into it.
    """
    entered = np.zeros(len(Move), np.int64)
    for number, state in enumerate(model.states):
        entered[[transition.move for transition in state.transitions]] = number
    states = entered.take(moves)
    returns = (states != 0) & (ends_a_run | (moves == PAIR)) & model.is_best_of_three
    steps_of_column = np.where(returns, 2, 1)
    column_steps = np.cumsum(steps_of_column) - steps_of_column + 1
    columns_so_far = np.append(0, np.repeat(np.arange(1, len(moves) + 1), steps_of_column))
    path_states = np.zeros(len(columns_so_far), np.int64)
    path_states[column_steps] = states
    return columns_so_far, path_states, column_steps


class WrittenRoute:
    """For a problem whose mode and gap model are basic. The lists take most of the time, and can be left for later."""

    def __init__(self, problem: Problem, route: Route) -> None:
        self._problem, self._route = problem, route
        moves, (d, e, _) = route.moves, gap_costs(problem.gap)
        self._takes_x, self._takes_y, self._is_pair = moves != Y_GAP, moves != X_GAP, moves == PAIR
        self._starts_a_run = np.diff(moves, prepend=np.uint8(0)) != 0
        x_codes = problem.x_codes[route.x_start :][: np.count_nonzero(self._takes_x)]
        y_codes = problem.y_codes[route.y_start :][: np.count_nonzero(self._takes_y)]
        self._x_end, self._y_end = route.x_start + len(x_codes), route.y_start + len(y_codes)
        a, b = x_codes[self._is_pair[self._takes_x]], y_codes[self._is_pair[self._takes_y]]
        self._is_identical, self._pair_scores = a == b, problem.scoring.units[a, b]
        self._gap_scores = np.where(self._starts_a_run[~self._is_pair], -d, -e)

    def _midline(self) -> str:
        pair_marks = np.where(self._pair_scores > 0, np.uint8(ord(":")), np.uint8(ord(".")))
        pair_marks[self._is_identical] = ord("|")
        marks = np.full(len(self._is_pair), ord(" "), np.uint8)
        marks[self._is_pair] = pair_marks
        return marks.tobytes().decode()

    def _cigar(self) -> str:
        moves, starts = self._route.moves, np.flatnonzero(self._starts_a_run)
        runs = zip(np.diff(starts, append=len(moves)).tolist(), moves[starts].tolist(), strict=True)
        return "".join(f"{length}{CIGAR_LETTER[move]}" for length, move in runs)

    def summary(self) -> dict[str, Any]:
        """The fields of an Alignment, but for those of `lists`."""
        problem, route = self._problem, self._route
        return {
            "x": _row(problem.x.letters[route.x_start : self._x_end], self._takes_x),
            "y": _row(problem.y.letters[route.y_start : self._y_end], self._takes_y),
            "midline": self._midline(),
            "x_start": route.x_start,
            "x_end": self._x_end,
            "y_start": route.y_start,
            "y_end": self._y_end,
            "cigar": self._cigar(),
            "score": to_number(route.score),
            "boundary_score": to_number(route.score - self._pair_scores.sum() - self._gap_scores.sum()),
            "length": len(route.moves),
            "identity": int(np.count_nonzero(self._is_identical)),
            "similarity": int(np.count_nonzero(self._is_identical | (self._pair_scores > 0))),
            "gaps": len(self._gap_scores),
            "common": None,
            "column_states": None,
            "matches": None,
        }

    def lists(self) -> dict[str, Any]:
        """The fields with an entry for each step or column."""
        route, model = self._route, self._problem.model
        scores = np.empty(len(route.moves), np.int64)
        scores[self._is_pair], scores[~self._is_pair] = self._pair_scores, self._gap_scores
        columns_so_far, states, column_steps = _steps(model, route.moves, np.roll(self._starts_a_run, -1))
        i, j = (places[columns_so_far] for places in route.cells())
        # One Python object for each integer, however often it is used, halves the memory of a long path.
        integers = np.arange(max(self._x_end, self._y_end, len(states)) + 1).astype(object)
        names = np.array(model.state_names, object)
        return {
            "path": list(zip(integers[i].tolist(), integers[j].tolist(), names[states].tolist(), strict=True)),
            "column_scores": _numbers(scores),
            "column_steps": integers[column_steps].tolist(),
        }

    def alignment(self) -> Alignment:
        """With every field."""
        return Alignment(**self.summary(), **self.lists())
