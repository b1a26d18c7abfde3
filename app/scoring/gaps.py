"""What a gap costs. Penalties are positive, in thousandths."""

from dataclasses import dataclass
from typing import Literal

from app.core.exact import Number, to_number, to_units
from app.core.messages import InputError

GapModel = Literal["linear", "affine", "gotoh", "gapless"]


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

    def cost(self, length: int) -> int:
        return self.open + (length - 1) * self.extend if length else 0

    @property
    def formula(self) -> str:
        """The cost of a gap of g letters, written out."""
        if self.model == "gapless":
            return "∞"
        if self.model == "linear":
            return f"{to_number(self.open)}·g"
        return f"{to_number(self.open)} + {to_number(self.extend)}·(g − 1)"
