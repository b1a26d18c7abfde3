"""What scores mean: a matrix explored, divergence simulated, and gaps as probabilities."""

import math
from dataclasses import dataclass
from itertools import accumulate, combinations_with_replacement

import numpy as np
from fastapi import Request, Response
from pydantic import Field

from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.scoring.background import expected_score
from alignlab.scoring.derive.gap_laws import GapEstimate, GapLaw, estimate_gaps, gap_law
from alignlab.scoring.derive.pam import dayhoff
from alignlab.scoring.gaps import Gap, penalty
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import detect_kind
from alignlab.stats.divergence import Divergence, diverge
from alignlab.stats.karlin import target_frequencies, ungapped
from app.web.backgrounds import BackgroundInput, background_letters, read_background
from app.web.bodies import api_router
from app.web.jobs import Job, perform
from app.web.routes.derive import SECONDS_PER_CHARACTER, Alignments, UnitsPerBit, read_blocks
from app.web.routes.matrices import MatrixReply, matrix_fields
from app.web.rules import read_scoring
from app.web.schemas.base import Grid, Input, Numbers, Reply, Seed, example
from app.web.schemas.problem import ScoringInput
from app.web.settings import Settings

router = api_router("Scoring")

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
_MOST_ROWS_FOR_GAPS = 100


class ExploreRequest(Input):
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
    if not set(alphabet) <= set(other.alphabet) or (other.kind == "protein") != (
        len(alphabet) >= 20 and not other.match_mismatch
    ):
        notes.append(Note("other_alphabet", f"{other.name} is for other letters, so the difference may mean little."))
    places = [other.alphabet.find(letter) for letter in alphabet]
    try:
        units = math.log(2) / ungapped(other, read_background(None, other, "", [])).lambda_
    except InputError:
        units = None
    return Subtrahend(
        other.name, [[other.rows[a][b] if min(a, b) >= 0 else None for b in places] for a in places], units
    )


def plan_exploration(body: ExploreRequest, settings: Settings) -> Job[ExploreReply]:
    notes: list[Note] = []
    named = background_letters(body.background)
    scoring = read_scoring(body.scoring, detect_kind(named), named, notes)
    background = read_background(body.background, scoring, "", notes)
    present = scoring.decode(np.flatnonzero(background.frequencies).astype(np.uint8))
    chemistry = next(
        (groups for groups in _CHEMISTRY if set("".join(groups.values())) == set(present)), {"all": present}
    )
    alphabet = "".join(chemistry.values())
    groups = ["".join(dict.fromkeys("".join(group.split()).upper())) for group in body.groups or chemistry.values()]
    if not all(groups):
        raise InputError("groups", "Each group needs at least one letter.")

    def run(progress: Progress) -> ExploreReply:
        codes, expected = scoring.encode(alphabet, "scoring"), expected_score(scoring, background)
        try:
            law = ungapped(scoring, background)
            verdict = (
                f"{scoring.name} has about {math.log(2) / law.lambda_:.2g} units to "
                f"a bit. A random pair scores −{-expected:.2g}, "
                f"and a pair from a true alignment carries {law.h / math.log(2):.2g} bits."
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

    other = _subtrahend(body.other, alphabet, notes) if body.other else None
    return Job(0.01, run)


@router.post("/matrix/explore", response_model=ExploreReply)
async def explore(body: ExploreRequest, request: Request) -> Response:
    """A matrix's scale, expected score, relative entropy, target frequencies and group means."""
    return await perform(request, plan_exploration, body)


class DivergenceRequest(Input):
    model_config = example({"length": 1000, "substitutions_per_site": 3, "seed": 1})

    length: int = Field(1000, ge=10, le=100_000)
    substitutions_per_site: float = Field(3, ge=0.1, le=10)
    seed: Seed = 1


class DivergenceReply(Reply):
    verdict: str
    dna: Divergence
    pam_distances: list[int]
    pam_identities: list[float]
    seed: int
    notes: list[Note]


def plan_divergence(body: DivergenceRequest, settings: Settings) -> Job[DivergenceReply]:
    def run(progress: Progress) -> DivergenceReply:
        dna, distances = diverge(body.length, body.substitutions_per_site, body.seed), list(range(0, 501, 10))
        return DivergenceReply(
            verdict=f"After {dna.actual[-1]:.3g} substitutions to a site, {dna.observed[-1]:.0%} of sites differ: "
            "later changes hide earlier ones, and the share levels off at 75%.",
            dna=dna,
            pam_distances=distances,
            pam_identities=list(map(dayhoff().identity, distances)),
            seed=body.seed,
            notes=[],
        )

    return Job(body.length * body.substitutions_per_site * 1e-7, run)


@router.post("/derive/divergence", response_model=DivergenceReply)
async def divergence(body: DivergenceRequest, request: Request) -> Response:
    """Observed against actual substitutions in DNA, the Jukes-Cantor correction, and identity against PAM distance."""
    return await perform(request, plan_divergence, body)


class GapLawsRequest(Input):
    model_config = example({"linear": 8, "open": 12, "extend": 2})

    linear: float = Field(8, description="d of the linear cost.")
    open: float = Field(12, description="d of the affine and logarithmic costs.")
    extend: float = 2
    logarithmic: float = Field(5, description="The factor of ln g.")
    units_per_bit: UnitsPerBit = 2
    alignments: Alignments | None = Field(None, description="To estimate d and e from.")


class GapLawsReply(Reply):
    verdict: str
    laws: list[GapLaw]
    estimate: GapEstimate | None
    notes: list[Note]


def plan_gap_laws(body: GapLawsRequest, settings: Settings) -> Job[GapLawsReply]:
    linear, d, e, factor = (penalty(getattr(body, name), name) for name in ("linear", "open", "extend", "logarithmic"))
    gaps = [Gap("linear", linear, linear), Gap("affine", d, e), Gap("logarithmic", d, factor)]

    def run(progress: Progress) -> GapLawsReply:
        notes: list[Note] = []
        laws, estimate = [gap_law(gap, body.units_per_bit) for gap in gaps], None
        if body.alignments is not None:
            blocks = read_blocks(body.alignments, "alignments", _MOST_ROWS_FOR_GAPS, settings, notes)[1]
            if not (estimate := estimate_gaps(blocks, body.units_per_bit)):
                raise InputError("alignments", "No column pairs two letters, so there is nothing to count.")
        for law in laws:
            if law.no_gap is None:
                notes.append(
                    Note(
                        "not_a_probability",
                        f"The {law.model} costs are too cheap to be probabilities: "
                        "gaps would take up more than all of them.",
                    )
                )
        affine = laws[1]
        verdict = "These affine costs imply no distribution of gap lengths."
        if affine.no_gap and affine.mean_length:
            verdict = (
                f"With these affine costs, a gap opens at {affine.opening:.2%} of positions, and "
                f"is {affine.mean_length:.3g} letters long on average."
            )
        return GapLawsReply(verdict=verdict, laws=laws, estimate=estimate, notes=notes)

    return Job(len(body.alignments or "") * 5 * SECONDS_PER_CHARACTER, run)


@router.post("/derive/gaps", response_model=GapLawsReply)
async def gap_laws(body: GapLawsRequest, request: Request) -> Response:
    """The length distributions that gap costs imply, equation 2.23, and d and e estimated from alignments."""
    return await perform(request, plan_gap_laws, body)
