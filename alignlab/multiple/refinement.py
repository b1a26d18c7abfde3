"""Iterative refinement: cut one branch of the tree, align its two sides afresh, and keep that if it scores higher."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Bytes, Flags
from alignlab.core.jit import kernel
from alignlab.core.progress import Progress
from alignlab.multiple.columns import GAP, Columns, Scheme, merged
from alignlab.multiple.merging import best_moves
from alignlab.multiple.profiles import Profiles, profiles_of
from alignlab.multiple.sum_of_pairs import openings_between
from alignlab.multiple.trees import Tree
from alignlab.pairwise.model import PAIR, X_GAP, Y_GAP


@dataclass(frozen=True)
class Trial:
    """One cut, whose new alignment was kept if it gained."""

    round: int  # from 1
    node: int  # below the branch that was cut
    gain: int  # in the sum of pairs


@kernel
def _score_without_openings(profiles: Profiles, moves: Bytes) -> int:
    xs, ys = profiles.x_letters, profiles.y_letters
    score = against_gaps = i = j = 0
    for move in moves:
        i, j = (i if move == Y_GAP else i + 1), (j if move == X_GAP else j + 1)
        if move == PAIR:
            for a in range(len(profiles.y_scores)):
                score += profiles.x_counts[i, a] * profiles.y_scores[a, j]
            against_gaps += (xs[0] - xs[i]) * ys[j]
        else:
            against_gaps += xs[i] * ys[0] if move == X_GAP else xs[0] * ys[j]
    return score - profiles.extension * against_gaps


@kernel
def _split(columns: Columns, is_cut_off: Flags, x: Columns, y: Columns, moves: Bytes) -> None:
    """Deal the rows out to two sides, and write the move that each column is between them."""
    for column in range(len(columns)):
        in_x = in_y = 0
        has_x = has_y = False
        for row in range(len(is_cut_off)):
            code = columns[column, row]
            if is_cut_off[row]:
                x[column, in_x] = code
                in_x += 1
                has_x |= code != GAP
            else:
                y[column, in_y] = code
                in_y += 1
                has_y |= code != GAP
        moves[column] = (PAIR if has_y else X_GAP) if has_x else Y_GAP


def _score_between(profiles: Profiles, moves: Bytes, x: Columns, y: Columns, scheme: Scheme) -> int:
    """The sum over the pairs with a row on either side. The others are the same however the sides are aligned."""
    return _score_without_openings(profiles, moves) - scheme.opening * int(openings_between(x, y).sum())


def _realigned(columns: Columns, cut_off: list[int], scheme: Scheme) -> tuple[Columns, int]:
    """The alignment with these rows aligned afresh to the rest, and what that gains."""
    is_cut_off = np.zeros(columns.shape[1], np.bool_)
    is_cut_off[cut_off] = True
    old_x, old_y = (np.empty((len(columns), rows), np.uint8) for rows in (len(cut_off), len(is_cut_off) - len(cut_off)))
    old_moves = np.empty(len(columns), np.uint8)
    _split(columns, is_cut_off, old_x, old_y, old_moves)
    x, y = old_x[old_moves != Y_GAP], old_y[old_moves != X_GAP]
    profiles = profiles_of(x, y, scheme)
    moves = best_moves(profiles)
    if np.array_equal(moves, old_moves):
        return columns, 0
    whole = merged(x, y, moves)
    new_x, new_y = whole[:, : len(cut_off)], whole[:, len(cut_off) :]
    gain = _score_between(profiles, moves, new_x, new_y, scheme)
    gain -= _score_between(profiles, old_moves, old_x, old_y, scheme)
    realigned = np.empty((len(moves), len(is_cut_off)), np.uint8)
    realigned[:, is_cut_off], realigned[:, ~is_cut_off] = new_x, new_y
    return realigned, gain


def cuts_of(tree: Tree) -> list[int]:
    """The node below each branch, from the root down. The root's two branches make one cut; two rows need none."""
    if tree.leaves < 3:
        return []
    root = len(tree.members) - 1
    return [node for node in reversed(range(root)) if node != tree.joins[-1].right]


def refine(
    columns: Columns, tree: Tree, scheme: Scheme, rounds: int, progress: Progress
) -> tuple[Columns, list[Trial]]:
    """Try every cut in each round. Stop early once all have been tried since the last gain."""
    cuts, trials, without_gain = cuts_of(tree), list[Trial](), 0
    for number in range(rounds * len(cuts)):
        progress.report(number, rounds * len(cuts))
        node = cuts[number % len(cuts)]
        realigned, gain = _realigned(columns, tree.members[node], scheme)
        trials.append(Trial(number // len(cuts) + 1, node, gain))
        if gain > 0:
            columns, without_gain = realigned, 0
        else:
            without_gain += 1
        if without_gain == len(cuts):
            break
    return columns, trials
