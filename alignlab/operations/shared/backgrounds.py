"""The `background` field."""

from collections import Counter
from typing import Annotated, Literal

from pydantic import Field

from alignlab.core.messages import InputError, Note
from alignlab.scoring.background import Background, usual_background, weighted
from alignlab.scoring.matrix import Scoring

BackgroundInput = Annotated[
    Literal["usual", "uniform", "sequences"] | dict[str, float] | None,
    Field(
        description="Letter frequencies; or `usual` (Robinson and Robinson's for protein, otherwise equal), "
        "`uniform`, or `sequences` (the composition of x and y)."
    ),
]


def background_letters(given: BackgroundInput) -> str:
    """The letters that the field names, if it gives frequencies."""
    return "".join(given).upper() if isinstance(given, dict) else ""


def read_background(given: BackgroundInput, scoring: Scoring, letters: str, notes: list[Note]) -> Background:
    """The frequencies that the field asks for. `letters` are those of x and y."""
    usual = usual_background(scoring)
    if given is None or given == "usual":
        return usual
    if given == "uniform":
        common = [letter for letter, q in zip(scoring.alphabet, usual.frequencies, strict=True) if q]
        return weighted(scoring, "equally frequent letters", dict.fromkeys(common, 1))
    if given == "sequences":
        if not letters:
            raise InputError("background", "There are no sequences here to take the composition from.")
        return weighted(scoring, "the composition of x and y", dict(Counter(letters)))
    weights = {letter.upper(): weight for letter, weight in given.items()}
    if any(len(letter) != 1 for letter in weights) or len(weights) != len(given):
        raise InputError("background", "Give one frequency for each single letter.")
    total = sum(weights.values())
    if not 1e-9 < total < 1e15 or any(weight < 0 or 0 < weight < 1e-9 * total for weight in weights.values()):
        raise InputError("background", "Each frequency must be 0, or positive and at least a billionth of their sum.")
    if abs(total - 1) > 1e-6:
        notes.append(Note("background_normalised", f"The frequencies sum to {total:g}, and were divided by that."))
    return weighted(scoring, "your frequencies", weights)
