"""A model and a pair packed for the kernels, and the few readers through which every kernel sees them.

The kernels' source runs compiled, over arrays, or for a small problem as plain Python, over lists.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, wraps
from itertools import accumulate
from typing import Any, NamedTuple, cast

import numpy as np

from alignlab.core.arrays import Codes, Flags, Ints
from alignlab.core.exact import to_number
from alignlab.core.jit import Function, inline, is_worth_compiling, kernel
from alignlab.pairwise.model import Model, Move, State, Transition

# Far below any score, yet far enough from the type's end that adding a score cannot wrap round.
NEG_INF = -(1 << 60)


class TransitionRow(NamedTuple):
    """A transition in integers. States and tables are given by their numbers."""

    target: int
    bit: int  # of its pointer
    source: int
    move: int  # its arrival
    di: int
    dj: int
    score: int
    table: int
    by_position: int  # -1 unless it has scores by position
    jumps: int
    is_constant: int  # it adds `score` and nothing else, and takes no pair, which could be forbidden
    row_min: int  # -1 unless it comes from a range of rows
    row_max: int
    after: int  # the moves that it may follow, as bits
    i_min: int
    i_max: int
    j_min: int
    j_max: int


class StartRow(NamedTuple):
    """A start in integers."""

    state: int
    score: int
    i_min: int
    i_max: int
    j_min: int
    j_max: int


class PackedModel(NamedTuple):
    """All that a kernel needs to know. For compiled kernels each sequence here is an array."""

    x: Codes
    y: Codes
    tables: Ints  # [table, letter of x, letter of y]; table 0 is all zeros, and a gap reads the diagonal
    position_scores: Ints  # [table, i, j]
    transitions: Sequence[TransitionRow]  # those into state s are first[s]:first[s + 1]
    first: Sequence[int]
    swept: Sequence[TransitionRow]  # those of them whose one source is at i - 1
    stepped: Sequence[TransitionRow]  # the rest, in the order of their states within a cell
    starts: Sequence[StartRow]
    order: Sequence[int]  # of the states within a cell
    jump_scores: Sequence[int]
    band_low: int
    band_high: int
    forbidden: Flags  # by [i, j], pairs that no path may use; or empty

    @property
    def shape(self) -> tuple[int, int, int]:
        """Of the matrices: [state, i, j]."""
        return len(self.order), len(self.x) + 1, len(self.y) + 1

    @property
    def is_plain(self) -> bool:
        """Whether it was packed for uncompiled kernels."""
        return isinstance(self.transitions, list)


def model_kernel(function: Function) -> Function:
    """Mark a kernel whose first argument is a PackedModel, and which is compiled only if that was packed for it."""
    compiled = kernel(function)

    @wraps(function)
    def run(packed: PackedModel, *arguments: object) -> Any:
        return (function if packed.is_plain else compiled)(packed, *arguments)

    return cast(Function, run)


def value_text(units: int, sign: int) -> str:
    """A matrix's value as people read it."""
    if units == NEG_INF:
        return "−∞" if sign > 0 else "∞"
    return str(to_number(sign * units)).replace("-", "−")


def moves_except(excluded: Iterable[Move]) -> int:
    """A set of moves as bits."""
    return (1 << len(Move)) - 1 - sum(1 << move for move in excluded)


class _Names(NamedTuple):
    """What the numbers in a TransitionRow stand for."""

    states: list[str]
    tables: tuple[str, ...]
    position_scores: tuple[str, ...]


def _transition_row(t: Transition, target: int, k: int, names: _Names) -> TransitionRow:
    di, dj = t.move.di, t.move.dj
    where = t.where._replace(i_min=max(t.where.i_min, di), j_min=max(t.where.j_min, dj))
    table = names.tables.index(t.table) + 1 if t.table else 0
    by_position = names.position_scores.index(t.by_position) if t.by_position else -1
    is_constant = not (t.table or t.by_position or t.jumps or t.move is Move.PAIR)
    adds = (t.score, table, by_position, int(t.jumps), int(is_constant))
    step = (names.states.index(t.source), int(t.arrival), di, dj, *adds)
    return TransitionRow(target, 1 << k, *step, *(t.from_rows or (-1, -1)), moves_except(t.never_after), *where)


def _is_swept(t: TransitionRow) -> bool:
    return t.di == 1 and not t.jumps and t.row_min < 0


def _as_array(rows: Sequence[object], fields: tuple[str, ...] = ()) -> Any:
    """With `fields`, a structured array, whose fields Numba reads as attributes."""
    return np.array(rows, dtype=[(name, np.int64) for name in fields] or np.int64)


