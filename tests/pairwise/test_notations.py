"""Each book's matrices against a plain statement of its recurrence, and its alignments against Biopython's."""

import random
from collections import defaultdict
from dataclasses import replace
from math import inf

import pytest

import alignlab
from alignlab.pairwise.gaps import Gotoh
from alignlab.pairwise.given import follow, moves_of
from alignlab.pairwise.modes import Anchored, Penalised
from alignlab.pairwise.notations import NOTATIONS
from alignlab.pairwise.solve import solve
from tests.effort import cases
from tests.oracles import (
    BASIC_MODES,
    assert_solved_as_by_brute_force,
    biopython_aligner,
    random_letters,
    random_problem,
    spelled,
)

BEST_OF_THREE = ["gusfield", "compeau", "freiburg", "wikipedia"]
LANGMEAD_COSTS = "A C G T\nA 0 4 2 4\nC 4 0 4 2\nG 2 4 0 4\nT 4 2 4 0"
ONE = {"match": 1, "mismatch": -1}


@pytest.mark.parametrize("notation", NOTATIONS)
@pytest.mark.parametrize(
    ("x", "y", "rules", "score", "count"),
    [
        ("TCCGA", "TACGCAGA", {"match": 1, "mismatch": 0, "open": 4, "extend": 1, "extend_first": True}, -3, 3),
        ("CG", "CCGA", ONE | {"open": 3, "extend": 1, "extend_first": True}, -5, 2),
        ("PRTEINS", "PRTWPSEIN", {"matrix": "BLOSUM62", "open": 11, "extend": 1}, 8, 1),
        ("GCATGCG", "GATTACA", ONE | {"open": 1}, 0, 3),
        ("TGTTACGG", "GGTTGACTA", {"mode": "local", "match": 3, "mismatch": -3, "open": 2}, 13, 1),
        ("VINTNER", "WRITERS", {"preset": "edit_distance"}, 5, 3),
        ("AAT", "ACACT", ONE | {"open": 3, "extend": 1, "extend_first": True}, -4, 3),
        ("TACGTCAGC", "TATGTCATGC", {"objective": "min", "matrix_text": LANGMEAD_COSTS, "open": 8}, 10, None),
        ("GGTATGCTGGCGCTA", "TATATGCGGCGTTT", {"mode": "local", "match": 2, "mismatch": -4, "open": 6}, 12, None),
    ],
)
def test_the_worked_values_of_other_courses(notation, x, y, rules, score, count):
    result = alignlab.align(x, y, notation=notation, **rules)
    assert result.score == score
    assert count in (None, result.count)


def table():
    return defaultdict(lambda: -inf)


def border(mode, i, j, whole_gap):
    return whole_gap(i + j) if mode == "global" and i + j else 0


def gusfield(x, y, s, mode, w_g, w_s):
    v, e, f, g = table(), table(), table(), table()
    for i, j in cells(x, y):
        if i and j:
            g[i, j] = v[i - 1, j - 1] + s(i, j)
            e[i, j] = max(e[i, j - 1], v[i, j - 1] - w_g) - w_s
            f[i, j] = max(f[i - 1, j], v[i - 1, j] - w_g) - w_s
            v[i, j] = max(e[i, j], f[i, j], g[i, j], 0 if mode == "local" else -inf)
        else:
            v[i, j] = border(mode, i, j, lambda k: -w_g - k * w_s)
            if mode == "global" and i + j:
                (f if i else e)[i, j] = v[i, j]
    return {"V": v, "E": e, "F": f, "G": g}


def three_levels(x, y, s, mode, opening, extending):
    middle, lower, upper = table(), table(), table()
    for i, j in cells(x, y):
        if i and j:
            lower[i, j] = max(lower[i - 1, j] + extending, middle[i - 1, j] + opening)
            upper[i, j] = max(upper[i, j - 1] + extending, middle[i, j - 1] + opening)
            paired = middle[i - 1, j - 1] + s(i, j)
            middle[i, j] = max(lower[i, j], upper[i, j], paired, 0 if mode == "local" else -inf)
        else:
            middle[i, j] = border(mode, i, j, lambda k: opening + (k - 1) * extending)
            if mode == "global" and i + j:
                (lower if i else upper)[i, j] = middle[i, j]
    return middle, lower, upper


