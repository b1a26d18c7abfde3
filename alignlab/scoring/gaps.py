"""What a gap costs. Penalties are positive, in thousandths."""

import math
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import Literal

from alignlab.core.exact import Number, to_number, to_units
from alignlab.core.messages import InputError

GapModel = Literal[
    "linear", "affine", "gotoh", "gapless", "two_state", "general", "logarithmic", "four_state", "custom"
]
# The models that the specialised kernels know too.
BASIC_GAPS = ("linear", "affine", "gotoh", "gapless")


def penalty(value: Number, field: str) -> int:
    units = to_units(value, field)
    if units < 0:
        raise InputError(
            field,
            f"Penalties are written as positive numbers and then subtracted: "
            f"use {to_number(-units)}, not {to_number(units)}.",
        )
    return units


@dataclass(frozen=True)
class Gap:
    model: GapModel
    open: int = 0
    extend: int = 0  # equal to `open` in the linear model
    costs: tuple[int, ...] = ()  # general: of gaps of 1, 2, 3, … letters
    switch: int = 0  # four_state: of moving between the two match states

    def cost(self, length: int) -> int:
        if length == 0:
            return 0
        if self.model == "logarithmic":
            return self.open + round(self.extend * math.log(length))
        if self.model == "general":
            *_, before, last = 0, *self.costs
            beyond = length - len(self.costs)
            return last + beyond * (last - before) if beyond > 0 else self.costs[length - 1]
        return self.open + (length - 1) * self.extend

    @property
    def formula(self) -> str:
        """The cost of a gap of g letters, written out."""
        d, e = to_number(self.open), to_number(self.extend)
        if self.model == "general":
            shown = ", ".join(str(to_number(self.cost(g))) for g in range(1, len(self.costs) + 3))
            return f"{shown}, … for g = 1, 2, 3, …"
        special = {
            "gapless": "∞",
            "linear": f"{d}·g",
            "logarithmic": f"{d} + {e}·ln g",
            "custom": "what its transitions add up to",
        }
        return special.get(self.model, f"{d} + {e}·(g − 1)")


def check_unsplittable(gap: Gap, field: str) -> Gap:
    """Equation 2.15 lets two gaps in a row stand for one, which is wrong if the two are cheaper."""
    # Beyond the table every further letter costs the same, so nothing new can go wrong there.
    lengths = range(1, max(len(gap.costs), 2) + 1)
    for g in lengths:
        if gap.cost(g + 1) < gap.cost(g):
            raise InputError(field, f"A gap of {g + 1} letters would cost less than one of {g}. Costs must not fall.")
    for a, b in combinations_with_replacement(lengths, 2):
        if gap.cost(a + b) > gap.cost(a) + gap.cost(b):
            raise InputError(
                field,
                f"A gap of {a + b} letters would cost {to_number(gap.cost(a + b))}, more than gaps of {a} and {b} "
                "together, and the recurrence would charge it as those two. Make long gaps cheaper, or use gotoh, "
                "which allows extension to be dearer than opening.",
            )
    return gap
