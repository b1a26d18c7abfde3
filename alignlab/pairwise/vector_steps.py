"""More operations on the vectors of `vectors`, all in portable LLVM."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numpy.typing import NDArray

from alignlab.core.jit import inline
from alignlab.pairwise.processor import lane_numbers
from alignlab.pairwise.vectors import intrinsic, load_at

_INT, _WIDE = ir.IntType(32), ir.IntType(64)


def _spread(builder: Any, vector: Any, value: Any) -> Any:
    first = builder.insert_element(vector(ir.Undefined), builder.trunc(value, vector.element), _INT(0))
    return builder.shuffle_vector(first, first, lane_numbers([0] * vector.count))


def _lanes_reaching(builder: Any, vector: Any, least: Any) -> Any:
    """One bit for each lane."""
    flags = builder.icmp_signed(">=", vector, _spread(builder, vector.type, least))
    return builder.zext(builder.bitcast(flags, ir.IntType(vector.type.count)), _WIDE)


@intrinsic
def lane_count(typing: Any, like: Any) -> Any:
    """How many lanes a vector has, as a constant."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _WIDE(like.llvm().count)

    return types.int64(like), generate


@intrinsic
def filled(typing: Any, like: Any, value: Any) -> Any:
    """The value in every lane, narrowed to the lanes of `like`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _spread(builder, like.llvm(), values[1])

    return like(like, types.int64), generate


@intrinsic
def ramp(typing: Any, like: Any, step: Any) -> Any:
    """0, step, 2·step and so on, in the lanes of `like`."""
    vector = like.llvm()

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.mul(vector(list(range(vector.count))), _spread(builder, vector, values[1]))

    return like(like, types.int64), generate


@intrinsic
def first_lanes(typing: Any, vector: Any, count: Any, others: Any) -> Any:
    """The first `count` lanes of the vector, and the remaining lanes of `others`."""
    kind = vector.llvm()

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        is_kept = builder.icmp_signed("<", kind(list(range(kind.count))), _spread(builder, kind, values[1]))
        return builder.select(is_kept, values[0], values[2])

    return vector(vector, types.int64, vector), generate


@intrinsic
def shifted(typing: Any, earlier: Any, vector: Any) -> Any:
    """The last lane of `earlier`, and then all but the last lane of the vector."""
    count = vector.llvm().count

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.shuffle_vector(*values, lane_numbers(list(range(count - 1, 2 * count - 1))))

    return vector(vector, vector), generate


@intrinsic
def highest(typing: Any, vector: Any) -> Any:
    """The greatest value in any lane."""
    kind = vector.llvm()

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        name = f"llvm.vector.reduce.smax.v{kind.count}i{vector.bits}"
        reduce = cgutils.get_or_insert_function(builder.module, ir.FunctionType(kind.element, [kind]), name)
        return builder.sext(builder.call(reduce, values), _WIDE)

    return types.int64(vector), generate


@intrinsic
def first_lane_reaching(typing: Any, vector: Any, least: Any) -> Any:
    """The first lane that holds `least` or more, or 64 if none does."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.cttz(_lanes_reaching(builder, *values), cgutils.false_bit)

    return types.int64(vector, types.int64), generate


@intrinsic
def last_lane_reaching(typing: Any, vector: Any, least: Any) -> Any:
    """The last lane that holds `least` or more, or -1 if none does."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.sub(_WIDE(63), builder.ctlz(_lanes_reaching(builder, *values), cgutils.false_bit))

    return types.int64(vector, types.int64), generate


@inline
def first_reaching(row: NDArray[Any], start: int, least: int) -> int:
    """The first place from `start` on that holds `least` or more. There must be one."""
    while True:
        values = load_at(row, start)
        lane: int = first_lane_reaching(values, least)
        if lane < lane_count(values):
            return start + lane
        start += lane_count(values)


@inline
def last_reaching(row: NDArray[Any], end: int, least: int) -> int:
    """The last place before `end`, which is at least a vector into the row, that holds `least` or more.

    There must be one.
    """
    lanes = lane_count(load_at(row, 0))
    while True:
        end = max(0, end - lanes)
        lane: int = last_lane_reaching(load_at(row, end), least)
        if lane >= 0:
            return end + lane
