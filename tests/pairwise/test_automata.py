"""Users' automata, and gaps scored by letter, against a listing of every path."""

import json
import random
from functools import cache
from math import inf

import pytest
from Bio.Align import PairwiseAligner
from Bio.Align.substitution_matrices import Array

import alignlab
from alignlab.data.automata import transmembrane
from tests.effort import cases
from tests.oracles import random_letters

TABLES = {"s": (5, -4), "soft": (1, 0), "harsh": (8, -9)}
STATES = ["home", "second_state", "P"]


def random_automaton(rng):
    """A silent step only ever leads to a later state, so that there is no cycle."""
    transitions = []
    for source, target in ((a, b) for a in STATES for b in STATES):
        for di, dj in [(1, 1), (1, 0), (0, 1), (0, 0)]:
            if rng.random() < 0.3 and (di or dj or STATES.index(source) < STATES.index(target)):
                step = {"from": source, "to": target, "di": di, "dj": dj, "score": -rng.randint(0, 3)}
                transitions.append(step | ({"table": rng.choice(list(TABLES))} if di and dj else {}))
    tables = {name: {"match": a, "mismatch": b} for name, (a, b) in TABLES.items() if name != "s"}
    ends = {"ends": rng.sample(STATES, rng.randint(1, 2))} if rng.random() < 0.5 else {}
    return {"states": STATES, "transitions": transitions, "tables": tables} | ends


def best_of_every_path(automaton, x, y, mode):
    n, m = len(x), len(y)

    def may(i, j, corner):
        on_border = i == corner[0] or j == corner[1]
        return mode == "local" or (i, j) == corner or (mode == "overlap" and on_border)

    @cache
    def onwards(state, i, j):
        best = 0 if may(i, j, (n, m)) and state in automaton.get("ends", STATES) else -inf
        for t in automaton["transitions"]:
            if t["from"] == state and i + t["di"] <= n and j + t["dj"] <= m:
                pair = TABLES[t["table"]][x[i] != y[j]] if "table" in t else 0
                best = max(best, t["score"] + pair + onwards(t["to"], i + t["di"], j + t["dj"]))
        return best

    scores = [onwards(STATES[0], i, j) for i in range(n + 1) for j in range(m + 1) if may(i, j, (0, 0))]
    return max(*scores, 0 if mode == "local" else -inf)


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_any_automaton_scores_as_its_best_path(mode):
    rng = random.Random(mode)
    for _ in range(cases(60, thorough=400)):
        automaton, x, y = random_automaton(rng), random_letters(rng, 1, 3, "AC"), random_letters(rng, 1, 3, "AC")
        rules = {"mode": mode, "match": 5, "mismatch": -4, "automaton": automaton}
        if (expected := best_of_every_path(automaton, x, y, mode)) == -inf:
            with pytest.raises(alignlab.InputError, match="no path"):
                alignlab.align(x, y, **rules)
            continue
        result = alignlab.align(x, y, **rules)
        assert result.score == expected
        assert (result.count > 0) == (mode != "local" or expected > 0)
        assert all(a.path[-1][2] in automaton.get("ends", STATES) for a in result.alignments[:5])


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_an_alignment_may_begin_with_the_gap_that_leads_to_its_state(mode):
    steps = [
        {"from": "M", "to": "P", "di": 1, "dj": 0, "score": -1},
        {"from": "P", "to": "P", "di": 1, "dj": 1, "table": "s"},
    ]
    rules = {"mode": mode, "match": 5, "mismatch": -4, "automaton": {"states": ["M", "P"], "transitions": steps}}
    result = alignlab.align("GA", "A", **rules)
    assert (result.score, result.count, result.alignments[0].y) == (4, 1, "-A")
    assert alignlab.score_alignment("GA", "-A", **rules).shortfall == 0


