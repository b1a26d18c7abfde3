"""The compact form, read as docs/api.md says, holds exactly what the JSON does."""

import base64
import json
import zlib
from itertools import product

import numpy as np
import pytest

from tests.compact_cases import CASES, COMPACT

QUEUED = {"x": "HEAGAWGHEE" * 30, "y": "PAWHEAE" * 40, "gap": {"model": "affine", "open": 12, "extend": 2}}


def array_of(packed):
    return np.frombuffer(zlib.decompress(base64.b64decode(packed["data"])), np.dtype(packed["type"]).newbyteorder("<"))


def anchor_values(anchors):
    differences, last = array_of(anchors["differences"]), 0
    for difference in differences.tolist():
        if difference == np.iinfo(differences.dtype).min:
            yield None
        else:
            last += difference * anchors["unit"]
            yield last


def gain(reply, transition, i, j):
    substitution, entry = reply["substitution"], 0
    if transition["table"]:
        taken = [(transition["di"], "x", i), (transition["dj"], "y", j)]
        letters = [reply["sequences"][side]["sequence"][place - 1] for is_taken, side, place in taken if is_taken]
        codes = [substitution["alphabet"].index(substitution["read_as"].get(letter, letter)) for letter in letters]
        entry = substitution["tables"][transition["table"]][codes[0]][codes[-1]]
    return round(1000 * transition["score"]) + round(1000 * entry)


def unpacked(reply):
    compact, states = reply.pop("compact_matrices"), reply["model"]["states"]
    assert compact["version"] == 1
    columns, rows = (range(len(reply["sequences"][side]["sequence"]) + 1) for side in "xy")
    pointers = array_of(compact["pointers"]).reshape(len(states), len(columns), len(rows)).tolist()
    anchors, values = [anchor_values(own) for own in compact["anchors"]], {}
    for i, j, s in product(columns, rows, reply["model"]["fill_order"]):
        followed = [t for k, t in enumerate(states[s]["transitions"]) if pointers[s][i][j] >> k & 1]
        t = next((t for t in followed if not t["jumps"] and not t["from_rows"]), None)
        value = values[t["from"], i - t["di"], j - t["dj"]] + gain(reply, t, i, j) if t else next(anchors[s])
        values[states[s]["name"], i, j] = value
    assert [value for left in anchors for value in left] == []
    numbers = {place: None if value is None else value / 1000 for place, value in values.items()}
    names = [state["name"] for state in states]
    matrices = {name: [[numbers[name, i, j] for j in rows] for i in columns] for name in names}
    return reply | {"matrices": matrices, "pointers": dict(zip(names, pointers, strict=True))}


@pytest.mark.parametrize("case", CASES)
def test_it_holds_what_the_json_does(client, api, case):
    assert unpacked(client.post("/api/v1/align", json=CASES[case], headers=COMPACT).json()) == api("align", CASES[case])


def test_the_cases_use_every_type(client):
    replies = [client.post("/api/v1/align", json=body, headers=COMPACT).json() for body in CASES.values()]
    forms = [reply["compact_matrices"] for reply in replies]
    assert {form["pointers"]["type"] for form in forms} == {"uint8", "uint16"}
    types = {anchors["differences"]["type"] for form in forms for anchors in form["anchors"]}
    assert types == {"int8", "int16", "int32", "int64"}


def test_a_queued_reply_streams_it_in_a_fraction_of_the_bytes(client):
    plain = client.post("/api/v1/align", json=QUEUED)
    streamed = client.post("/api/v1/align", json=QUEUED, headers={"Accept": "application/x-ndjson;matrices=compact-v1"})
    assert streamed.headers["Content-Type"] == "application/x-ndjson"
    assert "Accept" in streamed.headers["Vary"].split(", ")
    assert unpacked(json.loads(streamed.text.splitlines()[-1])) == plain.json()
    assert len(streamed.content) < len(plain.content) / 5


@pytest.mark.parametrize(
    "accept", ["*/*", "application/json; matrices=compact-v2", "application/json; matrices=compact-v1; q=0, */*"]
)
def test_other_clients_get_the_json(client, accept):
    reply = client.post("/api/v1/align", json=CASES["band"], headers={"Accept": accept}).json()
    assert ("matrices" in reply, "compact_matrices" in reply) == (True, False)


def test_a_reply_without_matrices_is_the_same(client, api):
    body = CASES["band"] | {"matrices": False}
    assert client.post("/api/v1/align", json=body, headers=COMPACT).json() == api("align", body)


def test_the_api_document_describes_it(client):
    document = client.get("/openapi.json").json()
    content = document["paths"]["/api/v1/align"]["post"]["responses"]["200"]["content"]
    name = content[COMPACT["Accept"]]["schema"]["anyOf"][0]["$ref"].rpartition("/")[2]
    reply = client.post("/api/v1/align", json=CASES["band"], headers=COMPACT).json()
    assert set(document["components"]["schemas"][name]["required"]) == set(reply)
