from dataclasses import dataclass


@dataclass(frozen=True)
class Record:
    """A sequence, with the name that its file gave it."""

    letters: str
    id: str = ""
    description: str = ""
