"""The vector kernel: one query against a batch of subjects, one subject to a lane.

With H the best of a cell's states, E the state entered along the subject and F along the query:

    M = H(i-1, j-1) + s      H = max(M, E, F)
    E(i, j+1) = max(E - e, opener - d)      F(i+1, j) = max(F - e, opener - d)

The opener is H in the short recurrence, which is exact only where e <= d and gaps may be adjacent.
In local mode a score of 0 is stored as the type's minimum, so saturation supplies the floor.
"""

from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline, kernel
from alignlab.pairwise.vectors import Vector, add, load, look_up, maximum, splat, store, subtract

# NumPy integers, since Numba would compile a function afresh for each plain constant passed to it.
GAPLESS, LINEAR, SHORT, STRICT, LONG = cast(list[int], list(np.arange(5)))
# Columns in one pass down the query: each pass loads and stores H and E once, and builds its profile once.
COLUMNS = 4

Lanes = NDArray[Any]  # integers of the lanes' width


class LaneModel(NamedTuple):
    """The query and the rules, in integers of the lanes' width."""

    recurrence: int
    query: Codes  # indices of rows in the tables
    table: Lanes
    byte_table: Lanes  # the same, for shuffles; empty if it does not fit bytes
    constants: Lanes  # d, e and the type's minimum
    query_border: Lanes  # rows of H, and of the gap state that leaves the border
    subject_border: Lanes
    ends_anywhere: bool
    query_may_remain: bool
    subject_may_remain: bool


class Scratch(NamedTuple):
    """The kernel's working arrays, one vector to a row."""

    letters: Codes  # [column, lane]
    profile: Lanes  # [query letter * COLUMNS + column]
    front: Lanes  # H and E of each row, interleaved
    column_bests: Lanes
    answers: Lanes  # by column: the score of a subject that ends there
    peaks: Lanes  # by column: the highest value so far, which reveals saturation


@inline
def _cell(recurrence: int, m: Vector, e: Vector, f: Vector, d: Vector, extend: Vector) -> tuple[Vector, Vector, Vector]:
    if recurrence == GAPLESS:
        return m, e, f
    h = maximum(maximum(m, f), e)
    if recurrence == LINEAR:
        opened = subtract(h, d)
        return h, opened, opened
    if recurrence == LONG:
        opens_e, opens_f = subtract(maximum(m, f), d), subtract(maximum(m, e), d)
    else:
        opens_e = opens_f = subtract(h if recurrence == SHORT else m, d)
    return h, maximum(subtract(e, extend), opens_e), maximum(subtract(f, extend), opens_f)


@inline
def _sweep(recurrence: int, model: LaneModel, scratch: Scratch, j: int) -> None:
    """Columns j+1 to j+4, down the whole query."""
    d, extend = splat(model.constants[0]), splat(model.constants[1])
    front, profile, top, top_f = scratch.front, scratch.profile, model.subject_border[0], model.subject_border[1]
    left, h0, h1, h2, h3 = splat(top[j]), splat(top[j + 1]), splat(top[j + 2]), splat(top[j + 3]), splat(top[j + 4])
    f0, f1, f2, f3 = splat(top_f[j + 1]), splat(top_f[j + 2]), splat(top_f[j + 3]), splat(top_f[j + 4])
    best0, best1, best2, best3 = h0, h1, h2, h3
    for i in range(len(model.query)):
        s = model.query[i] * COLUMNS
        m0, m1 = add(left, load(profile, s)), add(h0, load(profile, s + 1))
        m2, m3 = add(h1, load(profile, s + 2)), add(h2, load(profile, s + 3))
        left = load(front, 2 * i)
        h0, e, f0 = _cell(recurrence, m0, load(front, 2 * i + 1), f0, d, extend)
        h1, e, f1 = _cell(recurrence, m1, e, f1, d, extend)
        h2, e, f2 = _cell(recurrence, m2, e, f2, d, extend)
        h3, e, f3 = _cell(recurrence, m3, e, f3, d, extend)
        store(front, 2 * i, h3)
        store(front, 2 * i + 1, e)
        best0, best1, best2, best3 = maximum(best0, h0), maximum(best1, h1), maximum(best2, h2), maximum(best3, h3)
    for k, best in enumerate((best0, best1, best2, best3)):
        store(scratch.column_bests, k, best)
    for k, last in enumerate((h0, h1, h2, h3)):
        store(scratch.answers, j + k, last)


