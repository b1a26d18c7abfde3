"""The two ways of telling the user something: a refusal, or a note beside the answer."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

WARNINGS_LOCK = threading.Lock()  # for silencing a library's own messages: catch_warnings is not safe between threads


class InputError(ValueError):
    """Input that cannot be used. `field` names the part at fault, and `message` says what to do about it.

    Below the public functions, `field` is a dotted path into the request, such as `gap.open`.
    """

    __module__ = "alignlab"  # the name under which tracebacks show it

    def __init__(self, field: str, message: str, code: str = "value_error") -> None:
        super().__init__(field, message, code)
        self.field = field
        self.message = message
        self.code = code

    def __str__(self) -> str:
        return f"{self.field}: {self.message}"


@contextmanager
def within_field(outer: str) -> Iterator[None]:
    """For work on a request that is itself a field of another: its errors name the whole path."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{outer}.{error.field}", error.message, error.code) from None


@dataclass(frozen=True)
class Note:
    """Something that was assumed, changed or is suspect."""

    code: str
    message: str

    def __str__(self) -> str:
        return self.message


def plural(count: int, noun: str) -> str:
    """A count with its noun, such as "1 row" or "2,000 rows"."""
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def number_text(value: float) -> str:
    """With commas and a true minus sign."""
    return f"{value:,}".replace("-", "−")


def score_text(value: float) -> str:
    """As a cell shows it: with a true minus sign, and no commas."""
    return str(value).replace("-", "−")


def excerpt(text: str, longest: int = 40) -> str:
    """The start of a user's text, on one line, to quote in a message."""
    line = " ".join(text[: 4 * longest].split())
    return line if len(line) <= longest else line[: longest - 1] + "…"


def listed(items: Sequence[str]) -> str:
    """Such as "M, Ix and Iy"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
