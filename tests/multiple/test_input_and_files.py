import io
import json

import pytest
from Bio import Align, AlignIO, Phylo, SeqIO

import alignlab
from alignlab.core.progress import CancelledError, Progress
from alignlab.data.families import family_examples
from alignlab.operations.multiple import MultipleRequest, plan_multiple
from alignlab.operations.shared.limits import Limits
from app.cli import main
from tests.multiple.oracles import rows_of

GLOBINS = family_examples()["Real families"]["Seven globins"]["sequences"]
AWKWARD = ["a(b):c,d;", "it's", "#1", "//", "CLUSTAL", "same", "same", "same_2", "x" * 70, "é<b>", "[n]", "1.5"]
FORMATS = ["fasta", "clustal", "stockholm", "newick"]
SIXTY = "ACGTTGCAAGCTTGACCATG" * 3


def codes_of(reply):
    return [note["code"] for note in reply["notes"]]


def letters_of(reply):
    return [row.replace("-", "") for row in rows_of(reply)]


@pytest.mark.parametrize(
    "sequences",
    [GLOBINS, "".join(f">{name} a title\n{'HEAGAWGHEE'[k % 4 :]}\n" for k, name in enumerate(AWKWARD)) + ">empty\n"],
    ids=["globins", "awkward names"],
)
def test_biopython_reads_every_file_back(api, sequences):
    reply = api("multiple", sequences=sequences, formats=FORMATS)
    labels, files = reply["labels"], reply["files"]
    assert len(set(labels)) == len(labels)
    assert [entry["id"] for entry in reply["rows"]] == [r.id for r in SeqIO.parse(io.StringIO(sequences), "fasta")]
    for layout in FORMATS[:3]:
        old, new = AlignIO.read(io.StringIO(files[layout]), layout), Align.read(io.StringIO(files[layout]), layout)
        assert [record.id for record in old] == [record.id for record in new.sequences] == labels
        assert [str(record.seq) for record in old] == list(new) == rows_of(reply)
        again = api("multiple", sequences=files[layout], method="given")
        assert (rows_of(again), again["score"]) == (rows_of(reply), reply["score"])
    assert {leaf.name for leaf in Phylo.read(io.StringIO(files["newick"]), "newick").get_terminals()} == set(labels)


def test_clustals_marks(api):
    text = api("multiple", sequences="WIAW-\nWLGDK", method="given", formats=["clustal"])["files"]["clustal"]
    assert text.splitlines()[-1] == "       *:.  "


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("GATTACA\nGATCA\nGTTAC\n", ["GATTACA", "GATCA", "GTTAC"]),
        ("gattaca\r\n\r\ngatca\r\n\r\ngttac", ["GATTACA", "GATCA", "GTTAC"]),
        ("GAT-ACA\nGATTACA\n*** ***", ["GATACA", "GATTACA"]),
        ("human GATTACAGG\nmouse GATCAGGT\nrat GTTACAGG", ["GATTACAGG", "GATCAGGT", "GTTACAGG"]),
        ("MKVLAAGIW\nMKVLSAGIW\n****.****", ["MKVLAAGIW", "MKVLSAGIW"]),
        ("A C G - T\nA C - G T\nA\t-\tG\tG\tT", ["ACGT", "ACGT", "AGGT"]),
        ("ATG GCC CTG TGG\nATG GCA CTG", ["ATGGCCCTGTGG", "ATGGCACTG"]),
        ("Met Val His\nMet Leu His", ["MVH", "MLH"]),
        ("Met\nVal\nHis", ["MVH"]),
        ("HUMAN GIVEQCCTS\nCAT GIVEQCCAS", ["GIVEQCCTS", "GIVEQCCAS"]),
        ("ACGTACGT\n....T...\n.A......", ["ACGTACGT", "ACGTTCGT", "AAGTACGT"]),
        ("CLUSTAL W\n\nhuman ACGT\nmouse ACGA\n", ["ACGT", "ACGA"]),
        ("name,sequence\nhuman,GATTACAGG\nmouse,GATCAGGT", ["GATTACAGG", "GATCAGGT"]),
        (f"{SIXTY}\nACG\n\n{SIXTY}\nAT", [f"{SIXTY}ACG", f"{SIXTY}AT"]),
        (f"{SIXTY}\n{SIXTY}\nACG", [f"{SIXTY}{SIXTY}ACG"]),
        (f"{SIXTY}\n{SIXTY}\n{SIXTY}", [SIXTY] * 3),
    ],
)
def test_pastes(api, client, text, letters):
    assert letters_of(api("multiple", sequences=text)) == letters
    records = client.post("/api/v1/sequences?family=true", content=text).json()["records"]
    assert [record["sequence"] for record in records] == letters


