import itertools
import math
import random

import pytest
from Bio.Align import PairwiseAligner

from alignlab.data.examples import example_sequence
from alignlab.data.families import MISLED
from tests.effort import cases
from tests.multiple import oracles
from tests.multiple.oracles import random_family, random_scheme, request, rows_of
from tests.oracles import random_letters

TOY = (1, -1, 2, 2)


def without_gaps(rows):
    return [row.replace("-", "") for row in rows]


@pytest.mark.parametrize("seed", range(cases(8, thorough=40)))
def test_given_rows_score_as_the_sum_of_their_pairs(api, seed):
    rng = random.Random(seed)
    width, scheme = rng.randint(1, 12), random_scheme(rng)
    rows = ["A" * width, *(random_letters(rng, width, width, "ACG--") for _ in range(rng.randint(1, 40)))]
    rng.shuffle(rows)
    reply = api("multiple", request(rows, scheme, method="given"))
    assert rows_of(reply) == rows
    assert reply["score"] == sum(reply["column_scores"]) == oracles.sum_of_pairs(rows, *scheme)
    prefixes = [oracles.sum_of_pairs([row[:end] for row in rows], *scheme) for end in range(1, width + 1)]
    assert list(itertools.accumulate(reply["column_scores"])) == prefixes


def test_a_column_of_two_gaps_neither_opens_nor_closes_a_gap(api):
    reply = api("multiple", request(["AC-GT", "A---T", "ACCGT"], (1, -1, 5, 1), method="given"))
    assert (reply["gap_openings"], reply["column_scores"]) == ([0, 2, 1, 0, 0], [3, -9, -6, -1, 3])


@pytest.mark.parametrize("seed", range(cases(8, thorough=40)))
def test_three_sequences_score_as_by_brute_force(api, seed):
    rng = random.Random(seed)
    sequences, scheme = random_family(rng, 3, 3), random_scheme(rng, is_linear=True)
    alignments = (list(map(oracles.as_text, rows)) for rows in oracles.every_alignment(sequences))
    best = max(oracles.sum_of_pairs(rows, *scheme) for rows in alignments)
    reply = api("multiple", request(sequences, scheme, method="exact"))
    assert reply["score"] == best == oracles.sum_of_pairs(rows_of(reply), *scheme)
    assert without_gaps(rows_of(reply)) == sequences
    assert api("multiple", request(sequences, scheme))["score"] <= best <= reply["upper_bound"]


@pytest.mark.parametrize("method", ["progressive", "exact"])
@pytest.mark.parametrize("seed", range(20))
def test_two_sequences_get_biopythons_optimum_and_the_first_alignment_of_align(api, seed, method):
    rng = random.Random(seed)
    (x, y), scheme = random_family(rng, 2, 30, shortest=1), random_scheme(rng)
    match, mismatch, d, e = scheme
    aligner = PairwiseAligner(match_score=match, mismatch_score=mismatch, open_gap_score=-d, extend_gap_score=-e)
    body = request([x, y], scheme, method=method)
    reply = api("multiple", body)
    first = api("align", x=x, y=y, scoring=body["scoring"], gap=body["gap"])["alignments"][0]
    assert (reply["score"], rows_of(reply)) == (aligner.score(x, y), [first["x"], first["y"]])


def test_two_sequences_get_the_defaults_of_align_and_may_have_an_asymmetric_table(api):
    x, y = example_sequence("HBA_HUMAN"), example_sequence("HBB_HUMAN")
    assert api("multiple", sequences=f">x\n{x}\n>y\n{y}")["score"] == api("align", x=x, y=y, matrices=False)["score"]
    rules = {"scoring": {"matrix_text": "  A C\nA 2 1\nC -7 2"}, "gap": {"model": "linear", "open": 3}}
    assert [api("multiple", rules, sequences=text)["score"] for text in ("AA\nCC", "CC\nAA")] == [2, -12]
    assert api.refusal("multiple", rules, sequences="AA\nCC\nAC")[0] == "scoring.matrix_text"


