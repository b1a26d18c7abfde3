"""The kernel that fills a band, one anti-diagonal t = i + j at a time. No cell of such a front depends on another.

    M = max(H(i-1, j-1) + s, floor)      X = X_NEXT(i-1, j)      Y = Y_NEXT(i, j-1)      H = max(M, X, Y)
    X_NEXT = max(X - e, opener - d)      Y_NEXT = max(Y - e, opener - d)

The opener is M, or also the other gap state where gaps may be adjacent.

Fronts come in blocks. A block's values are stored less its base, so that narrow lanes hold them, and the two fronts
before it are kept as its checkpoint. A value too far below the best is raised to `never`. No value is ever lowered, so
the result is at least the optimum, and is the optimum if a real path scores as much.
"""

from typing import Any, NamedTuple

from numpy.typing import NDArray

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, kernel, wide
from alignlab.pairwise.vector_steps import first_reaching, highest
from alignlab.pairwise.vectors import (
    VECTOR_BYTES,
    load_at,
    look_up,
    maximum,
    minimum,
    minus,
    plus,
    splat,
    store_at,
)

# The rows of a front. A checkpoint also has the H of the front before.
H, X_NEXT, Y_NEXT, EARLIER_H = range(4)
# The fields of a local alignment's end.
SCORE, END_I, END_J = range(3)
MARGIN = VECTOR_BYTES  # entries before and after a front's cells, which hold `never`
RING = 4  # fronts that a fill holds at once

Lanes = NDArray[Any]  # integers of the lanes' width


class Pair(NamedTuple):
    """The letters, numbered so that a front reads both forwards, and their scores."""

    x: Codes  # [i], from 1
    y: Codes  # [m - j]
    table: Lanes
    x_rows: Codes  # where the row of each letter of x begins in `byte_table`
    byte_table: Lanes  # the whole table as one shuffle; empty if it does not fit
    n: int
    m: int


class Costs(NamedTuple):
    """The rules, and the limits of the lanes."""

    d: int
    e: int
    allows_adjacent: bool
    is_local: bool
    free_x_start: bool
    free_y_start: bool
    free_x_end: bool
    free_y_end: bool
    never: int
    ceiling: int  # the best value of a checkpoint, which leaves room for a block's gains


class Area(NamedTuple):
    """The cells up to (last_i, last_j) on the diagonals j - i from low to high."""

    low: int
    high: int
    last_i: int
    last_j: int


class Blocks(NamedTuple):
    """Block b is the fronts from b·length on. The length is a multiple of RING."""

    length: int
    checkpoints: Lanes  # [block, row, i - first i]
    bases: Ints


@inline
def front_span(area: Area, t: int) -> tuple[int, int]:
    """The first i of a front, and how many cells it has."""
    first = max(max(0, t - area.last_j), (t - area.high + 1) >> 1)
    last = min(min(t, area.last_i), (t - area.low) >> 1)
    return first, max(0, last - first + 1)


@inline
def _copy(source: Lanes, target: Lanes, count: int, shift: int, never: int) -> None:
    for k in range(count):
        target[k] = max(source[k] - shift, never)
    target[count] = never


@inline
def restore(costs: Costs, band: Area, area: Area, blocks: Blocks, block: int, fronts: Lanes) -> None:
    """Begin a block: put the part of its checkpoint that lies in `area` into the first two fronts."""
    for row in range(EARLIER_H + 1):
        t = block * blocks.length - (2 if row == EARLIER_H else 1)
        first, count = front_span(area, t)
        kept = blocks.checkpoints[block, row, first - front_span(band, t)[0] :]
        target = fronts[0, H, MARGIN:] if row == EARLIER_H else fronts[1, row, MARGIN:]
        _copy(kept, target, count, wide(0), costs.never)


@inline
def _keep(costs: Costs, band: Area, blocks: Blocks, block: int, fronts: Lanes) -> None:
    """Save the first two fronts as a block's checkpoint, with a base that puts their best value at the ceiling."""
    t, best = block * blocks.length - 1, costs.never
    counts = front_span(band, t - 1)[1], front_span(band, t)[1]
    for slot, count in enumerate(counts):
        for value in fronts[slot, H, MARGIN : MARGIN + count]:
            best = max(best, value)
    shift = best - costs.ceiling
    blocks.bases[block] = blocks.bases[block - 1] + shift
    for row in range(EARLIER_H + 1):
        source = fronts[0, H, MARGIN:] if row == EARLIER_H else fronts[1, row, MARGIN:]
        _copy(source, blocks.checkpoints[block, row], counts[0 if row == EARLIER_H else 1], shift, costs.never)


@inline
def _score_one_by_one(table: Lanes, x: Codes, y: Codes, scores: Lanes) -> None:
    for k in range(len(scores)):
        scores[k] = table[x[k], y[k]]


