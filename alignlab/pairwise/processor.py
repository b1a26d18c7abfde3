"""What the vector kernels need to know of a processor: its registers' width, and how it looks up bytes."""

from dataclasses import dataclass
from typing import Any

from llvmlite import binding, ir
from numba import config
from numba.core import cgutils

LOOK_UP_LETTERS = 32

_INT = ir.IntType(32)
_X86_SHUFFLES = {64: "llvm.x86.avx512.pshuf.b.512", 32: "llvm.x86.avx2.pshuf.b", 16: "llvm.x86.ssse3.pshuf.b.128"}


def call_intrinsic(builder: Any, name: str, *arguments: Any) -> Any:
    """One of LLVM's own functions, whose result has the type of its first argument."""
    signature = ir.FunctionType(arguments[0].type, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), arguments)


def lane_numbers(indices: list[int]) -> Any:
    """The constant that tells a shuffle which lanes to take."""
    return ir.Constant(ir.VectorType(_INT, len(indices)), indices)


@dataclass(frozen=True)
class Processor:
    """A target as LLVM names it."""

    triple: str
    features: frozenset[str]

    @classmethod
    def host(cls) -> "Processor":
        """The one that Numba compiles for."""
        listed = binding.get_host_cpu_features().flatten() if config.CPU_FEATURES is None else config.CPU_FEATURES
        features = (name for name in listed.split(",") if config.ENABLE_AVX or not name.startswith("+avx"))
        return cls(binding.get_process_triple(), frozenset(features))

    @property
    def has_neon(self) -> bool:
        """Every 64-bit ARM processor has it, though on Apple's LLVM may list no features at all."""
        return self.triple.startswith(("aarch64", "arm64")) and "-neon" not in self.features

    @property
    def vector_bytes(self) -> int:
        """The width of a register."""
        if "+avx2" not in self.features:
            return 16
        return 64 if "+avx512bw" in self.features else 32

    def look_up(self, builder: Any, table: Any, letters: Any) -> Any:
        """Emit table[letters], for a table of LOOK_UP_LETTERS bytes and a register of letters."""
        width = self.vector_bytes

        def repeated(first: int, count: int) -> Any:
            return builder.shuffle_vector(table, table, lane_numbers([first + k % count for k in range(width)]))

        if width == 64 and "+avx512vbmi" in self.features:
            return call_intrinsic(builder, "llvm.x86.avx512.permvar.qi.512", repeated(0, LOOK_UP_LETTERS), letters)
        halves = repeated(0, 16), repeated(16, 16)
        if self.has_neon:
            return call_intrinsic(builder, "llvm.aarch64.neon.tbl2.v16i8", *halves, letters)
        if "+ssse3" in self.features:
            low, high = (call_intrinsic(builder, _X86_SHUFFLES[width], half, letters) for half in halves)
            return builder.select(builder.icmp_signed(">", letters, letters.type([15] * width)), high, low)
        result = letters.type(ir.Undefined)
        for lane in map(_INT, range(width)):
            entry = builder.extract_element(table, builder.extract_element(letters, lane))
            result = builder.insert_element(result, entry, lane)
        return result


HOST = Processor.host()
