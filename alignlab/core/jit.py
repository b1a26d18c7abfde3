"""The decorators that mark kernels, and the choice of whether a small job is worth compiling them for.

Numba is imported only when a kernel is first called.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])

# In a kernel, makes a 64-bit integer of a narrower one or of a constant, so that a helper is compiled only once.
wide = cast(Callable[[Any], int], np.int64)
# In a kernel, marks an index as not negative, so that Numba leaves out the check that would wrap it round.
unsigned = cast(Callable[[Any], int], np.uint64)

# Callers allocate every array. Without reference counts, loops run faster and compile sooner.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_unregistered_helpers: list[Callable[..., Any]] = []
_lock = threading.Lock()


def inline(function: Function) -> Function:
    """Mark a helper that kernels call. It stays a plain function, and is compiled into them."""
    _unregistered_helpers.append(function)
    return function


def _dispatcher(function: Callable[..., Any]) -> Any:
    import numba
    from numba.extending import register_jitable

    from alignlab.core.kernel_cache import attach_cache

    while _unregistered_helpers:
        register_jitable(forceinline=True, **_OPTIONS)(_unregistered_helpers.pop())
    dispatcher = numba.njit(**_OPTIONS)(function)
    attach_cache(dispatcher)
    return dispatcher


def kernel(function: Function) -> Function:
    """Mark a hot loop that Python calls. It is compiled, or loaded from the cache, at its first call."""
    dispatcher = None

    @wraps(function)
    def compiled(*arguments: object) -> Any:
        nonlocal dispatcher
        if dispatcher is None:
            with _lock:
                dispatcher = dispatcher or _dispatcher(function)
        return dispatcher(*arguments)

    return cast(Function, compiled)


# Uncompiled, this many steps take about as long as importing Numba and loading the kernels. A process that spends
# them first is never more than twice as slow as one that knew in advance how much work was coming.
_plain_steps_left = 200_000
_forced: ContextVar[bool | None] = ContextVar("forced", default=None)


def is_worth_compiling(steps: int) -> bool:
    """Whether work of this size should use compiled kernels. If not, it is taken off the process's allowance."""
    global _plain_steps_left
    if (forced := _forced.get()) is not None:
        return forced
    if steps >= _plain_steps_left:
        return True
    _plain_steps_left -= steps
    return False


def always_compile() -> None:
    """End the allowance, once the kernels are loaded and there is nothing left to save."""
    global _plain_steps_left
    _plain_steps_left = 0


@contextmanager
def compiling(is_wanted: bool) -> Iterator[None]:
    """Within the block, and in this thread alone, use compiled kernels or plain Python whatever the size."""
    token = _forced.set(is_wanted)
    try:
        yield
    finally:
        _forced.reset(token)
