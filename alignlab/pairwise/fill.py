"""The one fill: every model's matrices, with every tying pointer."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Bits, Ints
from alignlab.core.jit import inline
from alignlab.pairwise.model import Model, Region
from alignlab.pairwise.packed import (
    NEG_INF,
    PackedModel,
    TransitionRow,
    columns_in_band,
    model_kernel,
    source_cell,
    source_count,
    step_score,
)


@inline
def _best_candidate(packed: PackedModel, values: Ints, t: TransitionRow, i: int, j: int) -> int:
    count = source_count(t, i, j)
    if count == 0:
        return NEG_INF
    si, sj = source_cell(t, i, j, 0)
    best = values[t.source, si, sj] + step_score(packed, t, i, j, 0)
    r = 1
    while r < count:
        si, sj = source_cell(t, i, j, r)
        best = max(best, values[t.source, si, sj] + step_score(packed, t, i, j, r))
        r += 1
    return int(best)


@inline
def _offer(values: Ints, pointers: Bits, j: int, candidate: int, bit: int) -> None:
    """Let a candidate compete for the j-th of these cells, unless no path reaches its source."""
    best, ties = values[j], pointers[j]
    wins = candidate >= best and candidate > NEG_INF // 2
    kept = ties if candidate == best else 0
    values[j] = candidate if wins else best
    pointers[j] = (kept | bit) if wins else ties


@inline
def _offer_starts(packed: PackedModel, values: Ints, i: int) -> None:
    low, high = columns_in_band(packed, i)
    for start in packed.starts:
        if start.i_min <= i <= start.i_max:
            for j in range(max(low, start.j_min), min(high, start.j_max + 1)):
                values[start.state, i, j] = max(values[start.state, i, j], start.score)


@inline
def _sweep(packed: PackedModel, values: Ints, pointers: Bits, t: TransitionRow, i: int) -> None:
    """Offer one transition to every cell at this i. No cell waits for another, so the loop can be vectorised."""
    low, high = columns_in_band(packed, i)
    low, high = max(low, t.j_min), min(high, t.j_max + 1)
    sources = values[t.source, i - 1, low - t.dj : high - t.dj]
    own_values, own_pointers = values[t.target, i, low:high], pointers[t.target, i, low:high]
    for place in range(high - low):
        _offer(own_values, own_pointers, place, sources[place] + step_score(packed, t, i, low + place, 0), t.bit)


@model_kernel
def _fill(packed: PackedModel, values: Ints, pointers: Bits) -> None:
    """value(state, i, j) = max(a start's score, value(source) + step score over all transitions)."""
    for i in range(len(packed.x) + 1):
        _offer_starts(packed, values, i)
        for t in packed.swept:
            if t.i_min <= i <= t.i_max:
                _sweep(packed, values, pointers, t, i)
        low, high = columns_in_band(packed, i)
        for j in range(low, high):
            for t in packed.stepped:
                _offer(values[t.target, i], pointers[t.target, i], j, _best_candidate(packed, values, t, i, j), t.bit)


def cells_of(region: Region) -> tuple[slice, slice, slice]:
    """Index a [state, i, j] array by a region."""
    return np.s_[:, region.i_min : region.i_max + 1, region.j_min : region.j_max + 1]


def best_at_an_end(model: Model, values: Ints) -> int:
    """The optimum that these matrices give; NEG_INF if no path reaches an end."""
    best = 0 if model.trimmed else NEG_INF  # a local alignment may be empty
    for end in model.ends:
        for state in model.end_states:
            value = int(values[cells_of(end.where)][state].max(initial=NEG_INF))
            if value != NEG_INF:
                best = max(best, value + end.score)
    return best


@dataclass(frozen=True)
class Filled:
    """A model's matrices, filled."""

    model: Model
    packed: PackedModel
    values: Ints  # [state, i, j]
    pointers: Bits  # bit k is set when the state's transition k attains the value
    optimum: int  # NEG_INF when no path reaches an end


def fill(model: Model, packed: PackedModel) -> Filled:
    """Fill every matrix, and find the best value at an end."""
    values = np.full(packed.shape, NEG_INF)
    pointers = np.zeros(packed.shape, np.uint16)
    _fill(packed, values, pointers)
    return Filled(model, packed, values, pointers, best_at_an_end(model, values))
