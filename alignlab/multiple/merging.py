"""The first optimal path under `profile_rules`, one i at a time and with one byte to a cell.

Refinement asks for hundreds of merges, for which the general fill is ten times too slow. The tests hold the two equal.
"""

import numpy as np

from alignlab.core.arrays import Bytes, Ints
from alignlab.core.jit import inline, kernel
from alignlab.core.messages import InputError
from alignlab.multiple.profiles import POSITION_SCORES, Profiles, score_steps
from alignlab.pairwise.model import PAIR, X_GAP, Y_GAP
from alignlab.pairwise.packed import NEG_INF

# With gaps that cost next to nothing, a profile can grow as long as all its sequences together.
MOST_CELLS = 400_000_000
_BITS = 2  # of a cell's byte, for each state: the move before the one into that state


@inline
def _first_best(after_pair: int, after_x_gap: int, after_y_gap: int) -> int:
    """The diagonal tie rule."""
    gap = X_GAP if after_x_gap >= after_y_gap else Y_GAP
    return PAIR if after_pair >= max(after_x_gap, after_y_gap) else gap


@inline
def _step_from_above(last: Ints, scores: Ints, now: Ints, pointers: Bytes) -> None:
    """M and Ix, which read only i − 1."""
    pair, opens, extends = scores[0], scores[1], scores[2]
    m, ix, iy, new_m, new_ix = last[PAIR], last[X_GAP], last[Y_GAP], now[PAIR], now[X_GAP]
    for j in range(len(pair)):
        a, b, c = m[j] + opens[j], ix[j] + extends[j], iy[j] + opens[j]
        new_ix[j] = max(a, b, c)
        pointers[j] = _first_best(a, b, c) << (_BITS * X_GAP)
    new_m[0] = NEG_INF
    for j in range(len(pair) - 1):
        new_m[j + 1] = max(m[j], ix[j], iy[j]) + pair[j + 1]
        pointers[j + 1] |= _first_best(m[j], ix[j], iy[j]) << (_BITS * PAIR)


@inline
def _step_along(scores: Ints, now: Ints, pointers: Bytes) -> None:
    """Iy, in which each cell waits for the last. Its pointers wait for nothing, and have a loop that is vectorised."""
    opens, extends = scores[3], scores[4]
    m, ix, iy = now[PAIR], now[X_GAP], now[Y_GAP]
    iy[0] = value = NEG_INF
    for j in range(len(iy) - 1):
        iy[j + 1] = max(m[j], ix[j]) + opens[j + 1]
    for j in range(len(iy) - 1):
        iy[j + 1] = value = max(iy[j + 1], value + extends[j + 1])
    for j in range(len(iy) - 1):
        before = _first_best(m[j] + opens[j + 1], ix[j] + opens[j + 1], iy[j] + extends[j + 1])
        pointers[j + 1] |= before << (_BITS * Y_GAP)


@kernel
def _best_path(profiles: Profiles, scores: Ints, values: Ints, pointers: Bytes, moves: Bytes) -> int:
    """Writes the moves at the end of `moves`, and returns where they begin. `values` is [i mod 2, move, j]."""
    n, m = pointers.shape[0] - 1, pointers.shape[1] - 1
    values[0, PAIR, 0] = 0
    for i in range(n + 1):
        score_steps(profiles, i, scores)
        if i:
            _step_from_above(values[(i - 1) % 2], scores, values[i % 2], pointers[i])
        _step_along(scores, values[i % 2], pointers[i])
    corner = values[n % 2]
    move = _first_best(corner[PAIR, m], corner[X_GAP, m], corner[Y_GAP, m])
    i, j, first = n, m, len(moves)
    while i or j:
        first -= 1
        moves[first] = move
        before = (pointers[i, j] >> (_BITS * move)) % (1 << _BITS)
        i, j = (i if move == Y_GAP else i - 1), (j if move == X_GAP else j - 1)
        move = before
    return first


def best_moves(profiles: Profiles) -> Bytes:
    """One move for each column of the merged alignment."""
    n, m = len(profiles.x_letters) - 2, len(profiles.y_letters) - 2
    if (n + 1) * (m + 1) > MOST_CELLS:
        raise InputError(
            "gap",
            f"Under these costs two profiles have grown to {n:,} and {m:,} columns. Make gaps dearer.",
            "too_large",
        )
    scores = np.zeros((len(POSITION_SCORES), m + 1), np.int64)
    values = np.full((2, Y_GAP + 1, m + 1), NEG_INF)
    moves = np.empty(n + m, np.uint8)
    return moves[_best_path(profiles, scores, values, np.zeros((n + 1, m + 1), np.uint8), moves) :]
