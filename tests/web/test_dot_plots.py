import tracemalloc

import numpy as np
import pytest

from alignlab.core.progress import Progress
from alignlab.operations.dot_plot import DotPlotRequest, plan_dot_plot
from alignlab.operations.shared.limits import Limits
from alignlab.pairwise.hashed_words import PATTERN_HUNTER
from benchmarks.dot_plots import LENGTH, REPETITIVE, with_inversion
from benchmarks.harness import mutated, random_sequence

TOO_LARGE_FOR_WINDOWS = {"x": "ACGT" * 13_000, "y": "ACGT" * 13_000}


def codes_of(reply):
    return [note["code"] for note in reply["notes"]]


@pytest.mark.parametrize(("divergence", "seed"), [(0.05, None), (0.15, None), (0.15, "auto")])
def test_a_megabase_pair_shows_its_inversion(api, divergence, seed):
    x = random_sequence(LENGTH, 1, "ACGT")
    reply = api("dot-plot", x=x, y=with_inversion(mutated(x, divergence, 2), 400_000, 650_000), spaced_seed=seed)
    assert (reply["method"], reply["threshold"], "0" in reply["spaced_seed"]) == ("words", 16, bool(seed))
    assert codes_of(reply) == ([] if seed else ["hashed_words"])
    dots = np.array(reply["dots"])
    same, other = dots & 1, dots & 2
    assert all(same[k, k - 1 : k + 2].any() for k in [*range(1, 318), *range(522, 798)])
    assert all(other[k, 837 - k : 842 - k].any() for k in range(322, 518))
    assert sum(same[k, k] for k in range(322, 518)) <= 2


@pytest.mark.parametrize("alphabet", ["ACGT", "AAAATTTTCG", "ARNDCQEGHILKMFPSTWYV"])
@pytest.mark.parametrize("length", [500, 100_000])
def test_unrelated_sequences_are_nearly_blank(api, alphabet, length):
    x, y = (random_sequence(length, seed, alphabet) for seed in (1, 2))
    assert np.count_nonzero(api("dot-plot", x=x, y=y, method="words")["dots"]) < 0.002 * min(length, 800) ** 2


@pytest.mark.parametrize("name", REPETITIVE)
def test_repeats_fill_the_picture_in_bounded_memory(name):
    letters = REPETITIVE[name]()
    plan_dot_plot(DotPlotRequest(x="A", y="A", method="words"), Limits()).run(Progress())  # loads the kernel
    tracemalloc.start()
    try:
        reply = plan_dot_plot(DotPlotRequest(x=letters, y=letters), Limits()).run(Progress())
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak_bytes < 150e6
    assert (reply.dots & 1).mean() > 0.9


def test_a_spaced_seed_finds_what_a_word_of_its_weight_misses(api):
    x = random_sequence(18, 1, "ACGT")
    y = "".join(letter if sign == "1" else "AC"[letter == "A"] for letter, sign in zip(x, PATTERN_HUNTER, strict=True))
    spaced = api("dot-plot", x=x, y=y, spaced_seed=PATTERN_HUNTER)
    assert [spaced[field] for field in ("method", "window", "threshold")] == ["words", 18, 11]
    assert np.argwhere(spaced["dots"]).tolist() == [[8, 8]]
    contiguous = api("dot-plot", x=x, y=y, word_size=11)
    assert (contiguous["spaced_seed"], np.any(contiguous["dots"])) == ("1" * 11, False)


@pytest.mark.parametrize("x", ["GAATTCATGCGTAAC", "GAAUUCAUGCGUAAC", "HEAGAWGHEEHGW", "TOBEORNOTTOBÉ", ""])
def test_words_and_full_windows_agree_on_every_strand(api, x):
    pair = {"x": x, "y": x[2:], "mirror": True}
    words, windows = api("dot-plot", pair, word_size=3), api("dot-plot", pair, window=3, threshold=3)
    assert (words["dots"], words["both_strands"]) == (windows["dots"], windows["both_strands"])
    assert words["sequences"]["x"]["sequence"] == pair["x"]


@pytest.mark.parametrize(("start", "unknown"), [("GATTACA", "N"), ("HEAGAWG", "X")])
def test_ambiguous_letters_never_seed(api, start, unknown):
    reply = api("dot-plot", x=start + unknown * 50, y=start + unknown * 40, word_size=5)
    assert np.argwhere(reply["dots"]).tolist() == [[2, 2], [3, 3], [4, 4]]
    assert f"50 ambiguous letters, the first being {unknown} at position 8" in reply["notes"][0]["message"]


def test_a_word_longer_than_a_sequence_gets_a_note(api):
    assert codes_of(api("dot-plot", x="GATTACA", y="GAT", word_size=4)) == ["window_too_long"]


def test_a_word_too_short_for_the_lengths_gets_a_note(api):
    pair = {axis: random_sequence(8000, seed, "ACGT") for seed, axis in enumerate("xy")}
    assert "9 letters should have to match" in api("dot-plot", pair, word_size=5)["notes"][0]["message"]
    assert api("dot-plot", pair, word_size=8)["notes"] == []


def test_each_strand_is_reported_as_progress():
    reports = []
    plan_dot_plot(DotPlotRequest(x="ACGT", y="ACGT", word_size=2), Limits()).run(Progress(reports.append))
    assert reports == [{"done": 0, "total": 2}, {"done": 1, "total": 2}]


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({"spaced_seed": "11x1"}, "spaced_seed", "“x” at position 3"),
        ({"spaced_seed": "0110"}, "spaced_seed", "begins and ends with 1"),
        ({"spaced_seed": ""}, "spaced_seed", "begins and ends with 1"),
        ({"spaced_seed": "1" * 65}, "spaced_seed", "the limit is 64"),
        ({"spaced_seed": "101", "word_size": 3}, "spaced_seed", "only one"),
        ({"word_size": 65}, "word_size", "64"),
        ({"word_size": 3, "window": 3}, "word_size", "a setting of hashed words"),
        ({"method": "words", "threshold": 3}, "threshold", "a setting of sliding windows"),
        ({**TOO_LARGE_FOR_WINDOWS, "method": "windows"}, "method", "Choose hashed words"),
        ({**TOO_LARGE_FOR_WINDOWS, "window": 9}, "window", "too large for sliding windows"),
        ({"y": "A" * 1_200_001}, "y", "the limit is 1,200,000"),
    ],
)
def test_refusals_name_the_field_and_the_cause(api, fields, field, cause):
    named, message = api.refusal("dot-plot", {"x": "GATTACA", "y": "GATTACA"} | fields)
    assert named == field
    assert cause in message


def test_a_long_sequence_can_be_turned_round(api):
    assert api("reverse-complement", sequence="AC" * 100_000)["sequence"] == "GT" * 100_000
