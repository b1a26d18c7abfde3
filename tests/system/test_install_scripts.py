"""The real scripts, in a copy of the checkout, with no Python on PATH but fake ones."""

import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the fake interpreters are shell scripts")

ROOT = Path(__file__).parents[2]
FACTS = {"build": "CPython", "system": "linux", "machine": "x86_64", "release": "2.36", "is_under_rosetta": False}


class Laptop:
    def __init__(self, home):
        self.home, self.programs, self.checkout = home, home / "bin", home / "Zoë's files (1)" / "align lab"
        self.programs.mkdir()
        for name in ("bash", "dirname"):
            (self.programs / name).symlink_to(shutil.which(name))
        shutil.copytree(ROOT / "scripts", self.checkout / "scripts")
        for name in ("pyproject.toml", "constraints.txt"):
            shutil.copy(ROOT / name, self.checkout)

    @property
    def venv(self):
        return self.checkout / ".venv"

    def program(self, name, text):
        file = self.programs / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"#!/bin/sh\n{text}\n", encoding="utf-8")
        file.chmod(0o755)
        return file

    def python(self, name, version, has_venv=True):
        facts = json.dumps(FACTS | {"path": str(self.programs / name), "version": version, "has_venv": has_venv})
        words = [sys.executable, "-S", str(Path(__file__).with_name("fake_python.py")), facts]
        return self.program(name, f'exec {shlex.join(words)} "$0" "$@"')

    def run(self, *words, **variables):
        """Afterwards, `made` has the versions that made a venv, and `installs` the arguments of each pip install."""
        calls = self.home / "calls"
        calls.write_bytes(b"")
        environment = {"PATH": str(self.programs), "HOME": str(self.home), "CALLS": str(calls), **variables}
        done = subprocess.run(words, cwd=self.home, env=environment, capture_output=True, encoding="utf-8")
        entries = [json.loads(line) for line in calls.read_bytes().splitlines()]
        self.made = [entry[1] for entry in entries if entry[0] == "venv"]
        self.installs = [" ".join(entry[1:]) for entry in entries if entry[0] == "pip"]
        return done

    def start(self, *options, **variables):
        done = self.run(self.checkout / "scripts/start", *options, **variables)
        assert done.returncode == 0, done.stderr
        return done

    def refusal(self, **variables):
        done = self.run(self.checkout / "scripts/start", **variables)
        assert (done.returncode, done.stdout) == (1, "")
        return [line for line in done.stderr.splitlines() if not line.startswith("Installing into")]

    def prepare(self, extra):
        script = 'source "$0"; prepare "$1"; command -v alignlab'
        return self.run("bash", "-c", script, self.checkout / "scripts/environment", extra).stdout.strip()


@pytest.fixture
def bare(tmp_path):
    return Laptop(tmp_path.resolve())


@pytest.fixture
def laptop(bare):
    bare.python("python3", "3.12")
    return bare


def test_it_installs_wheels_once_and_serves_from_the_callers_folder(laptop):
    served = laptop.start("--database", "my proteins.fa").stdout.splitlines()
    assert served == [str(laptop.home), str(laptop.checkout), "serve", "--database", "my proteins.fa"]
    assert laptop.installs[0].endswith("--only-binary :all: --no-binary font-roboto -c constraints.txt -e .")
    (link,) = laptop.venv.rglob("*.pth")
    assert (link.parent / link.read_text("ascii")).resolve() == laptop.checkout
    assert (laptop.start().stderr, laptop.made, laptop.installs) == ("", [], [])


def test_extras_and_new_pins_go_into_the_same_venv(laptop):
    assert laptop.prepare("test") == str(laptop.venv / "bin/alignlab")
    assert laptop.installs[0].endswith("-e .[test]")
    laptop.prepare("bench")
    assert (laptop.made, "--only-binary" in laptop.installs[0]) == ([], False)
    (laptop.checkout / "constraints.txt").write_bytes(b"numpy==9")
    laptop.prepare("test")
    assert (laptop.made, len(laptop.installs)) == ([], 1)


def test_git_bash_with_the_stores_stub_and_the_launcher(bare):
    bare.program("python3", "echo Python was not found; exit 49")
    bare.python("py", "3.13")
    bare.start(OSTYPE="msys")
    assert (bare.venv / "Scripts/alignlab").exists()


