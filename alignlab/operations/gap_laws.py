"""Gap costs read as probabilities, and estimated from alignments."""

from pydantic import Field

from alignlab.core.exact import check_penalty, to_units
from alignlab.core.messages import InputError, Note
from alignlab.core.progress import Progress
from alignlab.operations.shared.blocks import SECONDS_PER_CHARACTER, Alignments, UnitsPerBit, read_blocks
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Input, Reply, example
from alignlab.pairwise.gaps import Affine, Linear, Logarithmic
from alignlab.stats.gap_laws import (
    GapEstimate,
    GapLaw,
    GapsInTime,
    estimate_gaps,
    gaps_in_time,
    geometric_law,
    power_law,
)

_MOST_ROWS_FOR_GAPS = 100


class GapLawsRequest(Input):
    """The penalties of a linear, an affine and a logarithmic gap cost."""

    model_config = example({"linear": 8, "open": 12, "extend": 2})

    linear: float = Field(8, description="d of the linear cost.")
    open: float = Field(12, description="d of the affine and logarithmic costs.")
    extend: float = 2
    logarithmic: float = Field(5, description="The factor of ln g.")
    units_per_bit: UnitsPerBit = 2
    distance: float = Field(160, ge=1, le=1000, description="The distance in PAMs that the affine costs suit.")
    alignments: Alignments | None = Field(None, description="To estimate d and e from.")


class GapLawsReply(Reply):
    """Each cost's distribution of gap lengths, and any estimate from alignments."""

    verdict: str
    laws: list[GapLaw]
    estimate: GapEstimate | None
    in_time: GapsInTime = Field(description="The affine costs at other distances, beside Gonnet's empirical ones.")
    notes: list[Note]


def plan_gap_laws(request: GapLawsRequest, limits: Limits) -> Job[GapLawsReply]:
    """Read each cost as a log-probability."""
    names = ("linear", "open", "extend", "logarithmic")
    linear, d, e, factor = (check_penalty(to_units(getattr(request, name), name), name) for name in names)

    def run(progress: Progress) -> GapLawsReply:
        notes: list[Note] = []
        units, estimate = request.units_per_bit, None
        affine = geometric_law(Affine(d, e), units)
        laws = [geometric_law(Linear(linear), units), affine, power_law(Logarithmic(d, factor), units)]
        if request.alignments is not None:
            blocks = read_blocks(request.alignments, "alignments", _MOST_ROWS_FOR_GAPS, limits, notes)[1]
            if not (estimate := estimate_gaps(blocks, request.units_per_bit)):
                raise InputError("alignments", "No column pairs two letters, so there is nothing to count.")
        for law in laws:
            if law.no_gap is None:
                notes.append(
                    Note(
                        "not_a_probability",
                        f"The {law.model} costs are too cheap to be probabilities: counting gaps in both "
                        "sequences, their sum would be over 1.",
                    )
                )
        verdict = "These affine costs imply no distribution of gap lengths."
        if affine.no_gap and affine.mean_length:
            verdict = (
                f"With these affine costs, a gap opens at {affine.opening:.2%} of positions, and "
                f"is {affine.mean_length:.3g} letters long on average."
            )
        in_time = gaps_in_time(Affine(d, e), request.distance, units)
        return GapLawsReply(verdict=verdict, laws=laws, estimate=estimate, in_time=in_time, notes=notes)

    return Job(len(request.alignments or "") * 5 * SECONDS_PER_CHARACTER, run)
