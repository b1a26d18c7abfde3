"""Rebuild app/data from Debian's packages: apt-get install emboss-test."""

from pathlib import Path

from Bio import SeqIO

DATA = Path(__file__).parents[1] / "app" / "data"
EMBOSS = Path("/usr/share/EMBOSS/test")


def build_examples() -> None:
    wanted = ("HBA_HUMAN", "HBB_HUMAN", "LGB2_LUPLU", "FLAV_ECOLI")
    records = {record.name: record for record in SeqIO.parse(EMBOSS / "swiss" / "seq.dat", "swiss")}
    records |= {
        record.id: record
        for record in SeqIO.parse(EMBOSS / "data" / "globins.fasta", "fasta")
        if record.id not in records
    }
    (DATA / "examples.fasta").write_text("".join(f">{name}\n{records[name].seq}\n" for name in wanted))


if __name__ == "__main__":
    build_examples()
