import math

import numpy as np
import pytest

from alignlab.core.messages import InputError
from alignlab.pairwise.gaps import Gotoh
from alignlab.scoring.background import usual_background, weighted
from alignlab.scoring.matrix import match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.stats.evalues import SearchSize, bit_scores, log_evalues, search_space
from alignlab.stats.karlin import target_frequencies, ungapped
from alignlab.stats.parameters import grows_linearly, parameters
from alignlab.stats.simulated import simulate

BLOSUM62 = named_matrix("BLOSUM62")
ROBINSON = usual_background(BLOSUM62)
BLASTP = Gotoh(12_000, 1000)


def dna(match, mismatch):
    return match_mismatch(round(1000 * match), round(1000 * mismatch), "", "dna")


@pytest.mark.parametrize(
    ("scoring", "ncbi"),
    [
        (named_matrix("BLOSUM45"), (0.2291, 0.0924, 0.2514)),
        (named_matrix("BLOSUM50"), (0.2318, 0.112, 0.3362)),
        (BLOSUM62, (0.3176, 0.134, 0.4012)),
        (named_matrix("BLOSUM90"), (0.3346, 0.190, 0.7547)),
        (named_matrix("PAM30"), (0.3400, 0.283, 1.754)),
        (named_matrix("PAM70"), (0.3345, 0.229, 1.029)),
        (named_matrix("PAM250"), (0.2252, 0.0868, 0.2223)),
        (dna(1, -3), (1.374, 0.711, 1.31)),
        (dna(2, -3), (0.634, 0.408, 0.912)),
        (dna(0.2, -0.3), (6.34, 0.408, 0.912)),
    ],
)
def test_ungapped_parameters_match_ncbi(scoring, ncbi):
    found = ungapped(scoring, usual_background(scoring))
    assert (found.lambda_, found.k, found.h) == pytest.approx(ncbi, rel=0.01)


@pytest.mark.parametrize("share", [0.25, 0.49])
def test_plus_and_minus_one_have_a_closed_form(share):
    """Also where the mean is so near 0 that the usual series needs thousands of terms."""
    scoring = dna(1, -1)
    a = (1 + math.sqrt(12 * share - 3)) / 4
    found = ungapped(scoring, weighted(scoring, "", {"A": a, **dict.fromkeys("CGT", (1 - a) / 3)}))
    assert found.lambda_ == pytest.approx(math.log((1 - share) / share))
    assert found.k == pytest.approx((1 - 2 * share) ** 2 / (1 - share))


def test_target_frequencies_sum_to_one():
    assert target_frequencies(BLOSUM62, ROBINSON, ungapped(BLOSUM62, ROBINSON).lambda_).sum() == pytest.approx(1)


@pytest.mark.parametrize(("scores", "words"), [((3, -1), "not negative"), ((0, -1), "above 0")])
def test_no_lambda(scores, words):
    with pytest.raises(InputError, match=words):
        ungapped(dna(*scores), usual_background(dna(*scores)))


@pytest.mark.usefixtures("rough_simulation")
def test_published_figures_need_an_exact_match():
    law = parameters(BLOSUM62, BLASTP, ROBINSON)
    assert (law.source, law.lambda_, law.k) == ("published", 0.267, 0.041)
    assert bit_scores(law, 205) == pytest.approx(83.6, abs=0.05)
    third_bits = named_matrix("BLOSUM80")
    assert parameters(third_bits, Gotoh(11_000, 1000 * 3), usual_background(third_bits)).source == "simulated"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scoring", "gap", "ncbi"),
    [(BLOSUM62, BLASTP, (0.267, 0.041, 0.14)), (dna(5, -4), Gotoh(14_000, 6000), (0.146, 0.039, 0.11))],
)
def test_simulation_finds_ncbis_gapped_figures(scoring, gap, ncbi):
    law = simulate(scoring, gap, usual_background(scoring))
    assert law.lambda_ == pytest.approx(ncbi[0], rel=0.04)
    assert ncbi[1] / 1.6 < law.k < ncbi[1] * 1.6
    assert law.h == pytest.approx(ncbi[2], rel=0.25)


@pytest.mark.slow
def test_a_penalty_just_off_the_lattice_changes_little():
    law = simulate(BLOSUM62, Gotoh(12_010, 1000), ROBINSON)
    assert (law.lambda_, law.h) == (pytest.approx(0.267, rel=0.04), pytest.approx(0.14, rel=0.25))


@pytest.mark.slow
def test_gaps_never_raise_lambda_or_h():
    scoring = dna(1, -3)
    law, plain = (
        simulate(scoring, Gotoh(7000, 2000), usual_background(scoring)),
        ungapped(scoring, usual_background(scoring)),
    )
    assert 0.98 * plain.lambda_ < law.lambda_ <= plain.lambda_
    assert law.h <= plain.h


@pytest.mark.parametrize(
    ("scheme", "figures", "space"),
    [
        ((1, -5, 3, 3), (1.39, 0.747, 1.38), 62918),
        ((1, -4, 1, 2), (1.36, 0.67, 1.2), 62400),
        ((2, -7, 4, 2), (0.675, 0.62, 1.1), 62400),
        ((2, -5, 2, 2), (0.56, 0.32, 0.59), 60348),
        ((3, -4, 5, 2), (0.33, 0.092, 0.28), 57330),
        ((4, -5, 4, 5), (0.25, 0.1, 0.31), 57828),
        ((3, -2, 5, 5), (0.208, 0.03, 0.072), 41588),
        ((5, -4, 8, 6), (0.146, 0.039, 0.11), 47790),
        ((1, -3, 5, 2), (1.37, 0.711, 1.31), 62400),
        ((2, -3, 9, 5), (0.634, 0.408, 0.912), 61884),
        ((1, -1, 5, 3), (1.1, 0.333, 0.549), 58830),
        ((2, -4, 4, 4), (0.665, 0.62, 1.1), 61884),
        ((4, -6, 10, 4), (0.312, 0.41, 0.78), 61370),
    ],
)
def test_nucleotide_schemes_are_blastns(scheme, figures, space):
    """What blastn 2.12 prints for 200 letters against 333, given its reward, penalty, gapopen and gapextend."""
    scoring, gap = dna(*scheme[:2]), Gotoh(1000 * scheme[2], 1000 * scheme[3], extend_first=True)
    law = parameters(scoring, gap, usual_background(scoring))
    assert (law.source, (law.lambda_, law.k, law.h)) == ("published", pytest.approx(figures, rel=0.004))
    assert search_space(law, np.array(30.0), SearchSize(200, 333, 1), np.array(333.0)) == space


def test_evalue_of_the_globins_is_blastps():
    """blastp 2.12 -comp_based_stats 0, HBA_HUMAN against HBB_HUMAN."""
    log_e = log_evalues(
        parameters(BLOSUM62, BLASTP, ROBINSON), np.array(285.0), SearchSize(142, 147, 1), np.array(147.0)
    )
    assert math.exp(log_e) == pytest.approx(2.54e-38, rel=0.05, abs=0)


@pytest.mark.parametrize(("d", "e", "is_linear"), [(11.5, 1, False), (8, 4, False), (5, 1, True), (3, 3, True)])
def test_cheap_gaps_make_growth_linear(d, e, is_linear):
    assert grows_linearly(BLOSUM62, Gotoh(int(d * 1000), e * 1000), ROBINSON) == is_linear
