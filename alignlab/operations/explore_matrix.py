"""What a substitution matrix implies: its scale, entropy and target frequencies."""

import math
from dataclasses import dataclass
from itertools import accumulate, combinations_with_replacement

import numpy as np
from pydantic import Field

from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.backgrounds import BackgroundInput, background_letters, read_background
from alignlab.operations.shared.entry_fields import ScoringInput
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.matrix_reply import MatrixReply, matrix_fields
from alignlab.operations.shared.rules import read_scoring
from alignlab.operations.shared.schema import Grid, Input, Numbers, example
from alignlab.scoring.background import expected_score
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import detect_kind
from alignlab.stats.karlin import target_frequencies, ungapped

_CHEMISTRY = [
    {
        "cysteine": "C",
        "small": "STPAG",
        "acid and amide": "NDEQ",
        "basic": "HRK",
        "hydrophobic": "MILV",
        "aromatic": "FYW",
    },
    {"purines": "AG", "pyrimidines": "CT"},
]


class ExploreRequest(Input):
    """A substitution matrix, and perhaps another to compare it with."""

    model_config = example({"scoring": {"matrix": "BLOSUM50"}, "groups": ["DEK", "VIL"]})

    scoring: ScoringInput
    other: ScoringInput | None = Field(None, description="A matrix to subtract.")
    groups: list[str] | None = Field(
        None, max_length=20, description="Sets of letters. By default, the chemical groups."
    )
    background: BackgroundInput = None


@dataclass(frozen=True)
class GroupMean:
    """Within one group, the mean is given with and without each letter's score against itself."""

    first: str
    second: str
    mean: float
    mean_of_unlike: float | None


@dataclass(frozen=True)
class Subtrahend:
    """The other matrix over the first one's letters, with null where it lacks one."""

    name: str
    scores: list[list[float | None]]
    units_per_bit: float | None


class ExploreReply(MatrixReply):
    """`alphabet` and `scores` hold the background's letters, in chemical groups; `text` is the whole matrix."""

    verdict: str
    group_starts: list[int]
    group_names: list[str]
    background: Numbers
    expected_score: float
    lambda_: float | None
    units_per_bit: float | None
    relative_entropy: float | None = Field(description="Bits to an aligned pair.")
    target_frequencies: Grid | None
    group_means: list[GroupMean]
    other: Subtrahend | None


def _group_means(scoring: Scoring, groups: list[str]) -> list[GroupMean]:
    means = []
    for first, second in combinations_with_replacement(groups, 2):
        a, b = scoring.encode(first, "groups"), scoring.encode(second, "groups")
        table, unlike = scoring.units[np.ix_(a, b)] / SCALE, a[:, None] != b
        of_unlike = float(table[unlike].mean()) if unlike.any() and not unlike.all() else None
        means.append(GroupMean(first, second, float(table.mean()), of_unlike))
    return means


def _subtrahend(given: ScoringInput, alphabet: str, notes: list[Note]) -> Subtrahend:
    other = read_scoring(given, "text", alphabet, notes, "other")
    expects_protein = len(alphabet) >= 20 and not other.match_mismatch
    if not set(alphabet) <= set(other.alphabet) or (other.kind == "protein") != expects_protein:
        notes.append(Note("other_alphabet", f"{other.name} is for other letters, so the difference may mean little."))
    places = [other.alphabet.find(letter) for letter in alphabet]
    try:
        units = math.log(2) / ungapped(other, read_background(None, other, "", [])).lambda_
    except InputError:
        units = None
    return Subtrahend(
        other.name, [[other.rows[a][b] if min(a, b) >= 0 else None for b in places] for a in places], units
    )


def plan_exploration(request: ExploreRequest, limits: Limits) -> Job[ExploreReply]:
    """Work out the matrix's scale, entropy and target frequencies, and its means by group."""
    notes: list[Note] = []
    named = background_letters(request.background)
    scoring = read_scoring(request.scoring, detect_kind(named), named, notes)
    background = read_background(request.background, scoring, "", notes)
    present = scoring.decode(np.flatnonzero(background.frequencies).astype(np.uint8))
    chemistry = next(
        (groups for groups in _CHEMISTRY if set("".join(groups.values())) == set(present)), {"all": present}
    )
    alphabet = "".join(chemistry.values())
    groups = ["".join(dict.fromkeys("".join(group.split()).upper())) for group in request.groups or chemistry.values()]
    if not all(groups):
        raise InputError("groups", "Each group needs at least one letter.")
    other = _subtrahend(request.other, alphabet, notes) if request.other else None

    def run(progress: Progress) -> ExploreReply:
        codes, expected = scoring.encode(alphabet, "scoring"), expected_score(scoring, background)
        try:
            law = ungapped(scoring, background)
            verdict = (
                f"{scoring.name} has about {math.log(2) / law.lambda_:.2g} score units per bit. "
                f"Two random letters score −{-expected:.2g} on average, "
                f"and an aligned pair of related letters gives {law.h / math.log(2):.2g} bits."
            )
        except InputError as error:
            law, verdict = None, error.message
        return ExploreReply(
            **matrix_fields(scoring, notes)
            | {"alphabet": alphabet, "scores": [[scoring.rows[a][b] for b in codes] for a in codes]},
            verdict=verdict,
            group_starts=list(accumulate(map(len, chemistry.values())))[:-1],
            group_names=list(chemistry),
            background=background.frequencies[codes],
            expected_score=expected,
            lambda_=law.lambda_ if law else None,
            units_per_bit=math.log(2) / law.lambda_ if law else None,
            relative_entropy=law.h / math.log(2) if law else None,
            target_frequencies=target_frequencies(scoring, background, law.lambda_)[np.ix_(codes, codes)]
            if law
            else None,
            group_means=_group_means(scoring, groups),
            other=other,
        )

    return Job(0.01, run)
