import io
import itertools
import pickle
import random
from dataclasses import asdict

import numpy as np
import pytest
from Bio import SeqIO
from Bio.Align import PairwiseAligner, substitution_matrices
from Bio.Seq import MutableSeq, Seq
from Bio.SeqRecord import SeqRecord

import alignlab
from alignlab.operations.shared.keywords import keywords_of
from alignlab.operations.shared.problem_fields import ProblemInput
from alignlab.pairwise.entries import field_specs
from alignlab.pairwise.modes import MODES
from alignlab.public.keywords import RuleKeywords
from benchmarks.harness import mutated, random_sequence
from tests.effort import cases
from tests.oracles import random_letters

X, Y = "HEAGAWGHEE", "PAWHEAE"
DURBIN = {"matrix": "BLOSUM50", "open": 8}


@pytest.mark.parametrize("mode", ["global", "local"])
def test_scores_and_converted_alignments_are_biopythons(mode):
    rng = random.Random(mode)
    peer = PairwiseAligner(mode=mode, match_score=2, mismatch_score=-1.5, open_gap_score=-2.5, extend_gap_score=-0.5)
    for _ in range(40):
        x, y = random_letters(rng, 1, 9), random_letters(rng, 1, 9)
        result, theirs = alignlab.align(x, y, mode=mode, match=2, mismatch=-1.5, open=2.5, extend=0.5), peer.align(x, y)
        ours = [alignment.to_biopython() for alignment in result.alignments]
        assert (result.score, result.count) == (theirs.score, len(theirs))
        assert sorted(a.coordinates.tolist() for a in ours) == sorted(a.coordinates.tolist() for a in theirs)
        assert [tuple(converted) for converted in ours] == [(a.x, a.y) for a in result.alignments]


@pytest.mark.parametrize(
    "keywords", [DURBIN, {"open": 2.5, "extend": 0.125}, {"objective": "min", "open": 1, "extend": 1}, {"band": 3}]
)
def test_matrices_are_those_of_the_api(api, keywords):
    result = alignlab.align(X, Y, **keywords)
    rules = {name: keywords[name] for name in ("objective", "band") if name in keywords}
    reply = api("align", x=X, y=Y, scoring=result.scoring, gap=result.gap, **rules)
    unreached = np.inf if "objective" in keywords else -np.inf
    for name, rows in reply["matrices"].items():
        assert result.matrices[name].tolist() == [[unreached if v is None else v for v in row] for row in rows]
        assert result.pointers[name].tolist() == reply["pointers"][name]
    assert [a.y for a in result.alignments[:10]] == [a["y"] for a in reply["alignments"]]


@pytest.mark.parametrize(
    ("keywords", "model"),
    [({"open": 8}, "linear"), ({"open": 8, "extend": 2}, "gotoh"), ({"costs": np.array([5, 7])}, "general")],
)
def test_the_penalties_imply_the_gap_model(keywords, model):
    assert alignlab.align(X, Y, **keywords).gap["model"] == model


@pytest.mark.parametrize("gap", [{"open": 0}, {"open": 0, "extend": 0}, {"costs": [0]}], ids=str)
@pytest.mark.parametrize("mode", [mode for mode in MODES if mode not in ("local", "penalised")])
def test_indexing_gives_what_a_loop_does(mode, gap):
    more = {"threshold": 0} if "threshold" in field_specs(MODES[mode]) else {}
    # Everything ties, so with repeats each further letter multiplies the alignments to be listed.
    pair = cases(("ACC", "GT"), thorough=("ACCA", "GTG")) if "threshold" in more else ("ACCA", "GTG")
    result = alignlab.align(*pair, mode=mode, match=0, mismatch=0, **gap, **more)
    listed = list(result.alignments)
    assert len(listed) == len(result.alignments) == result.count
    assert result.alignments[::7] == listed[::7]
    assert result.alignments[-1] == listed[-1]
    with pytest.raises(IndexError):
        result.alignments[result.count]


