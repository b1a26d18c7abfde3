"""Explicit LLVM vectors for Numba kernels: one processor register of small integers.

Numba's own vectoriser knows no saturating arithmetic. Everything here is portable LLVM except
`look_up`, whose instruction `processor.py` chooses.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.extending import models, register_model
from numpy.typing import DTypeLike, NDArray

from alignlab.pairwise.processor import HOST, call_intrinsic, lane_numbers
from alignlab.pairwise.processor import LOOK_UP_LETTERS as LOOK_UP_LETTERS

VECTOR_BYTES = HOST.vector_bytes

_BYTE, _INT = ir.IntType(8), ir.IntType(32)

Vector = Any
intrinsic: Callable[[Callable[..., Any]], Callable[..., Vector]] = extending.intrinsic


class _VectorType(types.Type):  # type: ignore[misc]
    def __init__(self, bits: int) -> None:
        self.bits = bits
        super().__init__(f"Vector{bits}")

    def llvm(self) -> Any:
        return ir.VectorType(ir.IntType(self.bits), VECTOR_BYTES * 8 // self.bits)


@register_model(_VectorType)
class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, vector: _VectorType) -> None:
        super().__init__(manager, vector, vector.llvm())


def vector_rows(rows: int, dtype: DTypeLike) -> NDArray[Any]:
    """Zeros, one vector to a row, aligned so that no load straddles two cache lines."""
    raw = np.zeros((rows + 1) * VECTOR_BYTES, np.uint8)
    start = -raw.ctypes.data % VECTOR_BYTES
    return raw[start : start + rows * VECTOR_BYTES].reshape(rows, VECTOR_BYTES).view(dtype)


def _row_pointer(context: Any, builder: Any, array_type: Any, array: Any, row: Any, vector: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.gep(builder.bitcast(data, vector.as_pointer()), [row])


def _element_pointer(context: Any, builder: Any, array_type: Any, array: Any, index: Any, vector: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), vector.as_pointer())


def _loader(pointer: Callable[..., Any]) -> Any:
    @intrinsic
    def read(typing: Any, array: Any, place: Any) -> Any:
        vector = _VectorType(array.dtype.bitwidth)

        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return builder.load(pointer(context, builder, array, *values, vector.llvm()), align=1)

        return vector(array, types.intp), generate

    return read


def _storer(pointer: Callable[..., Any]) -> Any:
    @intrinsic
    def write(typing: Any, array: Any, place: Any, vector: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
            builder.store(values[2], pointer(context, builder, array, *values[:2], vector.llvm()), align=1)

        return types.void(array, types.intp, vector), generate

    return write


# By row of `vector_rows`, or by element of any contiguous array.
load, store = _loader(_row_pointer), _storer(_row_pointer)
load_at, store_at = _loader(_element_pointer), _storer(_element_pointer)


@intrinsic
def splat(typing: Any, value: Any) -> Any:
    """The value in every lane."""
    vector = _VectorType(value.bitwidth)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first = builder.insert_element(vector.llvm()(ir.Undefined), values[0], _INT(0))
        return builder.shuffle_vector(first, first, lane_numbers([0] * vector.llvm().count))

    return vector(value), generate


def _lanewise(operation: str) -> Any:
    @intrinsic
    def apply(typing: Any, a: Any, b: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            if operation in ("add", "sub"):
                return getattr(builder, operation)(*values)
            return call_intrinsic(builder, f"llvm.{operation}.v{a.llvm().count}i{a.bits}", *values)

        return a(a, a), generate

    return apply


add, subtract, maximum, minimum = map(_lanewise, ("sadd.sat", "ssub.sat", "smax", "smin"))
# These two wrap round; processors saturate only narrow lanes.
plus, minus = map(_lanewise, ("add", "sub"))


@intrinsic
def running_maximum(typing: Any, vector: Any, carry: Any) -> Any:
    """The maximum of the carry and all earlier lanes, and the next carry, which takes in every lane."""
    count = vector.llvm().count

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def larger(a: Any, b: Any) -> Any:
            return call_intrinsic(builder, f"llvm.smax.v{count}i{vector.bits}", a, b)

        scan, carried = values
        for distance in (1 << power for power in range(count.bit_length() - 1)):
            scan = larger(
                scan, builder.shuffle_vector(scan, scan, lane_numbers([max(0, k - distance) for k in range(count)]))
            )
        earlier = builder.shuffle_vector(scan, carried, lane_numbers([count, *range(count - 1)]))
        overall = builder.shuffle_vector(scan, scan, lane_numbers([count - 1] * count))
        return context.make_tuple(builder, signature.return_type, [larger(earlier, carried), larger(overall, carried)])

    return types.UniTuple(vector, 2)(vector, vector), generate


@intrinsic
def look_up(typing: Any, tables: Any, table: Any, letters: Any, like: Any) -> Any:
    """Each lane's entry in one row of `tables`, which are bytes, widened to the lanes of `like`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        row = _row_pointer(context, builder, tables, values[0], values[1], ir.VectorType(_BYTE, LOOK_UP_LETTERS))
        found = HOST.look_up(builder, builder.load(row, align=1), values[2])
        if like.bits == 8:
            return found
        return builder.sext(
            builder.shuffle_vector(found, found, lane_numbers(list(range(like.llvm().count)))), like.llvm()
        )

    return like(tables, types.intp, letters, like), generate
