"""What differs on Windows: encodings, and the numbers of errors."""

import errno
import io
import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from alignlab.public.printing import with_notes
from app import cli

ROOT = Path(__file__).parents[2]
USE_THE_DATA = """
import alignlab
from alignlab.data.examples import examples
examples()
print(alignlab.check_matrix("AC", "AG", [[0, 0, 0]] * 3, match=1, mismatch=-1, open=2))
"""


def python(*words, encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([sys.executable, *words], cwd=ROOT, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode(encoding)


def test_the_library_reads_and_prints_under_a_code_page():
    strictly = ["-X", "warn_default_encoding", "-W", "error::EncodingWarning"]
    assert "-2" in python(*strictly, "-c", USE_THE_DATA, encoding="cp1252")


def test_help_prints_in_any_encoding():
    assert "--gap" in python("-m", "app", "align", "--help", encoding="ascii")


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("utf-8", "λ ≤ −2×10⁻⁴ ↑ Zoë 中"),
        ("cp1252", "lambda <= -2×10^-4 (upwards arrow) Zoë ?"),
        ("ascii", "lambda <= -2x10^-4 (upwards arrow) Zoe ?"),
    ],
)
def test_only_the_signs_that_the_output_lacks_are_spelled_out(monkeypatch, encoding, expected):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    assert with_notes(["λ ≤ −2×10⁻⁴ ↑ Zoë 中"], []) == expected


@pytest.mark.parametrize("number", [errno.EACCES, 10013])
def test_a_forbidden_port_is_blamed_on_the_port(monkeypatch, capsys, number):
    def refuse(*_, **__):
        raise OSError(number, "Forbidden")

    monkeypatch.setattr(errno, "WSAEACCES", 10013, raising=False)
    monkeypatch.setattr(socket, "create_server", refuse)
    assert cli.main(["serve", "--no-browser"]) == 2
    assert "does not allow port 8000. Try --port 18000." in capsys.readouterr().err


@pytest.mark.parametrize(("system", "expected"), [("win32", True), ("linux", False)])
def test_windows_reports_a_closed_pipe_as_an_invalid_argument(monkeypatch, system, expected):
    monkeypatch.setattr(sys, "platform", system)
    assert cli._is_closed_pipe(OSError(errno.EINVAL, "Invalid argument")) == expected
    assert not cli._is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a file"))
