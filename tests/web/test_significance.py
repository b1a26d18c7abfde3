import json
import math
import random

import pytest
from scipy import stats

from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE as DURBIN
from alignlab.sequences.alphabet import AMINO_ACIDS
from tests.oracles import random_letters
from tests.web.test_inputs import GLOBINS


def test_shuffles_repeat_with_their_seed(api):
    first, again, other = (api("significance", DURBIN, shuffles=300, seed=seed) for seed in (5, 5, 6))
    assert first == again
    assert first["histogram"] != other["histogram"]
    assert (first["score"], first["seed"], sum(first["histogram"]["counts"])) == (1, 5, 300)


def test_p_counts_the_real_pair_as_one_shuffle(api):
    protein = "MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMF"
    assert api("significance", x=protein, y=protein, mode="local", shuffles=99)["p_empirical"] == 0.01
    assert api("significance", x="AAAA", y="AAAA", shuffles=99)["p_empirical"] == 1


def test_p_values_are_uniform_on_unrelated_pairs(api):
    rng, ps = random.Random(2), []
    for seed in range(120):
        x, y = (random_letters(rng, 120, 120, AMINO_ACIDS) for _ in range(2))
        reply = api("significance", x=x, y=y, mode="local", shuffles=300, seed=seed)
        ps.append((reply["p_empirical"], reply["gumbel"]["p"]))
    # Whole scores make P(S ≥ s) a little cautious, by up to the chance of one score.
    assert all(stats.kstest(column, "uniform").statistic < 0.16 for column in zip(*ps, strict=True))


def test_a_z_score_overstates_the_tail(api):
    reply = api("significance", GLOBINS, preset="blastp", shuffles=5000)
    assert reply["gaussian"]["log10_p"] < -100 < reply["gumbel"]["log10_p"] < -20
    assert not reply["gaussian"]["is_law"]
    assert sum(reply["curves"]["gumbel_counts"]) == pytest.approx(5000, rel=0.01)


def test_only_gapless_global_scores_are_gaussian(api):
    pair = {"x": GLOBINS["x"][:100], "y": GLOBINS["y"][40:140]}
    gapless = api("significance", pair, gap={"model": "gapless"}, shuffles=20_000)
    assert gapless["gaussian"]["p"] == pytest.approx(gapless["p_empirical"], abs=0.02)
    gapped = api("significance", pair)
    assert (gapped["gumbel"], gapped["gaussian"]["is_law"], gapped["notes"][-1]["code"]) == (None, False, "no_law")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"x": "AAAA", "y": "AAAAA"}, "all_scores_equal"),
        ({"x": ""}, "all_scores_equal"),
        ({"shuffles": 5}, "no_fit"),
        ({"scoring": {"match": 30, "mismatch": -1}}, "gumbel_not_valid"),
        ({"gap": {"model": "linear", "open": 1}}, "gumbel_not_valid"),
    ],
)
def test_degenerate_input_is_explained(api, change, code):
    reply = api("significance", DURBIN | {"mode": "local"} | change)
    assert code in [note["code"] for note in reply["notes"]]
    assert "Gumbel" not in reply["verdict"]


def test_progress_lines_carry_the_growing_histogram(client):
    body = GLOBINS | {"mode": "local", "shuffles": 100_000}
    response = client.post("/api/v1/significance", json=body, headers={"accept": "application/x-ndjson"})
    *lines, result = map(json.loads, response.text.splitlines())
    assert lines
    assert all(sum(line["progress"]["histogram"]["counts"]) == line["progress"]["done"] for line in lines)
    assert sum(result["histogram"]["counts"]) == 100_000


def test_karlin_altschul_with_a_background(api):
    reply = api("karlin-altschul", scoring={"match": 1, "mismatch": -1}, background=dict.fromkeys("acgt", 25))
    assert (reply["lambda"], reply["K"]) == pytest.approx((math.log(3), 1 / 3))
    assert reply["notes"][0]["code"] == "background_normalised"
    assert api.refusal("karlin-altschul", scoring={"match": 1, "mismatch": 0})[0] == "scoring"


def test_evalue_grows_with_the_database(api):
    one, many = (api("evalue", GLOBINS, preset="blastp", database_sequences=count) for count in (1, 1000))
    assert (one["score"], round(one["bit_score"]), one["parameters"]["source"]) == (285, 114, "published")
    assert many["evalue"] / one["evalue"] == pytest.approx(1000)
    assert api.refusal("evalue", GLOBINS, gap={"model": "linear", "open": 1})[0] == "gap"


def test_bayes_adds_its_terms(api):
    scheme = {"scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "gapless"}}
    reply = api("bayes", scheme, x="ACGT", y="ACGT", mode="local", prior=0.2, database_sequences=10)
    odds = 3**4 * (0.2 / 0.8) / 10 / (0.1 * 16)
    assert reply["posterior"] == pytest.approx(odds / (1 + odds))


def test_growth_turns_linear_as_gaps_get_cheap(api):
    series = api("growth", scoring={"matrix": "BLOSUM62"})["series"]
    assert [line["is_linear"] for line in series] == [True, True, True, False, False]