@inline
def _build_profile(model: LaneModel, scratch: Scratch, j: int) -> None:
    """Each query letter's score against each lane's letter, for the next columns."""
    like = splat(model.constants[0])
    for k in range(COLUMNS):
        letters = load(scratch.letters, j + k)
        for a in range(len(model.byte_table)):
            store(scratch.profile, a * COLUMNS + k, look_up(model.byte_table, a, letters, like))
        for a in range(len(model.byte_table), len(model.table)):
            for lane in range(scratch.profile.shape[1]):
                scratch.profile[a * COLUMNS + k, lane] = model.table[a, scratch.letters[j + k, lane]]


@inline
def _load_batch(model: LaneModel, scratch: Scratch, letters: Codes, offsets: Ints, batch: Ints) -> int:
    """Lay the subjects out by lane, and start the front at the border. Returns the longest length."""
    longest = 0
    for lane, subject in enumerate(batch):
        own = letters[offsets[subject] : offsets[subject + 1]]
        longest = max(longest, len(own))
        for j in range(len(own)):
            scratch.letters[j, lane] = own[j]
    for i in range(len(model.query)):
        store(scratch.front, 2 * i, splat(model.query_border[0, i + 1]))
        store(scratch.front, 2 * i + 1, splat(model.query_border[1, i + 1]))
    return longest


@inline
def _record_ends(model: LaneModel, scratch: Scratch, j: int, peak: Vector, best_last: Vector) -> tuple[Vector, Vector]:
    for k in range(COLUMNS):
        answer, column_best = load(scratch.answers, j + k), load(scratch.column_bests, k)
        peak, best_last = maximum(peak, column_best), maximum(best_last, answer)
        if model.subject_may_remain:
            answer = best_last
        if model.query_may_remain:
            answer = maximum(answer, column_best)
        store(scratch.answers, j + k, peak if model.ends_anywhere else answer)
        store(scratch.peaks, j + k, peak)
    return peak, best_last


@kernel
def score_in_lanes(model: LaneModel, scratch: Scratch, letters: Codes, offsets: Ints, chosen: Ints, out: Ints) -> None:
    """Write each chosen subject's score and peak. None may be empty; like lengths should be neighbours."""
    lanes = scratch.front.shape[1]
    for first in range(0, len(chosen), lanes):
        batch = chosen[first : first + lanes]
        peak, best_last = splat(model.constants[2]), splat(model.query_border[0, len(model.query)])
        for j in range(0, _load_batch(model, scratch, letters, offsets, batch), COLUMNS):
            _build_profile(model, scratch, j)
            # With a constant for the recurrence, each call compiles to a loop free of branches.
            if model.recurrence == SHORT:
                _sweep(SHORT, model, scratch, j)
            elif model.recurrence == LINEAR:
                _sweep(LINEAR, model, scratch, j)
            elif model.recurrence == STRICT:
                _sweep(STRICT, model, scratch, j)
            elif model.recurrence == LONG:
                _sweep(LONG, model, scratch, j)
            else:
                _sweep(GAPLESS, model, scratch, j)
            peak, best_last = _record_ends(model, scratch, j, peak, best_last)
        for lane, subject in enumerate(batch):
            last = offsets[subject + 1] - offsets[subject] - 1
            out[0, first + lane], out[1, first + lane] = scratch.answers[last, lane], scratch.peaks[last, lane]
