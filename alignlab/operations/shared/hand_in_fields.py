"""A hand-in as the routes pass it on, and the limit on their number."""

from pydantic import Field

from alignlab.core.messages import InputError
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Input
from alignlab.teaching.hand_ins.links import LONGEST_LINK
from alignlab.teaching.hand_ins.texts import MOST_SENDER_COLUMNS

_LONGEST_REMARK = 500


class HandInInput(Input):
    """One student's hand-in, as /hand-ins/read lists them."""

    source: str = Field("", max_length=_LONGEST_REMARK, description="Where it came from, such as a file's name.")
    link: str = Field("", max_length=LONGEST_LINK)
    cause: str = Field("", max_length=_LONGEST_REMARK, description="Why there is no link.")
    sender: dict[str, str] = Field(
        {}, max_length=MOST_SENDER_COLUMNS, description="Columns for the gradebook, such as a platform's id."
    )


def require_few_enough(count: int, limits: Limits, field: str) -> None:
    """Refuse a class that is past the limit."""
    if count > limits.max_hand_ins:
        message = f"These are {count:,} hand-ins, and the limit is {limits.max_hand_ins:,}. Mark the class in parts."
        raise InputError(field, message, "too_large")
