"""Everything that a request can name."""

from typing import Any

from alignlab.operations.shared.schema import Reply
from alignlab.scoring.named import NAMES
from alignlab.scoring.presets import PRESETS


class PresetEntry(Reply):
    title: str
    convention: str
    fields: dict[str, Any]


class Catalogue(Reply):
    matrices: list[str]
    presets: dict[str, PresetEntry]


def build_catalogue() -> Catalogue:
    return Catalogue(
        matrices=NAMES, presets={name: PresetEntry(**preset._asdict()) for name, preset in PRESETS.items()}
    )
