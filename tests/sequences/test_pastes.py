"""Sequences with names, labels and prose beside them: read rightly, or refused with the cause."""

import io
import random
import textwrap

import pandas as pd
import pytest
from Bio import Align, AlignIO
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from Bio.SeqUtils import seq3

import alignlab
from alignlab.core.messages import InputError
from alignlab.databases.library import load_database
from alignlab.sequences.alphabet import detect_kind
from alignlab.sequences.reader import read_records
from tests.effort import cases

DNA, OTHER_DNA = "ACGTTGCAAGGCTTAACG", "ACGTTGCTAGGCTTAACG"
PROTEIN, OTHER_PROTEIN = "MKWVTFISLLFLFSSAYSRGVFRR", "MKWVTFLLLLFVSGSAFSRGVFRR"


def read(text, keep_gaps=False):
    notes = []
    records = read_records(text, "", 10_000, notes, keep_gaps)
    return {record.id: record.letters for record in records}, [note.code for note in notes]


@pytest.mark.parametrize("layout", ["phylip", "phylip-relaxed", "phylip-sequential", "nexus", "clustal"])
@pytest.mark.parametrize("length", [12, 130, 1100])
@pytest.mark.parametrize(("letters", "molecule"), [("ACGT-", "DNA"), ("MKWVTFISL-", "protein")])
def test_alignment_files_as_biopython_writes_them(layout, length, letters, molecule):
    rng = random.Random(length)
    rows = {name: "".join(rng.choices(letters, k=length)) for name in ("Human", "CHIMPANZEE", "seq_3")}
    records = [SeqRecord(Seq(row), name, annotations={"molecule_type": molecule}) for name, row in rows.items()]
    out = io.StringIO()
    AlignIO.write(MultipleSeqAlignment(records), out, layout)
    text = out.getvalue().partition("\n")[2] if layout == "clustal" else out.getvalue()  # copied without its heading
    assert read(text, keep_gaps=True)[0] == rows


def test_nexus_with_comments_identities_and_other_blocks():
    text = """#NEXUS
    [written by hand]
    BEGIN TAXA; DIMENSIONS NTAX=2; TAXLABELS 'a frog' newt; END;
    BEGIN CHARACTERS; DIMENSIONS NCHAR=10;
    FORMAT DATATYPE=DNA MISSING=? GAP=- MATCHCHAR=.;
    MATRIX
    'a frog' ACGTT GCAAG [10]
    newt     ....- -?T..
    ;
    END;
    BEGIN TREES; TREE t = ('a frog',newt); END;"""
    assert read(text)[0] == {"a frog": "ACGTTGCAAG", "newt": "ACGTNTAG"}


@pytest.mark.parametrize("mode", ["global", "local", "overlap"])
def test_our_own_reports_and_biopythons_read_back(api, mode):
    rng = random.Random(mode)
    for _ in range(12):
        x = "".join(rng.choices("ACDEFGHIKLMNPQRSTVWY", k=rng.choice([20, 200])))
        y = x[rng.randrange(5) : 12] + x[rng.choice([14, 150]) :]
        problem = {"x": f">a_rather_long_name|1\n{x}", "y": f">a_rather_long_name|2\n{y}", "mode": mode}
        written = api("export", problem, format="pair")["content"]
        rows = read("\n>".join(api("export", problem, format="fasta")["content"].split("\n>")[:2]), keep_gaps=True)[0]
        assert read(written, keep_gaps=True)[0] == rows
        without_header = written.split("=\n")[2].partition("#")[0]  # where both names are cut to the same 13 letters
        assert [record.letters for record in read_records(without_header, "", 9, [], keep_gaps=True)] == [
            *rows.values()
        ]
        theirs = Align.PairwiseAligner(scoring="blastp", mode=mode.replace("overlap", "global")).align(x, y)[0]
        assert read(str(theirs), keep_gaps=True)[0] == {"target": theirs[0], "query": theirs[1]}


def test_a_search_report_gives_its_first_alignment():
    result = alignlab.search("GSAQVKGHGKKVADALTNAVAHVDDMPNALSALSDLHAHKLRVDPVNFKLLSHCLLVTLAAHLPAEF", "proteins")
    text = "".join(
        f">{hit.id}\nLength={hit.length}\n\n{rows}\n\n" for hit, rows in zip(result.hits, result.pairwise, strict=True)
    )
    best = result.hits[0].segments[0]
    assert read(text, keep_gaps=True)[0] == {"Query": best.query, "Sbjct": best.subject}


