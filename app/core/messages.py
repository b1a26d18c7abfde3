"""The two ways of telling the user something: a refusal, or a note beside the answer."""

from dataclasses import dataclass


class InputError(Exception):
    """Input that cannot be used. `field` is a dotted path into the request, such as `gap.open`."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(f"{field}: {message}")
        self.field = field
        self.message = message


@dataclass(frozen=True)
class Note:
    """Something that was assumed, changed or is suspect."""

    code: str
    message: str


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")
