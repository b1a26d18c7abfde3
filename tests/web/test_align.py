import json

import pytest

from alignlab.data.examples import example_sequence
from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE as DURBIN

AFFINE = {"model": "affine", "open": 12, "extend": 2}


def test_textbook_reply(api):
    reply = api("align", DURBIN)
    first = reply["alignments"][0]
    assert (reply["score"], reply["alignment_count"], len(reply["alignments"])) == (1, "3", 3)
    assert (first["x"], first["y"]) == ("HEAGAWGHE-E", "--P-AW-HEAE")
    assert (first["path"][0], first["path"][-1]) == ([0, 0, "F"], [10, 7, "F"])
    assert (reply["matrices"]["F"][6][3], reply["matrices"]["F"][6][1]) == (-5, -41)
    assert (reply["scoring"], reply["gap"], reply["notes"]) == (DURBIN["scoring"], DURBIN["gap"], [])


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_the_declaration_explains_every_cell(api, mode):
    reply = api("align", DURBIN, mode=mode, gap={"model": "gotoh", "open": 3, "extend": 0.5})
    matrices, table = reply["matrices"], reply["substitution"]["tables"]["s"]
    x, y = ([reply["substitution"]["alphabet"].index(letter) for letter in DURBIN[axis]] for axis in "xy")

    def applies(part, i, j):
        cells = part["where"]
        return cells["i_min"] <= i <= cells["i_max"] and cells["j_min"] <= j <= cells["j_max"]

    for state in reply["model"]["states"]:
        for i, j in ((i, j) for i in range(11) for j in range(8)):
            candidates = {}
            for k, t in enumerate(state["transitions"]):
                if applies(t, i, j) and (source := matrices[t["from"]][i - t["di"]][j - t["dj"]]) is not None:
                    candidates[k] = source + t["score"] + (table[x[i - 1]][y[j - 1]] if t["table"] else 0)
            starts = [start["score"] for start in state["starts"] if applies(start, i, j)]
            best = max([*candidates.values(), *starts], default=None)
            assert matrices[state["name"]][i][j] == best
            assert reply["pointers"][state["name"]][i][j] == sum(1 << k for k, v in candidates.items() if v == best)


def test_optimal_pointers_are_those_of_the_listed_paths(api):
    reply = api("align", DURBIN, gap=AFFINE)
    marked = {
        (run["i"], run["j"] + k, name)
        for name, runs in reply["optimal_pointers"].items()
        for run in runs
        for k, bits in enumerate(run["bits"])
        if bits
    }
    assert marked == {tuple(node) for alignment in reply["alignments"] for node in alignment["path"][1:]}


def test_whole_scores_stay_integers_beside_null(api):
    column = api("align", DURBIN, gap=AFFINE)["matrices"]["Iy"][0]
    assert json.dumps(column[:3]) == "[null, -12, -14]"


def test_decimal_ties_are_exact(api):
    scoring, gap = {"match": 0.1, "mismatch": -0.2}, {"model": "linear", "open": 0.3}
    reply = api("align", x="G" * 10, y="G" * 6, scoring=scoring, gap=gap)
    assert (reply["score"], reply["alignment_count"]) == (-0.6, "210")


@pytest.mark.parametrize(
    ("x", "y", "mode", "score", "count"),
    [
        ("", "", "global", 0, "1"),
        ("HEA", "", "global", -16, "1"),
        ("", "HEA", "overlap", 0, "1"),
        ("", "H", "local", 0, "0"),
    ],
)
def test_empty_sequences(api, x, y, mode, score, count):
    reply = api("align", DURBIN, x=x, y=y, mode=mode, gap=AFFINE)
    assert (reply["score"], reply["alignment_count"]) == (score, count)


@pytest.mark.parametrize(
    ("mode", "score", "identity", "length"), [("overlap", 292.5, 65, 149), ("local", 293.5, 63, 145)]
)
def test_globins_as_emboss_aligns_them(api, mode, score, identity, length):
    pair = {"x": example_sequence("HBA_HUMAN"), "y": example_sequence("HBB_HUMAN")}
    reply = api(
        "align", pair, mode=mode, scoring={"matrix": "BLOSUM62"}, gap={"model": "gotoh", "open": 10, "extend": 0.5}
    )
    first = reply["alignments"][0]
    assert (reply["score"], first["identity"], first["length"]) == (score, identity, length)


def test_alignments_are_paged(api):
    body = {"x": "A" * 8, "y": "A" * 4, "matrices": False}
    everything = api("align", body, max_alignments=100)
    assert "matrices" not in everything
    assert len(everything["alignments"]) == int(everything["alignment_count"]) > 4
    assert api("align", body, alignment_offset=2, max_alignments=2)["alignments"] == everything["alignments"][2:4]


def test_defaults_suit_the_letters_and_are_reported(api):
    reply = api("align", x="HEAGAWGHEE", y="PAWHEAE")
    assert (reply["scoring"], reply["gap"]) == ({"matrix": "BLOSUM62"}, {"model": "gotoh", "open": 12, "extend": 1})
    assert [note["code"] for note in reply["notes"]] == ["default_scoring", "default_gap"]


def test_fills_1500_by_1500(api):
    reply = api("align", x="ACGTT" * 300, y="ACGT" * 375, gap={"model": "linear", "open": 8}, max_alignments=1)
    assert reply["matrices"]["F"][1500][1500] == reply["score"]


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"gap": {"model": "linear", "open": -8}}, "gap.open", "use 8"),
        ({"gap": {"model": "linear", "open": 1e30}}, "gap.open", "too large"),
        ({"gap": {"model": "linear", "open": 0.0005}}, "gap.open", "three decimal"),
        ({"gap": {"model": "linear", "open": "8"}}, "gap.open", "must be a number"),
        ({"gap": {"model": "linear", "open": 8, "extend": 2}}, "gap.extend", "one cost"),
        ({"gap": {"model": "affine", "open": 8}}, "gap.extend", "Give e"),
        ({"scoring": {"matrix": "BLOSUM26"}}, "scoring.matrix", "Did you mean"),
        ({"scoring": {"match": 1}}, "scoring.mismatch", "both"),
        ({"scoring": {"matrix": "PAM30", "match": 1}}, "scoring", "exactly one"),
        ({"mode": "globe"}, "mode", "'global'"),
        ({"free_ends": ["x_start"]}, "free_ends", "Only overlap"),
        ({"gaps": 1}, "gaps", "no field"),
        ({"y": "PAWÉ"}, "y", "position 4"),
        ({"x": "A" * 3000, "y": "A" * 3000}, "x", '"matrices": false'),
    ],
)
def test_refusals_name_the_field_and_the_cause(api, change, field, words):
    refused_field, message = api.refusal("align", DURBIN | change)
    assert refused_field == field
    assert words in message


@pytest.mark.parametrize("body", [b"{", b'{"x": NaN}', b'{"x": "\\ud800", "y": ""}', b"[]", b"\xff"])
def test_broken_json_is_refused(client, body):
    response = client.post("/api/v1/align", content=body, headers={"content-type": "application/json"})
    assert response.status_code == 422
    assert "JSON" in response.json()["detail"][0]["msg"]
