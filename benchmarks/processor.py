"""Holding the benchmarks to AVX2, which is what most laptops have."""

import os

from llvmlite import binding

_HASWELL = "+64bit,+avx,+avx2,+bmi,+bmi2,+cmov,+fma,+lzcnt,+movbe,+popcnt,+sse2,+sse3,+sse4.1,+sse4.2,+ssse3"


def restrict_to_avx2() -> None:
    """For this process and the servers that it starts. Call it before importing NumPy or Numba."""
    if binding.get_host_cpu_features().get("avx512f"):
        os.environ["NUMBA_CPU_NAME"] = "haswell"
        os.environ["NUMBA_CPU_FEATURES"] = _HASWELL
        os.environ["NPY_DISABLE_CPU_FEATURES"] = "X86_V4 AVX512_ICL AVX512_SPR"


def describe_processor() -> str:
    limit = ", held to AVX2" if os.environ.get("NUMBA_CPU_FEATURES") == _HASWELL else ""
    return f"Processor: {binding.get_host_cpu_name()}{limit}; {os.cpu_count()} cores."
