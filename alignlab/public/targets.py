"""Where a result is to be saved, and in which format."""

import os
from collections.abc import Mapping
from pathlib import Path

from alignlab.core.messages import InputError, excerpt


def target_and_format(path: object, layout: str | None, by_ending: Mapping[str, str]) -> tuple[Path, str]:
    """The format is by default the one that the file's name ends with."""
    if not isinstance(path, str | os.PathLike):
        raise InputError("path", f"Give the file's name; this is of type {type(path).__name__}.")
    target = Path(path).expanduser()
    layout = layout or by_ending.get(target.suffix.lower())
    if layout is None:
        endings = ", ".join(by_ending)
        raise InputError("path", f"“{excerpt(target.name)}” names no format. End it with one of: {endings}.")
    return target, layout
