import random
from itertools import pairwise

import pytest

from tests.effort import cases
from tests.multiple import oracles
from tests.multiple.oracles import random_family, random_scheme, request, rows_of


def merges_of(api, body):
    count = body["sequences"].count(">") - 1
    return [api("multiple/merge", body, merge=number) for number in range(count)]


def merged_rows(x_rows, y_rows, x_places, y_places):
    sides = ((x_rows, x_places), (y_rows, y_places))
    return ["".join("-" if k is None else row[k - 1] for k in places) for rows, places in sides for row in rows]


@pytest.mark.parametrize("seed", range(cases(6, thorough=25)))
def test_the_quick_kernel_takes_the_general_engines_first_path_and_the_last_merge_is_the_result(api, seed):
    rng = random.Random(seed)
    body = request(
        random_family(rng, 6, 12), random_scheme(rng, is_linear=seed % 3 == 0), tree=rng.choice(["upgma", "nj"])
    )
    merges = merges_of(api, body)
    for merge in merges:
        cells = [(i, j) for i, j, _ in merge["matrix"]["alignments"][0]["path"]]
        places = [[b[axis] if b[axis] > a[axis] else None for a, b in pairwise(cells)] for axis in (0, 1)]
        assert merged_rows(merge["x"]["rows"], merge["y"]["rows"], *places) == merge["merged"]["rows"]
    last = merges[-1]["merged"]
    result = api("multiple", body, refinements=0)
    assert [row for _, row in sorted(zip(last["members"], last["rows"], strict=True))] == rows_of(result)
    assert sum(merge["score_between"] for merge in merges) == result["score"]


def estimate(x_rows, y_rows, x_places, y_places, scheme):
    """The documented score of a merge: exact but for the openings, which new gaps pay half at each end."""
    match, mismatch, d, e = scheme
    rows = merged_rows(x_rows, y_rows, x_places, y_places)
    score = sum(
        oracles.pair_score(a, b, match, mismatch, e, e) for a in rows[: len(x_rows)] for b in rows[len(x_rows) :]
    )

    def letters(own, position):
        return sum(not 0 < position <= len(row) or row[position - 1] != "-" for row in own)

    for own, places, other, other_places in (
        (x_rows, x_places, y_rows, y_places),
        (y_rows, y_places, x_rows, x_places),
    ):
        padded, before = [0, *other_places, 0], 0
        for k, place in enumerate(other_places):
            before = place or before
            if place is None and padded[k] is not None:
                score -= (d - e) / 2 * letters(own, places[k]) * letters(other, before)
            if place is None and padded[k + 2] is not None:
                score -= (d - e) / 2 * letters(own, places[k]) * letters(other, before + 1)
    return score


@pytest.mark.parametrize("seed", range(cases(6, thorough=25)))
def test_a_merge_is_the_best_of_all_by_its_documented_score(api, seed):
    rng = random.Random(seed)
    scheme = random_scheme(rng, is_linear=seed % 3 == 0)
    merge = merges_of(api, request(random_family(rng, 5, 3, shortest=1), scheme))[-1]
    x, y = merge["x"]["rows"], merge["y"]["rows"]
    every = oracles.every_alignment([list(range(1, len(rows[0]) + 1)) for rows in (x, y)])
    assert merge["matrix"]["score"] == max(estimate(x, y, *places, scheme) for places in every)
    if scheme[2] == scheme[3]:
        assert merge["matrix"]["score"] == merge["score_between"]


def test_a_merge_declares_all_that_explains_its_cells_in_the_chosen_notation(api):
    body = request(["GATTACA", "GATCA", "GTTAC", "CATCA"], (1, -1, 3, 1), merge=2, notation="setubal")
    matrix = api("multiple/merge", body)["matrix"]
    values, by_position = matrix["matrices"], matrix["model"]["position_scores"]
    assert matrix["transposed"]
    assert matrix["model"]["states"][1]["transitions"][0]["formula"] == "M[i−1,j] − dx(i,j)"
    for state in matrix["model"]["states"]:
        for i, j in ((2, 2), (3, 4), (5, 5)):
            sources = [(values[t["from"]][i - t["di"]][j - t["dj"]], t["by_position"]) for t in state["transitions"]]
            totals = [value + by_position[name][i][j] for value, name in sources if value is not None]
            assert values[state["name"]][i][j] == max(totals)


def test_the_axes_have_the_rows_own_letters(api):
    sequences = api("multiple/merge", sequences="GAUUACA\nGAUACA")["matrix"]["sequences"]
    assert (sequences["x"]["sequence"], sequences["y"]["sequence"]) == ("GAUUACA", "GAUACA")