def test_more_alignments_than_could_be_listed():
    result = alignlab.align("A" * 40, "C" * 40, match=0, mismatch=0, open=0)
    assert result.count == 378150244155138145169182750209  # the central Delannoy number, OEIS A001850
    assert result.alignments
    assert (result.alignments[0].cigar, result.alignments[-1].cigar) == ("40M", "40D40I")
    assert next(reversed(result.alignments)).cigar == "40D40I"
    assert len({a.cigar for a in itertools.islice(result.alignments, 5)}) == 5
    assert "about 3.78e+29 optimal alignments" in str(result)
    with pytest.raises(alignlab.InputError, match="Loop over"):
        result.alignments[:]


def test_a_long_pair_goes_to_linear_space():
    x, y = (random_letters(random.Random(seed), 1700, 1700, "ACGT") for seed in (1, 2))
    keywords = {"match": 1, "mismatch": -1, "open": 2}
    with pytest.raises(alignlab.InputError, match="Pass matrices=False"):
        alignlab.align(x, y, **keywords)
    result = alignlab.align(x, y, matrices=False, **keywords)
    assert result.score == PairwiseAligner(match_score=1, mismatch_score=-1, gap_score=-2).score(x, y)
    assert (result.count, len(result.alignments), result.matrices) == (None, 1, {})
    assert alignlab.align(x, y, limits={"max_cells": 3_000_000}, **keywords).matrices["F"][-1, -1] == result.score


