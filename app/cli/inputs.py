"""What the commands share: arguments that are files or letters, and the scoring options."""

import argparse
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.progress import Progress

if TYPE_CHECKING:
    from app.settings import Settings

_FLAGS = {"gap.model": "--gap", "scoring.matrix_text": "--matrix", "scoring": "--matrix", "gap": "--gap"}
_LOOKS_LIKE_A_PATH = re.compile(r"[^>\n]*([/\\_]|\.[a-z][a-z0-9]{0,7}$)[^\n]*\Z|[^>\n]*\.(?i:fa|fasta|txt|gb|gz|seq)\Z")


def is_file(argument: str) -> bool:
    # Unlike pathlib, os.path takes a sequence too long for a file name calmly.
    return argument == "-" or os.path.exists(argument)  # noqa: PTH110


def read_file(name: str, field: str, max_bytes: int, notes: list[Note]) -> str:
    from alignlab.sequences.decoding import decode

    try:
        data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except OSError as error:
        raise InputError(field, f"Cannot read “{excerpt(name, 200)}”: {error.strerror}.") from None
    if not data:
        raise InputError(field, f"{'Standard input' if name == '-' else f'“{name}”'} is empty.")
    return decode(data, field, max_bytes, notes)


def file_or_letters(argument: str, field: str, max_bytes: int, notes: list[Note]) -> str:
    """A mistyped file name must not be aligned as letters."""
    if is_file(argument) or _LOOKS_LIKE_A_PATH.match(argument[:4096]):
        return read_file(argument, field, max_bytes, notes)
    return argument


def add_scoring_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("scoring", "By default, chosen to suit the letters.")
    group.add_argument("--matrix", help="a name, such as BLOSUM62, or a file")
    group.add_argument("--match", type=float)
    group.add_argument("--mismatch", type=float)
    group.add_argument("--gap", metavar="MODEL", help="linear, affine, gotoh, …; implied by --open and --extend")
    group.add_argument("--open", type=float, metavar="D", help="a gap of g letters costs D + (g-1)E")
    group.add_argument("--extend", type=float, metavar="E")
    group.add_argument("--costs", type=float, nargs="+", metavar="C", help="of gaps of 1, 2, 3, … letters")


def given(**fields: object) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


def scoring_fields(options: argparse.Namespace, max_bytes: int, notes: list[Note]) -> dict[str, Any]:
    scoring = given(match=options.match, mismatch=options.mismatch)
    if options.matrix and is_file(options.matrix):
        scoring["matrix_text"] = read_file(options.matrix, "--matrix", max_bytes, notes)
    elif options.matrix:
        scoring["matrix"] = options.matrix
    gap = given(open=options.open, extend=options.extend, costs=options.costs)
    if gap or options.gap:
        gap["model"] = options.gap or ("general" if options.costs else "gotoh" if "extend" in gap else "linear")
    return given(scoring=scoring or None, gap=gap or None)


@contextmanager
def errors_by_flag(*positional: str) -> Iterator[None]:
    """Name the option, where the API would name the request's field."""
    from pydantic import ValidationError

    from alignlab.operations.shared.faults import plain_fault

    def flag(field: str) -> str:
        if field in positional or field.startswith("-"):
            return field
        return _FLAGS.get(field) or "--" + re.sub(r"\.\d+", "", field).rpartition(".")[2].replace("_", "-")

    try:
        yield
    except ValidationError as error:
        fault = plain_fault(error.errors()[0])
        raise InputError(flag(".".join(map(str, fault.loc))), fault.msg) from None
    except InputError as error:
        raise InputError(flag(error.field), error.message) from None


def print_notes(notes: list[Note]) -> None:
    for note in notes:
        print(f"note: {note.message}", file=sys.stderr)


def load_settings() -> "Settings":
    from pydantic import ValidationError
    from pydantic_settings import SettingsError

    from app.settings import Settings

    try:
        return Settings()
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"ALIGNLAB_{fault['loc'][0]}".upper(), f"{fault['msg']}.") from None
    except SettingsError as error:
        raise InputError("settings", f'{error}. Write a list as JSON: ["first", "second"].') from None


def terminal_progress() -> Progress:
    """A percentage that overwrites itself, where someone is watching."""

    def show(update: dict[str, Any]) -> None:
        print(f"{100 * update['done'] // max(1, update['total']):3}%", end="\r", file=sys.stderr)

    return Progress(show if sys.stderr.isatty() else None)
