"""One cell's candidates in plain Python, over any values: the true ones, or a student's."""

from typing import NamedTuple

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.pairwise.model import Move, Transition
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem


class Place(NamedTuple):
    """A cell of one state's matrix."""

    state: int
    i: int
    j: int


class Candidate(NamedTuple):
    """A start has no transition and no source, and its number is -1."""

    number: int  # of the transition, which is its bit in the pointers
    transition: Transition | None
    source: Place | None
    before: int
    gain: int

    @property
    def total(self) -> int:
        """The value that it offers."""
        return NEG_INF if self.before == NEG_INF else self.before + self.gain


def pair_score(problem: Problem, table: str, i: int, j: int) -> int:
    """The table's entry for the letters at 1-based i and j, as a score to maximise."""
    return problem.model.sign * int(problem.rules.tables[table][problem.x_codes[i - 1], problem.y_codes[j - 1]])


def pair_scores(problem: Problem) -> Ints:
    """The same for the table s and every cell, with NEG_INF on the borders."""
    inside = problem.model.sign * problem.scoring.units[np.ix_(problem.x_codes, problem.y_codes)]
    return np.pad(inside, ((1, 0), (1, 0)), constant_values=NEG_INF)


def step_gain(problem: Problem, t: Transition, i: int, j: int) -> int:
    """What a single step into (i, j) adds."""
    score = t.score + problem.model.position_score(t, i, j)
    if not t.table:
        return score
    if t.move is Move.PAIR:
        return score + pair_score(problem, t.table, i, j)
    letter = problem.x_codes[i - 1] if t.move.di else problem.y_codes[j - 1]
    return score + problem.model.sign * int(problem.rules.tables[t.table][letter, letter])


def candidates(problem: Problem, values: Ints, place: Place) -> list[Candidate]:
    """Everything that competes for a place's value, starts first."""
    model, (state, i, j) = problem.model, place
    if not model.band[0] <= j - i <= model.band[1]:
        return []
    found = [Candidate(-1, None, None, 0, s.score) for s in model.states[state].starts if s.where.contains(i, j)]
    names = model.state_names
    for number, t in enumerate(model.states[state].transitions):
        di, dj = t.move.di, t.move.dj
        if not t.where.contains(i, j) or i < di or j < dj:
            continue
        gain = step_gain(problem, t, i, j)
        if t.jumps:
            steps = [(i - g * di, j - g * dj, model.jump_scores[g]) for g in range(1, (i if di else j) + 1)]
        else:
            first, last = t.from_rows or (j - dj, j - dj)
            steps = [(i - di, row, gain) for row in range(first, last + 1)]
        for si, sj, added in steps:
            source = Place(names.index(t.source), si, sj)
            found.append(Candidate(number, t, source, int(values[source]), added))
    return found


def best_total(options: list[Candidate]) -> int:
    """The value that a cell with these candidates takes."""
    return max((candidate.total for candidate in options), default=NEG_INF)


def winners(options: list[Candidate]) -> list[Candidate]:
    """The candidates that attain that value; none if no path reaches the cell."""
    best = best_total(options)
    return [candidate for candidate in options if candidate.total == best != NEG_INF]
