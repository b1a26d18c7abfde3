"""Profile against profile, as a model whose scores go by position.

A step's score is summed over the pairs of a row of x and a row of y. Letters and gaps are counted exactly. Gap openings
are estimated from two neighbouring columns, since the true count depends on each pair's whole past: a new gap pays
half of d − e at each of its ends, for each pair of a letter in its own end column and a letter just beyond that end.
For two single sequences, and for linear gaps, the sum is exact.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from alignlab.core.arrays import Ints
from alignlab.core.jit import inline, kernel
from alignlab.multiple.columns import GAP, Columns, Scheme
from alignlab.pairwise.gaps import Gap, Gotoh, Linear
from alignlab.pairwise.model import Model, Move, Transition
from alignlab.pairwise.modes import Global
from alignlab.pairwise.notations import Notation
from alignlab.pairwise.rules import Rules

# In the order in which `score_steps` writes them: a pair, and opening and extending with a column of x, or of y.
POSITION_SCORES = ("s", "dx", "ex", "dy", "ey")
_MEANINGS = {
    "M": "the best score that ends with two columns paired",
    "Ix": "the best score that ends with a column of x against new gaps",
    "Iy": "the best score that ends with a column of y against new gaps",
}


class Profiles(NamedTuple):
    """Two profiles as the kernels read them. Positions count from 1, and those beyond the ends have no gaps."""

    x_counts: Ints  # [i, letter]
    y_scores: Ints  # [letter, j]: what one such letter of x scores against the whole column, its gaps included
    x_letters: Ints  # [i]: the rows that have a letter there
    y_letters: Ints
    extension: int
    at_start: int  # of a gap: half of d − e
    at_end: int  # the other half


@kernel
def _count(columns: Columns, counts: Ints, letters: Ints) -> None:
    letters[0] = letters[len(columns) + 1] = columns.shape[1]
    for column in range(len(columns)):
        for code in columns[column]:
            if code != GAP:
                counts[column + 1, code] += 1
                letters[column + 1] += 1


@kernel
def _score_columns(counts: Ints, letters: Ints, table: Ints, extension: int, scores: Ints) -> None:
    for j in range(1, scores.shape[1]):
        for a in range(len(table)):
            scores[a, j] = -extension * (letters[0] - letters[j])
        for b in range(len(table)):
            if counts[j, b]:
                for a in range(len(table)):
                    scores[a, j] += counts[j, b] * table[a, b]


def _counted(columns: Columns, alphabet_size: int) -> tuple[Ints, Ints]:
    counts, letters = np.zeros((len(columns) + 1, alphabet_size), np.int64), np.zeros(len(columns) + 2, np.int64)
    _count(np.ascontiguousarray(columns), counts, letters)
    return counts, letters


def profiles_of(x: Columns, y: Columns, scheme: Scheme) -> Profiles:
    """Two alignments, counted."""
    table = np.ascontiguousarray(scheme.scoring.units)
    (x_counts, x_letters), (y_counts, y_letters) = _counted(x, len(table)), _counted(y, len(table))
    y_scores = np.zeros((len(table), len(y) + 1), np.int64)
    _score_columns(y_counts, y_letters, table, scheme.extension, y_scores)
    at_start = scheme.opening // 2
    return Profiles(x_counts, y_scores, x_letters, y_letters, scheme.extension, at_start, scheme.opening - at_start)


@inline
def _opening(profiles: Profiles, letters: int, rows: int, before: int, after: int) -> int:
    """A column of `letters` against `rows` new gaps, which go between columns of `before` and `after` letters."""
    return -letters * (profiles.extension * rows + profiles.at_start * before + profiles.at_end * after)


@inline
def _extending(profiles: Profiles, letters: int, previous: int, rows: int, after: int) -> int:
    """The gap's end moves here from a column of `previous` letters, and only the difference is still to pay."""
    return -letters * profiles.extension * rows - (letters - previous) * profiles.at_end * after


@inline
def score_steps(profiles: Profiles, i: int, scores: Ints) -> None:
    """Write what each step into (i, j) adds, for every j, as [POSITION_SCORES, j]."""
    xs, ys = profiles.x_letters, profiles.y_letters
    x_rows, y_rows, letters, previous, following = xs[0], ys[0], xs[i], xs[max(i - 1, 0)], xs[i + 1]
    pair, x_opens, x_extends, y_opens, y_extends = scores[0], scores[1], scores[2], scores[3], scores[4]
    for j in range(len(pair)):
        pair[j] = -profiles.extension * (x_rows - letters) * ys[j]
    for a in range(len(profiles.y_scores)):
        count, against = profiles.x_counts[i, a], profiles.y_scores[a]
        if count:
            for j in range(len(pair)):
                pair[j] += count * against[j]
    for j in range(len(pair)):
        x_opens[j] = _opening(profiles, letters, y_rows, ys[j], ys[j + 1])
        x_extends[j] = _extending(profiles, letters, previous, y_rows, ys[j + 1])
    for j in range(1, len(pair)):
        y_opens[j] = _opening(profiles, ys[j], x_rows, letters, following)
        y_extends[j] = _extending(profiles, ys[j], ys[j - 1], x_rows, following)


@kernel
def _score_all_steps(profiles: Profiles, scores: Ints) -> None:
    for i in range(len(scores)):
        score_steps(profiles, i, scores[i])


@dataclass(frozen=True)
class ProfileGaps(Gap):
    """The automaton of linear or of Gotoh's gaps, with every score taken by position."""

    name, title, group = "profiles", "By position", "Other costs"
    formula = "what its columns add up to"

    def build_automaton(self) -> Model:
        return _by_position(Linear(0).build_automaton())


class AffineProfileGaps(ProfileGaps):
    """The same, with three matrices."""

    def build_automaton(self) -> Model:
        return _by_position(Gotoh(0, 0).build_automaton())


def _by_position(automaton: Model) -> Model:
    def reading(t: Transition) -> Transition:
        name = "s" if t.move is Move.PAIR else t.symbol + ("x" if t.move is Move.X_GAP else "y")
        return replace(t, table=None, by_position=name)

    states = (
        replace(
            state, meaning=_MEANINGS.get(state.name, state.meaning), transitions=tuple(map(reading, state.transitions))
        )
        for state in automaton.states
    )
    return replace(automaton, states=tuple(states))


def profile_rules(x: Columns, y: Columns, scheme: Scheme, notation: Notation) -> Rules:
    """The merge for the general engine, which aligns any two sequences of these lengths under it."""
    profiles = profiles_of(x, y, scheme)
    scores = np.zeros((len(x) + 1, len(POSITION_SCORES), len(y) + 1), np.int64)
    _score_all_steps(profiles, scores)
    gap = ProfileGaps() if isinstance(scheme.gap, Linear) else AffineProfileGaps()
    used = {t.by_position for t in gap.build_automaton().transitions}
    by_name = {name: scores[:, k] for k, name in enumerate(POSITION_SCORES) if name in used}
    return Rules(Global(), scheme.scoring, gap, notation=notation, position_scores=by_name)