def three_endings(x, y, s, mode, d, e):
    m, ix, iy = table(), table(), table()
    for i, j in cells(x, y):
        if i and j:
            paired = max(m[i - 1, j - 1], ix[i - 1, j - 1], iy[i - 1, j - 1]) + s(i, j)
            m[i, j] = max(paired, 0 if mode == "local" else -inf)
            ix[i, j] = max(m[i - 1, j] - d, iy[i - 1, j] - d, ix[i - 1, j] - e)
            iy[i, j] = max(m[i, j - 1] - d, ix[i, j - 1] - d, iy[i, j - 1] - e)
        else:
            holder = m if mode != "global" or i == j else ix if i else iy
            holder[i, j] = border(mode, i, j, lambda k: -d - (k - 1) * e)
    return {"M": m, "Ix": ix, "Iy": iy}


def named(names, matrices):
    return dict(zip(names.split(), matrices, strict=True))


def cells(x, y):
    return [(i, j) for i in range(len(x) + 1) for j in range(len(y) + 1)]


# From the book's own two numbers, as positive penalties.
AFFINE = {
    "durbin": three_endings,
    "setubal": lambda x, y, s, mode, h, g: three_endings(x, y, s, mode, h + g, g),
    "gusfield": gusfield,
    "compeau": lambda x, y, s, mode, a, b: named("middle lower upper", three_levels(x, y, s, mode, -a, -b)),
    "freiburg": lambda x, y, s, mode, a, b: named("D P Q", three_levels(x, y, s, mode, -a - b, -b)),
    "wikipedia": lambda x, y, s, mode, v, u: named("H P Q", three_levels(x, y, s, mode, -v - u, -u)),
}


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
@pytest.mark.parametrize("notation", NOTATIONS)
def test_whole_affine_matrices_follow_the_books_recurrence(notation, mode):
    rng = random.Random(notation + mode)
    for _ in range(cases(8, thorough=25)):
        x, y = random_letters(rng, 0, 7), random_letters(rng, 0, 7)
        extend, opening = sorted(rng.choices([0, 0.5, 1, 3], k=2))
        gap = {"open": opening, "extend": extend, "extend_first": notation not in ("durbin", "compeau")}
        result = alignlab.align(x, y, notation=notation, mode=mode, match=2, mismatch=-3, **gap)
        expected = AFFINE[notation](
            x, y, lambda i, j, x=x, y=y: 2 if x[i - 1] == y[j - 1] else -3, mode, opening, extend
        )
        assert set(result.matrices) == set(expected)
        for name, matrix in expected.items():
            assert result.matrices[name].ravel().tolist() == [matrix[cell] for cell in cells(x, y)]