def test_the_transmembrane_automaton_labels_the_parts():
    first = alignlab.align("MKRLLIVGDE", "MRLVLISE", matrix="BLOSUM62", automaton=transmembrane()).alignments[0]
    labels = dict(zip(first.x, first.column_states, strict=True))
    assert (labels["R"], labels["L"], labels["V"], labels["E"]) == ("inside", "membrane", "membrane", "outside")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"ends": ["nowhere"]}, "not one of the states"),
        ({"tables": {}}, "uses the table “basic”"),
        ({"tables": {"s": {"matrix": "PAM250"}}}, "s is the main scores"),
        ({"tables": {"basic": {"matrix": "NUC.4.4"}}}, "is not in NUC.4.4"),
        ({"states": ["x" * 25]}, "up to 24"),
    ],
)
def test_a_faulty_automaton_is_refused(change, words):
    with pytest.raises(alignlab.InputError, match=words):
        alignlab.align("MKL", "ML", matrix="BLOSUM62", automaton=json.loads(transmembrane()) | change)


def stretches(letters):
    return [letters[start:end] for end in range(len(letters) + 1) for start in range(end)]


@pytest.mark.parametrize(
    ("gap", "notation"), [({}, "durbin"), ({"extend": 1.5}, "durbin"), ({"extend": 1.5}, "compeau")]
)
def test_gaps_scored_by_letter_against_biopython(gap, notation):
    """Each letter is paired or in a gap, so taking its score off its pairs changes the total only by a constant."""
    rng, adds = random.Random(notation), {"A": 1, "C": 0, "G": -2}
    aligner = PairwiseAligner(open_gap_score=-3, extend_gap_score=-gap.get("extend", 3))
    shifted = {(a, b): (3 if a == b else -2) - adds[a] - adds[b] for a in adds for b in adds}
    aligner.substitution_matrix = Array(data=shifted)
    rules = {"match": 3, "mismatch": -2, "open": 3, "letter_scores": adds, "notation": notation} | gap

    def whole_score(x, y):
        return aligner.score(x, y) + sum(map(adds.get, x + y))

    for _ in range(30):
        x, y = random_letters(rng, 1, 8), random_letters(rng, 1, 8)
        whole, local = alignlab.align(x, y, **rules), alignlab.align(x, y, mode="local", **rules)
        assert (whole.score, whole.count) == (whole_score(x, y), len(aligner.align(x, y)))
        assert local.score == max(0, *(whole_score(a, b) for a in stretches(x) for b in stretches(y)))
        assert alignlab.score_alignment(whole.alignments[0].x, whole.alignments[0].y, **rules).shortfall == 0


@pytest.mark.parametrize(
    ("scores", "words"),
    [
        ("G 9", "would gain by taking G"),
        ("G 1, G 2", "each letter once"),
        ({"GG": 1}, "single letter"),
        ("É 1", "not in"),
    ],
)
def test_faulty_letter_scores_are_refused(scores, words):
    with pytest.raises(alignlab.InputError, match=words) as refusal:
        alignlab.align("HEAG", "PAW", matrix="BLOSUM50", open=8, letter_scores=scores)
    assert refusal.value.field == "letter_scores"


@pytest.mark.parametrize(
    ("states", "steps"),
    [(["M", "Z"], [("M", "M", 1, 0), ("M", "M", 0, 1)]), (["T", "M"], [("T", "M", 0, 0), ("M", "M", 1, 0)])],
)
def test_a_free_gap_along_a_free_end_is_the_overhang_and_is_counted_once(states, steps):
    transitions = [dict(zip(("from", "to", "di", "dj"), step, strict=True)) for step in steps]
    transitions.append({"from": "M", "to": "M", "di": 1, "dj": 1, "table": "s"})
    automaton = {"states": states, "ends": ["M"], "transitions": transitions}
    result = alignlab.align("ACCC", "A", mode="overlap", match=1, mismatch=-1, automaton=automaton)
    assert [(a.x, a.y) for a in result.alignments] == [("A", "A")]