@lru_cache(maxsize=64)  # this takes longer than a small fill, and most pairs share their states
def _packed_states(
    states: tuple[State, ...], table_names: tuple[str, ...], position_names: tuple[str, ...], as_arrays: bool
) -> dict[str, Any]:
    """The fields of a PackedModel that follow from its states alone. Callers share them, and must not change them."""
    model = Model(states)
    order, names = model.fill_order(), _Names(model.state_names, table_names, position_names)
    into = [
        [_transition_row(t, s, k, names) for k, t in enumerate(state.transitions)] for s, state in enumerate(states)
    ]
    starts = [StartRow(s, start.score, *start.where) for s, state in enumerate(states) for start in state.starts]

    def held(rows: Sequence[object], fields: tuple[str, ...] = ()) -> Any:
        return _as_array(rows, fields) if as_arrays else rows

    return {
        "transitions": held([t for rows in into for t in rows], TransitionRow._fields),
        "first": held([0, *accumulate(map(len, into))]),
        "swept": held([t for s in order for t in into[s] if _is_swept(t)], TransitionRow._fields),
        "stepped": held([t for s in order for t in into[s] if not _is_swept(t)], TransitionRow._fields),
        "starts": held(starts, StartRow._fields),
        "order": held(order),
    }


def pack(model: Model, x: Codes, y: Codes, tables: Mapping[str, Ints]) -> PackedModel:
    """Pack for plain Python or for compiled kernels, whichever will be done sooner."""
    as_arrays = is_worth_compiling(model.candidates(len(x), len(y)))
    position_scores = np.empty((len(model.position_scores), len(x) + 1, len(y) + 1), np.int64)
    for whole, scores in zip(position_scores, model.position_scores.values(), strict=True):
        whole[:] = scores
    return PackedModel(
        x=x,
        y=y,
        tables=model.sign * np.array([np.zeros_like(tables["s"]), *tables.values()]),
        position_scores=position_scores,
        jump_scores=_as_array(model.jump_scores) if as_arrays else model.jump_scores,
        band_low=model.band[0],
        band_high=model.band[1],
        forbidden=np.zeros((0, 0), np.bool_),
        **_packed_states(model.states, tuple(tables), tuple(model.position_scores), as_arrays),
    )


@inline
def has_bit(bits: int, k: int) -> bool:
    """Whether bit k is set."""
    return ((bits >> k) & 1) == 1


@inline
def _contains(region: TransitionRow | StartRow, i: int, j: int) -> bool:
    return bool(region.i_min <= i <= region.i_max and region.j_min <= j <= region.j_max)


@inline
def columns_in_band(packed: PackedModel, i: int) -> tuple[int, int]:
    """The half-open range of j that is filled at this i."""
    return max(0, i + packed.band_low), min(len(packed.y), i + packed.band_high) + 1


@inline
def start_score(packed: PackedModel, state: int, i: int, j: int) -> int:
    """The best score with which a path may begin here, or NEG_INF."""
    best = NEG_INF
    for start in packed.starts:
        if start.state == state and _contains(start, i, j):
            best = max(best, start.score)
    return best


@inline
def source_count(t: TransitionRow, i: int, j: int) -> int:
    """How many cells the transition can come from to reach (i, j)."""
    if not _contains(t, i, j):
        return 0
    if t.row_min >= 0:
        return int(t.row_max - t.row_min + 1)
    if t.jumps:
        return i if t.di else j
    return 1


@inline
def source_cell(t: TransitionRow, i: int, j: int, r: int) -> tuple[int, int]:
    """The r-th of those cells."""
    if t.row_min >= 0:
        return i - t.di, t.row_min + r
    return i - t.di * (r + 1), j - t.dj * (r + 1)


@inline
def step_score(packed: PackedModel, t: TransitionRow, i: int, j: int, r: int) -> int:
    """What the step from the r-th source adds."""
    if t.is_constant:
        return int(t.score)
    if len(packed.forbidden) and t.di and t.dj and packed.forbidden[i, j]:
        return NEG_INF
    score = t.score
    if t.by_position >= 0:
        score += packed.position_scores[t.by_position, i, j]
    if t.table and t.di and t.dj:
        return int(score + packed.tables[t.table, packed.x[i - 1], packed.y[j - 1]])
    if t.table:
        letter = packed.x[i - 1] if t.di else packed.y[j - 1]
        return int(score + packed.tables[t.table, letter, letter])
    return int(packed.jump_scores[r + 1] if t.jumps else score)