@inline
def _free_borders(pair: Pair, costs: Costs, t: int, first: int, count: int, zero: int, front: Lanes) -> None:
    """Paths start at 0 in the corner and on free borders, and run on to the last corner at no cost."""
    last, at_first, at_last = first + count - 1, MARGIN, MARGIN + count - 1
    if first == 0 and (t == 0 or costs.free_y_start):
        front[H, at_first], front[X_NEXT, at_first], front[Y_NEXT, at_first] = zero, zero - costs.d, zero - costs.d
    if last == t and costs.free_x_start:
        front[H, at_last], front[X_NEXT, at_last], front[Y_NEXT, at_last] = zero, zero - costs.d, zero - costs.d
    if t - first == pair.m and costs.free_x_end:
        front[X_NEXT, at_first] = front[H, at_first]
    if last == pair.n and costs.free_y_end:
        front[Y_NEXT, at_last] = front[H, at_last]


@inline
def advance(
    pair: Pair, costs: Costs, area: Area, t: int, base: int, slots: tuple[int, int, int], fronts: Lanes
) -> None:
    """Fill front t. `slots` are where in `fronts` the fronts t - 2, t - 1 and t are."""
    lane, zero = fronts.dtype.type, max(-base, costs.never)
    d, e, never = splat(lane(costs.d)), splat(lane(costs.e)), splat(lane(costs.never))
    floor = splat(lane(zero if costs.is_local else costs.never))
    # Capped at `never`, a gap state cannot open the other.
    opener_cap = splat(lane(-costs.never if costs.allows_adjacent else costs.never))
    earlier, before, here = fronts[slots[0]], fronts[slots[1]], fronts[slots[2]]
    first, count = front_span(area, t)
    diagonal_at = MARGIN + first - 1 - front_span(area, t - 2)[0]
    before_at = MARGIN + first - front_span(area, t - 1)[0]

    y_at, has_shuffle = pair.m - t + first, len(pair.byte_table) > 0
    if not has_shuffle:
        _score_one_by_one(pair.table, pair.x[first:], pair.y[y_at:], here[H, MARGIN : MARGIN + count])

    for k in range(0, count, VECTOR_BYTES // fronts.itemsize):
        if has_shuffle:
            entries = plus(load_at(pair.x_rows, first + k), load_at(pair.y, y_at + k))
            scores = look_up(pair.byte_table, 0, entries, floor)
        else:
            scores = load_at(here[H], MARGIN + k)
        paired = maximum(plus(load_at(earlier[H], diagonal_at + k), scores), floor)
        x_gap, y_gap = load_at(before[X_NEXT], before_at - 1 + k), load_at(before[Y_NEXT], before_at + k)
        opens_x, opens_y = maximum(paired, minimum(y_gap, opener_cap)), maximum(paired, minimum(x_gap, opener_cap))
        store_at(here[H], MARGIN + k, maximum(maximum(paired, x_gap), y_gap))
        store_at(here[X_NEXT], MARGIN + k, maximum(minus(x_gap, e), minus(opens_x, d)))
        store_at(here[Y_NEXT], MARGIN + k, maximum(minus(y_gap, e), minus(opens_y, d)))
    for row in range(Y_NEXT + 1):
        store_at(here[row], MARGIN + count, never)
    _free_borders(pair, costs, t, first, count, zero, here)


@inline
def _note_best_cell(band: Area, t: int, base: int, values: Lanes, end: Ints) -> None:
    """A local alignment ends in the best cell; of several, in that with the least i, and then the least j."""
    first, count = front_span(band, t)
    lanes, top = VECTOR_BYTES // values.itemsize, load_at(values, 0)
    for k in range(lanes, count, lanes):
        top = maximum(top, load_at(values, k))
    best = highest(top)
    if base + best < end[SCORE]:
        return
    k = first_reaching(values, wide(0), best)
    if base + best > end[SCORE] or first + k < end[END_I]:
        end[SCORE], end[END_I], end[END_J] = base + best, first + k, t - first - k


@kernel
def fill_blocks(
    pair: Pair, costs: Costs, band: Area, blocks: Blocks, first: int, last: int, fronts: Lanes, end: Ints
) -> None:
    """Fill the blocks first:last, and keep the checkpoints that follow them. `end` gets the best path's end."""
    corner = pair.n + pair.m
    for block in range(first, last):
        base, start = blocks.bases[block], block * blocks.length
        restore(costs, band, band, blocks, block, fronts)
        for t in range(start, min(start + blocks.length, corner + 1)):
            slots = t % RING, (t + 1) % RING, (t + 2) % RING
            advance(pair, costs, band, t, base, slots, fronts)
            values = fronts[slots[2], H, MARGIN:]
            if costs.is_local:
                _note_best_cell(band, t, base, values, end)
            elif t == corner:
                end[SCORE], end[END_I], end[END_J] = base + values[0], pair.n, pair.m
        if start + blocks.length <= corner:
            _keep(costs, band, blocks, block + 1, fronts)