FRAME = pd.DataFrame(
    {
        "Gene name": ["alpha", "HBB"],
        "Organism": ["Homo sapiens, an ape with a rather long description", "MOUSE"],
        "Sequence": [PROTEIN, OTHER_PROTEIN],
        "Length": [24, 24],
    }
)


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_csv(index=False),
        FRAME.to_csv(sep=";"),
        "Our proteins\n\n" + FRAME.to_csv(sep="\t", index=False),
        FRAME.to_csv(sep="\t", index=False, header=False),
        FRAME[["Sequence", "Gene name"]].to_csv(index=False, header=False, quoting=1),
        FRAME[["Gene name", "Sequence"]].to_string(index=False, header=False),
        FRAME[["Gene name", "Sequence"]].to_string(index=False),
        FRAME.to_markdown(index=False),
        f"alpha\tHBB\n{PROTEIN}\t{OTHER_PROTEIN}",
        f"alpha: {PROTEIN}\nHBB: {OTHER_PROTEIN}",
        f'alpha = "{PROTEIN}"\nHBB = "{OTHER_PROTEIN}"',
        f"alpha  {PROTEIN[:12]} 12\nHBB    {OTHER_PROTEIN[:12]} 12\n       ****** ** *\n\n"
        f"alpha  {PROTEIN[12:]}\nHBB    {OTHER_PROTEIN[12:]}",
    ],
)
def test_names_beside_sequences(text):
    records, codes = read(text)
    assert list(records.values()) == [PROTEIN, OTHER_PROTEIN]
    assert [name[-3:] for name in records] in (["pha", "HBB"], ["ene", "HBB"]) and codes