@pytest.mark.parametrize(
    ("body", "rows", "code"),
    [
        ({"sequences": "GATTACA"}, ["GATTACA"], "one_sequence"),
        ({"sequences": "human AC\nhuman GT\nmouse ACGT"}, ["ACGT", "ACGT"], "lines_joined"),
        ({"sequences": "MKVL*\nMKVL"}, ["MKVL*", "MKVL-"], "stop_scored"),
        ({"sequences": "GATTACA", "method": "exact"}, ["GATTACA"], "one_sequence"),
        ({"sequences": ">a\nGATC\n>a\nGATC\n>a\nGATC"}, ["GATC"] * 3, "renamed"),
        ({"sequences": ">a\nGATC\n>b\n>c\nGATC"}, ["GATC", "----", "GATC"], "empty_records"),
        ({"sequences": ">a\n>b\n>c\nGA", "method": "exact"}, ["--", "--", "GA"], "empty_records"),
        ({"sequences": "GAUUACA\nGATTACA\nGAUUACA"}, ["GAUUACA", "GATTACA", "GAUUACA"], "letter_read_as"),
        (
            {"sequences": "GATC\nGATC", "gap": {"model": "affine", "open": 5, "extend": 1}},
            ["GATC"] * 2,
            "affine_as_gotoh",
        ),
    ],
)
def test_odd_families_get_an_answer_and_a_note(api, body, rows, code):
    reply = api("multiple", body, formats=FORMATS, steps=True)
    assert (rows_of(reply), code in codes_of(reply)) == (rows, True)


MIXED = ">gene\nATGGTGCATCTGACTCCTGAG\n>protein\nMVHLTPEEKSAVTALWGKV"
AFFINE = {"model": "gotoh", "open": 5, "extend": 1}


@pytest.mark.parametrize(
    ("route", "body", "field", "words"),
    [
        ("multiple", {"sequences": ""}, "sequences", "no sequence letters"),
        ("multiple", {"sequences": "--\n--", "method": "given"}, "sequences", "no sequence letters"),
        ("multiple", {"sequences": MIXED}, "sequences", "“gene” looks like DNA or RNA, and “protein” does not"),
        (
            "multiple",
            {"sequences": MIXED, "scoring": {"matrix": "NUC.4.4"}},
            "sequences",
            "In “protein”: The letter “L”",
        ),
        ("multiple", {"sequences": "human\nMVHLTPEEK\nmouse\nMVHLTDAEK"}, "sequences", "“human” looks like a name"),
        ("multiple", {"sequences": f"{SIXTY}\nACG\n{SIXTY}\nAT"}, "sequences", "not clear where each sequence ends"),
        ("multiple", {"sequences": "ATGGCCCTGTGGATGCGC\nMALWMRLLPLL"}, "sequences", "“seq1” looks like DNA"),
        ("multiple", {"sequences": "AC_T\nACGT", "method": "given"}, "sequences", "Write a gap as -"),
        ("multiple", {"sequences": "A\nC\nG\nT", "method": "exact"}, "method", "up to three"),
        ("multiple", {"sequences": "A\nC\nG", "method": "exact", "gap": AFFINE}, "gap.model", "linear gaps"),
        ("multiple", {"sequences": "A\nC", "gap": {"model": "general", "costs": [1]}}, "gap.model", "linear or affine"),
        (
            "multiple",
            {"sequences": "AC-\nAC", "method": "given"},
            "sequences",
            "“seq1” has 3 columns and “seq2” has 2",
        ),
        ("multiple", {"sequences": "AC\nAC", "method": "given", "formats": ["newick"]}, "formats", "no guide tree"),
        ("multiple", {"sequences": ">a\nAC\n" * 1001}, "sequences", "more than 1,000"),
        ("multiple", {"sequences": f">long\n{'A' * 10_001}"}, "sequences", "“long” has 10,001 letters"),
        ("multiple", {"sequences": f">a\n{'A' * 9000}\n" * 300}, "sequences", "seconds"),
        ("multiple", {"sequences": f">a\n{'A' * 2000}\n" * 100, "refinements": 20}, "refinements", "Use fewer"),
        ("multiple", {"sequences": f">a\n{'A' * 300}\n" * 3, "method": "exact"}, "sequences", "about 250 letters each"),
        ("multiple", {"sequences": f">a\n{'A' * 99}\n" * 200, "gap": AFFINE | {"open": 1e6}}, "gap.open", "too large"),
        ("multiple/merge", {"sequences": "ACGT"}, "sequences", "nothing is merged"),
        ("multiple/merge", {"sequences": "AC\nAG", "merge": 1}, "merge", "1 merge"),
        ("multiple/cube", {"sequences": "AC\nAG"}, "sequences", "three sequences"),
        ("multiple/cube", {"sequences": "AC\nAG\nA", "slice": 2}, "slice", "1 letter"),
        ("multiple/cube", {"sequences": "AC\nAG\nA", "chosen": [0, 1, -1]}, "chosen", "3 sequences"),
    ],
)
def test_refusals(api, route, body, field, words):
    named, message = api.refusal(route, body)
    assert (named, words in message) == (field, True), message


