"""What the exact alignment of three sequences costs."""

import math

from alignlab.core.messages import InputError
from alignlab.multiple.cube import MOVES
from alignlab.operations.shared.family import FIELD, Family
from alignlab.operations.shared.limits import Limits

SECONDS_PER_CANDIDATE = 3e-9


def cube_cells(family: Family) -> int:
    """With the borders."""
    return math.prod(len(letters) + 1 for letters in family.letters)


def cube_seconds(family: Family, limits: Limits) -> float:
    """Roughly what the fill takes. A cube past the limit is refused."""
    cells = cube_cells(family)
    if cells > limits.max_cube_cells:
        lengths = " × ".join(f"{len(letters):,}" for letters in family.letters)
        side = int(limits.max_cube_cells ** (1 / 3)) - 1
        raise InputError(
            FIELD,
            f"With the borders, {lengths} letters make a cube of {cells:,} cells. The limit is "
            f"{limits.max_cube_cells:,}, or about {side} letters each. "
            "Use shorter stretches, or the progressive method.",
            "too_large",
        )
    return len(MOVES) * cells * SECONDS_PER_CANDIDATE
