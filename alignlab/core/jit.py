"""The decorators that compile kernels, and the place where compiled code is kept."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])


# In a kernel, makes a 64-bit integer of a narrower one or of a constant, so that a helper is compiled only once.
wide = cast(Callable[[Any], int], np.int64)


def _kernel_digest() -> str:
    """Numba notices edits only to a kernel's own file, and would keep stale copies of what it calls."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        source = path.read_bytes()
        if b"alignlab.core.jit" in source or b"import numba" in source or b"from numba" in source:
            digest.update(source)
    return digest.hexdigest()[:16]


def _open_cache() -> Path | None:
    """Keep the cache out of the install directory, which may be read-only."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("alignlab"))
    folder /= _kernel_digest()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    numba.config.CACHE_DIR = str(folder)
    return folder if os.access(folder, os.W_OK) else None


CACHE_FOLDER = _open_cache()
# Callers allocate every array. Without reference counts, loops run faster and compile sooner.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a hot loop that Python calls."""
    return cast(Function, numba.njit(cache=CACHE_FOLDER is not None, **_OPTIONS)(function))


def inline(function: Function) -> Function:
    """Compile a helper that only kernels call."""
    return cast(Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))