@pytest.mark.parametrize("tree", ["upgma", "nj"])
@pytest.mark.parametrize("seed", range(cases(5, thorough=20)))
def test_rows_spell_the_input_and_each_kept_cut_gains_what_it_says(api, seed, tree):
    rng = random.Random(seed)
    sequences, scheme = random_family(rng, rng.randint(3, 9), 14), random_scheme(rng)
    reply = api("multiple", request(sequences, scheme, tree=tree, steps=True))
    rows, before = rows_of(reply), reply["steps"]["progressive"]
    assert without_gaps(rows) == without_gaps(rows_of(before)) == sequences
    assert all(set(column) != {"-"} for column in zip(*rows, strict=True))
    gains = sum(max(0, trial["gain"]) for trial in reply["steps"]["trials"])
    assert reply["score"] == oracles.sum_of_pairs(rows, *scheme) == before["score"] + gains <= reply["upper_bound"]
    assert rows_of(api("multiple", request(sequences, scheme, tree=tree, refinements=0))) == rows_of(before)


def test_once_a_gap_loses_to_the_exact_answer_without_a_tie_and_refinement_mends_it(api):
    body = request(list(MISLED.values()), TOY, steps=True)
    reply, first_merge = api("multiple", body), api("multiple/merge", request(list(MISLED.values()), TOY))
    assert first_merge["matrix"]["alignment_count"] == "1"
    assert (reply["steps"]["progressive"]["score"], reply["score"], reply["steps"]["exact"]["score"]) == (3, 5, 5)


def test_the_cubes_slices_are_the_optima_of_prefixes(api):
    x, y, z = sequences = ["GAC", "CA", "GCA"]
    reply = api("multiple/cube", request(sequences, TOY, slice=2))
    assert [own["k"] for own in reply["slices"]] == [1, 2]
    for own, i, j in itertools.product(reply["slices"], range(4), range(3)):
        alignments = oracles.every_alignment([x[:i], y[:j], z[: own["k"]]])
        assert own["values"][i][j] == max(oracles.sum_of_pairs(map(oracles.as_text, a), *TOY) for a in alignments)


def test_a_cube_of_real_proteins_has_projections_that_add_up_beside_the_pairwise_optima(api):
    sequences = [example_sequence(name) for name in ("HBA_HUMAN", "HBB_HUMAN", "LGB2_LUPLU")]
    reply = api("multiple/cube", sequences="\n".join(sequences), length=9)
    assert reply["path"][-1] == list(map(len, sequences))
    assert sum(own["score"] for own in reply["projections"]) == reply["score"] == reply["slices"][-1]["values"][-1][-1]
    for own in reply["projections"]:
        x, y = (sequences[row] for row in own["pair"])
        optimum = api("align", x=x, y=y, scoring=reply["scoring"], gap=reply["gap"], matrices=False)["score"]
        assert own["score"] <= own["optimal_score"] == optimum
    assert [(own["cells"], own["candidates"]) for own in reply["growth"][:3]] == [
        ("100", 3),
        ("1000", 7),
        ("10000", 15),
    ]


def test_conservation_consensus_and_logo(api):
    reply = api("multiple", sequences="AAAU-\nAAC--\nACG--\nACUUC", method="given")
    assert (reply["consensus"], reply["most_bits"]) == ("AAAU-", math.log2(4))
    assert (reply["conservation"], reply["bits"]) == ([1, 0.5, 0.25, 0.5, 0.25], [2, 1, 0, 1, 0.5])


@pytest.mark.parametrize(("rows", "consensus"), [("MKUVLJE\nMKUVLJE", "MKUVLJE"), ("ACGU\nACGU\nTCGU", "ACGU")])
def test_the_consensus_has_the_rows_own_letters_however_they_are_scored(api, rows, consensus):
    assert api("multiple", sequences=rows)["consensus"] == consensus
