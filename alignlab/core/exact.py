"""Scores as whole thousandths, so that ties are never judged in floating point."""

from decimal import Decimal

from alignlab.core.messages import InputError

SCALE = 1000
# Keeps the sum over any allowed path within the 15 digits that a JSON number holds exactly.
LARGEST_SCORE = 1_000_000
UNLIMITED = 1 << 33  # for a limit on bytes, records or seconds that is lifted

Number = int | float


def to_units(value: Number | Decimal, field: str) -> int:
    """A user's number in thousandths. One that is too large or too finely graded is refused."""
    exact = Decimal(str(value))
    if not exact.is_finite() or exact.copy_abs() > LARGEST_SCORE:
        raise InputError(field, f"{exact:.7g} is too large: scores and penalties go up to {LARGEST_SCORE:,}.")
    if exact != round(exact, 3):
        raise InputError(field, f"{value} has more than three decimal places. Round it to three.")
    return int(exact * SCALE)


def to_number(units: int) -> Number:
    """Thousandths as the user's number: an int if it is whole."""
    whole, rest = divmod(int(units), SCALE)
    return int(units) / SCALE if rest else whole


def decimal_string(count: int) -> str:
    """Spell an integer of any size; `str` refuses those past 4,300 digits."""
    return str(Decimal(count))


def check_penalty(units: int, field: str) -> int:
    """Refuse a penalty that was written as a negative score."""
    if units < 0:
        raise InputError(
            field,
            "Penalties are written as positive numbers and then subtracted: "
            f"use {to_number(-units)}, not {to_number(units)}.",
        )
    return units


def ceiling_division(dividend: int, divisor: int) -> int:
    """The quotient, rounded up."""
    return (dividend + divisor - 1) // divisor
