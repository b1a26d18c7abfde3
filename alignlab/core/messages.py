"""The two ways of telling the user something: a refusal, or a note beside the answer."""

from dataclasses import dataclass


class InputError(Exception):
    """Input that cannot be used. `field` is a dotted path into the request, such as `gap.open`."""

    def __init__(self, field: str, message: str, code: str = "value_error") -> None:
        super().__init__(f"{field}: {message}")
        self.field = field
        self.message = message
        self.code = code


@dataclass(frozen=True)
class Note:
    """Something that was assumed, changed or is suspect."""

    code: str
    message: str


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def excerpt(text: str, longest: int = 40) -> str:
    """The start of a user's text, on one line, to quote in a message."""
    line = " ".join(text[: 4 * longest].split())
    return line if len(line) <= longest else line[: longest - 1] + "…"


def number_text(value: float) -> str:
    """A number with commas between its thousands, and a true minus sign."""
    return f"{value:,}".replace("-", "−")
