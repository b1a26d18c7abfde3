"""On seeded unrelated pairs, no statistic that gives a verdict claims more than chance allows."""

import math
import random

import numpy as np
import pytest
from scipy import stats

from alignlab.core.progress import UNWATCHED
from alignlab.operations.bayes import BayesRequest, plan_bayes
from alignlab.operations.evalue import EvalueRequest, plan_evalue
from alignlab.operations.search import plan_search
from alignlab.operations.search_scores import plan_scores
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.search_fields import SearchInput
from alignlab.operations.significance import SignificanceRequest, plan_significance
from alignlab.scoring.background import ROBINSON
from alignlab.stats.sums import log_sum_tail
from tests.effort import cases
from tests.oracles import biopython_aligner, make_problem

USUAL, EVEN, BASES = ROBINSON, dict.fromkeys(ROBINSON, 1), dict.fromkeys("ACGT", 1)
GAPLESS = {"model": "gapless"}


def answer(plan, request):
    return plan(request, Limits()).run(UNWATCHED)


def draw(rng, weights, length):
    return "".join(rng.choices(list(weights), list(weights.values()), k=length))


def unrelated_pairs(weights, count, length):
    rng = random.Random(count + length)
    return [{"x": draw(rng, weights, length), "y": draw(rng, weights, length)} for _ in range(count)]


def assert_at_most(events, share):
    """With room for the luck of the draw."""
    assert sum(events) <= stats.binom.ppf(0.999, len(events), share)


def assert_verdicts_are_calibrated(replies):
    assert_at_most([reply.strength != "none" for reply in replies], 0.05)
    assert_at_most([reply.strength == "strong" for reply in replies], 0.001)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rules", "weights"),
    [
        *(({"preset": name}, USUAL) for name in ("durbin", "durbin_affine", "needle", "water", "blastp")),
        *(({"preset": name}, BASES) for name in ("setubal", "blastn", "lcs", "needle")),
        *(({"preset": name}, EVEN) for name in ("needle", "water")),
        ({"preset": "blastn"}, {"A": 4, "C": 1, "G": 1, "T": 4}),
        ({"preset": "durbin", "mode": "anchored"}, USUAL),
        ({"preset": "durbin", "mode": "penalised", "start_penalty": 2, "end_penalty": 2}, USUAL),
        ({"gap": GAPLESS}, USUAL),
    ],
    ids=str,
)
def test_the_bayes_factor_exceeds_k_once_in_k_at_most(rules, weights):
    pairs = unrelated_pairs(weights, 100, 40)[: cases(40, thorough=100)]
    replies = [answer(plan_bayes, BayesRequest(**pair, **rules)) for pair in pairs]
    for k in (2, 5, 20, 100):
        assert_at_most([reply.log10_bayes_factor > math.log10(k) for reply in replies], 1 / k)
    assert_verdicts_are_calibrated(replies)


@pytest.mark.slow
@pytest.mark.parametrize(
    "rules",
    [
        {"preset": "blastp", "shuffles": 20},
        {"preset": "blastp", "shuffles": 200, "side": "each"},
        {"preset": "needle", "shuffles": 100},
        {"gap": GAPLESS, "shuffles": 100},
    ],
    ids=str,
)
def test_the_verdicts_of_shuffles(rules):
    pairs = unrelated_pairs(EVEN, 200, 30)[: cases(50, thorough=200)]
    requests = (SignificanceRequest(**pair, **rules, seed=k) for k, pair in enumerate(pairs))
    assert_verdicts_are_calibrated([answer(plan_significance, request) for request in requests])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rules", "weights"),
    [
        ({"preset": "blastp"}, USUAL),
        ({"preset": "blastp"}, EVEN),
        ({"preset": "blastn"}, BASES),
        ({"preset": "durbin"}, USUAL),
        ({"gap": GAPLESS}, USUAL),
    ],
    ids=["blastp", "biased", "blastn", "simulated", "gapless"],
)
def test_the_verdicts_of_evalues(rules, weights):
    pairs = unrelated_pairs(weights, 400, 60)[: cases(100, thorough=400)]
    assert_verdicts_are_calibrated([answer(plan_evalue, EvalueRequest(**pair, **rules)) for pair in pairs])


@pytest.fixture(scope="module")
def many_pairs():
    return unrelated_pairs(USUAL, 40_000, 50)


@pytest.mark.slow
@pytest.mark.parametrize(("preset", "gap"), [("durbin", ("linear", 8)), ("durbin_affine", ("gotoh", 12, 2))])
def test_simulated_p_values_are_those_that_biopython_counts(many_pairs, preset, gap):
    aligner = biopython_aligner(make_problem("", "", "local", "BLOSUM50", gap))
    scores = np.array([aligner.score(pair["x"], pair["y"]) for pair in many_pairs]) / 1000
    for score in np.quantile(scores, [0.5, 0.9, 0.99, 0.999], method="lower"):
        reply = answer(plan_evalue, EvalueRequest(**many_pairs[0], preset=preset, score=score))
        assert 1 / 1.5 < reply.p / np.mean(scores >= score) < 1.5


@pytest.mark.slow
@pytest.mark.parametrize(("preset", "score", "counted"), [("durbin", 76, 0.0013), ("durbin_affine", 69, 0.0019)])
def test_simulated_p_values_at_the_lengths_of_real_proteins(preset, score, counted):
    """Counted among 30,000 random pairs with Biopython."""
    request = EvalueRequest(x="A" * 142, y="C" * 176, preset=preset, score=score)
    assert 1 / 1.5 < answer(plan_evalue, request).p / counted < 1.5


@pytest.mark.parametrize(("segments", "nats"), [(2, -1), (2, 3), (3, 2), (5, -4), (5, 1)])
def test_the_law_of_a_sum_is_that_of_the_best_points_of_a_poisson_process(segments, nats):
    arrivals = np.random.default_rng(1).exponential(size=(400_000, segments)).cumsum(axis=1)
    counted = np.mean(-np.log(arrivals).sum(axis=1) >= nats)
    assert math.exp(log_sum_tail(segments, nats)) == pytest.approx(counted, rel=0.04)


def test_a_far_sum_follows_karlin_and_altschuls_asymptote():
    expected = -500 + 2 * math.log(500) - math.log(math.factorial(3) * math.factorial(2))
    assert log_sum_tail(3, 500) == pytest.approx(expected, abs=0.02)


def test_the_hits_of_searches_with_a_biased_query():
    rng = random.Random(1)
    queries = [draw(rng, USUAL | {"K": 0.2, "E": 0.2}, 150) for _ in range(12)]

    def hits(**settings):
        replies = (answer(plan_search, SearchInput(query=query, max_evalue=1, **settings)) for query in queries)
        return [hit for reply in replies for hit in reply.hits]

    adjusted = hits(adjust_composition=True)
    assert len(adjusted) < 2 * len(queries) < len(hits())
    assert sum(hit.sum_evalue <= 0.05 for hit in adjusted) <= stats.poisson.ppf(0.999, 0.05 * len(queries))
    assert all(hit.strength != "strong" for hit in adjusted)


def test_all_scores_calls_no_entry_a_hit_of_a_random_query():
    rng = random.Random(1)
    replies = [answer(plan_scores, SearchInput(query=draw(rng, USUAL, 150))) for _ in range(cases(4, thorough=8))]
    assert not any(any(reply.is_hit) for reply in replies)
    assert not all(all(reply.is_in_fit) for reply in replies)
