"""Extending a seed with gaps: Gotoh's recurrence, over only the cells within a set drop of the best so far.

Row b takes b letters of the subject, and its cell a takes a letters of the query. The cells from `low` to `high` are
alive. Only one row of H is kept, with the gap that each cell offers to the cell below it.
"""

from alignlab.core.arrays import Codes
from alignlab.core.jit import inline, unsigned
from alignlab.databases.extension import GAPPED, Query
from alignlab.databases.profile import (
    BACKWARDS,
    FORWARDS,
    Profile,
    Scores,
    gaps_across,
)
from alignlab.pairwise.vector_steps import (
    filled,
    first_lanes,
    first_reaching,
    highest,
    lane_count,
    last_reaching,
    shifted,
)
from alignlab.pairwise.vectors import load_at, maximum, minus, plus, store_at


@inline
def _next_row(profile: Profile, scores: Scores, h: Scores, gap_down: Scores, low: int, high: int) -> tuple[int, int]:
    """Returns the row's best value, and where it stopped: after at least one cell that only a gap can reach."""
    never = filled(load_at(h, 0), profile.never)
    d, e = filled(never, profile.d), filled(never, profile.e)
    above_left = carry = top = never
    a = low
    while a <= high + 2:
        above = first_lanes(load_at(h, a), high + 1 - a, never)
        down = first_lanes(load_at(gap_down, a), high + 1 - a, never)
        unopened = maximum(plus(shifted(above_left, above), load_at(scores, a)), down)
        across, carry = gaps_across(profile, unopened, carry)
        best = maximum(unopened, across)
        store_at(h, a, best)
        store_at(gap_down, a, maximum(minus(down, e), minus(best, d)))
        above_left, top = above, maximum(top, unopened)
        a += lane_count(never)
    return highest(top), a


@inline
def _run_on(profile: Profile, h: Scores, gap_down: Scores, a: int, width: int, gap: int, least: int) -> int:
    """Carry a gap along the row from cell a, while it stays alive. Returns the cell after its last."""
    while a <= width and gap >= least:
        h[unsigned(a)], gap_down[unsigned(a)] = gap, gap - profile.d
        a, gap = a + 1, gap - profile.e
    return a


@inline
def extend_gapped(
    query: Query, profile: Profile, subject: Codes, i: int, j: int, step: int, drop: int, rows: Scores
) -> tuple[int, int, int, int]:
    """From the letters at i and j, one way.

    Returns the best score, the letters of the query and of the subject that it takes, and the cells used.
    """
    width, height = (len(query.codes) - i, len(subject) - j) if step > 0 else (i + 1, j + 1)
    scores, skipped = profile.scores[FORWARDS if step > 0 else BACKWARDS], len(query.codes) - width
    h, gap_down = rows[0], rows[1]
    best = best_a = best_b = low = cells = 0
    h[0], gap_down[0] = 0, -profile.d
    high = _run_on(profile, h, gap_down, low + 1, width, -profile.d, -drop) - 1
    for b in range(1, height + 1):
        letter = subject[unsigned(j + step * (b - 1))]
        top, end = _next_row(profile, scores[letter][skipped:], h, gap_down, low, high)
        if top > best:
            best, best_a, best_b = top, last_reaching(h, end, top), b
        least, first_used, last_used = best - drop, max(low, 1), min(high + 1, width)
        if top >= least:
            end = _run_on(profile, h, gap_down, end, width, h[unsigned(end - 1)] - profile.e, least)
            low, high = first_reaching(h, low, least), min(last_reaching(h, end, least), width)
            last_used = max(last_used, high)
        cells += last_used + 1 - first_used
        if len(query.touched):
            for a in range(first_used, last_used + 1):
                query.touched[i + step * (a - 1) + 1, j + step * (b - 1) + 1] |= GAPPED
        if top < least:
            break
    return best, best_a, best_b, cells