@pytest.mark.parametrize(
    ("notation", "rules", "first_line"),
    [
        ("durbin", {}, "F(i,j) = max(F(i−1,j−1) + s(xi,yj), F(i−1,j) − d, F(i,j−1) − d)"),
        ("setubal", {}, "a[i,j] = max(a[i−1,j−1] + p(i,j), a[i−1,j] + g, a[i,j−1] + g)"),
        ("gusfield", {}, "V(i,j) = max(V(i−1,j−1) + s(xi,yj), V(i−1,j) + s(xi,−), V(i,j−1) + s(−,yj))"),
        (
            "gusfield",
            {"mode": "local"},
            "v(i,j) = max(v(i−1,j−1) + s(xi,yj), v(i−1,j) + s(xi,−), v(i,j−1) + s(−,yj), 0)",
        ),
        (
            "gusfield",
            {"objective": "min"},
            "D(i,j) = min(D(i−1,j−1) + s(xi,yj), D(i−1,j) + s(xi,−), D(i,j−1) + s(−,yj))",
        ),
        ("compeau", {}, "s(i,j) = max(s(i−1,j−1) + score(xi,yj), s(i−1,j) − σ, s(i,j−1) − σ)"),
        ("freiburg", {}, "D(i,j) = max(D(i−1,j−1) + s(xi,yj), D(i−1,j) + γ, D(i,j−1) + γ)"),
        ("wikipedia", {}, "F(i,j) = max(F(i−1,j−1) + s(xi,yj), F(i−1,j) + d, F(i,j−1) + d)"),
        ("wikipedia", {"mode": "local"}, "H(i,j) = max(H(i−1,j−1) + s(xi,yj), H(i−1,j) − W₁, H(i,j−1) − W₁, 0)"),
        (
            "freiburg",
            {"gap_sign": "penalty", "names": "S"},
            "S(i,j) = max(S(i−1,j−1) + s(xi,yj), S(i−1,j) − γ, S(i,j−1) − γ)",
        ),
    ],
)
def test_one_matrix_keeps_its_values_and_takes_the_books_letters(notation, rules, first_line):
    result = alignlab.align("GATTACA", "GCATG", notation=notation, open=2, **ONE, **rules)
    usual = alignlab.align("GATTACA", "GCATG", open=2, **ONE, **{k: v for k, v in rules.items() if k != "names"})
    assert result.recurrence.splitlines()[0] == first_line
    assert result.matrices[first_line[0]].tolist() == usual.matrices["F"].tolist()


def test_the_recurrence_includes_its_borders():
    result = alignlab.align("CG", "CCGA", notation="freiburg", open=3, extend=1, extend_first=True, **ONE)
    assert result.gap_rule == "A gap of k letters scores α + k·β, with α = −3 and β = −1."
    assert result.recurrence.splitlines() == [
        "D(i,j) = max(D(i−1,j−1) + s(xi,yj), P(i,j), Q(i,j))",
        "P(i,j) = max(D(i−1,j) + α + β, P(i−1,j) + β)",
        "Q(i,j) = max(D(i,j−1) + α + β, Q(i,j−1) + β)",
        *("D(0,0) = 0", "D(i,0) = α + i·β", "D(0,j) = α + j·β"),
        *("P(0,0) = −∞", "P(i,0) = α + i·β", "P(0,j) = −∞"),
        *("Q(0,0) = −∞", "Q(i,0) = −∞", "Q(0,j) = α + j·β"),
    ]


def best_of_three_problem(rng, mode, notation, longest):
    """Often with d = e, where opening again would spell an alignment twice."""
    problem = random_problem(rng, mode, "gotoh", shortest=min(1, longest - 4), longest=longest)
    extend, opening = sorted([problem.gap.open, problem.gap.extend])
    return problem.under(gap=Gotoh(opening, extend), notation=NOTATIONS[notation])


@pytest.mark.parametrize("notation", ["gusfield", "freiburg"])
def test_each_alignment_is_counted_once(notation):
    rng = random.Random(notation)
    for mode in (BASIC_MODES + BASIC_MODES[:2] * 5) * cases(3, thorough=12):
        assert_solved_as_by_brute_force(best_of_three_problem(rng, mode, notation, longest=4))


@pytest.mark.parametrize("notation", BEST_OF_THREE)
def test_scores_and_counts_are_biopythons(notation):
    rng = random.Random(notation)
    for mode in BASIC_MODES * 3 + BASIC_MODES[:2] * 20:
        problem = best_of_three_problem(rng, mode, notation, longest=12)
        expected = biopython_aligner(problem).align(problem.x.letters, problem.y.letters)
        solution = solve(problem)
        assert (solution.score, solution.count) == (expected.score, len(expected))