def test_mixed_kinds_are_aligned_once_the_scores_are_chosen(api):
    assert "mixed_kinds" in codes_of(api("multiple", sequences=MIXED, scoring={"matrix": "BLOSUM62"}))


def test_a_merge_too_large_to_show_still_has_its_rows(api):
    reply = api("multiple/merge", sequences=f">a\n{'ACG' * 300}\n" * 2)
    assert (reply["matrix"], reply["merged"]["rows"]) == (None, ["ACG" * 300] * 2)
    assert "too_large_to_show" in codes_of(reply)


def test_work_stops_once_it_is_cancelled():
    updates = []
    progress = Progress(lambda update: (updates.append(update), len(updates) == 10 and progress.cancel()))
    with pytest.raises(CancelledError):
        plan_multiple(MultipleRequest(sequences=GLOBINS), Limits()).run(progress)
    assert len(updates) == 10


def test_the_library_takes_pythons_values_and_saves_by_ending(api, tmp_path):
    records = list(SeqIO.parse(io.StringIO(GLOBINS), "fasta"))
    expected = api("multiple", sequences=GLOBINS, formats=FORMATS)
    for source in (records, {record.id: str(record.seq) for record in records}, GLOBINS):
        result = alignlab.align_multiple(source)
        assert [vars(entry) for entry in result.rows] == expected["rows"]
    for ending, layout in zip(("fasta", "aln", "sto", "nwk"), FORMATS, strict=True):
        assert result.save(tmp_path / f"globins.{ending}").read_text() == expected["files"][layout]
    given = alignlab.align_multiple(AlignIO.read(tmp_path / "globins.aln", "clustal"), method="given")
    assert given.score == result.score
    assert str(result).startswith(f"{expected['verdict']}\nScores: BLOSUM62.")
    for call, field in (
        (lambda: given.format("newick"), "format"),
        (lambda: result.save(tmp_path / "globins.doc"), "path"),
        (lambda: alignlab.align_multiple(["A", "C"], open=-1), "open"),
        (lambda: alignlab.align_multiple(["A", "C"], mode="local"), "mode"),
    ):
        with pytest.raises(alignlab.InputError) as raised:
            call()
        assert raised.value.field == field


def test_the_command_joins_files_and_letters(api, capsys, tmp_path):
    (tmp_path / "two.fa").write_text(">a first\nGATTACA\n>b\nGATCA\n")
    words = ["multiple", str(tmp_path / "two.fa"), "GTTACA", "--match", "1", "--mismatch", "-1", "--open", "2"]
    assert main([*words, "--format", "fasta"]) == 0
    assert capsys.readouterr().out == ">a first\nGATTACA\n>b\nG-AT-CA\n>seq3\nG-TTACA\n"
    assert main([*words, "--method", "exact", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["score"] == 4
    assert main([*words, "--tree", "ml"]) == 2
    assert capsys.readouterr().err.startswith("alignlab: --tree: ")
