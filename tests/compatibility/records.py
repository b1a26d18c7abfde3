"""What each release answered, in a folder named after it. Change a record only to correct a wrong result.

A record keeps fields, and the start and length of lists. Prose, drawings and whatever depends on the machine may
change, and are kept as "…". See `tests.replies.holds`.
"""

import json
from pathlib import Path

import pytest

from tests.replies import holds

HERE = Path(__file__).parent


def records(name):
    """The release and the content of each file of this name, or of each of its lines if it is JSON Lines."""
    for path in sorted(HERE.glob(f"*/{name}")):
        text = path.read_text("utf-8")
        for part in text.splitlines() if path.suffix == ".jsonl" else [text]:
            yield path.parent.name, json.loads(part)


def cases(name, label=None):
    """The same as a test's parameters, each called by its release and its field `label`."""
    return [
        pytest.param(record, id=f"{release} {record[label]}" if label else release) for release, record in records(name)
    ]


def differing(reply, recorded):
    """The fields that no longer hold, with their present values."""
    return {field: reply[field] for field, kept in recorded.items() if not holds(reply[field], kept, 1e-4)}
