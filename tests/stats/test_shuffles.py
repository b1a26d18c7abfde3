import itertools
import random
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from alignlab.pairwise.basic import transposed
from alignlab.pairwise.fill import fill
from alignlab.scoring.background import usual_background
from alignlab.sequences.alphabet import AMINO_ACIDS
from alignlab.stats.draws import sampled, shuffled
from alignlab.stats.gumbel import fit_gumbel
from alignlab.stats.islands import fit_slope, island_peaks
from alignlab.stats.shuffles import NullModel, gapless_moments, null_scores
from tests.oracles import BASIC_MODES, make_problem, random_letters, random_problem


def scores_of(problem, null, count, threads=1):
    return np.concatenate(list(null_scores(problem, null, count, 7, threads)))


def test_every_order_is_equally_likely():
    counts = Counter(map(bytes, shuffled(np.arange(4, dtype=np.uint8), range(24_000), 1)))
    assert len(counts) == 24
    assert stats.chisquare(list(counts.values())).pvalue > 0.01


def test_letters_stay_in_their_windows():
    rows = shuffled(np.arange(10, dtype=np.uint8), range(50), 1, window=4)
    assert (rows // 4 == np.arange(10) // 4).all()
    assert len(set(map(bytes, rows))) > 40


def test_random_letters_follow_the_background():
    letters = sampled(np.array([0.5, 0, 0.2, 0.3, 0]), 1000, range(100), 1)
    assert np.bincount(letters.ravel(), minlength=5) / letters.size == pytest.approx([0.5, 0, 0.2, 0.3, 0], abs=0.005)


@pytest.mark.parametrize("side", ["x", "y", "both"])
def test_threads_do_not_change_a_draw(side):
    rng = random.Random(1)
    x, y = (random_letters(rng, 60, 90, AMINO_ACIDS) for _ in range(2))
    problem = make_problem(x, y, "local", "BLOSUM62", ("gotoh", 12, 1))
    one = scores_of(problem, NullModel(side), 9000)
    assert len(one) == 9000
    assert (one == scores_of(problem, NullModel(side), 9000, threads=3)).all()


def test_exchanging_x_and_y_keeps_the_optimum():
    rng = random.Random(1)
    for mode in BASIC_MODES * 5:
        problem = random_problem(rng, mode, "affine")
        other = transposed(problem)
        assert fill(problem.model, problem.packed).optimum == fill(other.model, other.packed).optimum


def test_gapless_moments_are_those_of_every_permutation():
    problem = make_problem("HEAGAW", "PAWHEA", "global", "BLOSUM50", ("gapless", 0))
    every = [
        problem.scoring.units[problem.x_codes, list(y)].sum() / 1000 for y in itertools.permutations(problem.y_codes)
    ]
    assert gapless_moments(problem, NullModel()) == pytest.approx((np.mean(every), np.var(every)))


@pytest.mark.parametrize("side", ["x", "y", "both"])
@pytest.mark.parametrize("kind", ["window", "random"])
def test_gapless_moments_match_the_draws(side, kind):
    problem = make_problem("HEAGAWGHEE" * 2, "PAWHEAECCK" * 2, "global", "BLOSUM50", ("gapless", 0))
    null = NullModel(side, 6) if kind == "window" else NullModel(side, background=usual_background(problem.scoring))
    scores = scores_of(problem, null, 8000) / 1000
    assert gapless_moments(problem, null) == pytest.approx((scores.mean(), scores.var()), rel=0.06, abs=0.4)


@pytest.mark.parametrize("lambda_", [0.27, 1.4])
def test_the_fit_recovers_a_law_from_whole_scores(lambda_):
    """At λ = 1.4 a fit that takes the scores for continuous is far out."""
    drawn = stats.gumbel_r.rvs(loc=20.3, scale=1 / lambda_, size=20_000, random_state=1)
    fit = fit_gumbel(np.floor(drawn).astype(np.int64) * 1000)
    errors = np.sqrt(np.diag(fit.covariance))
    assert (np.abs([fit.lambda_ - lambda_, fit.mu - 20.3]) < 3 * errors).all()
    assert 0.98 < errors[0] / (0.78 * lambda_ / 20_000**0.5) < 1.25  # rounding can only lose information


def test_the_slope_of_gapless_islands_is_lambda():
    rng = random.Random(3)
    problem = make_problem(*(random_letters(rng, 900, 900, "ACGT") for _ in range(2)), "local", (1, -1), ("gapless", 0))
    assert fit_slope(island_peaks(fill(problem.model, problem.packed))).lambda_ == pytest.approx(np.log(3), rel=0.08)


def test_islands_by_hand():
    problem = make_problem("AACA", "AAGA", "local", (1, -2), ("gapless", 0))
    assert sorted(island_peaks(fill(problem.model, problem.packed)) // 1000) == [1] * 7 + [2]
