"""Degenerate primers, the other strand, ambiguous bases and genetic codes."""

import random

import pytest
from Bio.Seq import reverse_complement, translate

import alignlab
from alignlab.sequences import translation

PRIMER = "GGACTACHVGGGTWTCTVAT"
SITE = "AGCGGAATCATCTCGAGTGGGATGCATCGTGGACTACCAGGGTATCTAATGTCTCTTAAATCGCGCCGGTGTTTGATTTG"


def codes(reply):
    return [note["code"] for note in reply["notes"]]


@pytest.mark.parametrize(
    ("letters", "kind", "doubt"),
    [
        (PRIMER, "dna", "maybe_protein"),
        ("TANACYTCNGGRTGNCCRAARAAYCA", "dna", "maybe_protein"),
        ("GAYTAYAARGAY", "protein", "maybe_dna"),
        ("TAIACYTCIGGRTGICCRAARAAYCA", "protein", "maybe_dna"),
        ("GGGGSGGGGSGGGGS", "protein", None),
        ("DYKDDDDK", "protein", None),
    ],
)
def test_a_degenerate_primer_is_dna_or_gets_a_note(letters, kind, doubt):
    records = alignlab.read(letters)
    assert (records[0].kind, [note.code for note in records.notes]) == (kind, [doubt] * bool(doubt))


@pytest.mark.parametrize(
    ("kind", "matrix", "program"), [("dna", "NUC.4.4", "blastn"), ("protein", "BLOSUM62", "tblastn")]
)
def test_the_kind_can_be_set(api, kind, matrix, program):
    for letters in (PRIMER, "GAYTAYAARGAY"):
        reply = api("align", x=letters, y=letters, kind=kind)
        assert (reply["scoring"], codes(reply)) == ({"matrix": matrix}, ["default_scoring", "default_gap"])
        assert api("search", query=letters, library=SITE, kind=kind)["program"] == program


def test_a_kind_that_the_letters_cannot_have_is_refused(api):
    assert api.refusal("align", x="GATC", y="GATE", kind="dna") == (
        "y", "“E” at position 4 is no letter of DNA, which is the kind that was set."
    )  # fmt: skip


def test_a_degenerate_primer_finds_its_site(api):
    reply = api("search", query=PRIMER, library=SITE, method="exact")
    assert (reply["program"], reply["hits"][0]["segments"][0]["subject_start"]) == ("blastn", 30)


@pytest.mark.parametrize("preset", ["water", "needle", "setubal", "edit_distance"])
def test_the_other_strand_is_noticed_and_chance_is_not(preset):
    rng = random.Random(preset)
    for length in (20, 60, 300) * 10:
        x, unrelated = ("".join(rng.choices("ACGT", k=length)) for _ in range(2))
        y = "".join(rng.choice("ACGT") if position % 25 == 24 else base for position, base in enumerate(x))
        notes = [alignlab.align(x, other, preset=preset).notes for other in (reverse_complement(y), y, unrelated)]
        said = [[note.message for note in own if note.code == "other_strand"] for own in notes]
        assert [len(own) for own in said] == [1, 0, 0]
        assert f": {alignlab.align(x, y, preset=preset).score} against" in said[0][0]


def test_the_other_strands_score_is_a_field(api):
    replies = [api("align", x=SITE, y=y, preset="water") for y in (reverse_complement(SITE), SITE)]
    assert [reply["score_of_other_strand"] for reply in replies] == [400, None]


# blastn 2.12.0 -task blastn -dust no, on a query and a subject with these letters between two flanks of 30.
@pytest.mark.parametrize(
    ("query", "subject", "score"), [("N" * 20, "N" * 20, 80), ("RYSWKM", "ACCATC", 114), ("BDHVRR", "NACGRK", 113)]
)
@pytest.mark.parametrize("method", ["exact", "blast", "fasta"])
def test_ambiguous_bases_score_as_in_blastn(api, method, query, subject, score):
    reply = api("search", query=SITE[:30] + query + SITE[50:], library=SITE[:30] + subject + SITE[50:], method=method)
    assert reply["hits"][0]["score"] == score


@pytest.mark.parametrize("code", [2, 4, 5, 6, 11, 33])
def test_genetic_codes(api, code):
    gene = "".join(random.Random(code).choices(["ATA", "TGA", "AAA", "TAA", "CAC", "TGC", "TTT", "AGA"], k=40))
    protein = translate(gene, code)
    assert translation.translate(gene, code) == protein
    for query, library in ((gene, protein), (protein, gene)):
        hit = api("search", query=query, library=library, genetic_code=code, method="exact")["hits"][0]
        assert (hit["identity"], hit["coverage"]) == (1, 1)


def test_an_unknown_genetic_code_is_refused(api):
    assert api.refusal("search", query=SITE, genetic_code=7)[0] == "genetic_code"
