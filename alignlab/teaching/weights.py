"""Weights for a matrix's cells, under which typing 0 everywhere earns little."""

from collections.abc import Sequence

from alignlab.core.exact import ceiling_division

_OTHERS_OVER_ZEROS = 9  # so that the zeros together earn a tenth of the marks, at most


def cell_weights(values: Sequence[int]) -> list[int]:
    """Whole numbers, as Moodle needs. All are 1 where zeros are few, or where there is nothing else."""
    zeros = values.count(0)
    others = len(values) - zeros
    if not zeros or not others:
        return [1] * len(values)
    weight = ceiling_division(_OTHERS_OVER_ZEROS * zeros, others)
    return [weight if value else 1 for value in values]
