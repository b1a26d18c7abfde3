"""What the commands share: arguments that are files or letters, errors by flag, notes, settings and progress."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.sequences.files import looks_like_a_path, read_bytes, read_file

if TYPE_CHECKING:
    from alignlab.operations.shared.limits import Limits
    from app.settings import Settings


def is_file(argument: str) -> bool:
    """Whether the argument names something to read, standard input included."""
    # Unlike pathlib, os.path takes a sequence too long for a file name calmly.
    return argument == "-" or os.path.exists(argument)  # noqa: PTH110


def read_argument(name: str, field: str, max_bytes: int, notes: list[Note]) -> str:
    """The text of a file, or for -, of standard input."""
    if name == "-":
        return read_bytes(sys.stdin.buffer.read(), "Standard input", field, max_bytes, notes)
    return read_file(name, field, max_bytes, notes)


def file_or_letters(argument: str, field: str, max_bytes: int, notes: list[Note]) -> str:
    """The text of the file that the argument names, or else the argument itself."""
    if is_file(argument) or looks_like_a_path(argument):
        return read_argument(argument, field, max_bytes, notes)
    return argument


@contextmanager
def errors_by_flag(*positional: str) -> Iterator[None]:
    """Name the option, where the API would name the request's field."""
    from alignlab.operations.shared.keywords import keyword_of
    from alignlab.operations.shared.sizes import USE_LINEAR_SPACE

    try:
        yield
    except InputError as error:
        name = error.field
        if name not in positional:
            name = "--" + keyword_of(name).removesuffix("_text").replace("_", "-")
        message = error.message.replace(USE_LINEAR_SPACE, "Leave out --matrices to align it without keeping them.")
        raise InputError(name, message, error.code) from None


def print_notes(notes: list[Note]) -> None:
    """To standard error, so that they stay out of a piped report."""
    for note in notes:
        print(f"note: {note.message}", file=sys.stderr)


def load_settings() -> "Settings":
    """From the environment. A bad one is refused under its variable's name."""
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


def load_limits() -> "Limits":
    """The limits among the settings. The settings' library is slow to import, so it waits until one is set."""
    from alignlab.operations.shared.limits import Limits

    is_any_set = any(name.upper().startswith("ALIGNLAB_") for name in os.environ)
    return load_settings() if is_any_set else Limits()
