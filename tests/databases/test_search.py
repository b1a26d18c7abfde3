import io
import random

import pytest
from Bio import SearchIO
from Bio.Data.CodonTable import standard_dna_table
from Bio.Seq import Seq

from alignlab.data.examples import example_sequence
from alignlab.databases.library import load_database
from alignlab.sequences.translation import translate
from app.cli import main
from app.settings import Settings
from benchmarks.harness import mutated, random_sequence
from tests.one_process import one_process_client
from tests.oracles import biopython_aligner, make_problem, prefix_scores

METHODS = ["exact", "blast", "fasta"]
HBA = example_sequence("HBA_HUMAN")
GENE = "".join(standard_dna_table.back_table[letter] for letter in HBA)


def fasta(**records):
    return "".join(f">{name}\n{letters}\n" for name, letters in records.items())


def other_strand(letters):
    return str(Seq(letters).reverse_complement())


def decoys(alphabet="ARNDCQEGHILKMFPSTWYV"):
    return fasta(**{f"decoy{k}": random_sequence(200, k, alphabet) for k in range(20)})


def test_exact_scores_are_biopythons_and_heuristics_never_beat_them(api):
    records, aligner = (
        load_database("proteins").records,
        biopython_aligner(make_problem("", "", "local", "BLOSUM62", ("gotoh", 12, 1))),
    )
    for method in METHODS:
        hits = api("search", query=HBA, method=method)["hits"]
        assert {"HBB_HUMAN", "MYG_PHYCA", "GLB5_PETMA"} <= {hit["id"] for hit in hits}
        assert [hit["evalue"] for hit in hits] == sorted(hit["evalue"] for hit in hits)
        for hit in hits:
            optimum = aligner.score(HBA, records[hit["entry"]].letters) / 1000
            assert hit["score"] == optimum if method == "exact" or hit["evalue"] < 1e-10 else hit["score"] <= optimum


@pytest.mark.slow
@pytest.mark.usefixtures("rough_simulation")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("gap", [("gotoh", 12, 1), ("affine", 12, 1), ("linear", 9), ("gapless", 0)])
def test_every_segment_rescores_to_its_score(api, method, gap):
    relatives = {f"r{k}": random_sequence(k, k) + mutated(HBA, 0.4, k) for k in range(12)}
    given = dict(zip(("model", "open", "extend"), gap, strict=False)) if gap[1] else {"model": "gapless"}
    hits = api("search", query=HBA, library=fasta(**relatives), method=method, gap=given)["hits"]
    assert len(hits) == 12
    for hit in hits:
        problem = make_problem(HBA, relatives[hit["id"]], "local", "BLOSUM62", gap)
        for s in hit["segments"]:
            moves = "".join(
                "Y" if a == "-" else "X" if b == "-" else "P" for a, b in zip(s["query"], s["subject"], strict=True)
            )
            assert prefix_scores(problem, s["query_start"], s["subject_start"], moves)[-1] == 1000 * s["score"]


def test_blast_reports_several_segments(api):
    shuffled_domains = HBA[70:] + random_sequence(90, 1) + HBA[:70]
    (hit,) = api("search", query=HBA, library=fasta(a=shuffled_domains), max_evalue=1e-6)["hits"]
    assert len(hit["segments"]) == 2
    assert hit["total_bit_score"] > 1.8 * hit["bit_score"]
    assert hit["coverage"] == 1


