"""Make .venv and install AlignLab into it: install.py [--check] [EXTRA]

With --check, run by the Python in .venv, it only tells by its exit status whether that is done.
This keeps to Python 3.7 and the standard library, so that an old Python can find a newer one or say what to do.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from pythons import NoPythonError, Python, candidates, choose, describe, has_wheels, this_python

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
_VENV_PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_ORIGIN = VENV / "made-for"
_LOG = VENV / "install.log"

# font-roboto is published only as source, but holds nothing to compile. The order of the options matters.
_WHEELS_ONLY = ["--only-binary", ":all:", "--no-binary", "font-roboto"]

# What pip's output may hold, and the remedy. The first match counts: with no network, pip also finds no versions.
_REMEDIES = {
    r"No space left|not enough space|Disk quota": "The disk is full, so free about 1 GB and run this again",
    r"Long Path|WinError 206": r"A path is too long for Windows, so move this folder to C:\alignlab and run this again",
    r"CERTIFICATE_VERIFY_FAILED": (
        "The package index's certificate was refused, so sign in to this network or try another, and run this again"
    ),
    r"(?i)connection ?(error|broken|refused)|ProxyError|timed out|incomplete-download": (
        "Installing needs the internet, so connect (behind a proxy, set HTTPS_PROXY) and run this again"
    ),
    r"Permission denied|WinError (5|32)\b": (
        "A file in .venv cannot be replaced, so stop any AlignLab that is running, or delete .venv, and run this again"
    ),
    r"No matching distribution|ResolutionImpossible": (
        "A package has no wheel for this Python on this computer, so delete .venv and run this again with Python 3.13"
    ),
}
_LAST_REMEDY = "Installing failed, so delete .venv and run this again"


class InstallError(Exception):
    """Its message is one sentence that says what to do."""


def _origin(python: Python) -> bytes:
    """A venv holds its own path and compiled code, so it is of no use once any of these changes."""
    return os.fsencode(f"{VENV.resolve()}\n{python.version} {python.build} {python.system} {python.machine}\n")


def _stamp(extra: str) -> Path:
    return VENV / f"installed-{extra or 'app'}"


def _requirements_digest() -> bytes:
    content = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    return hashlib.sha256(content).hexdigest().encode()


def _holds(file: Path, content: bytes) -> bool:
    return file.is_file() and file.read_bytes() == content


def _is_installed(python: Python, extra: str) -> bool:
    return _holds(_ORIGIN, _origin(python)) and _holds(_stamp(extra), _requirements_digest())


def _run(*words: str | Path) -> tuple[bool, str]:
    """Whether it succeeded, and all that it printed."""
    # With these, pip would take packages from elsewhere as installed, or install elsewhere.
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    environment.update(PIP_USER="0", PYTHONIOENCODING="utf-8")
    done = subprocess.run(
        list(map(str, words)),
        cwd=ROOT,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    return done.returncode == 0, done.stdout.decode(errors="replace")


def _sound_venv() -> Python | None:
    """The Python in .venv, unless that is missing, half made, moved, or no longer the one that it was made with."""
    python = describe(str(_VENV_PYTHON))
    # A venv made by hand has no record, and is taken as it is.
    if not python or not has_wheels(python) or (_ORIGIN.exists() and not _holds(_ORIGIN, _origin(python))):
        return None
    has_pip, _ = _run(_VENV_PYTHON, "-m", "pip", "--version")
    return python if has_pip else None


def _make_venv() -> Python:
    # The choice comes first, so that nothing is deleted unless it can be replaced.
    python = choose(candidates(), os.environ.get("PYTHON", ""))
    if os.path.lexists(VENV):
        print("The .venv here is incomplete, was moved, or has lost its Python; making it again.", file=sys.stderr)
        try:
            shutil.rmtree(VENV)  # refuses a link, whose target is not ours
        except OSError:
            raise InstallError(f"{VENV} cannot be replaced, so delete it yourself and run this again.") from None
    VENV.mkdir()
    is_made, output = _run(python.path, "-m", "venv", VENV)
    if not is_made:
        raise _failure(output, f"The Python at {python.path} cannot make a venv, so reinstall it and run this again")
    return python


def _failure(output: str, last_remedy: str) -> InstallError:
    _LOG.write_bytes(output.encode())
    remedy = next((remedy for sign, remedy in _REMEDIES.items() if re.search(sign, output)), None)
    if not remedy:
        print(output, file=sys.stderr)
    return InstallError(f"{remedy or last_remedy} (the details are in {_LOG}).")


def _keep_link_in_ascii() -> None:
    """The link to this folder is written in UTF-8, but Python 3.11 reads it in the locale's encoding."""
    for folder in ("Lib", "lib/python*"):
        for link in VENV.glob(f"{folder}/site-packages/*alignlab.pth"):
            if not link.read_bytes().isascii():
                link.write_text(os.path.relpath(ROOT, link.parent), encoding="ascii")


def install(extra: str) -> None:
    if os.pathsep in str(ROOT):
        raise InstallError(f'Python cannot install under a path with "{os.pathsep}", so move or rename {ROOT}.')
    python = _sound_venv() or _make_venv()
    if _is_installed(python, extra):
        return
    _ORIGIN.write_bytes(_origin(python))
    print(f"Installing into .venv with Python {python.version}; the first time takes a few minutes.", file=sys.stderr)
    # Some of the aligners that the benchmarks compare with have no wheels.
    sources = ["--prefer-binary"] if extra == "bench" else _WHEELS_ONLY
    pip = ["-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--retries", "2"]
    is_done, output = _run(_VENV_PYTHON, *pip, *sources, "-c", "constraints.txt", "-e", f".[{extra}]" if extra else ".")
    if not is_done:
        raise _failure(output, _LAST_REMEDY)
    _keep_link_in_ascii()
    _stamp(extra).write_bytes(_requirements_digest())


def main(words: list[str]) -> int:
    extra = next((word for word in words if word != "--check"), "")
    if "--check" in words:
        return 0 if _is_installed(this_python(), extra) else 1
    try:
        install(extra)
    except (InstallError, NoPythonError) as error:
        print(error, file=sys.stderr)
    except OSError as error:
        print(f"Cannot write in {ROOT} ({error.strerror}), so copy it to a folder of your own.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    else:
        return 0
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
