import gzip
import io
import random

import numpy as np
import pytest
from Bio import SeqIO

import alignlab
from alignlab.data.examples import example_sequence
from tests.effort import cases
from tests.oracles import random_letters
from tests.sequences.samples import FILES

X, Y = "HEAGAWGHEE", "PAWHEAE"
DURBIN = {"matrix": "BLOSUM50", "open": 8}
SIMPLE = {"match": 1, "mismatch": -1, "open": 2}
HBA, HBB = example_sequence("HBA_HUMAN"), example_sequence("HBB_HUMAN")


def test_rows_within_whole_sequences():
    result = alignlab.score_alignment("AW", "AW", within=(X, Y), mode="local", **DURBIN)
    assert (result.score, result.optimal_score, result.shortfall) == (20, 28, 8)
    assert result.alignment.to_biopython().coordinates.tolist() == [[4, 6], [1, 3]]


def test_rows_keep_the_gaps_of_their_file():
    result = alignlab.score_alignment(*alignlab.read(">x\nHEAGAWGHE-E\n>y\n--P-AW-HEAE"), **DURBIN)
    assert str(result).startswith("Score 1, which is optimal")


def test_significance_is_the_apis(api):
    result = alignlab.significance(HBA, HBB, preset="blastp", shuffles=200, seed=5, side="both")
    reply = api("significance", x=HBA, y=HBB, preset="blastp", shuffles=200, seed=5, side="both")
    assert (result.histogram.counts, result.gumbel.lambda_) == (reply["histogram"]["counts"], reply["gumbel"]["lambda"])
    assert reply["verdict"] in str(result)


def test_every_form_of_database(api, tmp_path):
    text = f">beta\n{HBB}\n>alpha\n{HBA}\n"
    (path := tmp_path / "globins.fa").write_text(text)
    expected = [(hit["id"], hit["evalue"]) for hit in api("search", query=HBA, library=text)["hits"]]
    assert [name for name, _ in expected] == ["alpha", "beta"]
    with path.open() as handle:
        for form in (text, path, str(path), SeqIO.parse(handle, "fasta"), alignlab.read(path)):
            assert [(hit.id, hit.evalue) for hit in alignlab.search(HBA, form).hits] == expected
    for named in ({"beta": HBB, "alpha": HBA}, SeqIO.to_dict(SeqIO.parse(io.StringIO(text), "fasta"))):
        assert [(hit.id, hit.evalue) for hit in alignlab.search(HBA, named).hits] == expected
    assert [hit.id for hit in alignlab.search(HBA, library=[HBB, HBA]).hits] == ["entry_2", "entry_1"]


@pytest.mark.parametrize("database", ["protein", "missing.fasta", [], [3], 3, np.array(3), ">empty\n"], ids=repr)
def test_a_bad_database_is_named(database):
    with pytest.raises(alignlab.InputError) as raised:
        alignlab.search(HBA, database)
    assert raised.value.field == "database"


@pytest.mark.parametrize("layout", FILES)
def test_read_is_the_apis(client, tmp_path, layout):
    (path := tmp_path / "file.gz").write_bytes(gzip.compress(FILES[layout][0].encode()))
    records, reply = alignlab.read(path), client.post("/api/v1/sequences", content=path.read_bytes()).json()
    assert [record.model_dump() for record in records] == reply["records"]
    assert [note.code for note in records.notes] == [note["code"] for note in reply["notes"]]


@pytest.mark.parametrize(
    "keywords",
    [DURBIN, {"open": 2.1, "extend": 0.1}, {"objective": "min", "open": 1, "extend": 1}, {"band": 4}],
    ids=str,
)
def test_the_true_matrices_are_right_in_every_form(keywords):
    matrices = alignlab.align(X, Y, **keywords).matrices
    stacked = np.array(list(matrices.values()))
    forms = [matrices, stacked, stacked.tolist(), stacked.astype(np.float32), stacked.transpose(0, 2, 1)]
    for form in [*forms, stacked.clip(-1e9, 1e9)]:
        assert alignlab.check_matrix(X, Y, form, **keywords).verdict == "Every cell is right."


