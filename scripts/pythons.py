"""Finding a Python for which every pinned package has a wheel. Run as a script, it describes the Python that runs it.

Like install.py, this keeps to Python 3.7 and the standard library.
"""

from __future__ import annotations

import json
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Iterable, Iterator, NamedTuple

# The minor versions of Python 3, the best first. scripts/environment tries the same names.
MINORS = (13, 12, 11, 14, 15)
_PATIENCE_SECONDS = 60

# By system and processor: the oldest macOS or glibc, and the newest Python, that the wheels are built for.
_WHEELS = {
    ("linux", "x86_64"): ("2.27", 15),
    ("linux", "aarch64"): ("2.27", 15),
    ("darwin", "arm64"): ("12", 15),
    ("darwin", "x86_64"): ("11", 13),
    ("win32", "amd64"): ("", 15),
}
_GLIBC_FOR_3_15 = "2.39"  # orjson's wheel

_WAYS_TO_GET_PYTHON = {
    "darwin": "install Python 3.13 from python.org",
    "win32": 'install Python 3.13 from python.org ("Windows installer (64-bit)")',
}
_OTHER_WAY = "install Python 3.13 (from your package manager, or with `uv python install 3.13`)"
_ELSEWHERE = "use a browser to open an AlignLab that another computer serves"


class Python(NamedTuple):
    path: str  # for a venv's Python, of the one that it was made with
    version: str  # such as 3.13
    build: str  # CPython for the usual one; otherwise such as PyPy, 32-bit or free-threaded
    system: str  # as in sys.platform
    machine: str  # the processor that it was built for, which may be emulated
    release: str  # of macOS or glibc; empty for musl and Windows
    is_under_rosetta: bool
    has_venv: bool


class NoPythonError(Exception):
    """Its message is one sentence that says what to do."""


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", version)))


def _build() -> str:
    if sys.maxsize < 2**32:
        return "32-bit"
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "free-threaded"
    if sysconfig.get_platform().startswith(("mingw", "msys", "cygwin")):
        return "MSYS2 or Cygwin"
    return platform.python_implementation()


def _release() -> str:
    if sys.platform == "darwin":
        # A Python built for an older macOS is told 10.16 on every later one, unless it asks this way.
        command = ["/usr/bin/sw_vers", "-productVersion"]
        return subprocess.check_output(command, env={"SYSTEM_VERSION_COMPAT": "0"}, encoding="ascii").strip()
    if sys.platform == "linux":
        with suppress(OSError, ValueError):
            return (os.confstr("CS_GNU_LIBC_VERSION") or "").partition(" ")[2]
    return ""


def this_python() -> Python:
    # On Windows, platform.machine() names the real processor even to an emulated Python.
    machine = sysconfig.get_platform().rpartition("-")[2] if sys.platform == "win32" else platform.machine()
    return Python(
        path=getattr(sys, "_base_executable", sys.executable),
        version=f"{sys.version_info[0]}.{sys.version_info[1]}",
        build=_build(),
        system="win32" if sys.platform in ("msys", "cygwin") else sys.platform,
        machine=machine,
        release=_release(),
        is_under_rosetta=sys.platform == "darwin" and machine == "x86_64" and "ARM64" in platform.version(),
        has_venv=all(map(find_spec, ("venv", "ensurepip"))),
    )


def describe(command: str) -> Python | None:
    """None for whatever is not a working Python, such as the Microsoft Store's stub or an idle pyenv shim."""
    try:
        words = [command, "-I", __file__]
        done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE_SECONDS)
        return Python(**json.loads(done.stdout.splitlines()[-1]))
    except (OSError, subprocess.TimeoutExpired, IndexError, TypeError, ValueError):
        return None


def _system_fault(python: Python) -> str | None:
    """Why no Python would do on this computer."""
    if python.system == "win32":
        return None
    if (python.system, python.machine) not in _WHEELS:
        return f"AlignLab cannot be installed on {python.system} for {python.machine}, so {_ELSEWHERE}."
    oldest, _ = _WHEELS[python.system, python.machine]
    if _numbers(python.release) >= _numbers(oldest):
        return None
    needed = f"macOS {oldest}" if python.system == "darwin" else f"a Linux with glibc {oldest}"
    found = python.release or "musl"
    return f"AlignLab needs {needed} or later and this has {found}, so move to such a system, or {_ELSEWHERE}."


def _build_fault(python: Python) -> str | None:
    """Why there are no wheels for this Python, though there may be for another."""
    if python.build != "CPython":
        return f"is a {python.build} build"
    if (python.system, python.machine) not in _WHEELS:
        return f"is built for {python.machine}"
    _, newest = _WHEELS[python.system, python.machine]
    if python.system == "linux" and _numbers(python.release) < _numbers(_GLIBC_FOR_3_15):
        newest = 14
    if not (3, min(MINORS)) <= _numbers(python.version) <= (3, newest):
        return f"is {python.version}, and here only 3.{min(MINORS)} to 3.{newest} will do"
    return None


def has_wheels(python: Python) -> bool:
    return not (_system_fault(python) or _build_fault(python))


def _advice(python: Python) -> str:
    """For a Python that will not do."""
    sentence, fault = _system_fault(python), _build_fault(python)
    if sentence:
        return sentence
    if fault:
        way = _WAYS_TO_GET_PYTHON.get(python.system, _OTHER_WAY)
        return f"The Python at {python.path} {fault}, so {way} and run this again."
    return (
        f"The Python at {python.path} lacks its venv module, so install that "
        f"(on Debian and Ubuntu, `sudo apt install python{python.version}-venv`) and run this again."
    )


def _registered() -> Iterator[str]:
    """Windows' installers leave Python off PATH by default, but list it in the registry (PEP 514)."""
    if sys.platform != "win32":
        return
    import winreg

    for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
        with suppress(OSError), winreg.OpenKey(hive, r"Software\Python\PythonCore") as core:
            for number in range(winreg.QueryInfoKey(core)[0]):
                with suppress(OSError), winreg.OpenKey(core, winreg.EnumKey(core, number) + r"\InstallPath") as key:
                    yield winreg.QueryValueEx(key, "ExecutablePath")[0]


def candidates() -> Iterator[str]:
    """Every match on PATH, since a good Python may stand behind a bad one of the same name."""
    folders = [*os.get_exec_path(), str(Path.home() / ".local" / "bin")]  # the last is uv's
    for name in (*(f"python3.{minor}" for minor in MINORS), "python3", "python"):
        yield from filter(None, (shutil.which(name, path=folder) for folder in folders if folder))
    yield from _registered()
    yield sys.executable


def _is_usable(python: Python) -> bool:
    return has_wheels(python) and python.has_venv


def choose(commands: Iterable[str], wish: str = "") -> Python:
    """The wished-for Python if it will do, or else the first of the commands that will."""
    if wish:
        wished = describe(wish)
        if wished and _is_usable(wished):
            return wished
        print(f"PYTHON is {wish}, which AlignLab cannot use; looking for another.", file=sys.stderr)
    found = []
    for python in filter(None, map(describe, dict.fromkeys(commands))):
        if _is_usable(python) and not python.is_under_rosetta:
            return python
        found.append(python)
    # The nearest miss has the easiest remedy. One under Rosetta is slow, but works.
    nearest = max(
        found or [this_python()],
        key=lambda python: (_is_usable(python), has_wheels(python), not _system_fault(python)),
    )
    if _is_usable(nearest):
        return nearest
    raise NoPythonError(_advice(nearest))


if __name__ == "__main__":
    print(json.dumps(this_python()._asdict()))
