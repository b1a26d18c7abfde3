"""Notes on keywords that are valid, but are probably not what the caller meant."""

from collections.abc import Mapping
from typing import Any

from alignlab.core.messages import Note
from alignlab.pairwise.gaps import GAP_MODELS
from alignlab.scoring.presets import PRESETS


def keyword_notes(keywords: Mapping[str, Any]) -> list[Note]:
    """For keywords that have already been checked."""
    given = {name: value for name, value in keywords.items() if value is not None}
    preset = PRESETS[given["preset"]].fields if "preset" in given else {}
    notes = []
    # A preset's gap is replaced whole, which is easily taken for changing its one number.
    extend = preset.get("gap", {}).get("extend")
    gap_keywords = [name for name in ("gap", *GAP_MODELS.fields) if name in given]
    if extend is not None and gap_keywords == ["open"]:
        message = f"open alone means linear gaps. To keep the preset's affine gaps, add extend={extend}."
        notes.append(Note("preset_gap_replaced", message))
    # Gap penalties are positive, so a mismatch is easily written as one too.
    mismatch = given.get("mismatch", 0)
    if mismatch > 0 and (preset | given).get("objective") != "min":
        message = f"A mismatch adds {mismatch} to the score. To penalise it, pass mismatch=-{mismatch}."
        notes.append(Note("mismatch_rewarded", message))
    return notes
