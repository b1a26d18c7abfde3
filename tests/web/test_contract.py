"""Schemathesis on every route: no 5xx, and every reply as the OpenAPI document describes it."""

import json
import os
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from urllib.parse import urlsplit

import httpx2 as httpx
import pytest

from app.web.routes import MODULES
from tests.effort import cases

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
# From the routers, so that a route which the document leaves out is missed too.
ROUTES = {(method, route.path) for module in MODULES for route in module.router.routes for method in route.methods}
# These take no input and so have no example. Fuzzing calls them.
PLAIN = {(method, path) for method, path in ROUTES if method == "GET"}


@pytest.fixture
def statuses_in(server, tmp_path):
    """Runs one phase, which must find no fault, and gives the statuses that each route really answered with."""
    document = f"{server.url}openapi.json"
    # It is built at its first request, which on a busy machine outlasts the ten seconds that Schemathesis waits.
    httpx.get(document, trust_env=False, timeout=150)

    def run(phase, *options):
        command = [
            *(Path(sys.executable).with_name("schemathesis"), "run", document),
            *("--checks", CHECKS, "--phases", phase, "--generation-database", "none", *options),
            *("--request-timeout", "150", "--suppress-health-check", "all", "--no-color"),
            *("--report", "har", "--report-har-path", "traffic.har"),
        ]
        environment = os.environ | {"NO_PROXY": "*"}
        outcome = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, env=environment)
        assert outcome.returncode == 0, outcome.stdout[-6000:] + outcome.stderr[-2000:]
        statuses = defaultdict(set)
        for entry in json.loads((tmp_path / "traffic.har").read_bytes())["log"]["entries"]:
            statuses[entry["request"]["method"], urlsplit(entry["request"]["url"]).path].add(
                entry["response"]["status"]
            )
        return statuses

    return run


def test_every_route_accepts_its_example(statuses_in):
    statuses = statuses_in("examples", "--seed", "1")
    assert {route: statuses[route] for route in ROUTES - PLAIN if 200 not in statuses[route]} == {}


def test_every_route_is_fuzzed(statuses_in):
    seed, count = os.environ.get("FUZZ_SEED", "1"), os.environ.get("FUZZ_EXAMPLES", str(cases(4, thorough=25)))
    statuses = statuses_in("fuzzing", "--seed", seed, "--max-examples", count)
    assert set(statuses) == ROUTES
    assert [route for route in PLAIN if 200 not in statuses[route]] == []
