"""What the text of one cell can be: a value, perhaps with arrows; a label; or a word."""

import math
import re
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Literal, NamedTuple, TypeVar

from alignlab.core.exact import LARGEST_SCORE, to_units
from alignlab.core.tables import read_decimal
from alignlab.pairwise.packed import NEG_INF

# Books point an arrow either way, so only its line counts.
Direction = Literal["diagonal", "horizontal", "vertical"]
_ARROWS: dict[Direction, str] = {
    "diagonal": "diagonal diag nw d ↖ ↘ ↙ ↗ ⬉ ⬊ ⇖ ⇘ \\",
    "horizontal": "horizontal left l h w ← → ⬅ ➡ ⇐ ⇒ ⟵ ⟶ <",
    "vertical": "vertical top up u v t n ↑ ↓ ⬆ ⬇ ⇑ ⇓ ^",
}
_DIRECTIONS = {arrow: direction for direction, arrows in _ARROWS.items() for arrow in arrows.split()}
_NO_ARROW = ("start", "stop", "done", "end")
_ARROW = re.compile("|".join(map(re.escape, sorted([*_DIRECTIONS, *_NO_ARROW], key=len, reverse=True))))
_ARROW_RUN = rf"(?:(?:{_ARROW.pattern})[,/+]?)*+"

_INFINITY = (
    r"∞|oo|inf(?:inity|inite|ty)?|1\.#inf0*|(?:np\.|numpy\.|math\.)n?inf|float\(-?inf(?:inity)?\)|"
    r"(?:neg|minus|n)_?inf(?:inity)?|(?:double\.|float\.|number\.)?(?:negative|positive)_infinity|"
    r"int_m(?:in|ax)|(?:integer\.)?m(?:in|ax)_value"
)
_VALUE = rf"[-+]?(?:{_INFINITY})|[-+]?(?:\d+[.,]\d+|\d+\.?|\.\d+)(?:e[-+]?\d+)?"
_CELL = re.compile(
    rf"(?P<before>{_ARROW_RUN})[:(]?(?P<value>{_VALUE})\)?[,/:(]?(?P<after>{_ARROW_RUN})\)?",
)
_ONLY_INFINITY = re.compile(rf"[-+]?(?:{_INFINITY})|=-inf|{re.escape('#name?')}")
_ONLY_ARROWS = re.compile(_ARROW_RUN)
_DASHES = {
    "-",
    "--",
    "/",
    "×",
    "nan",
    "-nan",
    "none",
    "null",
    "nil",
    "na",
    "n/a",
    "<na>",
    "#n/a",
    "missing",
    "nothing",
}
_BLANKS = {"", "?", "??", "_", "__", "___", ".", "..", "·", "□", "...", "…"}
_PLAIN = str.maketrans(dict.fromkeys("−–—‐‑‒﹣－", "-") | dict.fromkeys("'\"’‘“”`*$ \ufe0e\ufe0f"))
_LONGEST_CELL = 60

_EMPTY_PREFIX = {"-", "--", "#", "ε", "ϵ", "λ", "∅", "ø", "0", "_", ".", "..", "^", "□", "gap", "eps", "epsilon", ""}
_EMPTY_PREFIX |= {"empty", "start", "init", "nan", "none", "-0", "ε0", "0-", "0:-"}
_LETTER = r"[^\W\d_]"
_LETTER_LABEL = re.compile(
    rf"(?:[xy]_?\d+=|\d+[:.=_]?)?(?P<letter>{_LETTER})(?:[._:=]?\d+|[₀-₉]+|\(\d+\))?:?",
)
_INDEX_LABEL = re.compile(r"(?:[ij]=|row_?|col(?:umn)?_?|var|unnamed:)(\d{1,6}):?|(\d{1,6}):")
Answer = TypeVar("Answer")


class Entry(NamedTuple):
    """What was written in a cell."""

    text: str
    value: float = math.nan  # NaN where there is none
    arrows: frozenset[Direction] = frozenset()
    is_dash: bool = False  # or NaN, None and their like: −∞ where no path arrives, and elsewhere not yet filled
    is_unreadable: bool = False

    @property
    def has_value(self) -> bool:
        """Whether it holds a number or an infinity."""
        return not math.isnan(self.value)

    @property
    def is_blank(self) -> bool:
        """Whether it says nothing at all."""
        return not (self.has_value or self.arrows or self.is_dash or self.is_unreadable)


def per_cell(read: Callable[[str], Answer]) -> Callable[[str], Answer]:
    """Every stage asks about the same few texts, so the answers for short ones are kept."""
    cached = lru_cache(maxsize=4096)(read)
    return wraps(read)(lambda text: cached(text) if len(text) <= _LONGEST_CELL else read(text))


def _plain(text: str) -> str:
    return text.translate(_PLAIN).rstrip(",;")


def _directions(arrows: str) -> frozenset[Direction]:
    return frozenset(_DIRECTIONS[arrow] for arrow in _ARROW.findall(arrows) if arrow in _DIRECTIONS)


def _number(text: str) -> float | None:
    if _ONLY_INFINITY.fullmatch(text):
        is_negative = re.search(r"-|neg|min|ninf|#name", text)
        return -math.inf if is_negative else math.inf
    number = read_decimal(text)
    return None if number is None else float(number)


@per_cell
def read_entry(text: str) -> Entry:
    """A cell's text, taken as a value."""
    if len(text) > _LONGEST_CELL or re.search(r"\d +\d", text.rpartition("=")[2]):
        return Entry(text, is_unreadable=True)
    plain = _plain(text).lower()
    if plain in _BLANKS or plain in _DASHES:
        return Entry(text, is_dash=plain in _DASHES)
    if "(" in plain and "=" in plain:  # working, as in max(1, −4, −4) = 1
        plain = plain.rpartition("=")[2]
    if (value := _number(plain)) is not None:
        return Entry(text, value)
    if (cell := _CELL.fullmatch(plain)) and (value := _number(cell["value"])) is not None:
        return Entry(text, value, _directions(f"{cell['before']} {cell['after']}"))
    is_word = plain.isalpha() and len(plain) > 3 and not _ARROW.fullmatch(plain)
    if not is_word and _ONLY_ARROWS.fullmatch(plain):
        return Entry(text, arrows=_directions(plain))
    return Entry(text, is_unreadable=True)


@per_cell
def is_empty_prefix(text: str) -> bool:
    """Whether it can be the label of row 0 or column 0."""
    return _plain(text).lower().removesuffix(":") in _EMPTY_PREFIX


@per_cell
def letter_of(text: str) -> str | None:
    """The letter of a label such as G, G1, 1:G or pandas's G.1."""
    label = len(text) <= _LONGEST_CELL and _LETTER_LABEL.fullmatch(_plain(text))
    if not label or is_empty_prefix(text) or index_of(text) is not None:
        return None
    return label["letter"]


@per_cell
def index_of(text: str) -> int | None:
    """The number of a label that can only be an index, such as i=3."""
    label = _INDEX_LABEL.fullmatch(_plain(text).lower())
    return int(label[1] or label[2]) if label else None


def read_value(text: str, field: str, sign: int) -> int | None:
    """One cell of an exercise, as a score to maximise in thousandths. None if it is no number."""
    entry = read_entry(text)
    if entry.is_dash or abs(entry.value) > LARGEST_SCORE:
        return NEG_INF
    # A program's floating point may print 0.30000000000000004.
    return sign * to_units(round(entry.value, 8), field) if entry.has_value and not entry.arrows else None