@pytest.mark.parametrize(
    ("text", "sequences"),
    [
        (f"seq1 {DNA}\nseq2 {OTHER_DNA}", [DNA, OTHER_DNA]),
        (f"HUMAN\t{DNA}\nRAT\t{OTHER_DNA}", [DNA, OTHER_DNA]),
        (f"human {DNA.lower()}\nmouse {OTHER_DNA.lower()}", [DNA, OTHER_DNA]),
        (f"1\t{DNA}\n2\t{OTHER_DNA}", [DNA, OTHER_DNA]),
        (f"name,forward,reverse\nACTB,{DNA},{OTHER_DNA}", [DNA, OTHER_DNA]),
        (f"Forward primer: 5'-{DNA}-3'\nReverse primer: 5'-{OTHER_DNA}-3'", [DNA, OTHER_DNA]),
        (f"my favourite gene {DNA}", [DNA]),
        (f"Query {PROTEIN}", [PROTEIN]),
        (f"Query: 1 {PROTEIN} 24", [PROTEIN]),
        ("x = GATCA\ny = GTTA", ["GATCA", "GTTA"]),
        ("Query  1  ACGTAC  6\nSbjct  9  ..A-..  5", ["ACGTAC", "ACAAC"]),
        ("GAT-CA\n| | ||\nGTTACA\n  Score=2", ["GATCA", "GTTACA"]),
        (
            "EMBOSS_001  1 GAT-CA  5\n\nEMBOSS_001  1 GTTACA  6\n\nEMBOSS_001  6 GG  7\nEMBOSS_001  7 G-  7",
            ["GATCAGG", "GTTACAG"],
        ),
        (f"        10         20\n{PROTEIN[:10]} {PROTEIN[10:20]}\n{PROTEIN[20:]}", [PROTEIN]),
        (f"1\t{DNA}\n19\t{OTHER_DNA}", [DNA + OTHER_DNA]),
        (f"{DNA[:9]}\t{DNA[9:]}\n{OTHER_DNA[:9]}\t{OTHER_DNA[9:]}", [DNA + OTHER_DNA]),
        ("Met Lys Trp Val Ter", ["MKWV*"]),
        ("Methionine-Alanine-Glycine", ["MAG"]),
        ("MKWVTFISLL 10 aa", ["MKWVTFISLL"]),
        (f"{DNA} (18 bp)", [DNA]),
        ("x: HEAGAWGHEE y: PAWHEAE", ["HEAGAWGHEE", "PAWHEAE"]),
        ("HEAGAWGHE-E\n--P-AW-HEAE", ["HEAGAWGHEE", "PAWHEAE"]),
        ("Human ACGTACGT\nChimp ....T...\nMouse ........", ["ACGTACGT", "ACGTTCGT", "ACGTACGT"]),
        ("MET-LYS-TRP", ["MKW"]),
        (">p\nMet Lys Trp Val Thr\n 1               5\nPhe Xaa", ["MKWVTFX"]),
        (seq3("ACDEFGHIKLMNPQRSTVWYBZJXUO*"), ["ACDEFGHIKLMNPQRSTVWYBZJXUO*"]),
        ("H-Gly-Ala-Phe-OH", ["GAF"]),
        ("H2N-DEVDGK-COOH", ["DEVDGK"]),
        ("Z-VAD-FMK", ["VAD"]),
        ("Biotin-Ahx-DEVDGK-amide", ["DEVDGK"]),
        (f"6-FAM-{DNA}-BHQ-1", [DNA]),
        (f"FAM-{DNA}", [DNA]),
        (f"/5Phos/{DNA}/3BHQ_1/", [DNA]),
        (f"5′-[Btn]{DNA.lower()}-3′", [DNA]),
        (f">probe\n5'-Cy5-{DNA}-MGB-3'", [DNA]),
        (f">g1\nSequence unavailable\n>g2\n{DNA}", ["", DNA]),
    ],
)
def test_labels_never_become_residues(text, sequences):
    notes = []
    assert [record.letters for record in read_records(text, "", 9, notes)] == sequences
    assert notes


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *((accession, "accession") for accession in ("P69905", "NM_000558.5", "U49845", "ENSG00000206172", "4HHB")),
        *(
            (accession, "accession")
            for accession in ("HBA_HUMAN", "sp|P69905|HBA_HUMAN", "P69905 P68871", "A0A024R161")
        ),
        *((name, name) for name in ("BRCA1", "TP53", "IL-6", "seq1", "chr1")),
        ("Sequence unavailable", "database's message"),
        (">a\nSequence unavailable", "Sequence unavailable"),
        (">a\nHomo sapiens hemoglobin alpha", "Homo sapiens"),
        (f">a\n{DNA}\nmouse\n{DNA}", "mouse"),
        (f">a\n{DNA}\nHUMAN\n{DNA}", "HUMAN"),
        (f">a\n{DNA.lower()}\nhuman\n{DNA.lower()}", "human"),
        (f">a\n{PROTEIN}\nMouse albumin\n{PROTEIN}", "Mouse albumin"),
        (f">a\n{PROTEIN}\nmouse\n{PROTEIN}", "mouse"),
        (f">a\n{PROTEIN}\nsp|P02768|ALBU_HUMAN Albumin\n{PROTEIN}", "Albumin"),
        (f">a\n{PROTEIN}\n\nPlease align these by Friday.", "Please align"),
        (f">a\n{PROTEIN}\nSENT FROM MY PHONE", "SENT FROM"),
        (f">a\n{PROTEIN.lower()}\nthis is the albumin precursor", "this is"),
        (f">a\n{DNA}\nEND", "END"),
        (f"{DNA} from the lecture", "from the lecture"),
        (f"{PROTEIN} in humans", "in humans"),
        (f"(GGATCC){DNA}", "“(”"),
        (f"first\n{DNA}\n>second\n{DNA}", "above the first record"),
        (f"human\n{DNA}\nmouse\n{DNA}", "human"),
        ("Met-Lys-Nle-Val", "“Nle”, at position 3"),
        (f"Quasar-{DNA}", "Quasar"),
        ("Palmitoyl-DEVDGK", "Palmitoyl"),
        ("A*C*G*TTGCAAGG*C*T", "phosphorothioate"),
        ("rArCrGrUrUrGrCrArA", "sugars"),
        ("GCAAGCUGACCCUGAAGUUCdTdT", "sugars"),
        ("LRRApSLG", "phosphorylated"),
        ("A C G\nA 1 -1 -1\nC -1 1 -1\nG -1 -1 1", "mostly numbers"),
        ("5'-/56-FAM/CAAGCTTCC/ZEN/CGTTCTCAGCC/3IABkFQ/-3'", "“/ZEN/”"),
        ("GTG(C/T)CAGCAGCCGCGG", "IUPAC"),
        (f"> {DNA}{DNA}\n> {DNA}", "remove the >"),
        ("DNA\nGATTACA", "“DNA”"),
        (">a\nMKWVTFISLL\nEND", "“END”"),
        ('c("A","C","G","T")', "not a letter"),
        ("(MKW)VTFISLL", "“(”"),
        ("GAT_ACA", "“_”"),
        ("name,sequence,length", "no sequences under it"),
        (f"#mega\n#a\n{DNA}\n#b\n{DNA}", "MEGA"),
        (f" 2 20\nHuman     {DNA}\nMouse     {DNA}", "PHYLIP"),
        ("#NEXUS\nbegin trees; end;", "NEXUS"),
        (f"Query  1  {DNA}  18\nSbjct  1  ACGT  4", "not equally long"),
    ],
)
def test_words_among_residues_are_refused_with_the_cause(text, words):
    with pytest.raises(InputError) as refused:
        read(text)
    assert words in refused.value.message


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("METLYSTRP", "maybe_three_letter_codes"),
        (f"{PROTEIN}\nHUMAN", "lines_joined"),
        ("HEAGAWGHEE\nPAWHEAE", "lines_joined"),
        ("DEVD-AMC", "label_or_residues"),
        (f">a\n{PROTEIN}\nHBB\n{PROTEIN}", "lines_joined"),
        (f">a\n{PROTEIN}\n\nTHANKS", "lines_joined"),
        ("human hemoglobin alpha", "words"),
    ],
)
def test_what_may_be_residues_is_kept_with_a_note(text, code):
    assert code in read(text)[1]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "KITTEN",
            "Sitting",
            "Met",
            "HELLO WORLD",
            "the cat sat on the mat",
            "Query",
            "INTENTION",
            "internationalisation",
        ),
        *("HO-USE", "G A T - A C A", "C--C-AAC"),
        *(
            "H-EAGAWGHEE",
            "AC-DEVD",
            "HEAGAWGHE-E",
            "FAM-KLW-N",
            "GGA CTA CHV GGG TWT CTV AT",
            "ATG gcc att TAA",
            "MKV*",
        ),
        *(">Saturday\nSaturday", f"{DNA}18", f"1{PROTEIN}", f"{PROTEIN[:9]}acdef{PROTEIN}", f"{DNA} acgt {DNA}"),
    ],
)
def test_plain_words_and_gapped_rows_are_letters(text):
    letters = "".join(sign for sign in text.rpartition("\n")[2].upper() if sign.isalpha() or sign in "*-")
    assert list(read(text, keep_gaps=True)[0].values()) == [letters]


