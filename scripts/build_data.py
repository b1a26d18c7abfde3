"""Rebuild alignlab/data from Debian 12's packages: apt-get install emboss-test fasta3 mmseqs2-examples paml.

Or unpack them into one folder with `dpkg -x`, and name that folder in DEBIAN_ROOT.
"""

import gzip
import json
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from Bio import SeqIO
from Bio.Align import PairwiseAligner, substitution_matrices

DATA = Path(__file__).parents[1] / "alignlab" / "data"
USR = Path(os.environ.get("DEBIAN_ROOT", "/")) / "usr"
EMBOSS = USR / "share/EMBOSS/test"
FASTA3 = USR / "share/doc/fasta3/examples/seq"
MMSEQS = USR / "share/doc/mmseqs2/example-data"

Entry = tuple[str, str, str]  # name, description, letters
_GLOBINS = {"HB": "Hemoglobin", "MY": "Myoglobin", "GL": "Globin-5", "LG": "Leghemoglobin-2"}
BLOSUM62 = substitution_matrices.load("BLOSUM62")

# Rhodopsin-like receptors of Swiss-Prot, some close and some distant, so that the clustering level matters.
_RECEPTORS = (
    *("ADRB1_SHEEP", "5HT1D_TAKRU", "DRD1L_TAKRU", "DRD5L_TAKRU", "DRD2L_TAKRU", "CNR1A_TAKRU", "CNR1B_TAKRU"),
    *("BKRB1_MACMU", "PD2R2_HUMAN", "OPSD_HUMAN", "OPSD_XENLA", "OPSD2_MIZYE", "OPS2_DROME", "OPS2_DROPS"),
    *("OPSO_LIMPO", "OPSC2_HEMSA"),
)
# Stretches of helices 2, 3, 6 and 7 of the first, each with a letter that the whole family keeps, in upper case.
_HELICES = (
    "tltnlfimsLasadlvmgllvvpfg",
    "svdvlcvtasietlcvialdRylait",
    "lktlgiimgvftlcWlpfflanvvk",
    "nwlgyansafnPiiycrspdf",
)


def _fasta(path: Path) -> Iterator[Entry]:
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as stream:
        for record in SeqIO.parse(stream, "fasta"):
            description = re.sub(r"^\S+\s*(\| \d+ \|?\s*)?| (GN|PE)=.*", "", record.description)
            yield record.id, description, re.sub("[^A-Z]", "", str(record.seq).upper())


def _proteins() -> Iterator[Entry]:
    for record in SeqIO.parse(EMBOSS / "swiss" / "seq.dat", "swiss"):
        name = re.findall(r"Full=([^;]+)", record.description)[0]
        yield record.name, f"{name} OS={record.annotations['organism'].split(' (')[0]}", str(record.seq)
    for name, _, letters in _fasta(EMBOSS / "data" / "globins.fasta"):
        yield name, _GLOBINS[name[:2]], letters
    for file in ("mu.lib", "gstt1_drome.aa", "xurt8c.aa"):
        yield from _fasta(FASTA3 / file)
    yield from (entry for entry in _fasta(FASTA3 / "prot_test.lib") if entry[0] == "CCHU")
    yield from (entry for entry in _fasta(MMSEQS / "DB.fasta.gz") if entry[0].startswith("sp|"))


def _dna() -> Iterator[Entry]:
    for path in sorted((EMBOSS / "embl").glob("*.dat")):
        for record in SeqIO.parse(path, "embl"):
            if record.seq.defined and len(record) < 80_000:
                yield record.id, record.description, str(record.seq)
    for file in ("gst.nlib", "humgstd.seq", "bovgh.seq", "bovprl.seq"):
        yield from _fasta(FASTA3 / file)


def _by_name(entries: Iterable[Entry]) -> dict[str, Entry]:
    """Swiss-Prot entries go by their short names; the first of each name is kept."""
    named: dict[str, Entry] = {}
    for name, description, letters in entries:
        short = name.rpartition("|")[2]
        named.setdefault(short, (short, description, letters))
    return named


def _write_library(name: str, entries: dict[str, Entry]) -> None:
    text = "".join(
        f">{f'{short} {description}'.strip()}\n{letters}\n" for short, description, letters in entries.values()
    )
    (DATA / f"{name}.fasta.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


def _write_dayhoff() -> None:
    """The figures of her 1978 paper, which this file quotes below the part that PAML reads."""
    text = (USR / "lib/paml/data/dat/dayhoff.dat").read_text()
    triangle = re.split(r"-{60,}", text)[1].partition(" A   R")[0]
    mutabilities = re.findall(r"^[A-Z] +(\d+) /\*", text, re.MULTILINE)
    figures = {"counts": list(map(int, triangle.split())), "mutabilities": list(map(int, mutabilities))}
    (DATA / "dayhoff.json").write_text(json.dumps(figures) + "\n")


def _stretch_like(helix: str, letters: str) -> str:
    """Of the stretches that have the helix's kept letter in its place, the one that scores most without gaps."""
    place = next(k for k, letter in enumerate(helix) if letter.isupper())
    stretches = (letters[start : start + len(helix)] for start in range(len(letters) - len(helix) + 1))
    return max(
        (stretch for stretch in stretches if stretch[place] == helix[place]),
        key=lambda stretch: sum(BLOSUM62[pair] for pair in zip(helix.upper(), stretch, strict=True)),
    )


def _write_alignments(proteins: dict[str, str]) -> None:
    blocks = [
        "".join(f">{name}\n{_stretch_like(helix, proteins[name])}\n" for name in _RECEPTORS) for helix in _HELICES
    ]

    aligner = PairwiseAligner(open_gap_score=-10, extend_gap_score=-0.5, end_gap_score=0)
    aligner.substitution_matrix = BLOSUM62
    pairs = []
    for other in ("HBA_HUMAN", "MYG_PHYCA", "GLB5_PETMA", "LGB2_LUPLU"):
        top, bottom = aligner.align(proteins["HBB_HUMAN"], proteins[other])[0]
        pairs.append(f">HBB_HUMAN\n{top}\n>{other}\n{bottom}\n")

    chains = ("HBA_HUMAN", "HBA_HORSE", "HBB_HUMAN", "HBB_HORSE")
    # The E and F helices, which align without gaps.
    family = "".join(f">{name}\n{re.findall(r'G....K.HGKKV.{29}', proteins[name])[0]}\n" for name in chains)
    samples = {"receptor_blocks": "//\n".join(blocks), "globin_pairs": "//\n".join(pairs), "haemoglobins": family}
    (DATA / "alignments.json").write_text(json.dumps(samples, indent=1) + "\n")


def build() -> None:
    proteins, dna = _by_name(_proteins()), _by_name(_dna())
    _write_library("proteins", proteins)
    _write_library("dna", dna)
    _write_dayhoff()
    _write_alignments({name: entry[2] for name, entry in proteins.items()})
    wanted = ("HBA_HUMAN", "HBB_HUMAN", "LGB2_LUPLU", "FLAV_ECOLI", "GTM1_MOUSE", "CCHU", "PAX6_HUMAN", "HUMGSTD")
    (DATA / "examples.fasta").write_text("".join(f">{name}\n{(proteins | dna)[name][2]}\n" for name in wanted))


if __name__ == "__main__":
    build()
