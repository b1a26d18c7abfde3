"""The API's routes and fields, and the hand-ins that students' browsers wrote."""

import base64
import zlib

import pytest

from tests.compatibility.records import cases, differing, records
from tests.replies import holds


def inflated(part):
    """A compact array with its bytes in hexadecimal, since each build of zlib may compress them differently."""
    if part.keys() == {"type", "data"}:
        return part | {"data": zlib.decompress(base64.b64decode(part["data"])).hex()}
    return part


@pytest.mark.parametrize("case", cases("requests.jsonl", "route"))
def test_released_requests_get_the_same_replies(client, case):
    response = client.request(case["method"], f"/api/v1/{case['route']}", **case["sent"])
    assert response.status_code == case["status"]
    assert differing(response.json(object_hook=inflated), case["reply"]) == {}


def test_every_route_has_a_recorded_request(client):
    paths = client.get("/openapi.json").json()["paths"]
    routes = {(method.upper(), path.removeprefix("/api/v1/")) for path in paths for method in paths[path]}
    answered = {(case["method"], case["route"]) for _, case in records("requests.jsonl") if case["status"] == 200}
    assert routes - answered == set()


@pytest.mark.parametrize("released", cases("fields.json"))
def test_released_request_fields_remain(client, released):
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    for name, fields in released.items():
        assert set(fields.split()) <= set(schemas[name]["properties"])


@pytest.mark.parametrize("case", cases("hand_ins.jsonl", "kind"))
def test_released_hand_ins_get_the_same_marks(client, api, case):
    from_file = client.post("/api/v1/hand-ins/read?name=hand-in.txt", content=case["file"]).json()["hand_ins"]
    for handed in ({"text": case["link"]}, {"hand_ins": from_file}):
        (row,) = api("hand-ins/mark", case["marking"], details=True, **handed)["rows"]
        assert differing(row, case["row"]) == {}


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
