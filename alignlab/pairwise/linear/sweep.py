"""Affine scores, one i at a time, in vectors along j. Only the last column need be kept.

    M = H(i-1, j-1) + s        X = the value that column i-1 left in X_NEXT
    Y(j) = max over k < j of (opener(k) + k·e) - d - (j-1)·e
    H = max(M, X, Y)           X_NEXT = max(X - e, opener - d)

Writing Y as a running maximum removes the dependence of each cell on the one before it.
The opener is M, or also the other gap state where gaps may be adjacent.
"""

from typing import Any, NamedTuple

from numpy.typing import NDArray

from alignlab.core.arrays import Bytes, Codes
from alignlab.core.jit import inline, kernel
from alignlab.pairwise.vectors import load_at, maximum, minus, plus, running_maximum, splat, store_at

H, X_NEXT, Y = range(3)
_PAIR, _X_GAP, _Y_GAP = 1, 2, 3  # as in Move

Scores = NDArray[Any]  # 32-bit or 64-bit


class Costs(NamedTuple):
    """All of one integer type."""

    d: Any
    e: Any
    crossing: Any  # added between the two gap states: 0, or `never`
    floor: Any  # 0 in local mode, or `never`
    never: Any


@kernel
def sweep(
    costs: Costs,
    ramp: Scores,
    profile: Scores,
    x: Codes,
    first_j: int,
    m: int,
    first_i: int,
    is_free: bool,
    columns: Scores,
    tops: Scores,
) -> None:
    """Advance `columns`, a ring of [H, X_NEXT, Y][j], by the letters x, starting after column `first_i`.

    `ramp` is 0, e, 2e, … for one vector and a lane more. `tops` gets each column's highest and last H.
    """
    lanes = len(ramp) - 1
    d, e, crossing, floor = splat(costs.d), splat(costs.e), splat(costs.crossing), splat(costs.floor)
    for k in range(len(x)):
        before, here = columns[(first_i + k) % len(columns)], columns[(first_i + k + 1) % len(columns)]
        scores = profile[x[k], first_j:]
        diagonal = load_at(before[H], 0)
        here[H, 0] = 0 if is_free else before[X_NEXT, 0]
        here[X_NEXT, 0] = costs.never if is_free else here[H, 0] - costs.e
        here[Y, 0] = here[H, 0] + (0 if is_free else costs.crossing)
        carry, highest = splat(here[Y, 0]), splat(here[H, 0])
        offset = plus(load_at(ramp, 0), e)
        for j in range(1, m + 1, lanes):
            match = maximum(plus(diagonal, load_at(scores, j - 1)), floor)
            # Read ahead, because a ring of one column is about to overwrite the first of these.
            diagonal = load_at(before[H], j + lanes - 1)
            x_gap = load_at(before[X_NEXT], j)
            opened, carry = running_maximum(plus(maximum(match, plus(x_gap, crossing)), offset), carry)
            y_gap = minus(minus(opened, offset), minus(d, e))
            best = maximum(maximum(match, x_gap), y_gap)
            store_at(here[H], j, best)
            store_at(here[X_NEXT], j, maximum(minus(x_gap, e), minus(maximum(match, plus(y_gap, crossing)), d)))
            if len(columns) > 1:
                store_at(here[Y], j, y_gap)
            highest, offset = maximum(highest, best), plus(offset, splat(ramp[lanes]))
        store_at(here[Y], m + lanes, running_maximum(highest, highest)[1])
        tops[0, k], tops[1, k] = here[Y, m + lanes], here[H, m]


@inline
def _entering(costs: Costs, state: int, following: int) -> int:
    """What the next column's gap costs after this state."""
    if following == _PAIR:
        return 0
    return int(-costs.e if state == following else -costs.d + (0 if state == _PAIR else costs.crossing))


@kernel
def trace(
    costs: Costs, profile: Scores, x: Codes, first_j: int, m: int, following: int, columns: Scores, moves: Bytes
) -> int:
    """Trace back through columns that were all kept, to be followed by a given move. Returns the moves' count."""
    i, j, count = len(x), m, 0
    while i and j:
        match = columns[i - 1, H, j - 1] + profile[x[i - 1], first_j + j - 1] + _entering(costs, _PAIR, following)
        x_gap = columns[i - 1, X_NEXT, j] + _entering(costs, _X_GAP, following)
        y_gap = columns[i, Y, j] + _entering(costs, _Y_GAP, following)
        following = _PAIR if match >= max(x_gap, y_gap) else _X_GAP if x_gap >= y_gap else _Y_GAP
        moves[count] = following
        i, j, count = i - (following != _Y_GAP), j - (following != _X_GAP), count + 1
    for _ in range(i + j):
        moves[count] = _X_GAP if i else _Y_GAP
        count += 1
    return count
