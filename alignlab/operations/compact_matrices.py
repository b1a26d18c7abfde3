"""An alignment with its matrices in the compact form, which docs/api.md describes.

A pointer already fixes its cell's value: the source's, plus the step's score. So only the pointers are sent, with the
values of the anchors, which are the cells that no pointer fixes.
"""

import base64
import zlib
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from alignlab.core.arrays import Bits, Ints
from alignlab.operations.align import AlignReply, PointerRun, optimal_pointers, solution_fields
from alignlab.operations.shared.align_request import AlignRequest
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.schema import Reply
from alignlab.operations.shared.solving import Solved, plan_solution
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.model import State
from alignlab.pairwise.packed import NEG_INF

FORM = "compact-v1"
NumberType = Literal["uint8", "uint16", "int8", "int16", "int32", "int64"]
_RANGES = {kind: np.iinfo(kind) for kind in ("int8", "int16", "int32", "int64")}


class PackedArray(Reply):
    """Little-endian integers, compressed."""

    type: NumberType
    data: str = Field(description="A zlib stream, in base64.")


class Anchors(Reply):
    """One state's values in the cells that have no pointer with a single source, by i and then j."""

    unit: int = Field(description="In thousandths.")
    differences: PackedArray = Field(
        description="In units, from the last finite anchor, or at first from 0. "
        "The type's lowest number stands for minus infinity."
    )


class CompactMatrices(Reply):
    """Every other cell holds the value at its pointer's source, plus that transition's score and table entry."""

    version: Literal[1]
    pointers: PackedArray = Field(description="[state][i][j], laid flat, in the order of `model.states`.")
    anchors: list[Anchors] = Field(description="In the order of `model.states`.")


class AlignReplyWithCompactMatrices(AlignReply):
    """The reply to a client that accepts `matrices=compact-v1`."""

    compact_matrices: CompactMatrices
    optimal_pointers: dict[str, list[PointerRun]]


def _packed(numbers: NDArray[Any]) -> PackedArray:
    # Among single bytes of a few kinds, looking only for runs is both quicker and tighter than deflate's usual search.
    strategy = zlib.Z_RLE if numbers.itemsize == 1 else zlib.Z_DEFAULT_STRATEGY
    packer = zlib.compressobj(zlib.Z_BEST_SPEED, strategy=strategy)
    little_endian = np.ascontiguousarray(numbers, numbers.dtype.newbyteorder("<"))
    stream = packer.compress(little_endian.data) + packer.flush()
    return PackedArray(type=cast(NumberType, numbers.dtype.name), data=base64.b64encode(stream).decode())


def _anchors(state: State, values: Ints, pointers: Bits, sign: int) -> Anchors:
    single_source_bits = sum(1 << k for k, t in enumerate(state.transitions) if not t.jumps and not t.from_rows)
    anchored = values[(pointers & single_source_bits) == 0]
    is_finite = anchored != NEG_INF
    steps = sign * anchored[is_finite]
    steps[1:] = steps[1:] - steps[:-1]  # np.diff is slow on a small matrix
    unit = int(np.gcd.reduce(steps)) or 1
    steps //= unit
    largest = int(np.abs(steps).max(initial=0))
    narrowest = next(kind for kind, held in _RANGES.items() if largest <= held.max)
    differences = np.full(len(anchored), _RANGES[narrowest].min, narrowest)
    differences[is_finite] = steps
    return Anchors(unit=unit, differences=_packed(differences))


def _compact(filled: Filled) -> CompactMatrices:
    model = filled.model
    fits_a_byte = all(len(state.transitions) <= 8 for state in model.states)
    return CompactMatrices(
        version=1,
        pointers=_packed(filled.pointers.astype(np.uint8) if fits_a_byte else filled.pointers),
        anchors=[
            _anchors(state, filled.values[s], filled.pointers[s], model.sign) for s, state in enumerate(model.states)
        ],
    )


def plan_compact_alignment(request: AlignRequest, limits: Limits) -> Job[AlignReply]:
    """As `plan_alignment`, with any matrices and pointers in the compact form."""

    def reply(solved: Solved) -> AlignReply:
        fields, graph = solution_fields(request, solved), solved.solution.graph
        if not (request.matrices and graph):
            return AlignReply(**fields)
        return AlignReplyWithCompactMatrices(
            **fields, compact_matrices=_compact(graph.filled), optimal_pointers=optimal_pointers(graph)
        )

    return plan_solution(request, limits).then(reply)