@pytest.mark.parametrize("tie_break", ["diagonal", "upmost", "downmost"])
@pytest.mark.parametrize("notation", ["gusfield", "freiburg"])
def test_the_alignments_come_in_the_same_order_in_both_families(notation, tie_break):
    rng = random.Random(notation + tie_break)
    for mode in [*BASIC_MODES, Anchored(), Penalised(500, 1000)] * cases(1, thorough=4):
        problem = best_of_three_problem(rng, mode, notation, longest=6)
        own, usual = (solve(p, tie_break, range(40)).alignments for p in (problem, problem.by_endings))
        assert [replace(a, path=[], column_steps=[]) for a in own] == [
            replace(a, path=[], column_steps=[]) for a in usual
        ]
        for alignment in own[:2]:
            assert alignment.path[-1][2] == problem.model.state_names[0]
            given = follow(problem, moves_of(alignment.x, alignment.y), *spelled(alignment)[:2])
            assert given.score / 1000 == alignment.score


def test_each_part_can_be_changed_alone(api):
    gap = {"model": "gotoh", "open": 3, "extend": 1, "extend_first": True}
    reply = api(
        "align", x="AAT", y="ACACT", scoring=ONE, gap=gap, affine_family="best", names=["S", "A", "B"], transposed=True
    )
    assert (reply["score"], reply["gap"], reply["gap_cost"], reply["transposed"]) == (-4, gap, "3 + 1·g", True)
    assert list(reply["matrices"]) == list(reply["pointers"]) == ["S", "A", "B"]
    assert len(reply["matrices"]["S"]) == 4
    assert list(api("align", x="A", y="A", gap=gap, notation="gusfield", affine_family="endings")["matrices"]) == [
        "M",
        "Ix",
        "Iy",
    ]


@pytest.mark.parametrize(
    ("rules", "code"),
    [
        ({"notation": "freiburg"}, "gap_formula"),
        ({"names": "A B"}, "names_unused"),
        ({"notation": "compeau", "gap": "affine"}, "other_family"),
        ({"notation": "compeau", "mode": "repeats", "threshold": 1}, "other_family"),
    ],
)
def test_a_departure_from_the_book_is_noted(rules, code):
    assert [note.code for note in alignlab.align("AC", "A", open=3, extend=1, **ONE, **rules).notes] == [code]


@pytest.mark.parametrize(
    ("rules", "field", "words"),
    [
        ({"notation": "compeau", "open": 1, "extend": 2}, "extend", "charged as a new gap"),
        ({"notation": "knuth"}, "notation", "durbin"),
        ({"open": 2, "extend": 1, "names": "A B A"}, "names", "called A"),
        ({"open": 2, "names": ["<b>"]}, "names", "cannot name a matrix"),
        ({"open": 2, "extend_first": True}, "extend_first", "no use for this"),
    ],
)
def test_what_does_not_fit_is_refused(rules, field, words):
    with pytest.raises(alignlab.InputError, match=words) as refusal:
        alignlab.align("AC", "A", **rules)
    assert refusal.value.field == field


@pytest.mark.parametrize("route", ["near-optimal", "temperature", "islands", "best-local", "significance", "evalue"])
def test_no_other_result_depends_on_the_notation(api, route):
    pair = {"x": "HEAGAWGHEE", "y": "PAWHEAE", "mode": "local", "scoring": {"matrix": "BLOSUM62"}}
    pair |= {"seed": 1} if route == "significance" else {}
    usual = api(route, pair, gap={"model": "gotoh", "open": 12, "extend": 1})
    own = api(route, pair, gap={"model": "gotoh", "open": 11, "extend": 1, "extend_first": True}, notation="gusfield")
    for reply in (usual, own):
        for alignment in reply.get("alignments", []):
            del alignment["path"], alignment["column_steps"]
    assert {name for name in usual if usual[name] != own[name]} == {
        "gap",
        "gap_cost",
        "gap_rule",
        "notation",
        "transposed",
    }


def test_a_border_formula_keeps_to_the_band():
    result = alignlab.align("A", "CC", open=2, band=1, **ONE)
    assert result.recurrence.endswith("F(0,j) = −j·d\nOnly cells with −1 ≤ j − i ≤ 1 are filled.")
    assert result.model.borders[-1].where.j_max == 1