def test_every_form_of_sequence(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fasta = f">name more words\n{X.lower()}\n"
    for name in ("x.fasta", "bare"):
        (tmp_path / name).write_text(fasta)
    named = [fasta, fasta.encode("utf-16"), "x.fasta", "bare", tmp_path / "bare", io.StringIO(fasta)]
    named += [SeqIO.read("x.fasta", "fasta"), alignlab.read(fasta)[0], alignlab.read(fasta)]
    for forms, title in ((named, ("name", "more words")), ([Seq(X), MutableSeq(X), SeqRecord(Seq(X))], ("", ""))):
        for form in forms:
            result = alignlab.align(form, Y, **DURBIN)
            assert (result.score, result.sequences.x.id, result.sequences.x.description) == (1, *title)
    assert alignlab.align(b"bare", "BARE", match=1, mismatch=0).score == 4


def test_every_form_of_matrix(tmp_path):
    fine = substitution_matrices.load("BLOSUM50") + 0.125
    (tmp_path / "fine.txt").write_text(format(fine, "%.3f"))
    expected = PairwiseAligner(substitution_matrix=fine, gap_score=-8).score(X, Y)
    for form in (fine, tmp_path / "fine.txt", str(tmp_path / "fine.txt"), format(fine, "%.3f")):
        assert alignlab.align(X, Y, matrix=form, open=np.int64(8)).score == expected


@pytest.mark.parametrize(
    ("arguments", "field", "words"),
    [
        ({"x": "missing.fasta"}, "x", "Cannot read"),
        ({"x": "seq1"}, "x", "Cannot read"),
        ({"matrix": "blosum51"}, "matrix", "no matrix called"),
        ({"costs": []}, "costs", "too short"),
        ({"x": None}, "x", "NoneType"),
        ({"y": ["A", "C"]}, "y", "one of its records"),
        ({"y": Seq(None, 5)}, "y", "no letters"),
        ({"y": Seq("AC7T")}, "y", "position 3"),
        ({"y": Seq(b"AC\xff")}, "y", "not letters"),
        ({"matrix": substitution_matrices.Array((1, 2), 2)}, "matrix", "each pair"),
        ({"limits": np.array([1, 2])}, "limits", "dictionary"),
        ({"opne": 8}, "opne", "Did you mean open"),
        ({"open": "8"}, "open", "must be a number"),
        ({"open": float("nan")}, "open", "finite"),
        ({"extend": 1}, "open", "Give d"),
        ({"gap": -2}, "gap", "open to 2"),
        ({"gap": "afine"}, "gap", "“gap” must be"),
        ({"matrix": "BLOSUM"}, "matrix", "no matrix called"),
        ({"matrix": "A C\nA 1"}, "matrix", "column but no row"),
        ({"matrix": 62}, "matrix", "Give a name"),
        ({"automaton": "{"}, "automaton", "not valid JSON"),
        ({"open": 2, "extend": 1, "switch": 1, "t_match": 1}, "t_mismatch", "Give both"),
        ({"mode": "overlap", "free_ends": "left"}, "free_ends", "x_start"),
        ({"limits": {"max_cell": 1}}, "limits", "max_cells"),
        ({"limits": {"max_cells": 0}}, "limits", "more than 0"),
    ],
)
def test_bad_input_names_its_keyword(arguments, field, words):
    with pytest.raises(ValueError, match=words) as raised:
        alignlab.align(**{"x": X, "y": Y} | arguments)
    assert (type(raised.value), raised.value.field) == (alignlab.InputError, field)


def test_a_missing_matrix_says_which_there_are():
    with pytest.raises(KeyError, match="M, Ix, Iy"):
        alignlab.align(X, Y).matrices["F"]


def test_results_and_errors_pass_between_processes():
    result = pickle.loads(pickle.dumps(alignlab.align(X, Y, **DURBIN)))
    assert (result.alignments[2].y, result.matrices["F"][10, 7]) == ("-PA--W-HEAE", 1)
    assert pickle.loads(pickle.dumps(alignlab.InputError("x", "Why."))).message == "Why."


def test_printing_shows_the_notes_and_repr_is_short():
    result = alignlab.align(X.lower(), Y)
    assert all(note.message in str(result) for note in result.notes)
    assert (len(result.notes), repr(result)) == (3, "<AlignResult: Score 1, 2 optimal alignments>")


def test_the_typed_keywords_are_the_requests():
    assert set(RuleKeywords.__annotations__) - {"limits"} == set(keywords_of(ProblemInput)) - {"x", "y"}


def test_none_is_the_same_as_left_out():
    result = alignlab.align(X, Y, tie_break=None, matrices=None, mode=None, extend=None, **DURBIN)
    assert (result.alignments[0].y, list(result.matrices)) == ("--P-AW-HEAE", ["F"])


def test_open_alone_says_that_it_replaces_a_presets_affine_gaps():
    assert "add extend=0.5" in str(alignlab.align(X, Y, preset="needle", open=10))
    assert "add extend" not in str(alignlab.align(X, Y, preset="needle", open=10, extend=1))


def test_a_positive_mismatch_is_noted_unless_it_is_a_cost():
    codes = [
        [n.code for n in alignlab.align(X, Y, match=0, mismatch=1, open=1, objective=o).notes] for o in ("max", "min")
    ]
    assert codes == [["mismatch_rewarded"], []]


def test_a_long_alignment_is_the_first_of_the_whole_matrices():
    x = random_sequence(1700, 1, "ACGT")
    pair, keywords = (x, mutated(x, 0.3, 2)), {"tie_break": "upmost", "notation": "gusfield"}
    whole = alignlab.align(*pair, limits={"max_cells": 5_000_000}, **keywords).alignments[0]
    (banded,) = alignlab.align(*pair, matrices=False, **keywords).alignments
    assert isinstance(banded, alignlab.Alignment)
    assert asdict(pickle.loads(pickle.dumps(banded))) == asdict(banded) == asdict(whole) | {"common": None}


def test_a_pair_past_the_limit_on_cells_is_aligned_if_its_band_is_within_it():
    x, limits = random_sequence(150_000, 1, "ACGT"), {"max_band_cells": 400_000_000}
    y = x[:70_000] + x[70_003:]
    assert alignlab.align(x, y, matrices=False, limits=limits).score == 5 * len(y) - 16 - 2 * 4
    for other, reason in ((str(Seq(x).reverse_complement()), "opposite strands"), (x[:100_000], "lengths differ")):
        with pytest.raises(alignlab.InputError, match=f"up to 400,000,000.*{reason}"):
            alignlab.align(x, other, matrices=False, limits=limits)


def test_the_limits_of_the_first_release_still_hold_if_set():
    x, y = (random_sequence(2000, seed, "ACGT") for seed in (1, 2))
    with pytest.raises(alignlab.InputError, match="the limit is 1,999"):
        alignlab.align(x, y, matrices=False, limits={"max_length": 1999})
    with pytest.raises(alignlab.InputError, match="up to 1,000,000"):
        alignlab.align(x, y, matrices=False, limits={"max_linear_cells": 1_000_000})
