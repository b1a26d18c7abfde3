"""The two kinds of question, and what each says to an answer. In a prompt, a formula stands between backticks."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from alignlab.core.exact import Number
from alignlab.core.tables import read_decimal

_UNIT = re.compile(r"\s*%$|\s+[a-z]+$")  # as in “43%” or “3 matches”


class Mark(NamedTuple):
    """A verdict, with its reason."""

    is_right: bool
    message: str


def _right(reason: str) -> Mark:
    return Mark(True, f"Right. {reason}")


def _wrong(reason: str) -> Mark:
    return Mark(False, f"Not yet. {reason}")


@dataclass(frozen=True)
class Right:
    """The right choice, and why it is."""

    text: str
    why: str


@dataclass(frozen=True)
class Wrong:
    """A wrong choice, and what is wrong with it."""

    text: str
    why: str


@dataclass(frozen=True)
class Choice:
    """A question with one right choice."""

    prompt: str
    choices: list[Right | Wrong]

    def mark(self, given: str) -> Mark:
        """Explain the choice that was made."""
        chosen = next((choice for choice in self.choices if choice.text == given), None)
        if chosen is None:
            return _wrong("Choose one of the answers that are offered.")
        return _right(chosen.why) if isinstance(chosen, Right) else _wrong(chosen.why)


class Slip(NamedTuple):
    """A wrong number that has a usual cause."""

    value: Number
    cause: str


@dataclass(frozen=True)
class Sum:
    """A question whose answer is a number."""

    prompt: str
    answer: Number
    why: str
    clue: str  # for any other answer. It keeps the right one back
    slips: list[Slip]
    tolerance: float = 0

    def mark(self, given: str) -> Mark:
        """Name the slip behind a wrong number, where there is a usual one."""
        number = read_decimal(_UNIT.sub("", given.strip()))
        if number is None:
            return _wrong("Give a number alone, such as 7 or −3.")
        if abs(float(number) - self.answer) <= self.tolerance:
            return _right(self.why)
        return _wrong(next((cause for value, cause in self.slips if value == number), self.clue))


Question = Choice | Sum
