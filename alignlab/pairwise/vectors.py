"""Explicit LLVM vectors for Numba kernels: one processor register of small integers.

Numba's own vectoriser knows no saturating arithmetic. Everything here is portable LLVM except
`look_up`, which names the byte shuffle of x86 and ARM processors and has a plain form for others.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import config, extending, types
from numba.core import cgutils
from numba.extending import models, register_model
from numpy.typing import DTypeLike, NDArray

_FEATURES = set(
    (config.CPU_FEATURES if config.CPU_FEATURES is not None else binding.get_host_cpu_features().flatten()).split(",")
)
_HAS_AVX2 = "+avx2" in _FEATURES and bool(config.ENABLE_AVX)
VECTOR_BYTES = 64 if _HAS_AVX2 and "+avx512bw" in _FEATURES else 32 if _HAS_AVX2 else 16
LOOK_UP_LETTERS = 32

_BYTE, _INT = ir.IntType(8), ir.IntType(32)
_BYTES = ir.VectorType(_BYTE, VECTOR_BYTES)
_SHUFFLES = {64: "llvm.x86.avx512.pshuf.b.512", 32: "llvm.x86.avx2.pshuf.b", 16: "llvm.x86.ssse3.pshuf.b.128"}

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


def _call(builder: Any, name: str, *arguments: Any) -> Any:
    signature = ir.FunctionType(arguments[0].type, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), arguments)


def _row_pointer(context: Any, builder: Any, array_type: Any, array: Any, row: Any, vector: Any) -> Any:
    data = context.make_array(array_type)(context, builder, array).data
    return builder.gep(builder.bitcast(data, vector.as_pointer()), [row])


def _lanes(indices: list[int]) -> Any:
    return ir.Constant(ir.VectorType(_INT, len(indices)), indices)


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
        return builder.shuffle_vector(first, first, _lanes([0] * vector.llvm().count))

    return vector(value), generate


def _lanewise(operation: str) -> Any:
    @intrinsic
    def apply(typing: Any, a: Any, b: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            if operation in ("add", "sub"):
                return getattr(builder, operation)(*values)
            return _call(builder, f"llvm.{operation}.v{a.llvm().count}i{a.bits}", *values)

        return a(a, a), generate

    return apply


add, subtract, maximum = map(_lanewise, ("sadd.sat", "ssub.sat", "smax"))
# These two wrap round; processors saturate only narrow lanes.
plus, minus = map(_lanewise, ("add", "sub"))


@intrinsic
def running_maximum(typing: Any, vector: Any, carry: Any) -> Any:
    """The maximum of the carry and all earlier lanes, and the next carry, which takes in every lane."""
    count = vector.llvm().count

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def larger(a: Any, b: Any) -> Any:
            return _call(builder, f"llvm.smax.v{count}i{vector.bits}", a, b)

        scan, carried = values
        for distance in (1 << power for power in range(count.bit_length() - 1)):
            scan = larger(
                scan, builder.shuffle_vector(scan, scan, _lanes([max(0, k - distance) for k in range(count)]))
            )
        earlier = builder.shuffle_vector(scan, carried, _lanes([count, *range(count - 1)]))
        overall = builder.shuffle_vector(scan, scan, _lanes([count - 1] * count))
        return context.make_tuple(builder, signature.return_type, [larger(earlier, carried), larger(overall, carried)])

    return types.UniTuple(vector, 2)(vector, vector), generate


def _shuffled(builder: Any, table: Any, letters: Any) -> Any:
    """table[letters], for a table of LOOK_UP_LETTERS bytes."""
    if VECTOR_BYTES == 64 and "+avx512vbmi" in _FEATURES:
        twice = builder.shuffle_vector(table, table, _lanes([k % LOOK_UP_LETTERS for k in range(64)]))
        return _call(builder, "llvm.x86.avx512.permvar.qi.512", twice, letters)
    low, high = (
        builder.shuffle_vector(table, table, _lanes([half + k % 16 for k in range(VECTOR_BYTES)])) for half in (0, 16)
    )
    if "+neon" in _FEATURES and binding.get_process_triple().startswith(("aarch64", "arm64")):
        return _call(builder, "llvm.aarch64.neon.tbl2.v16i8", low, high, letters)
    if "+ssse3" in _FEATURES:
        low, high = (_call(builder, _SHUFFLES[VECTOR_BYTES], half, letters) for half in (low, high))
        return builder.select(builder.icmp_signed(">", letters, _BYTES([15] * VECTOR_BYTES)), high, low)
    result = _BYTES(ir.Undefined)
    for lane in map(_INT, range(VECTOR_BYTES)):
        entry = builder.extract_element(table, builder.extract_element(letters, lane))
        result = builder.insert_element(result, entry, lane)
    return result


@intrinsic
def look_up(typing: Any, tables: Any, table: Any, letters: Any, like: Any) -> Any:
    """Each lane's entry in one row of `tables`, which are bytes, widened to the lanes of `like`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        row = _row_pointer(context, builder, tables, values[0], values[1], ir.VectorType(_BYTE, LOOK_UP_LETTERS))
        found = _shuffled(builder, builder.load(row, align=1), values[2])
        if like.bits == 8:
            return found
        return builder.sext(builder.shuffle_vector(found, found, _lanes(list(range(like.llvm().count)))), like.llvm())

    return like(tables, types.intp, letters, like), generate
