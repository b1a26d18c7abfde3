"""Running a Python function in this process, quietly and with a time limit."""

import contextvars
import ctypes
import inspect
import io
import sys
import sysconfig
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.teaching.programs.answers import Failure, Outcome, timed_out
from alignlab.teaching.programs.printed import read_printed
from alignlab.teaching.programs.values import read_value

Function = Callable[[str, str], object]

_FIRST_CALL_ALLOWANCE = 5  # times the limit, for imports and compilation
_STOP_ATTEMPTS, _SECONDS_BETWEEN_ATTEMPTS = 20, 0.02
_LONGEST_MESSAGE = 200
_LIBRARIES = {Path(sysconfig.get_path("stdlib")), Path(sysconfig.get_path("purelib")), Path(__file__).parents[2]}


class _Stop(BaseException):
    """Raised inside a function whose time is up. `except Exception` does not catch it."""


def _require_two_arguments(function: Function) -> None:
    if not callable(function):
        kind = type(function).__name__
        raise InputError("function", f"Pass the function itself, without calling it; this is of type {kind}.")
    if inspect.iscoroutinefunction(function):
        raise InputError("function", "This is an async function. Pass lambda x, y: asyncio.run(function(x, y)).")
    try:
        inspect.signature(function).bind("x", "y")
    except ValueError:
        return  # a compiled function may not tell its signature
    except TypeError as error:
        raise InputError(
            "function",
            f"It is called as f(x, y) with two strings, which fails: {error}. Supply any other arguments yourself, "
            "as in lambda x, y: f(x, y, 1, -1, 2).",
        ) from None


@contextmanager
def _without_terminal() -> Iterator[None]:
    """Printing goes nowhere, and `input` raises EOFError rather than wait."""
    streams = sys.stdin, sys.stdout, sys.stderr
    sys.stdin, sys.stdout, sys.stderr = io.StringIO(), io.StringIO(), io.StringIO()
    try:
        yield
    finally:
        sys.stdin, sys.stdout, sys.stderr = streams


def _raised(error: BaseException) -> Failure:
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if _LIBRARIES.isdisjoint(Path(frame.filename).parents)] or frames[1:]
    kind, text, where = type(error).__name__, excerpt(str(error), _LONGEST_MESSAGE), ""
    if own:
        frame = own[-1]
        where = f" at line {frame.lineno} of {Path(frame.filename).name}" + (f", `{frame.line}`" if frame.line else "")
    return Failure("exception", f"It raised {kind}{f' ({text})' if text else ''}{where}.", kind + where)


def _stop(thread: threading.Thread) -> None:
    """Raise in the thread until it ends. One that is inside compiled code cannot be reached, and is left."""
    for _ in range(_STOP_ATTEMPTS):
        if not thread.is_alive() or thread.ident is None:
            return
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread.ident), ctypes.py_object(_Stop))
        thread.join(_SECONDS_BETWEEN_ATTEMPTS)


def _containers(function: Function) -> dict[str, int]:
    """The sizes of the dictionaries and lists that outlive a call: default arguments, globals and closures."""
    if not inspect.isfunction(function):
        return {}
    defaults = {name: parameter.default for name, parameter in inspect.signature(function).parameters.items()}
    try:
        outer = inspect.getclosurevars(function)
    except ValueError:
        return {}
    named = {**outer.globals, **outer.nonlocals, **defaults}
    return {name: len(value) for name, value in named.items() if isinstance(value, dict | list)}


class FunctionRunner:
    """Each call has a thread of its own, so that an endless loop can be stopped on any platform."""

    def __init__(self, function: Function, seconds: float) -> None:
        _require_two_arguments(function)
        self._function, self._seconds, self._has_run = function, seconds, False
        self._sizes_before = _containers(function)

    def __call__(self, x: str, y: str) -> Outcome:
        seconds = self._seconds if self._has_run else self._seconds * _FIRST_CALL_ALLOWANCE
        self._has_run = True
        results: list[Outcome | KeyboardInterrupt] = []
        thread = threading.Thread(target=contextvars.copy_context().run, args=(self._run, x, y, results), daemon=True)
        with _without_terminal():
            thread.start()
            try:
                thread.join(seconds)
                result = results[0] if results else timed_out(seconds)
            finally:
                if not results:
                    _stop(thread)
        if isinstance(result, KeyboardInterrupt):
            raise result
        return result

    def _run(self, x: str, y: str, results: list[Outcome | KeyboardInterrupt]) -> None:
        try:
            # Reading belongs here, since a generator runs the student's code only as it is read.
            value = self._function(x, y)
            results.append(read_printed(value, (x, y)) if isinstance(value, str) else read_value(value, (x, y)))
        except _Stop:
            return
        except KeyboardInterrupt as interrupt:
            results.append(interrupt)
        except BaseException as error:
            results.append(_raised(error))

    def notes_on_state(self) -> list[Note]:
        """A memo that survives from pair to pair makes a function wrong here, yet right when it is tried alone."""
        grown = [name for name, size in _containers(self._function).items() if size > self._sizes_before.get(name, 0)]
        message = (
            "“{}” keeps its contents between calls. If it holds one pair's results, they spoil the next pair's, and "
            "the pair above may come out right when you try it alone. Start each call with an empty one."
        )
        return [Note("state_kept", message.format(name)) for name in grown]
