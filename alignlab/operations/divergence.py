"""Observed against actual substitutions."""

from pydantic import Field

from alignlab.core.messages import Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Input, Reply, Seed, example
from alignlab.scoring.derive.pam import dayhoff
from alignlab.stats.divergence import Divergence, diverge


class DivergenceRequest(Input):
    """How long a sequence to mutate, and how far."""

    model_config = example({"length": 1000, "substitutions_per_site": 3, "seed": 1})

    length: int = Field(1000, ge=10, le=100_000)
    substitutions_per_site: float = Field(3, ge=0.1, le=10)
    seed: Seed = 1


class DivergenceReply(Reply):
    """The simulated DNA's differences, and protein identity at each PAM distance."""

    verdict: str
    dna: Divergence
    pam_distances: list[int]
    pam_identities: list[float]
    seed: int
    notes: list[Note]


def plan_divergence(request: DivergenceRequest, limits: Limits) -> Job[DivergenceReply]:
    """Mutate random DNA step by step."""

    def run(progress: Progress) -> DivergenceReply:
        dna, distances = diverge(request.length, request.substitutions_per_site, request.seed), list(range(0, 501, 10))
        return DivergenceReply(
            verdict=f"After {dna.actual[-1]:.3g} substitutions per site, {dna.observed[-1]:.0%} of sites differ: "
            "later changes hide earlier ones, and the share levels off at 75%.",
            dna=dna,
            pam_distances=distances,
            pam_identities=list(map(dayhoff().identity, distances)),
            seed=request.seed,
            notes=[],
        )

    return Job(request.length * request.substitutions_per_site * 1e-7, run)
