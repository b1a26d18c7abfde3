import pytest

from alignlab.operations.shared.problem_fields import TEXTBOOK_EXAMPLE as DURBIN
from benchmarks.harness import mutated, random_sequence
from tests.oracles import biopython_aligner, make_problem


def step(source, target, di, dj, **more):
    return {"from": source, "to": target, "di": di, "dj": dj, **more}


def custom(states, *transitions):
    return {"gap": {"model": "custom", "automaton": {"states": list(states), "transitions": list(transitions)}}}


@pytest.mark.parametrize("mode", ["global", "local", "overlap", "repeats"])
def test_own_automaton_with_silent_steps_equals_gotoh(api, mode):
    """H gathers the gap states without taking a letter, as many programs write it."""
    gaps = [
        step(s, name, di, 1 - di, score=-cost)
        for name, di in (("X", 1), ("Y", 0))
        for s, cost in (("H", 12), (name, 2))
    ]
    own = custom("HXY", step("H", "H", 1, 1, table="s"), step("X", "H", 0, 0), step("Y", "H", 0, 0), *gaps)
    reply = api("align", DURBIN | own, mode=mode)
    assert reply["score"] == api("align", DURBIN, mode=mode, gap={"model": "gotoh", "open": 12, "extend": 2})["score"]
    assert len(reply["alignments"][0]["column_states"]) == reply["alignments"][0]["length"]
    assert max(map(max, api("temperature", DURBIN | own, mode=mode)["probabilities"])) <= 1


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        (custom("AB", step("A", "B", 0, 0), step("B", "A", 0, 0)), "gap.automaton.transitions", "uses up no letters"),
        (custom("A", step("A", "A", 0, 0)), "gap.automaton.transitions", "A → A"),
        (custom("ABCDEFGHI"), "gap.automaton.states", "1 to 8"),
        (custom(["<b>"]), "gap.automaton.states", "cannot name"),
        (custom("A", step("A", "Z", 1, 1)), "gap.automaton.transitions.0", "not one of the states"),
        (custom("A", step("A", "A", 1, 0, score=1)), "gap.automaton.transitions.0", "penalty"),
        (custom("A", step("A", "A", 1, 1, table="t")), "second_scoring", "second table"),
        (custom("A", step("A", "A", 1, 1)), "gap", "no path"),
        ({"gap": {"model": "general", "costs": [1, 5]}}, "gap.costs", "more than gaps of 1 and 1"),
        ({"gap": {"model": "general", "costs": [5, 4]}}, "gap.costs", "must not fall"),
        ({"gap": {"model": "general", "costs": [5]}, "x": "A" * 900, "y": "A" * 900}, "x", "cubic"),
        ({"gap": {"model": "gapless"}}, "gap.model", "equal lengths"),
        ({"band": 2}, "band", "at least 3"),
        ({"threshold": 5}, "threshold", "repeat modes"),
        ({"mode": "local", "objective": "min"}, "objective", "empty alignment"),
        ({"x": "A" * 60_000, "y": "A" * 60_000}, "x", "whole matrices are limited"),
        ({"x": "A" * 600_000, "y": "A" * 300_000, "matrices": False}, "x", "lengths differ too much"),
    ],
)
def test_refusals(api, change, field, words):
    refused_field, message = api.refusal("align", DURBIN | change)
    assert refused_field == field
    assert words in message


def test_edit_distance_and_longest_common_subsequence(api):
    distance = api("align", x="KITTEN", y="SITTING", preset="edit_distance")
    assert (distance["score"], distance["matrices"]["F"][6][0], distance["model"]["objective"]) == (3, 6, "min")
    assert api("align", x="GCCCTAGCG", y="GCGCAATG", preset="lcs")["score"] == 5


def test_two_state_says_when_it_differs(api):
    gap = {"model": "two_state", "open": 2, "extend": 1}
    reply = api("align", x="AAC", y="AAG", scoring={"match": 1, "mismatch": -10}, gap=gap)
    assert (reply["score"], reply["notes"][0]["code"]) == (-1, "differs_from_gotoh")


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_a_long_pair_is_aligned_in_linear_space(api, mode):
    core = random_sequence(2500, 1, "ACGT")
    x, y = random_sequence(300, 2, "ACGT") + core, mutated(core, 0.15, 3) + random_sequence(200, 4, "ACGT")
    reply = api("align", x=x, y=y, mode=mode, matrices=False)
    (alignment,) = reply["alignments"]
    assert reply["alignment_count"] is None
    assert reply["score"] * 1000 == biopython_aligner(make_problem(x, y, mode, "NUC.4.4", ("gotoh", 16, 4))).score(x, y)
    assert alignment["x"].replace("-", "") == x[alignment["x_start"] : alignment["x_end"]]


def test_a_palindrome_shows_on_the_other_strand(api):
    dots = api("dot-plot", x="GAATTC", y="GAATTC", window=3, threshold=3)["dots"]
    assert [(dots[k][k], dots[k][5 - k]) for k in range(1, 5)] == [(1, 2)] * 4


def test_the_comparison_with_gotoh_does_not_refuse_what_a_notation_allows(api):
    gap = {"model": "affine", "open": 1, "extend": 3}
    assert api("align", x="AT", y="ACCT", gap=gap, notation="compeau")["score"] == 5 + 5 - 1 - 3
