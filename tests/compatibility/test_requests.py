"""What release 1.0 answered. Add lines for later releases; change one only to correct a wrong result.

Replies keep every field and the start of every list. Prose and drawings may change, so they are kept as "…".
"""

import json
from pathlib import Path

import pytest

from tests.replies import holds

HERE = Path(__file__).parent
RECORDED = [json.loads(line) for line in (HERE / "requests.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", RECORDED, ids=lambda case: case["route"])
def test_released_requests_get_the_same_replies(client, case):
    reply = client.request(case["method"], f"/api/v1/{case['route']}", **case["sent"]).json()
    assert [field for field, kept in case["reply"].items() if not holds(reply[field], kept, 1e-4)] == []


def test_released_request_fields_remain(client):
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    for name, fields in json.loads((HERE / "fields.json").read_text("utf-8")).items():
        assert set(fields.split()) <= set(schemas[name]["properties"])
