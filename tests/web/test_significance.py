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


def test_growth_turns_linear_as_gaps_get_cheap(api):
    series = api("growth", scoring={"matrix": "BLOSUM62"})["series"]
    assert [line["is_linear"] for line in series] == [True, True, True, False, False]


def test_the_working_of_an_evalue_multiplies_out(api):
    for rules in ({"preset": "blastp"}, {"preset": "durbin"}):
        reply = api("evalue", GLOBINS, **rules, database_sequences=10)
        law = reply["parameters"]
        per_cell = law["K"] * math.exp(-law["lambda"] * reply["counted_score"])
        assert reply["evalue"] == pytest.approx(
            142 * 147 * 10 * per_cell * reply["edge_factor"] * reply["simulation_factor"], rel=1e-9, abs=0
        )
        assert reply["typical_length"] > 147


def test_the_evalue_yields_to_shuffles_and_says_why(api):
    local = DURBIN | {"mode": "local"}
    formula, shuffles, both = (api(route, local) for route in ("evalue", "significance", "verdicts"))
    assert formula["p"] < 0.01 < 0.1 < shuffles["p_empirical"]
    assert formula["strength"] == shuffles["strength"] == both["strength"] == "none"
    assert "composition" in formula["verdict"]
    assert [row["verdict"] for row in both["methods"][:2]] == [shuffles["verdict"], formula["verdict"]]
    assert "more readily" in both["differences"][0]


def test_verdicts_give_the_reason_of_a_method_that_does_not_apply(api):
    reply = api("verdicts", GLOBINS, preset="water")
    assert [row["strength"] for row in reply["methods"]] == ["strong", None, "strong"]
    assert ("cost more" in reply["methods"][1]["verdict"], reply["differences"]) == (True, [])
    assert [row["strength"] for row in api("verdicts", GLOBINS)["methods"]] == ["strong", None, "strong"]


def test_a_cautious_bayes_factor_does_not_overrule_the_p_values(api):
    """The A chains of insulin and of its growth factor."""
    pair = {"x": "GIVEQCCTSICSLYQLENYCN", "y": "GIVDECCFRSCDLRRLEMYCA", "preset": "durbin", "mode": "local"}
    reply = api("verdicts", pair)
    assert [row["strength"] for row in reply["methods"]] == ["strong", "strong", "none"]
    assert (reply["strength"], "composition" in reply["differences"][-1]) == ("strong", True)


@pytest.mark.parametrize("null_model", ["shuffle", "random"])
def test_runs_of_n_stay_in_place_in_unrelated_pairs(api, null_model):
    """Scattered, they would spoil every shuffle, and make any pair look related."""
    rng, ps = random.Random(1), []
    for _ in range(20):
        x, y = (random_letters(rng, 60, 60, "ACGT") + "N" * 100 for _ in range(2))
        reply = api("significance", x=x, y=y, kind="dna", mode="local", shuffles=200, null_model=null_model)
        ps.append(reply["p_empirical"])
    assert (sorted(ps)[10] > 0.25, reply["notes"][-1]["code"]) == (True, "unknown_runs")


@pytest.mark.parametrize("route", ["significance", "evalue", "bayes", "verdicts"])
def test_a_run_of_n_earns_no_verdict(api, route):
    rng = random.Random(1)
    x, y = (random_letters(rng, 150, 150, "ACGT") + "N" * 40 for _ in range(2))
    reply = api(route, x=x, y=y, preset="blastn", kind="dna")
    assert (reply["strength"], reply["verdict"][:10]) == ("none", "No verdict")
    assert api(route, x=x[:156], y=x[:156], preset="blastn")["strength"] == "strong"


def test_each_side_pools_the_shuffles_of_y_and_of_x(api):
    pair = {"x": "A" * 12, "y": "AAAAAACCCCCC", "mode": "local", "scoring": {"match": 1, "mismatch": -9}}
    reply = api("significance", pair, side="each", shuffles=201)
    of_y = api("significance", pair, side="y", shuffles=101)
    assert reply["at_least_as_good"] == 100 + of_y["at_least_as_good"]
    assert reply["per_letter"]["score"] == 6 / 12
    assert reply["per_letter"]["histogram"]["edges"][0] == reply["histogram"]["edges"][0] / 12


def test_the_best_of_n_normal_scores_approaches_gumbels_law(api):
    few, many = (api("best-of-n", n=n) for n in (20, 10**9))
    assert many["largest_error"] < 0.01 < few["largest_error"]
    maxima = stats.norm.rvs(size=(20_000, 20), random_state=1).max(axis=1)
    assert few["exact_tail"][::40] == pytest.approx([(maxima > s).mean() for s in few["scores"][::40]], abs=0.01)
    drawn = stats.rv_histogram((few["histogram"]["counts"], few["histogram"]["edges"]), density=False)
    assert drawn.mean() == pytest.approx(1.8675, abs=0.02)  # the expected largest of 20, from tables


def test_too_few_draws_leave_the_verdict_to_the_evalue(api):
    reply = api("verdicts", GLOBINS, preset="blastp", shuffles=10)
    assert ([row["strength"] for row in reply["methods"]], reply["strength"]) == ([None, "strong", "strong"], "strong")
