"""What release 1.0 answered. Add lines for later releases; change one only to correct a wrong result.

Replies keep every field, and the start and length of every list. Prose and drawings may change, and are kept as "…".
"""

import json
from pathlib import Path

import pytest

from tests.replies import holds

HERE = Path(__file__).parent
RECORDED = [json.loads(line) for line in (HERE / "requests.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", RECORDED, ids=lambda case: case["route"])
def test_released_requests_get_the_same_replies(client, case):
    response = client.request(case["method"], f"/api/v1/{case['route']}", **case["sent"])
    reply = response.json()
    assert response.status_code == case["status"]
    assert [field for field, kept in case["reply"].items() if not holds(reply[field], kept, 1e-4)] == []


def test_released_request_fields_remain(client):
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    for name, fields in json.loads((HERE / "fields.json").read_text("utf-8")).items():
        assert set(fields.split()) <= set(schemas[name]["properties"])


@pytest.mark.parametrize(
    ("reply", "recorded", "is_same"),
    [
        ([], [], True),
        ([1], [], False),
        ([1, 2], [1], False),
        ("ab", [], False),
        (None, {}, False),
        ([1, 2, 3], [1, "… 2 more"], True),
        ([1, 2], [1, "… 2 more"], False),
        ([1, 2, 3], [1, "…"], True),
        ([2, 2, 3], [1, "…"], False),
    ],
)
def test_a_recorded_list_fixes_the_length(reply, recorded, is_same):
    assert holds(reply, recorded, 0) is is_same
