"""The command, the settings and the server's Python entry points."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from app.cli import main
from app.main import create_app
from app.web.settings import Settings
from tests.compatibility.records import cases, records
from tests.replies import holds
from tests.server import ROOT

FILES = {
    "pair.fasta": ">one first\nGACGGATTAG\n>two\nGATCGGAATAG\n",
    "matrix.txt": "  A C G T\nA 2 0 0 0\nC 0 2 0 0\nG 0 0 3 0\nT 0 0 0 2\n",
}
# Those of release 1.0. Later ones are in each release's settings.json.
NUMBER_SETTINGS = """max_body_bytes max_unpacked_bytes max_records max_cells max_linear_cells max_summed_cells
max_animated_cells max_figure_cells max_marked_cells max_cubic_steps max_length max_listed_columns max_job_seconds
max_aligned_letters max_aligned_rows max_family_rows max_all_pairs heavy_workers kernel_threads max_queue"""


@pytest.mark.parametrize("case", cases("commands.jsonl", "words"))
def test_released_commands_print_the_same(case, tmp_path, monkeypatch, capsys):
    for name, text in (FILES | case.get("files", {})).items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    # For the programs that `check` runs with "python".
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for name, value in case["environment"].items():
        monkeypatch.setenv(name, value)
    status = main(shlex.split(case["words"]))
    out, err = capsys.readouterr()
    assert status == case["status"]
    if "json" in case:
        assert holds(json.loads(out), case["json"], 1e-4)
    elif "names" in case:
        assert err.startswith(f"alignlab: {case['names']}: ")
    else:
        assert holds(out, case["out"], 0)


@pytest.mark.parametrize("released", cases("flags.json"))
def test_released_flags_remain(released, capsys):
    for command, flags in released.items():
        with pytest.raises(SystemExit):
            main([command, "--help"])
        assert set(flags.split()) <= set(re.findall(r"--[a-z-]+", capsys.readouterr().out))


def test_python_m_app():
    _, first = next(records("commands.jsonl"))
    command = [sys.executable, "-m", "app", *shlex.split(first["words"])]
    assert subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout == first["out"]


def test_every_released_setting_is_read_from_the_environment(monkeypatch):
    given = {name: 7 + number for number, name in enumerate(NUMBER_SETTINGS.split())}
    lists = {"databases": ["a.fasta"], "cors_origins": ["https://course.example"]}
    for name, value in (given | lists).items():
        monkeypatch.setenv(f"ALIGNLAB_{name.upper()}", json.dumps(value))
    monkeypatch.setenv("ALIGNLAB_HOST", "0.0.0.0")
    settings = create_app().state.settings.model_dump(mode="json")
    assert holds(settings, given | lists | {"host": "0.0.0.0"}, 0)


@pytest.mark.parametrize("released", cases("settings.json"))
def test_later_settings_are_read_from_the_environment(released, monkeypatch):
    for name, value in released.items():
        monkeypatch.setenv(name, json.dumps(value))
    settings = create_app().state.settings.model_dump(mode="json")
    assert {name: settings[name.removeprefix("ALIGNLAB_").lower()] for name in released} == released


def test_create_app_keeps_to_its_settings():
    with TestClient(create_app(Settings(max_length=5))) as client:
        statuses = [client.post("/api/v1/align", json={"x": "A" * n, "y": "A"}).status_code for n in (5, 6)]
    assert statuses == [200, 422]
