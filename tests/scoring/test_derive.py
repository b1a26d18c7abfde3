import math

import numpy as np
import pytest
from Bio.Align import substitution_matrices

from alignlab.scoring.background import usual_background
from alignlab.scoring.named import named_matrix
from alignlab.stats.karlin import target_frequencies, ungapped

TOY = "AABC\nAABB\nABBB\nCABC"


def test_all_210_entries_of_pam250_are_derived(api):
    reply, published = api("derive/pam", distance=250, units_per_bit=3), substitution_matrices.load("PAM250")
    assert reply["scores"] == [[published[a, b] for b in reply["alphabet"]] for a in reply["alphabet"]]
    assert 1 - np.diag(reply["one_pam"]) @ reply["frequencies"] == pytest.approx(0.01)
    assert reply["identity"] == pytest.approx(0.2, abs=0.01)


@pytest.mark.parametrize(("distance", "units"), [(30, 2), (120, 2), (250, 3)])
def test_the_default_scale_is_the_published_one(api, distance, units):
    assert api("derive/pam", distance=distance)["units_per_bit"] == units


def test_pam1_explains_the_changes_that_dayhoff_never_saw(api):
    assert api("derive/pam", distance=1)["notes"][0]["code"] == "unseen_pairs"


def test_a_blosum_by_hand(api):
    """At 100% the twin rows cluster, and weigh ½ each, so the block counts as AAB, ABB, BAB.

    Columns 1 and 2 each give one AA and two AB; column 3 gives three BB. In both orders that is
    AA 4, AB 4, BA 4, BB 6, of 18. So q = 4/9 and 5/9, and the odds are 9/8, 9/10 and 27/25.
    """
    reply = api("derive/blosum", alignments="AAB\nAAB\nABB\nBAB", level=100, units_per_bit=20)
    assert [row["weight"] for row in reply["blocks"][0]] == [0.5, 0.5, 1, 1]
    assert reply["counts"] == [[4, 4], [4, 6]]
    assert np.array(reply["log_odds"]) == pytest.approx(20 * np.log2([[9 / 8, 9 / 10], [9 / 10, 27 / 25]]))
    assert reply["scores"] == [[3, -3], [-3, 2]]


def test_clusters_link_through_intermediates(api):
    reply = api("derive/blosum", alignments="AAAA\nAAAB\nAABB\nCCCC", level=75)
    assert [row["cluster"] for row in reply["blocks"][0]] == [0, 0, 0, 1]
    assert reply["counts"][1][2] == pytest.approx(1)


def test_alignments_simulated_from_blosum62_give_it_back(api):
    scoring = named_matrix("BLOSUM62")
    background = usual_background(scoring)
    lambda_ = ungapped(scoring, background).lambda_
    joint = target_frequencies(scoring, background, lambda_)[:20, :20]
    drawn = np.random.default_rng(1).choice(400, 240_000, p=joint.ravel() / joint.sum())
    rows = "\n".join(scoring.decode(codes) for codes in np.divmod(drawn, 20))
    reply = api("derive/log-odds", alignments=rows, units_per_bit=math.log(2) / lambda_)
    # The matrix's own marginals differ a little from the background, by a term for each letter.
    shift = np.log(joint.sum(axis=1) / background.frequencies[:20]) / lambda_
    error = np.array(reply["log_odds"]) + shift[:, None] + shift - scoring.units[:20, :20] / 1000
    assert np.abs(error).mean() < 0.15
    assert np.abs(np.array(reply["scores"]) - scoring.units[:20, :20] / 1000).max() <= 1


def test_a_pseudocount_mends_unseen_pairs(api):
    bare, mended = (api("derive/log-odds", alignments="AC\nAC", pseudocount=count) for count in (0, 1))
    assert (bare["log_odds"][0][1], bare["notes"][0]["code"]) == (None, "unseen_pairs")
    assert (mended["scores"], mended["notes"]) == ([[1, -2], [-2, 1]], [])


def test_a_derived_matrix_can_be_used(api):
    text = api("derive/log-odds", alignments=TOY)["text"]
    assert api("align", x="ABC", y="ABC", scoring={"matrix_text": text})["alignments"][0]["identity"] == 3


@pytest.mark.parametrize(
    "text", ["AC-T\nA-GT", ">a\nAC-T\n>b\nA.GT", "seq_1  ac-t\nseq_2  a-gt", "one AC-T\ntwo A-GT", "AC-T\n|  |\nA-GT"]
)
def test_ways_to_write_an_alignment(api, text):
    assert [row["sequence"] for row in api("derive/log-odds", alignments=text)["blocks"][0]] == ["AC-T", "A-GT"]


def test_parsimony_counts_a_shared_change_once(api):
    reply = api("derive/pam", family=">a\nAAKK\n>b\nAAKR\n>c\nSSKK\n>d\nSSKK", distance=1)
    counts = {
        a + b: count
        for a, row in zip(reply["alphabet"], reply["counts"], strict=True)
        for b, count in zip(reply["alphabet"], row, strict=True)
    }
    assert (counts["AS"], counts["KR"], sum(counts.values())) == (2, 1, 6)
    assert sum(len(node["changes"]) for node in reply["tree"]) == 3


@pytest.mark.parametrize(
    ("route", "body", "words"),
    [
        ("log-odds", {"alignments": "ACGT\nACG"}, "ragged"),
        ("log-odds", {"alignments": "ACGT"}, "one sequence alone"),
        ("log-odds", {"alignments": "A-\n-C"}, "nothing to count"),
        ("log-odds", {"alignments": "AC\n" * 900_000}, "limit"),
        ("blosum", {"alignments": TOY, "level": 30}, "one cluster"),
        ("blosum", {"alignments": "A-\n-C"}, "Every column"),
        ("pam", {"family": "ACD\nACD"}, "all the same"),
    ],
)
def test_refusals(api, route, body, words):
    assert words in api.refusal(f"derive/{route}", body)[1]


def test_durbin_exercise_2_1(api):
    means = api("matrix/explore", scoring={"matrix": "BLOSUM50"}, groups=["DEK", "vil"])["group_means"]
    assert [group["mean"] for group in means] == pytest.approx([24 / 9, -31 / 9, 29 / 9])


def test_durbin_exercise_2_3(api):
    linear, affine, _ = api("derive/gaps")["laws"]
    assert (linear["opening"], affine["opening"], affine["mean_length"]) == pytest.approx((1 / 15, 1 / 32, 2))
    assert affine["correction"] == pytest.approx(2 * math.log2(15 / 16))


def test_gap_costs_from_counts(api):
    estimate = api("derive/gaps", alignments="--AAAA---AAAA\nCCA-AACCCAAAA")["estimate"]
    assert (estimate["pairs"], estimate["gaps"], estimate["gap_letters"]) == (7, 2, 4)
    assert (estimate["open"], estimate["extend"]) == pytest.approx((2 * math.log2(14), 2))


def test_divergence_saturates_and_jukes_cantor_sees_through_it(api):
    dna = api("derive/divergence", length=50_000, substitutions_per_site=6)["dna"]
    assert dna["observed"][-1] == pytest.approx(0.75, abs=0.01)
    assert dna["corrected"][:15] == pytest.approx(dna["actual"][:15], rel=0.04)