def test_any_one_wrong_cell_of_an_array_is_found():
    true = alignlab.align("ACG", "AGG", **SIMPLE).matrices["F"]
    for i, j in np.ndindex(true.shape):
        wrong = true.copy()
        wrong[i, j] += 0.5
        first = alignlab.check_matrix("ACG", "AGG", wrong, **SIMPLE).first_wrong
        assert (first.i, first.j) == (i, j)


@pytest.mark.parametrize("y", ["GGA", "GA"])
def test_a_right_array_passes_either_way_round_and_says_which(y):
    true = alignlab.align("ACG", y, **SIMPLE).matrices["F"]
    reports = [alignlab.check_matrix("ACG", y, array, **SIMPLE) for array in (true, true.T)]
    assert [(bool(r), r.is_transposed, len(r.notes)) for r in reports] == [(True, False, 0), (True, True, 1)]


def test_a_wrong_square_array_is_not_turned_to_make_it_look_better():
    array = alignlab.align("ACG", "GGA", **SIMPLE).matrices["F"].T.copy()
    array[3, 3] += 1
    report = alignlab.check_matrix("ACG", "GGA", array, **SIMPLE)
    assert (bool(report), report.is_transposed) == (False, False)
    assert "pass its transpose" in str(report)


def test_homework_as_text():
    assert alignlab.check_matrix("AC", "A", "0 -2 -4\n-2 1 3", **SIMPLE).first_wrong.i == 2


@pytest.mark.parametrize(
    ("homework", "words"),
    [
        ([[0, 1], [2]], "equally long"),
        ([[0, 1], [2, 3]], r"shape \(3, 2\)"),
        ([0, 1], "two dimensions"),
        (None, "two dimensions"),
        ({"M": [[0]]}, "one matrix, F"),
        ([[0, -2], [-2, None], [-4, -1]], r"F\(1,1\) is not a number"),
        ([[0, -2], [-2, 1 / 3], [-4, -1]], "three decimal"),
        ("0 1 2 3 4", "rows of"),
    ],
    ids=repr,
)
def test_bad_homework_is_named(homework, words):
    with pytest.raises(alignlab.InputError, match=words) as raised:
        alignlab.check_matrix("AC", "A", homework, **SIMPLE)
    assert raised.value.field == "homework"


@pytest.mark.parametrize(
    "mode", [{"mode": "overlap"}, {"mode": "penalised", "start_penalty": 2, "end_penalty": 2}], ids=str
)
def test_optimal_rows_are_optimal_wherever_else_their_letters_occur(mode):
    rng = random.Random(1)
    for _ in range(cases(15, thorough=60)):
        pair = random_letters(rng, 2, 9, "AC"), random_letters(rng, 2, 9, "AC")
        for rows in alignlab.align(*pair, **mode, **SIMPLE).alignments[:3]:
            assert alignlab.score_alignment(rows.x, rows.y, within=pair, **mode, **SIMPLE).shortfall == 0


@pytest.mark.parametrize("stand_in", [-999, -1000, -99999])
def test_a_stand_in_for_infinity_is_read_with_a_note(stand_in):
    pair = "ACGTACGTACGTAC" * 2, "ACGTACGTACGT"
    matrices = {name: np.maximum(values, stand_in) for name, values in alignlab.align(*pair).matrices.items()}
    report = alignlab.check_matrix(*pair, matrices)
    assert (report.mistakes, report.notes[-1].code) == (0, "stand_ins")


def test_drift_in_single_precision_is_no_slip():
    border = np.cumsum(np.full(300, -1.1, np.float32))
    table = np.column_stack([[0, *border], [-1.1, 1, *(border[:-1] + 1)]])
    assert alignlab.check_matrix("A" * 300, "A", table, match=1, mismatch=-1, open=1.1).mistakes == 0


def test_sums_may_pass_the_limit_on_one_score():
    large = {"match": 600_000, "mismatch": -1, "open": 600_000}
    assert alignlab.check_matrix("AAC", "AA", alignlab.align("AAC", "AA", **large).matrices, **large).mistakes == 0