@pytest.mark.parametrize("method", METHODS)
def test_dna_is_found_on_the_other_strand(api, method):
    query = random_sequence(120, 99, "ACGT")
    reply = api(
        "search",
        query=query,
        library=decoys("ACGT") + fasta(a="NNNNN" + other_strand(query[10:]) + "NN"),
        method=method,
    )
    best = reply["hits"][0]["segments"][0]
    assert [best[key] for key in ("score", "query_frame", "query_start", "query_end", "subject_start")] == [
        220,
        -1,
        10,
        120,
        5,
    ]
    assert reply["tabular"].split("\t")[6:10] == ["11", "120", "115", "6"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("program", ["blastx", "tblastn", "tblastx"])
def test_translated_searches_count_in_nucleotides(api, program, method):
    dna = "A" + other_strand(GENE) + "CC"
    query, subject = {"blastx": (dna, HBA), "tblastn": (HBA, dna), "tblastx": (dna, GENE)}[program]
    segments = api("search", query=query, library=fasta(a=subject), method=method, program=program)["hits"][0][
        "segments"
    ]
    best = next(segment for segment in segments if segment["query"] == HBA)
    side = "subject" if program == "tblastn" else "query"
    assert [best[f"{side}_{key}"] for key in ("frame", "start", "end")] == [-3, 1, 1 + len(GENE)]


def test_translation_is_biopythons():
    dna = random_sequence(3000, 1, "ACGT")
    assert translate(dna + "ANTAC") == str(Seq(dna).translate()) + "X"


def test_masking_hides_a_run_but_keeps_the_relative(api):
    body = {"query": HBA + "Q" * 30, "library": decoys() + fasta(run="MK" + "Q" * 40, globin=HBA), "max_evalue": 1e-4}
    assert [[hit["id"] for hit in api("search", body, mask=mask)["hits"]] for mask in (False, True)] == [
        ["globin", "run"],
        ["globin"],
    ]


def test_adjusting_for_composition_discounts_biased_pairs(api):
    body = {
        "query": random_sequence(200, 1, "PGQSAK" * 3 + "WYCFHM"),
        "library": fasta(a=random_sequence(200, 2, "PGQSAK")),
        "method": "exact",
        "max_evalue": 1e6,
    }
    plain, adjusted = (api("search", body, adjust_composition=adjust) for adjust in (False, True))
    assert adjusted["hits"][0]["evalue"] > 50 * plain["hits"][0]["evalue"]
    assert "biased_composition" in [note["code"] for note in plain["notes"]]


def test_random_queries_expect_about_one_hit(api):
    rng = random.Random(1)
    proteins = load_database("proteins").records
    queries = ("".join(rng.choice(rng.choice(proteins).letters) for _ in range(150)) for _ in range(30))
    assert 12 <= sum(api("search", query=query, method="exact", max_evalue=1)["hit_count"] for query in queries) <= 60


def test_biopython_reads_the_table(api):
    reply = api("search", query=f">q\n{HBA}", max_evalue=1e-5)
    result = SearchIO.read(io.StringIO(reply["tabular"]), "blast-tab")
    assert [(hit.id, hit[0].hit_start, hit[0].query_end) for hit in result] == [
        (hit["id"], hit["segments"][0]["subject_start"], hit["segments"][0]["query_end"]) for hit in reply["hits"]
    ]


def test_regression_keeps_true_hits_out(api):
    reply = api("search/scores", query=HBA)
    assert {name for name, is_hit in zip(reply["ids"], reply["is_hit"], strict=True) if is_hit} >= {
        "HBB_HUMAN",
        "MYG_PHYCA",
    }
    assert reply["slope"] == pytest.approx(1 / 0.267, rel=0.3)
    assert reply["bins"]["slope"] == pytest.approx(1 / 0.267, rel=0.3)
    for name in ("corrected", "corrected_by_log_length", "corrected_by_bins"):
        assert reply[name]["lambda"] > reply["raw"]["lambda"]


def test_all_scores_calls_a_hit_only_what_the_search_is_sure_of(api):
    reply, found = api("search/scores", query=HBA), api("search", query=HBA, method="exact", max_evalue=0.001)
    called = {
        name: evalue
        for name, evalue, is_hit in zip(reply["ids"], reply["evalues"], reply["is_hit"], strict=True)
        if is_hit
    }
    assert called == pytest.approx({hit["id"]: hit["evalue"] for hit in found["hits"]}, abs=0)
    assert reply["is_in_fit"].count(False) > len(called)
    assert api("search/scores", query=HBA, library=fasta(a=HBA, b=HBA[:50]))["bins"] is None


def test_an_explanation_agrees_with_the_search(api):
    for method in ("blast", "fasta"):
        found = {hit["id"]: hit["score"] for hit in api("search", query=HBA, method=method)["hits"]}
        for entry in ("HBB_HUMAN", "MYG_PHYCA", "LGB2_LUPLU"):
            reply = api("search/explain", query=HBA, method=method, entry=entry)
            assert reply["found_score"] == found.get(entry)
            assert 0 < reply["share_touched"] < 0.7


def test_neighbourhood_words_are_all_that_reach_the_threshold(api):
    """The classic example: the neighbours of PQG at T = 13."""
    reply = api("search/explain", query="PQG", library="PQG", threshold=13, program="blastp")
    assert set(reply["words"][0]) == {"PQG", "PEG", "PRG", "PKG", "PNG", "PDG", "PHG", "PMG", "PSG"}


def test_all_pairs_finds_the_overlaps(api):
    genome = random_sequence(500, 1, "ACGT")
    reads = fasta(a=genome[:200], b=other_strand(genome[120:320]), c=genome[260:460])
    pairs = api("all-pairs", sequences=reads, both_strands=True)["pairs"]
    assert [(pair["x"], pair["y"], pair["score"], pair["is_reversed"]) for pair in pairs[:2]] == [
        (0, 1, 400, True),
        (1, 2, 300, True),
    ]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"database": "../../etc/passwd"}, "database"),
        ({"database": "proteins", "library": "MKV"}, "library"),
        ({"query": ""}, "query"),
        ({"program": "blastn"}, "program"),
        ({"scoring": {"matrix": "NUC.4.4"}}, "scoring"),
        ({"word_size": 7}, "word_size"),
        ({"word_size": 4, "threshold": -99}, "threshold"),
        ({"library": ">a\nMKÉ"}, "scoring"),
        ({"gap": {"model": "linear", "open": 1}}, "gap"),
    ],
)
def test_refusals(api, change, field):
    assert api.refusal("search", {"query": HBA} | change)[0] == field


def test_a_database_is_named_after_its_file(tmp_path, capsys):
    path = tmp_path / "globins.v2.fasta"
    path.write_text(decoys() + fasta(mine=HBA))
    with one_process_client(Settings(databases=[path])) as client:
        assert (
            client.post("/api/v1/search", json={"query": HBA, "database": "globins"}).json()["hits"][0]["id"] == "mine"
        )
    assert main(["search", HBA, str(path), "--format", "tabular", "--evalue", "1e-9"]) == 0
    assert capsys.readouterr().out.startswith("query\tmine\t100.000\t142\t0\t0\t1\t142\t1\t142\t")


def test_many_against_many_warns_of_protein_scores_on_dna(api):
    reply = api("all-pairs", sequences=">a\nACGTACGTAC\n>b\nACGTTCGTAC", scoring={"matrix": "BLOSUM50"})
    assert "protein_scores_on_dna" in [note["code"] for note in reply["notes"]]
