"""A second process, at low priority, for all work that is not instant.

Threads would not do: Python in a heavy job would hold the interpreter's lock against every small request.
Calls and answers are pickled over the child's standard input and output, and each call gets a thread there.
"""

import importlib
import itertools
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any

import psutil

from alignlab.core.progress import Progress

REPORT_SECONDS = 0.05
_LOW_PRIORITY = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)


class WorkerLostError(Exception):
    """The process ended before it answered, as when the system is out of memory."""


@dataclass
class Call:
    """One call to the worker: its answer to come, and its latest progress."""

    number: int
    answer: Future[Any] = field(default_factory=Future)
    latest_progress: dict[str, Any] | None = None


def _write(stream: IO[bytes], *message: object) -> None:
    pickle.dump(message, stream, pickle.HIGHEST_PROTOCOL)
    stream.flush()


class _Child:
    def __init__(self, *preload: str) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, *preload],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
        self.calls: dict[int, Call] = {}
        self.is_lost = False
        self.lock = threading.Lock()
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, *message: object) -> None:
        assert self.process.stdin
        # The listener reports a lost process.
        with suppress(OSError, ValueError):
            _write(self.process.stdin, *message)

    def _listen(self) -> None:
        assert self.process.stdout
        # An answer that is cut short or cannot be unpickled may raise anything, and its callers must not wait on.
        with suppress(Exception), self.process:
            while True:
                self._hear(*pickle.load(self.process.stdout))
        with self.lock:
            self.is_lost = True
        for call in self.calls.values():
            call.answer.set_exception(WorkerLostError())

    def _hear(self, number: int, kind: str, content: Any) -> None:
        if kind == "progress":
            self.calls[number].latest_progress = content
        elif kind == "answer":
            self.calls.pop(number).answer.set_result(content)
        else:
            self.calls.pop(number).answer.set_exception(RuntimeError(content))


class Worker:
    """A lost process is replaced at the next call."""

    def __init__(self, *preload: str) -> None:
        """The process imports the named modules without waiting for a call."""
        self._child = _Child(*preload)
        self._numbers = itertools.count()
        self._sender = ThreadPoolExecutor(1)  # keeps messages in order, and large ones off the event loop
        self._lock = threading.Lock()
        self.is_closed = False

    def start(self, function: Callable[..., object], *arguments: object) -> Call:
        """Runs function(*arguments, progress), which must be importable by name."""
        call = Call(next(self._numbers))
        call.answer.set_running_or_notify_cancel()  # only the child can end it now
        with self._lock, self._child.lock:
            if self.is_closed:
                raise WorkerLostError
            if self._child.is_lost:
                self._child = _Child()
            self._child.calls[call.number] = call
            self._sender.submit(self._child.send, call.number, function, arguments)
        return call

    def cancel(self, call: Call) -> None:
        """Ask the call to stop at its next check."""
        self._sender.submit(self._child.send, call.number, None, ())

    def close(self) -> None:
        """End the process, whatever it is doing, and start no other."""
        with self._lock:
            self.is_closed = True
        self._sender.shutdown(wait=False, cancel_futures=True)
        self._child.process.kill()


class _Service:
    """The child's side."""

    def __init__(self, answers: IO[bytes]) -> None:
        self._answers = answers
        self._lock = threading.Lock()
        self._running: dict[int, Progress] = {}

    def receive(self, number: int, function: Callable[..., object] | None, arguments: tuple[object, ...]) -> None:
        if function:
            self._running[number] = Progress(self._reporter(number))
            threading.Thread(target=self._run, args=(number, function, arguments)).start()
        elif progress := self._running.get(number):
            progress.cancel()

    def _send(self, *message: object) -> None:
        with self._lock, suppress(OSError):  # a closed pipe, which on Windows is not a BrokenPipeError
            _write(self._answers, *message)

    def _reporter(self, number: int) -> Callable[[dict[str, Any]], None]:
        due = 0.0

        def report(update: dict[str, Any]) -> None:
            nonlocal due
            if time.monotonic() >= due:
                due = time.monotonic() + REPORT_SECONDS
                self._send(number, "progress", update)

        return report

    def _run(self, number: int, function: Callable[..., object], arguments: tuple[object, ...]) -> None:
        try:
            self._send(number, "answer", function(*arguments, self._running[number]))
        except Exception:
            self._send(number, "fault", traceback.format_exc())
        del self._running[number]


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this process
    with suppress(psutil.AccessDenied):
        psutil.Process().nice(_LOW_PRIORITY)
    service = _Service(sys.stdout.buffer)
    sys.stdout = sys.stderr
    try:
        for name in sys.argv[1:]:
            importlib.import_module(name)
        while True:
            service.receive(*pickle.load(sys.stdin.buffer))
    except EOFError:
        pass
    except Exception:
        traceback.print_exc()
    os._exit(0)  # without waiting for running calls, whose answers nobody would read


if __name__ == "__main__":
    _serve()
