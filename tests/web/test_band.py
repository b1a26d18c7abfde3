import pytest

from benchmarks.harness import mutated, random_sequence

SIMILAR = {"x": "CATGGACTTCAGCTAG", "y": "CAACTTCAGCTCCAAG", "scoring": {"match": 1, "mismatch": -1}}
SIMILAR["gap"] = {"model": "linear", "open": 2}


def test_the_band_doubles_until_its_score_beats_the_bound(api):
    reply = api("band", SIMILAR)
    assert [band["margin"] for band in reply["bands"]] == [1, 2, 4]
    assert [band["outside"]["score"] for band in reply["bands"]] == [(16 - k - 1) - 4 * (k + 1) for k in (1, 2, 4)]
    for band in reply["bands"]:
        fixed = api("align", SIMILAR, band=band["margin"])
        assert (band["score"], band["values"]) == (fixed["score"], fixed["matrices"]["F"])
        assert band["cells"] == sum(value is not None for column in band["values"] for value in column)
    assert reply["bands"][1]["score"] < reply["score"] == api("align", SIMILAR)["score"] == 1
    assert reply["bands"][-1]["corners"] == [[0, 0], [2, 2], [5, 2], [14, 11], [14, 14], [16, 16]]


def test_a_long_pair_has_paths_and_no_values(api):
    x = random_sequence(8000, 1, "ACGT")
    pair = {"x": x, "y": mutated(x, 0.02, 2)}
    reply, (alignment,) = api("band", pair), api("align", pair, matrices=False)["alignments"]
    last = reply["bands"][-1]
    assert (reply["score"], last["values"]) == (alignment["score"], None)
    assert {tuple(cell) for cell in last["corners"]} <= {(i, j) for i, j, _ in alignment["path"]}
    assert last["margin"] / 2 < reply["enough_margin"] <= last["margin"]
    assert reply["enough_cells"] < 0.05 * reply["cells"]


@pytest.mark.parametrize("pair", [{"x": "", "y": ""}, {"x": "", "y": "ACG"}, {"x": "A", "y": "C", "mode": "local"}])
def test_the_shortest_pairs_are_one_whole_matrix(api, pair):
    reply = api("band", pair)
    (band,) = reply["bands"]
    assert (band["outside"], band["cells"], band["score"]) == (None, reply["cells"], api("align", pair)["score"])


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"band": 3}, "band"),
        ({"mode": "anchored"}, "mode"),
        ({"objective": "min"}, "objective"),
        ({"gap": {"model": "gapless"}}, "gap.model"),
        ({"gap": {"model": "general", "costs": [2, 3]}}, "gap.model"),
    ],
)
def test_other_rules_are_refused(api, change, field):
    assert api.refusal("band", SIMILAR | change)[0] == field
