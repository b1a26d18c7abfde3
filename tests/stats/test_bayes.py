import itertools
import math
import random

import numpy as np
import pytest

from alignlab.data.examples import example_sequence
from alignlab.pairwise.gaps import GAP_MODELS, Gapless, General
from alignlab.pairwise.modes import MODES, Global
from alignlab.scoring.background import ROBINSON, weighted
from alignlab.scoring.matrix import Scoring
from alignlab.stats.bayes import weigh
from alignlab.stats.karlin import ungapped
from tests.effort import cases
from tests.oracles import make_problem, prefix_scores, sample_entry, spellings

LOPSIDED = Scoring("lopsided", "AG", np.array([[1000, -2000], [-3000, 2000]]))
BACKGROUND = weighted(LOPSIDED, "", {"A": 0.6, "G": 0.4})
LAMBDA = ungapped(LOPSIDED, BACKGROUND).lambda_
MODES_WITH_A_FACTOR = [name for name, mode in MODES.items() if "repeats" not in name and name != "tandem"]
HBA = example_sequence("HBA_HUMAN")


def factor(problem):
    return math.exp(weigh(problem, BACKGROUND.frequencies, BACKGROUND.frequencies, LAMBDA).log_factor)


@pytest.mark.slow
@pytest.mark.parametrize("mode", MODES_WITH_A_FACTOR)
@pytest.mark.parametrize("model", GAP_MODELS)
def test_the_factor_averages_one_over_every_unrelated_pair(mode, model):
    """So it is a ratio of two probabilities that each sum to 1, and exceeds k once in k at most."""
    rng = random.Random(mode + model)
    rules = sample_entry(MODES[mode], rng), LOPSIDED, sample_entry(GAP_MODELS[model], rng)
    second = {"more_tables": {"t": Scoring("t", "AG", LOPSIDED.units // 2)}} if model == "four_state" else {}
    mean, n = 0, cases(2, thorough=3)
    for letters in map("".join, itertools.product("AG", repeat=n + (n if model == "gapless" else 2))):
        chance = 0.6 ** letters.count("A") * 0.4 ** letters.count("G")
        mean += chance * factor(make_problem(letters[:n], letters[n:], *rules, **second))
    assert mean == pytest.approx(1, abs=1e-5)


def test_the_global_factor_is_the_ratio_of_two_sums_over_every_alignment():
    problem = make_problem("AGGA", "AGA", Global(), LOPSIDED, General((2000, 2500)))
    blank = problem.under(scoring=Scoring("blank", "AG", np.zeros((2, 2), int)))
    pair, chance = (
        sum(math.exp(LAMBDA * prefix_scores(own, 0, 0, moves)[-1] / 1000) for moves in spellings(4, 3))
        for own in (problem, blank)
    )
    assert factor(problem) == pytest.approx(pair / chance)


def test_without_gaps_the_global_factor_is_the_books(api):
    assert factor(make_problem("AGG", "AGG", Global(), LOPSIDED, Gapless())) == pytest.approx(math.exp(5 * LAMBDA))
    scheme = {"scoring": {"match": 1, "mismatch": -1}, "gap": {"model": "gapless"}}
    reply = api("bayes", scheme, x="ACGT", y="ACGT", prior=0.2, database_sequences=10)
    odds = 3**4 * (0.2 / 0.8) / 10
    assert reply["posterior"] == pytest.approx(odds / (1 + odds))
    assert sum(term["nats"] for term in reply["terms"]) == pytest.approx(reply["log_odds"])


@pytest.mark.parametrize(
    ("other", "rules"),
    [
        ("FLAV_ECOLI", {"preset": "needle"}),
        ("FLAV_ECOLI", {"preset": "blastp"}),
        ("LGB2_LUPLU", {"mode": "local", "gap": {"model": "gotoh", "open": 3, "extend": 1}}),
    ],
)
def test_free_ends_and_cheap_gaps_are_no_evidence(api, other, rules):
    reply = api("bayes", rules, x=HBA, y=example_sequence(other))
    assert (reply["strength"], reply["posterior"] < 0.7) == ("none", True)


@pytest.mark.parametrize("preset", ["needle", "water", "blastp", "durbin", "durbin_affine"])
def test_globins_are_related(api, preset):
    assert api("bayes", x=HBA, y=example_sequence("HBB_HUMAN"), preset=preset)["log10_bayes_factor"] > 10


def test_a_shared_domain_counts_however_long_the_rest_is(api):
    rng = random.Random(1)
    head, tail = ("".join(rng.choices(list(ROBINSON), list(ROBINSON.values()), k=400)) for _ in range(2))
    assert api("bayes", x=head + HBA[:30], y=HBA[:30] + tail, preset="water")["strength"] == "strong"


@pytest.mark.parametrize("rules", [{"preset": "blastp"}, {"gap": {"model": "gapless"}}])
def test_shared_composition_alone_is_no_evidence(api, rules):
    rng = random.Random(1)
    x, y = ("".join(rng.choices("WWCYF", k=80)) for _ in range(2))
    plain, adjusted = (api("bayes", rules, x=x, y=y, adjust_composition=on) for on in (False, True))
    assert (plain["strength"], adjusted["strength"]) == ("strong", "none")


@pytest.mark.parametrize(
    ("change", "field", "offer"),
    [
        ({"mode": "repeats"}, "mode", "Choose local"),
        ({"mode": "tandem"}, "mode", "Choose local"),
        ({"preset": "edit_distance"}, "scoring", "Maximise"),
        ({"scoring": {"match": 4, "mismatch": -1}}, "scoring", "mismatches cost more"),
        ({"mode": "local", "band": 1, "band_centre": 10}, "band", "no alignment"),
        ({"x": "ACGT" * 5000, "y": "ACGT" * 5000}, "x", "E-value"),
    ],
)
def test_a_refusal_offers_settings_that_have_a_factor(api, change, field, offer):
    refused, message = api.refusal("bayes", {"x": "ACGT", "y": "ACT"} | change)
    assert (refused, offer in message) == (field, True)


def test_the_unit_of_the_scores_does_not_matter(api):
    def log_factor(unit):
        rules = {"scoring": {"match": unit, "mismatch": -unit}, "gap": {"model": "linear", "open": 2 * unit}}
        return api("bayes", rules, x="ACGTTGCAAG" * 9, y="ACGTTGCATG" * 9, mode="local")["log10_bayes_factor"]

    assert log_factor(0.001) == pytest.approx(log_factor(1), abs=0.02)
