"""A model and a pair packed into arrays, and the few readers through which every kernel sees them."""

from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.core.arrays import Codes, Flags, Ints
from alignlab.core.exact import to_number
from alignlab.core.jit import inline
from alignlab.pairwise.model import Model, Move

# Far below any score, yet far enough from the type's end that adding a score cannot wrap round.
NEG_INF = -(1 << 60)

_REGION = ["i_min", "i_max", "j_min", "j_max"]
_TRANSITION_FIELDS = ["source", "move", "di", "dj", "score", "table", "jumps", "row_min", "row_max", "after"]
_TRANSITION = np.dtype([(name, np.int64) for name in _TRANSITION_FIELDS + _REGION])
_START = np.dtype([(name, np.int64) for name in ["state", "score", *_REGION]])

Row = Any  # one row of a structured array, whose fields Numba reads as attributes


class PackedModel(NamedTuple):
    x: Codes
    y: Codes
    tables: Ints  # [table, letter of x, letter of y]; table 0 is all zeros
    transitions: NDArray[np.void]  # those into state s are first[s]:first[s + 1]
    first: Ints
    starts: NDArray[np.void]
    order: Ints
    jump_scores: Ints
    band_low: int
    band_high: int
    forbidden: Flags  # by [i, j], pairs that no path may use; or empty

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.order), len(self.x) + 1, len(self.y) + 1


def value_text(units: int, sign: int) -> str:
    """A matrix's value as people read it."""
    if units == NEG_INF:
        return "−∞" if sign > 0 else "∞"
    return str(to_number(sign * units)).replace("-", "−")


def moves_except(excluded: Iterable[Move]) -> int:
    """A set of moves as bits."""
    return (1 << len(Move)) - 1 - sum(1 << move for move in excluded)


def pack(model: Model, x: Codes, y: Codes, tables: Mapping[str, Ints]) -> PackedModel:
    state_index = {name: index for index, name in enumerate(model.state_names)}
    table_index = {name: index for index, name in enumerate([None, *tables])}
    transitions = []
    for t in model.transitions:
        where = t.where._replace(i_min=max(t.where.i_min, t.move.di), j_min=max(t.where.j_min, t.move.dj))
        step = (state_index[t.source], t.move, t.move.di, t.move.dj, t.score, table_index[t.table], t.jumps)
        transitions.append((*step, *(t.from_rows or (-1, -1)), moves_except(t.never_after), *where))
    starts = [(s, start.score, *start.where) for s, state in enumerate(model.states) for start in state.starts]
    return PackedModel(
        x,
        y,
        model.sign * np.stack([np.zeros_like(tables["s"]), *tables.values()]),
        np.array(transitions, dtype=_TRANSITION),
        np.array([0, *accumulate(len(state.transitions) for state in model.states)]),
        np.array(starts, dtype=_START),
        np.array(model.fill_order()),
        np.array(model.jump_scores, dtype=np.int64),
        *model.band,
        np.zeros((0, 0), np.bool_),
    )


@inline
def _contains(region: Row, i: int, j: int) -> bool:
    return bool(region.i_min <= i <= region.i_max and region.j_min <= j <= region.j_max)


@inline
def columns_in_band(packed: PackedModel, i: int) -> tuple[int, int]:
    return max(0, i + packed.band_low), min(len(packed.y), i + packed.band_high) + 1


@inline
def start_score(packed: PackedModel, state: int, i: int, j: int) -> int:
    best = NEG_INF
    for start in packed.starts:
        if start.state == state and _contains(start, i, j):
            best = max(best, start.score)
    return best


@inline
def source_count(t: Row, i: int, j: int) -> int:
    """How many cells the transition can come from to reach (i, j)."""
    if not _contains(t, i, j):
        return 0
    if t.row_min >= 0:
        return int(t.row_max - t.row_min + 1)
    if t.jumps:
        return i if t.di else j
    return 1


@inline
def source_cell(t: Row, i: int, j: int, r: int) -> tuple[int, int]:
    """The r-th of those cells."""
    if t.row_min >= 0:
        return i - t.di, t.row_min + r
    return i - t.di * (r + 1), j - t.dj * (r + 1)


@inline
def step_score(packed: PackedModel, t: Row, i: int, j: int, r: int) -> int:
    """What the step from the r-th source adds."""
    if len(packed.forbidden) and t.di and t.dj and packed.forbidden[i, j]:
        return NEG_INF
    if t.table:
        return int(t.score + packed.tables[t.table, packed.x[i - 1], packed.y[j - 1]])
    return int(packed.jump_scores[r + 1] if t.jumps else t.score)
