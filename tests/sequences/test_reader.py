import gzip
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from alignlab.core.messages import InputError
from alignlab.sequences.decoding import decode
from alignlab.sequences.reader import read_records, read_sequence
from alignlab.sequences.strands import reverse_complement
from tests.effort import cases
from tests.sequences.samples import FILES, FIRST

SAVED_AS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.replace("made up", "créé").encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "gzip in two members": lambda text: gzip.compress(text[:50].encode()) + gzip.compress(text[50:].encode()),
    "title": lambda text: ("Homework 3\n\n" + text).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines after": lambda text: (text + "\n \n").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "non-breaking spaces": lambda text: text.replace("  ", "\u00a0 ").encode(),
}


def read_bytes(data):
    notes = []
    return read_records(decode(data, "", 100_000, notes), "", 100, notes), notes


@pytest.mark.parametrize("saving", SAVED_AS)
@pytest.mark.parametrize("layout", FILES)
def test_every_format_however_it_was_saved(layout, saving):
    text, expected = FILES[layout]
    records, _ = read_bytes(SAVED_AS[saving](text))
    assert [record.letters for record in records] == expected
    assert records[0].id in ("one", "P99990")


@pytest.mark.parametrize(
    ("text", "letters", "note"),
    [
        (">seq1 human\nGATT\n\nACA\n", "GATTACA", None),
        ("  >a > b\nGATTACA", "GATTACA", None),
        ("gattaca", "GATTACA", "upper_cased"),
        ("GATT ACA", "GATTACA", "spaces_dropped"),
        ("   1 GATT\n  61 ACA 67", "GATTACA", "numbers_dropped"),
        (">a\n   1 GATT 4\n5 ACA", "GATTACA", "numbers_dropped"),
        ("ORIGIN\n   1 GATT ACA\n//\n", "GATTACA", "keywords_dropped"),
        ("ORIGIN", "ORIGIN", None),
        ("GA\u200bTT\u00a0ACA", "GATTACA", "invisible_dropped"),
        ("5'-GATTACA-3'", "GATTACA", "ends_dropped"),
        ("3′ ACATTAG 5′", "GATTACA", "reversed"),
        ("GA--TT.AC~A", "GATTACA", "gaps_dropped"),
        (">a\n;remark\nGATT\n# another\nACA", "GATTACA", "comments_dropped"),
        (">a\nGATTACA\n>b\nCC", "GATTACA", "several_records"),
        (">P1;a\nA description\nGATTACA*", "GATTACA", None),
        ("котёнок", "КОТЁНОК", "upper_cased"),
        ("straße", "STRAßE", "upper_cased"),
        ("हिन्दी", "हिन्दी", None),
        (" \n", "", None),
    ],
)
def test_pasted_text(text, letters, note):
    notes = []
    assert read_sequence(text, "x", 100, notes).letters == letters
    codes = [note.code for note in notes]
    assert note in codes if note else codes == []


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"GAT3TACA", "“3” at position 4"),
        (b">one\nGA?", "position 3 of “one”"),
        (b">only a header GATTACA\n", "has no letters"),
        (b"1234", "no sequence letters"),
        (b"", "no sequence letters"),
        (f"My favourite gene\n{FIRST}".encode(), "looks like a title"),
        (b"%PDF-1.7 ...", "PDF"),
        (b"PK\x03\x04word/document.xml", "Word"),
        (b"{\\rtf1\\ansi GATTACA}", "rich text"),
        (b"<!DOCTYPE html><html>", "web page"),
        (b"GAT\x01\x02TACA", "binary"),
        (gzip.compress(b"A" * 200_000, mtime=0), "over the limit"),
        (gzip.compress(FIRST.encode(), mtime=0)[:-9], "cut short"),
        (FILES["genbank"][0].rsplit("\n", 3)[0].encode(), "should have 65 letters"),
        (FILES["fastq"][0][:-9].encode(), "FASTQ"),
        (FILES["genbank"][0].split("ORIGIN")[0].encode() + b"CONTIG      join(A00001.1:1..75)\n//\n", "has no letters"),
        (FILES["embl"][0].replace("gatt", "gätt").encode(), "“Ä” among its letters"),
        (b">a\nA\n" * 101, "more than 100"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(data, words):
    with pytest.raises(InputError, match=words):
        read_bytes(data)


def test_an_empty_record_among_others_is_kept_and_noted():
    records, notes = read_bytes(b"@a\nAC\n+\nII\n@b\n\n+\n\n@c\nG\n+\nI\n")
    assert [record.letters for record in records] == ["AC", "", "G"]
    assert [note.code for note in notes] == ["empty_records"]


def assert_clean_or_refused(data):
    with suppress(InputError):
        for record in read_bytes(data)[0]:
            assert not any(sign.isspace() or sign.isdigit() or sign in ">-" for sign in record.letters)


@given(st.binary(max_size=300) | st.text(max_size=200).map(lambda text: text.encode(errors="replace")))
def test_any_bytes_are_read_or_refused(data):
    assert_clean_or_refused(data)


@pytest.mark.parametrize("layout", FILES)
@given(start=st.integers(0, 900), length=st.integers(0, 60), patch=st.text("\n >@+/-1Aa;<", max_size=6))
def test_any_damage_is_read_or_refused(layout, start, length, patch):
    text = FILES[layout][0]
    start %= len(text)
    assert_clean_or_refused((text[:start] + patch + text[start + length :]).encode())


@pytest.mark.parametrize(
    "unit",
    [
        "\n",
        " ",
        "1",
        "1A",
        "@\n",
        "@a\nb\n",
        "-",
        "ID   a",
        "LOCUS ",
        "\n ",
        "5'",
        "CLUSTAL ",
        "1,",
        "ACGT\n",
        "#NEXUS\nbegin data;",
        "Query 1 A 1\n",
        "Ac-",
        "x: A ",
    ],
)
def test_long_runs_do_not_stall_the_patterns(unit):
    assert_clean_or_refused((unit * (cases(20_000, thorough=99_000) // len(unit)) + "?").encode())


@pytest.mark.parametrize(("letters", "other"), [("GATTACAN", "NTGTAATC"), ("GAUR", "YAUC")])
def test_reverse_complement(letters, other):
    assert reverse_complement(letters, "x") == other
