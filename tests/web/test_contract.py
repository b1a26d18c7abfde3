"""A short seeded run of Schemathesis: no 5xx, and every reply as the OpenAPI document describes it."""

import os
import subprocess
import sys
from pathlib import Path

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_replies_keep_to_the_document(server, tmp_path):
    command = [
        *(Path(sys.executable).with_name("schemathesis"), "run", f"{server.url}openapi.json"),
        *("--checks", CHECKS, "--phases", "examples,fuzzing", "--generation-database", "none"),
        *("--seed", os.environ.get("FUZZ_SEED", "1"), "--max-examples", os.environ.get("FUZZ_EXAMPLES", "8")),
        *("--request-timeout", "150", "--suppress-health-check", "all", "--no-color"),
    ]
    outcome = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, env=os.environ | {"NO_PROXY": "*"})
    assert outcome.returncode == 0, outcome.stdout[-6000:] + outcome.stderr[-2000:]
