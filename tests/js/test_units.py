"""Runs the JavaScript unit tests beside this file, on the Node.js that Playwright bundles."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from playwright._impl._driver import compute_driver_executable

from tests.compact_cases import CASES, COMPACT

PAIR = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "scoring": {"matrix": "BLOSUM50"}, "gap": {"model": "linear", "open": 8}}
PROBLEMS = {
    "global": PAIR,
    "local": PAIR | {"mode": "local"},
    "upmost": PAIR | {"tie_break": "upmost"},
    "repeats": PAIR | {"mode": "repeats", "threshold": 20},
    "banded": PAIR | {"band": 3},
    "affine": PAIR | {"gap": {"model": "gotoh", "open": 12.1, "extend": 0.2}},
    "best": PAIR | {"notation": "freiburg", "gap": {"model": "gotoh", "open": 10, "extend": 2, "extend_first": True}},
    "gusfield": PAIR
    | {"notation": "gusfield", "tie_break": "upmost", "gap": {"model": "gotoh", "open": 6, "extend": 4}},
    "by_letter": PAIR | {"gap": {"model": "linear_by_letter", "open": 8, "letter_scores": {"G": 5, "P": -1.5}}},
    "general": PAIR | {"gap": {"model": "general", "costs": [5, 7, 8]}},
    "costs": {"x": "KITTEN", "y": "SITTING", "preset": "edit_distance"},
}


@pytest.fixture(scope="module")
def replies(api, client, tmp_path_factory):
    """A file of what the server really answers, which the modules under test read."""
    answered = {name: api("align", problem) for name, problem in PROBLEMS.items()}
    in_both_forms = {
        name: {"plain": api("align", body), "compact": client.post("/api/v1/align", json=body, headers=COMPACT).json()}
        for name, body in CASES.items()
    }
    catalogue = client.get("/api/v1/catalogue").json()
    path = tmp_path_factory.mktemp("js") / "replies.json"
    path.write_text(json.dumps({"catalogue": catalogue, "aligned": answered, "inBothForms": in_both_forms}))
    return path


@pytest.mark.parametrize("script", sorted(Path(__file__).parent.glob("*.test.js")), ids=lambda script: script.name)
def test_module(script, replies):
    node, _ = compute_driver_executable()
    environment = os.environ | {"REPLIES": str(replies)}
    done = subprocess.run([node, "--test", script], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