def test_an_unpacked_zip_starts_with_sh(laptop):
    (laptop.checkout / "scripts/start").chmod(0o644)
    assert laptop.run("/bin/sh", laptop.checkout.relative_to(laptop.home) / "scripts/start").stdout.endswith("serve\n")


def test_a_python_that_is_too_new_is_passed_over_for_uvs(bare):
    bare.python("python3", "3.16")
    bare.python("../.local/bin/python3.14", "3.14")
    bare.start()
    assert bare.made == ["3.14"]


def test_the_python_variable_may_hold_spaces(laptop):
    laptop.start(PYTHON=str(laptop.python("My Python/python", "3.11")))
    assert laptop.made == ["3.11"]


@pytest.mark.parametrize(
    ("version", "has_venv", "advice"),
    [
        ("2.7", False, "No recent Python was found"),
        ("3.9", True, "is 3.9, and here only"),
        ("3.12", False, "sudo apt install python3.12-venv"),
    ],
)
def test_without_a_usable_python_there_is_one_sentence_and_no_venv(bare, version, has_venv, advice):
    bare.python("python3", version, has_venv)
    (sentence,) = bare.refusal()
    assert advice in sentence
    assert not bare.venv.exists()


def move(laptop):
    laptop.checkout = laptop.checkout.rename(laptop.home / "elsewhere")


def upgrade_python(laptop):
    laptop.python("python3", "3.13")


def replace_python(laptop):
    (laptop.programs / "python3").unlink()
    laptop.python("python3.11", "3.11")


def interrupt(laptop):
    for name in ("pip", "made-for", "installed-app"):
        (laptop.venv / name).unlink()


@pytest.mark.parametrize("mishap", [move, upgrade_python, replace_python, interrupt])
def test_a_damaged_venv_is_made_again(laptop, mishap):
    laptop.start()
    mishap(laptop)
    assert "making it again" in laptop.start().stderr
    assert (len(laptop.made), len(laptop.installs)) == (1, 1)


def test_a_venv_made_by_hand_is_kept(laptop):
    laptop.venv.mkdir()
    laptop.run(laptop.programs / "python3", "-m", "venv", laptop.venv)
    laptop.start()
    assert (laptop.made, len(laptop.installs)) == ([], 1)


def test_nothing_is_deleted_through_a_link_or_without_a_replacement(laptop):
    kept = laptop.home / "own" / "file"
    kept.parent.mkdir()
    kept.touch()
    laptop.venv.symlink_to(kept.parent)
    assert "delete it yourself" in laptop.refusal()[-1]
    laptop.venv.unlink()
    shutil.copytree(kept.parent, laptop.venv)
    laptop.python("python3", "3.9")
    laptop.refusal()
    assert (laptop.venv / "file").exists()


@pytest.mark.parametrize(
    ("output", "advice"),
    [
        ("Retrying after connection broken by 'NewConnectionError'\nNo matching distribution", "needs the internet"),
        ("ERROR: No matching distribution found for numba", "has no wheel"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
    ],
)
def test_a_failed_install_is_explained_and_tried_again(laptop, output, advice):
    (sentence,) = laptop.refusal(PIP_FAILURE=output)
    assert advice in sentence
    assert output in (laptop.venv / "install.log").read_text("utf-8")
    laptop.start()
    assert (laptop.made, len(laptop.installs)) == ([], 1)


def test_an_unknown_failure_is_shown_in_full(laptop):
    lines = laptop.refusal(PIP_FAILURE="Something odd")
    assert (lines[0], lines[-1].startswith("Installing failed")) == ("Something odd", True)


def test_a_colon_in_the_path_is_refused(laptop):
    laptop.checkout = laptop.checkout.rename(laptop.home / "2026:27")
    assert "move or rename" in laptop.refusal()[0]


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
def test_a_checkout_on_windows_has_the_right_line_endings(tmp_path):
    for name in (".gitattributes", "scripts/start", "scripts/start.cmd"):
        shutil.copy(ROOT / name, tmp_path)
    for words in ("init", "add .", "checkout-index --all --prefix=out/"):
        subprocess.run(
            ["git", "-c", "core.autocrlf=true", *words.split()], cwd=tmp_path, capture_output=True, check=True
        )
    assert b"\r" not in (tmp_path / "out/start").read_bytes()
    assert b"\r\n" in (tmp_path / "out/start.cmd").read_bytes()