def in_tens(letters):
    rows = enumerate(textwrap.wrap(letters, 60, break_on_hyphens=False))
    return "\n".join(f"{60 * k + 1:>9} {' '.join(textwrap.wrap(row, 10))}" for k, row in rows)


@pytest.mark.parametrize("name", ["proteins", "dna"])
def test_the_bundled_sequences_read_the_same_however_they_are_laid_out(name):
    for number, record in enumerate(load_database(name).records[:: cases(4, thorough=1)]):
        letters = record.letters[:700]
        wrapped = "\n".join(textwrap.wrap(letters, 60))
        forms = [
            letters,
            wrapped.lower(),
            in_tens(letters.lower()),
            f">a\n{in_tens(letters)}",
            " ".join(textwrap.wrap(letters, 10)),
        ]
        for text in (letters, forms[number % len(forms)]):
            records, codes = read(text)
            assert list(records.values()) == [letters]
            assert set(codes) <= {"upper_cased", "numbers_dropped", "spaces_dropped"}
        assert detect_kind(record.letters) == name.removesuffix("s")


@pytest.mark.parametrize("alphabet", ["ACGT", "ACGTN", "ACDEFGHIKLMNPQRSTVWY"])
def test_masking_never_makes_a_word_of_a_last_line(alphabet):
    rng = random.Random(alphabet)
    for _ in range(cases(100, thorough=300)):
        runs = ["".join(rng.choices(alphabet, k=rng.randint(1, 30))) for _ in range(rng.randint(6, 12))]
        letters = "".join(run.lower() if k % 2 else run for k, run in enumerate(runs))
        assert read(">a\n" + "\n".join(textwrap.wrap(letters, 60))) == ({"a": letters.upper()}, ["upper_cased"])
