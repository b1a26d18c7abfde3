"""λ, K and H in replies, always with where they came from."""

from pydantic import Field

from alignlab.operations.shared.schema import Reply
from alignlab.stats.parameters import SIMULATED_LENGTH, SIMULATED_PAIRS, Parameters, Source

_ORIGINS: dict[Source, str] = {
    "computed": "Computed exactly, by Karlin and Altschul's theory for gapless alignment.",
    "published": "Published by NCBI for exactly these scores and gap costs.",
    "simulated": f"Estimated from {SIMULATED_PAIRS:,} random pairs of {SIMULATED_LENGTH:,} letters, since NCBI "
    "publishes no figures for this scheme. λ is good to about 2%, and K to about a third.",
}


class ParametersUsed(Reply):
    """The λ, K and H of a scoring scheme, and where they came from."""

    lambda_: float
    K: float
    H: float = Field(description="In nats.")
    source: Source
    origin: str


def parameters_used(law: Parameters) -> ParametersUsed:
    """The parameters as a reply gives them."""
    return ParametersUsed(lambda_=law.lambda_, K=law.k, H=law.h, source=law.source, origin=_ORIGINS[law.source])
