"""A hand-in is a link to the Practice page, with the student's name and answers. This finds and reads them."""

import base64
import html
import re
import zlib
from collections.abc import Iterator
from typing import Annotated, NamedTuple
from urllib.parse import parse_qsl, unquote

import orjson
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from alignlab.core.messages import InputError
from alignlab.pairwise.model import MAX_CANDIDATES

LONGEST_LINK = 100_000
WORK_VERSION = 2
BARE_ADDRESS = "?"  # what is found for the page's address with nothing after it
_FRAGMENT = "#v1."
_MOST_UNPACKED_BYTES = 400_000
_MOST_WRAPPED_LINES = 300
_MOST_LINKS = 10_000
_BASE64_GROUP = 4

# Mail filters wrap a link in one of their own, in which it is percent-encoded.
_LINK = re.compile(
    r"(?P<fragment>#v\d{1,3}\.[\w-]*)|(?P<wrapped>(?:%2[Ff]|/)practice(?:%23|%3[Ff])[^\s<>\"&]*)"
    r"|/practice(?P<query>\?[^\s<>\"#]*+)?+(?![\w./#-])",
    re.ASCII,
)
_NEXT_PIECE = re.compile(r"(?:<w?br ?/?>|</?p>|=\r?\n|[\s>])++([\w-]+)", re.ASCII)
_BROKEN = "The link is cut short or altered. Ask for it again, or for the file."


class DamagedError(Exception):
    """A hand-in that cannot be read. Its text says why."""


class Work(BaseModel):
    """The answers, as the page stores them. A cell's key is "i,j,state"."""

    model_config = ConfigDict(strict=True, frozen=True)

    version: int = 1
    exercise: str = ""  # its id
    edited_at: str = Field("", alias="editedAt")  # ISO 8601 in UTC, by the student's clock
    values: dict[str, str] = {}
    arrows: dict[str, Annotated[int, Field(ge=0, lt=1 << MAX_CANDIDATES)]] = {}
    path: list[str] = []
    score: str = ""
    x: str = ""
    y: str = ""
    shown: list[str] = []  # the cells and parts whose answer the page was asked for

    @property
    def is_empty(self) -> bool:
        """Whether nothing at all was answered."""
        return not any([*self.values.values(), self.path, self.score, self.x, self.y])


class HandIn(NamedTuple):
    """What a link carries."""

    student: str
    work: Work


class FoundLink(NamedTuple):
    """A link's query or fragment, and where in a text it stood."""

    link: str
    start: int
    end: int


def _unpacked(letters: str) -> bytes | None:
    """None if more must follow. The stream ends in a checksum, so any change raises zlib.error."""
    if len(letters) % _BASE64_GROUP == 1:
        letters = letters[:-1]  # no whole byte is in it
    unpacker = zlib.decompressobj()
    data = unpacker.decompress(base64.urlsafe_b64decode(letters + "=="), _MOST_UNPACKED_BYTES)
    return data if unpacker.eof else None


def _rejoined(text: str, found: re.Match[str]) -> FoundLink:
    """Mail and documents break a long link into lines, which belong to it if they make it whole."""
    prefix, _, letters = found[0].partition(".")
    end = found.end()
    for _ in range(_MOST_WRAPPED_LINES):
        try:
            if _unpacked(letters) is not None:
                return FoundLink(f"{prefix}.{letters}", found.start(), end)
        except zlib.error:
            break
        if len(letters) > LONGEST_LINK or not (piece := _NEXT_PIECE.match(text, end)):
            break
        letters, end = letters + piece[1], piece.end()
    return FoundLink(found[0], *found.span())


def find_links(text: str) -> Iterator[FoundLink]:
    """Whole or damaged, in plain text or in HTML."""
    for count, found in enumerate(_LINK.finditer(text), start=1):
        if count > _MOST_LINKS:
            raise InputError("text", f"This has over {_MOST_LINKS:,} links. Mark the class in parts.", "too_large")
        if len(found[0]) > LONGEST_LINK:
            yield FoundLink(_FRAGMENT, *found.span())  # no exercise makes one so long, so it reads as damaged
        elif found["fragment"]:
            yield _rejoined(text, found)
        elif found["wrapped"]:
            yield FoundLink(unquote(found[0]).removeprefix("/practice"), *found.span())
        else:
            yield FoundLink(
                html.unescape(found["query"]) if "&amp;" in found[0] else found["query"] or BARE_ADDRESS, *found.span()
            )


def _query(link: str) -> str:
    if not link.startswith("#"):
        return link.removeprefix("?")
    if not link.startswith(_FRAGMENT):
        raise DamagedError("The link comes from a newer AlignLab, or was altered.")
    try:
        data = _unpacked(re.sub(r"[^\w-].*", "", link.removeprefix(_FRAGMENT), flags=re.ASCII | re.DOTALL))
    except zlib.error:
        data = None
    if data is None:
        raise DamagedError(_BROKEN)
    return data.decode(errors="replace")


def read_link(link: str) -> HandIn:
    """From what `find_links` found. Raises DamagedError."""
    params = dict(parse_qsl(_query(link)))
    if "work" not in params:
        raise DamagedError("The link holds no answers. It may be the assignment's own link, or be cut short.")
    try:
        stored = orjson.loads(params["work"])
        version = stored.get("version") if isinstance(stored, dict) else None
        if isinstance(version, int) and version > WORK_VERSION:
            raise DamagedError("The answers come from a newer AlignLab.")
        work = Work.model_validate(stored)
    except (orjson.JSONDecodeError, ValidationError):
        raise DamagedError(_BROKEN) from None
    printable = "".join(letter for letter in " ".join(params.get("student", "").split()) if letter.isprintable())
    return HandIn(printable, work)


def is_whole(link: str) -> bool:
    """Whether `read_link` can read it."""
    try:
        read_link(link)
    except DamagedError:
        return False
    return True
