import random

import numpy as np
import pytest

from alignlab.pairwise.fill import fill
from alignlab.pairwise.many import Subjects, score_many
from alignlab.pairwise.packed import pack
from alignlab.scoring.matrix import Scoring
from alignlab.sequences.alphabet import AMINO_ACIDS
from tests.effort import cases
from tests.oracles import BASIC_MODES, make_problem, random_letters, random_problem


def assert_equal_to_the_general_kernel(problem, subjects):
    encoded = Subjects.joined([problem.scoring.encode(letters, "y") for letters in subjects])
    rules, x = problem.rules, problem.x_codes
    models = [rules.model(len(x), len(letters)) for letters in subjects]
    expected = [fill(model, pack(model, x, encoded[k], rules.tables)).optimum for k, model in enumerate(models)]
    assert score_many(problem.rules, problem.x_codes, encoded).tolist() == expected


@pytest.mark.parametrize("model", ["linear", "affine", "gotoh", "gapless"])
def test_every_mode_and_gap_setting(model):
    """Includes free gaps, and extension dearer than opening, where the short recurrence is wrong."""
    rng = random.Random(model)
    for mode in (BASIC_MODES + BASIC_MODES[:2] * 4) * cases(1, thorough=4):
        problem = random_problem(rng, mode, model, longest=14)
        assert_equal_to_the_general_kernel(problem, [random_letters(rng, 0, 18) for _ in range(12)])


@pytest.mark.parametrize("mode", ["local", "global", "overlap"])
def test_proteins_in_more_than_one_batch(mode):
    rng = random.Random(mode)
    query = random_letters(rng, 90, 90, AMINO_ACIDS)
    subjects = [random_letters(rng, 1, 60, AMINO_ACIDS + "X*") + query[: k % 70] for k in range(150)]
    assert_equal_to_the_general_kernel(make_problem(query, "", mode, "BLOSUM62", ("gotoh", 12, 1)), subjects)


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["local", "global", "overlap"])
@pytest.mark.parametrize("match", [1, 127, 128, 255.001, 256, 16_000.001, 1_000_000])
def test_at_the_edges_of_each_width(mode, match):
    problem = make_problem("A" * 270 + "C", "", mode, (match, -1), ("gotoh", 2, 1))
    lengths = [1, 2, *range(125, 137), *range(253, 260), 270]
    assert_equal_to_the_general_kernel(problem, ["A" * length for length in lengths])


@pytest.mark.parametrize("model", ["affine", "gotoh"])
def test_near_the_bottom_of_a_byte(model):
    for length in range(50, 66):
        problem = make_problem("A" * length, "C", "global", (1, -9), (model, 3, 1))
        assert_equal_to_the_general_kernel(problem, ["C" * length])


def test_an_alphabet_too_large_for_a_shuffle():
    rng, alphabet = random.Random(1), "".join(map(chr, range(0x4E00, 0x4E00 + 70)))
    scoring = Scoring("wide", alphabet, np.random.default_rng(1).integers(-4, 4, (70, 70)) * 1000)
    problem = make_problem(random_letters(rng, 40, 40, alphabet), "", "local", scoring, ("gotoh", 4, 1))
    assert_equal_to_the_general_kernel(problem, [random_letters(rng, 1, 40, alphabet) for _ in range(9)])
