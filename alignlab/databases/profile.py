"""A query's scores laid out for kernels that fill a row of the matrix, one subject letter, in vectors."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.core.arrays import Codes, Ints
from alignlab.core.jit import inline
from alignlab.pairwise.vector_steps import filled, lane_count, ramp
from alignlab.pairwise.vectors import VECTOR_BYTES, Vector, minus, plus, running_maximum

Scores = NDArray[Any]  # 32-bit or 64-bit
FORWARDS, BACKWARDS = range(2)
# Room for a row's last vector, which runs over the row's end.
MARGIN = VECTOR_BYTES // 4 + 2


class Profile(NamedTuple):
    """In the kernels' units."""

    scores: Scores  # [direction, subject letter, 1-based position in the query]; `never` outside the query
    d: int
    e: int
    never: int  # far below any score, yet it can be added to itself without wrapping round


def query_profile(query: Codes, table: Ints, d: int, e: int, deepest: int) -> Profile:
    """In 32 bits if they hold every score, none of which may fall further below 0 than `deepest`."""
    reach = (len(query) + MARGIN) * max(int(np.abs(table).max()), d, e) + deepest
    width, never = (np.int32, -(1 << 29)) if reach < 1 << 27 else (np.int64, -(1 << 60))
    scores: Scores = np.full((2, table.shape[1], 1 + len(query) + MARGIN), never, width)
    forwards = table.T.astype(width)[:, query]
    scores[FORWARDS, :, 1:-MARGIN], scores[BACKWARDS, :, 1:-MARGIN] = forwards, forwards[:, ::-1]
    return Profile(scores, d, e, never)


@inline
def gaps_across(profile: Profile, openers: Vector, carry: Vector) -> tuple[Vector, Vector]:
    """Each lane's best gap from an opener to its left, and the carry for the row's next vector.

    The carry is the best opener of earlier vectors, less e for each column from it to this vector's first.
    """
    extensions = ramp(openers, profile.e)
    opened, carry = running_maximum(plus(openers, extensions), carry)
    gaps = minus(opened, plus(extensions, filled(openers, profile.d - profile.e)))
    return gaps, minus(carry, filled(carry, lane_count(carry) * profile.e))
