"""The search's vector kernels, each beside a plain statement of what it computes."""

import itertools
import math
import random

import numpy as np
import pytest

from alignlab.core.jit import kernel
from alignlab.core.progress import UNWATCHED
from alignlab.databases.bands import align_in_bands, cells_in_bands, promising_bands
from alignlab.databases.blast import SCORE, SUBJECT
from alignlab.databases.extension import Query
from alignlab.databases.gapped import extend_gapped
from alignlab.databases.profile import MARGIN, query_profile
from alignlab.databases.segments import CandidateAligner
from alignlab.pairwise.fill import fill
from alignlab.pairwise.many import Subjects
from benchmarks.harness import mutated, random_sequence
from tests.databases.test_search import HBA, decoys, fasta
from tests.effort import cases
from tests.oracles import make_problem

BLOSUM62 = make_problem("", "", "local", "BLOSUM62", ("gotoh", 12, 1)).scoring
TABLE = BLOSUM62.units // 1000
UNTOUCHED = np.zeros((0, 0), np.uint8)


def relatives(seed):
    """Of lengths on both sides of a vector's."""
    x = random_sequence(random.Random(seed).randint(2, 90), seed) + "WC"
    return x, random_sequence(seed % 7, -seed) + mutated(x, seed % 5 / 5, seed) + "A"


@kernel
def extension(query, profile, subject, i, j, step, drop, rows):
    return extend_gapped(query, profile, subject, i, j, step, drop, rows)


def plain_extension(table, x, y, d, e, drop):
    """A row runs from its first to its last cell within `drop`, and the next starts out one cell longer."""
    h = {a: -d - (a - 1) * e if a else 0 for a in range(len(x) + 1)}
    down, best = {a: value - d for a, value in h.items()}, (0, 0, 0)
    for b, letter in enumerate(y, start=1):
        alive = [a for a, value in h.items() if value >= best[0] - drop]
        if not alive:
            break
        kept = range(alive[0], alive[-1] + 1)
        above, offered, h, down, across = h, down, {}, {}, -math.inf
        for a in range(alive[0], len(x) + 1):
            paired = above[a - 1] + table[x[a - 1], letter] if a - 1 in kept else -math.inf
            gap = offered[a] if a in kept else -math.inf
            h[a] = max(paired, gap, across)
            down[a], across = max(gap - e, h[a] - d), max(across - e, max(paired, gap) - d)
        top, a = max((value, a) for a, value in h.items())
        best = (top, a, b) if top > best[0] else best
    return best


@pytest.mark.parametrize(
    ("scale", "d", "e", "drop"), [(1, 12, 1, 39), (1, 5, 5, 12), (1, 14, 0, 20), (10**8, 12, 1, 65)]
)
def test_gapped_extension_follows_the_plain_rule(scale, d, e, drop):
    table, d, e, drop = TABLE * scale, d * scale, e * scale, drop * scale
    for seed, step in itertools.product(range(cases(14, thorough=40)), (1, -1)):
        x, y = (BLOSUM62.encode(letters, "x") for letters in relatives(seed))
        i, j = len(x) // 3, len(x) // 3 + seed % 7
        profile = query_profile(x, table, d, e, drop)
        rows = np.zeros((2, len(x) + 1 + MARGIN), profile.scores.dtype)
        found = extension(Query(x, table, d, e, UNTOUCHED), profile, y, i, j, step, drop, rows)
        assert found[:3] == plain_extension(table, x[i::step], y[j::step], d, e, drop)


@pytest.mark.parametrize("mode", ["local", "global"])
@pytest.mark.parametrize(
    "gap", [("gotoh", 12, 1), ("affine", 2, 1), ("gotoh", 2, 5), ("linear", 4), ("affine", 999_999.001, 0.001)]
)
def test_a_candidate_is_aligned_optimally(mode, gap):
    for seed in range(cases(14, thorough=40)):
        x, y = relatives(seed)
        problem, rules = make_problem(x, y, mode, "BLOSUM62", gap), make_problem(x, y, "local", "BLOSUM62", gap).rules
        row = np.array([0, 0, 0, len(x), 0, len(y)]) if mode == "global" else np.full(6, -1)
        aligned = CandidateAligner(rules, problem.x_codes, len(y), UNWATCHED).align(problem.y_codes, row)
        assert aligned.score == fill(problem.model, problem.packed).optimum


def random_bands(count):
    rng, subjects = random.Random(1), [random_sequence(k % 9, k) + mutated(HBA[: 5 + k], 0.7, k) for k in range(count)]
    lows = [rng.randint(-45, 10) for _ in subjects]
    bands = np.array([(k, low, low + rng.choice([32, 32, 50])) for k, low in enumerate(lows)])
    return Subjects.joined([BLOSUM62.encode(subject, "y") for subject in subjects]), bands


def band_scores(query, subjects, bands):
    found = np.empty((len(bands), 6), np.int64)
    align_in_bands(query, subjects.letters, subjects.offsets, bands, np.empty((2, 60), np.int64), found)
    return found[:, SCORE]


@pytest.mark.parametrize("scale", [1, 37, 1001])
def test_screening_loses_no_band_and_spares_most_of_the_rest(scale):
    subjects, bands = random_bands(150)
    query = Query(BLOSUM62.encode(HBA, "x"), TABLE * scale, 12 * scale, scale, UNTOUCHED)
    scores = band_scores(query, subjects, bands)
    for cutoff in np.unique(scores).tolist():
        assert set(np.flatnonzero(scores >= cutoff)) <= set(promising_bands(query, subjects, bands, cutoff)[:, SUBJECT])
    assert len(promising_bands(query, subjects, bands, 20 * scale)) < len(bands)


def test_a_bands_cells_are_counted_as_they_are_marked():
    (subjects, bands), codes = random_bands(60), BLOSUM62.encode(HBA[:30], "x")
    for band in np.split(bands, len(bands)):
        touched = np.zeros((31, subjects.lengths.max() + 1), np.uint8)
        band_scores(Query(codes, TABLE, 12, 1, touched), subjects, band)
        assert cells_in_bands(30, subjects, band) == np.count_nonzero(touched)


@pytest.mark.parametrize("method", ["blast", "fasta"])
def test_a_heuristic_counts_the_cells_that_step_through_shows(api, method):
    """A cell that several stages use counts each time, so the count is somewhat higher."""
    body = {"query": HBA, "library": fasta(a=mutated(HBA, 0.6, 1)), "method": method, "max_evalue": 1e-3}
    work, shown = api("search", body)["work"], api("search/explain", body)["share_touched"]
    assert shown <= work["cells_examined"] / work["cells"] < 2.5 * shown


def test_the_exact_search_counts_every_cell_of_every_reading(api):
    reply = api("search", query=random_sequence(50, 1, "ACGT"), library=decoys("ACGT"), method="exact")
    assert reply["work"]["cells_examined"] == reply["work"]["cells"] == 2 * 50 * 20 * 200
