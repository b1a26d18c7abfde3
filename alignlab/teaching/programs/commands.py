"""Running a program in any language as a process of its own, with limits on its time and its output."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from alignlab.core.messages import InputError, excerpt
from alignlab.teaching.programs.answers import Failure, Outcome, timed_out
from alignlab.teaching.programs.printed import read_printed

MOST_OUTPUT_BYTES = 200_000
_SECONDS_BETWEEN_LOOKS = 0.004
_ERROR_LINES, _LONGEST_ERROR_LINE = 4, 160
_PLACEHOLDER = re.compile(r"\{(x|y|fasta|x_fasta|y_fasta)\}")


def _kill(process: subprocess.Popen[bytes]) -> None:
    """The program, and whatever it started."""
    if sys.platform == "win32":
        import psutil

        with suppress(psutil.Error):
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
        process.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def _crashed(status: int, errors: str) -> Failure:
    ending = f"It ended with exit status {status}"
    if status < 0:
        ending = f"It was ended by signal {-status} ({signal.strsignal(-status)})"
    lines = [excerpt(line, _LONGEST_ERROR_LINE) for line in errors.splitlines() if line.strip(" \t^~")][-_ERROR_LINES:]
    if not lines:
        return Failure("crash", f"{ending}.", ending)
    quoted = "".join(f"\n    {line}" for line in lines)
    return Failure("crash", f"{ending}. The end of its standard error:{quoted}", ending + lines[-1].partition(":")[0])


def _text_of(file: Path) -> str:
    with file.open("rb") as stream:
        return stream.read(MOST_OUTPUT_BYTES).decode("utf-8-sig", errors="replace")


class CommandRunner:
    """The pair is always two lines on standard input, and also takes the place of any placeholder in the words."""

    def __init__(self, words: Sequence[str], seconds: float) -> None:
        if not words:
            raise InputError("COMMAND", "Give the program after --, as in: alignlab check --open 2 -- python nw.py")
        self._words, self._seconds = words, seconds

    def __call__(self, x: str, y: str) -> Outcome:
        # Files rather than pipes, which a child of the program could hold open for ever.
        with tempfile.TemporaryDirectory(prefix="alignlab-", ignore_cleanup_errors=True) as name:
            given, output, errors = (Path(name, stream) for stream in ("input", "output", "errors"))
            given.write_bytes(f"{x}\n{y}\n".encode())
            process = self._start(self._filled_in(x, y, Path(name)), given, output, errors)
            try:
                failure = self._watch(process, (output, errors))
            finally:
                _kill(process)
            if failure:
                return failure
            if process.returncode:
                return _crashed(process.returncode, _text_of(errors))
            return read_printed(_text_of(output), (x, y))

    def _filled_in(self, x: str, y: str, folder: Path) -> list[str]:
        files = {"x_fasta": f">x\n{x}\n", "y_fasta": f">y\n{y}\n", "fasta": f">x\n{x}\n>y\n{y}\n"}

        def replacement(found: re.Match[str]) -> str:
            name = found[1]
            if name not in files:
                return x if name == "x" else y
            file = folder / f"{name}.fasta"
            file.write_bytes(files[name].encode())
            return str(file)

        return [_PLACEHOLDER.sub(replacement, word) for word in self._words]

    def _start(self, words: list[str], given: Path, output: Path, errors: Path) -> subprocess.Popen[bytes]:
        with given.open("rb") as stdin, output.open("wb") as stdout, errors.open("wb") as stderr:
            try:
                # Its own session is its own process group. Windows ignores the argument.
                return subprocess.Popen(words, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True)
            except OSError as error:
                raise InputError(
                    "COMMAND",
                    f"Cannot run “{excerpt(words[0])}”: {error.strerror}. There is no shell, so give each word apart, "
                    "with the interpreter or the folder, as in: python nw.py, or ./nw",
                ) from None

    def _watch(self, process: subprocess.Popen[bytes], written: Sequence[Path]) -> Failure | None:
        """Wait for the end, or for a limit to be passed."""
        deadline = time.monotonic() + self._seconds
        while True:
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_BETWEEN_LOOKS)
            if any(file.stat().st_size > MOST_OUTPUT_BYTES for file in written):
                return Failure("too_much_output", f"It printed more than {MOST_OUTPUT_BYTES:,} bytes, and was stopped.")
            if process.returncode is not None:
                return None
            if time.monotonic() > deadline:
                return timed_out(self._seconds)
