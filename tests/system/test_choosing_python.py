"""Which Python the installer takes, and what it says when none will do. The other systems are descriptions."""

import ast
import re
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from scripts import pythons

ROOT = Path(__file__).parents[2]
LINUX = pythons.Python("python", "3.13", "CPython", "linux", "x86_64", "2.36", is_under_rosetta=False, has_venv=True)
MAC = LINUX._replace(system="darwin", machine="arm64", release="14.5")
INTEL_MAC = MAC._replace(machine="x86_64")
ROSETTA = INTEL_MAC._replace(is_under_rosetta=True)
WINDOWS = LINUX._replace(system="win32", machine="amd64", release="")

SUPPORTED = [
    *(LINUX._replace(version=f"3.{minor}", release="2.27") for minor in range(11, 15)),
    LINUX._replace(version="3.15", release="2.39"),
    LINUX._replace(machine="aarch64"),
    MAC._replace(version="3.15", release="12.0"),
    INTEL_MAC._replace(release="11.7.10"),
    ROSETTA,
    WINDOWS._replace(version="3.11"),
    WINDOWS._replace(version="3.15"),
]


def name_of(value):
    return "-".join(value[1:6]) if isinstance(value, pythons.Python) else None


@pytest.fixture
def choose(monkeypatch):
    monkeypatch.setattr(pythons, "describe", lambda python: None if python == "stub" else python)
    return lambda *found, wish="": pythons.choose(found, wish)


@pytest.mark.parametrize("python", SUPPORTED, ids=name_of)
def test_a_python_with_wheels_is_taken(choose, python):
    assert choose("stub", python) == python


@pytest.mark.parametrize(
    ("python", "advice"),
    [
        (MAC._replace(version="3.9"), "is 3.9, and here only 3.11 to 3.15 will do, so install Python 3.13 from python"),
        (MAC._replace(version="3.16"), "is 3.16"),
        (INTEL_MAC._replace(version="3.14"), "only 3.11 to 3.13"),
        (LINUX._replace(version="3.15"), "only 3.11 to 3.14"),
        (LINUX._replace(build="PyPy"), "is a PyPy build"),
        (LINUX._replace(build="free-threaded"), "is a free-threaded build"),
        (WINDOWS._replace(build="32-bit", machine="win32"), "Windows installer (64-bit)"),
        (WINDOWS._replace(machine="arm64"), "is built for arm64, so install Python 3.13"),
        (LINUX._replace(has_venv=False, version="3.12"), "sudo apt install python3.12-venv"),
        (LINUX._replace(release=""), "glibc 2.27 or later and this has musl"),
        (LINUX._replace(release="2.9"), "this has 2.9"),
        (LINUX._replace(machine="armv7l", build="32-bit"), "another computer"),
        (LINUX._replace(system="freebsd14"), "another computer"),
        (MAC._replace(release="11.7"), "macOS 12 or later"),
        (INTEL_MAC._replace(release="10.15.7"), "macOS 11 or later"),
    ],
    ids=name_of,
)
def test_any_other_gets_one_sentence(choose, python, advice):
    with pytest.raises(pythons.NoPythonError, match=re.escape(advice)) as refusal:
        choose(python)
    assert re.findall(r"\.(?: |$)|\n", str(refusal.value)) == ["."]


def test_a_good_python_is_found_behind_bad_ones(choose):
    assert choose(LINUX._replace(version="3.16"), LINUX._replace(has_venv=False), LINUX) == LINUX


def test_a_native_python_comes_before_one_under_rosetta(choose):
    assert choose(ROSETTA, MAC) == MAC


def test_the_advice_is_for_the_nearest_miss(choose):
    with pytest.raises(pythons.NoPythonError, match="lacks its venv module"):
        choose(LINUX._replace(version="3.10"), LINUX._replace(has_venv=False))


def test_a_wish_is_granted_or_explained(choose, capsys):
    assert choose(MAC, wish=ROSETTA) == ROSETTA
    assert choose(MAC, wish="stub") == MAC
    assert capsys.readouterr().err == "PYTHON is stub, which AlignLab cannot use; looking for another.\n"


def test_a_real_python_describes_itself():
    assert pythons.describe(sys.executable) == pythons.this_python()
    assert pythons.describe(str(ROOT / "no such python")) is None


@pytest.mark.parametrize("name", ["install.py", "pythons.py"])
def test_an_old_python_can_read_the_installer(name):
    ast.parse((ROOT / "scripts" / name).read_bytes(), feature_version=(3, 7))


@pytest.mark.parametrize("python", SUPPORTED, ids=name_of)
def test_each_package_has_one_pin_that_the_project_allows(python):
    machine = {"sys_platform": python.system, "platform_machine": python.machine, "python_version": python.version}

    def applying(lines):
        requirements = [Requirement(line) for line in lines if line and not line.startswith("#")]
        return [each for each in requirements if not each.marker or each.marker.evaluate(machine)]

    lines = (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    pins = applying(lines)
    assert sorted(pin.name for pin in pins) == sorted({line.split("==")[0] for line in lines if "==" in line})
    versions = {pin.name.lower(): next(iter(pin.specifier)).version for pin in pins}
    needs = applying(tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    assert [need for need in needs if versions[need.name] not in need.specifier] == []
