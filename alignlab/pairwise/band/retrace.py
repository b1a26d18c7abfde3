"""The traceback through a band, block by block. Of each block it fills again only the cells that lead to the path."""

from alignlab.core.arrays import Bytes, Ints
from alignlab.core.jit import inline, kernel, wide
from alignlab.pairwise.band.fronts import (
    MARGIN,
    X_NEXT,
    Y_NEXT,
    Area,
    Blocks,
    Costs,
    H,
    Lanes,
    Pair,
    advance,
    front_span,
    restore,
)
from alignlab.pairwise.model import PAIR, START, X_GAP, Y_GAP

# The fields of a walk: its cell, the move that leaves it, and the count and real score of the moves so far.
AT_I, AT_J, FOLLOWING, COUNT, REAL_SCORE, IS_DONE = range(6)
_FORBIDDEN = -(1 << 61)


@inline
def _leaving(pair: Pair, costs: Costs, i: int, j: int, move: int, following: int) -> int:
    """The gap score of the move that follows this one, which leads into (i, j)."""
    hangs_over_x = following == X_GAP and j == pair.m and costs.free_x_end
    hangs_over_y = following == Y_GAP and i == pair.n and costs.free_y_end
    if following == PAIR or hangs_over_x or hangs_over_y:
        return 0
    if move == following:
        return -costs.e
    return -costs.d if move == PAIR or costs.allows_adjacent else _FORBIDDEN


@inline
def _stored(area: Area, start: int, fronts: Lanes, row: int, i: int, j: int) -> int:
    """A value of the block that begins with the front `start`."""
    return wide(fronts[i + j - start + 2, row, MARGIN + i - front_span(area, i + j)[0]])


@inline
def _step_back(
    pair: Pair, costs: Costs, area: Area, start: int, base: int, fronts: Lanes, ranks: Ints, walk: Ints
) -> int:
    """The best move into the walk's cell, by the tie rule; or START where the path starts."""
    i, j, following = walk[AT_I], walk[AT_J], walk[FOLLOWING]
    if (i == 0 and (j == 0 or costs.free_y_start)) or (j == 0 and costs.free_x_start):
        return START
    best, chosen = 2 * _FORBIDDEN, START
    for move in range(PAIR, Y_GAP + 1):
        from_i, from_j = i - (move != Y_GAP), j - (move != X_GAP)
        if min(from_i, from_j) < 0 or not area.low <= from_j - from_i <= area.high:
            continue
        row = H if move == PAIR else X_NEXT if move == X_GAP else Y_NEXT
        value = _stored(area, start, fronts, row, from_i, from_j) + _leaving(pair, costs, i, j, move, following)
        if move == PAIR:
            value += pair.table[pair.x[i], pair.y[pair.m - j]]
        if value > best or (value == best and ranks[following, move] < ranks[following, chosen]):
            best, chosen = value, move
    return START if costs.is_local and following == PAIR and base + best <= 0 else chosen


@kernel
def retrace_blocks(
    pair: Pair,
    costs: Costs,
    band: Area,
    blocks: Blocks,
    count: int,
    fronts: Lanes,
    ranks: Ints,
    walk: Ints,
    moves: Bytes,
) -> None:
    """Walk back through up to `count` blocks. `ranks[following, move]` is lowest for the move that a tie prefers."""
    for _ in range(count):
        area = Area(band.low, band.high, walk[AT_I], walk[AT_J])
        block = (area.last_i + area.last_j) // blocks.length
        base, start = blocks.bases[block], block * blocks.length
        restore(costs, band, area, blocks, block, fronts)
        for slot in range(area.last_i + area.last_j - start):
            advance(pair, costs, area, start + slot, base, (slot, slot + 1, slot + 2), fronts)
        while walk[AT_I] + walk[AT_J] >= start:
            i, j = walk[AT_I], walk[AT_J]
            move = _step_back(pair, costs, area, start, base, fronts, ranks, walk)
            # A gap at a path's start costs what it would after a pair.
            gain = _leaving(pair, costs, i, j, PAIR if move == START else move, walk[FOLLOWING])
            if move == PAIR:
                gain += pair.table[pair.x[i], pair.y[pair.m - j]]
            walk[REAL_SCORE] = max(walk[REAL_SCORE] + gain, _FORBIDDEN)
            if move == START:
                walk[IS_DONE] = True
                return
            moves[walk[COUNT]] = walk[FOLLOWING] = move
            walk[AT_I], walk[AT_J], walk[COUNT] = i - (move != Y_GAP), j - (move != X_GAP), walk[COUNT] + 1
