"""One named sequence."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Record:
    """A sequence, with the name that its file gave it."""

    letters: str
    id: str = ""
    description: str = ""


def titled_record(title: str, letters: str) -> Record:
    """From a FASTA title, whose first word is the id."""
    name, description = [*title.split(None, 1), "", ""][:2]
    return Record(letters, name, description.strip())
