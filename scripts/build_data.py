"""Rebuild app/data from Debian's packages: apt-get install emboss-test."""

from pathlib import Path

from Bio import SeqIO

DATA = Path(__file__).parents[1] / "app" / "data"
EMBOSS = Path("/usr/share/EMBOSS/test")


def build_examples() -> None:
    wanted = ("HBA_HUMAN", "HBB_HUMAN")
    records = {record.name: record for record in SeqIO.parse(EMBOSS / "swiss" / "seq.dat", "swiss")}
    (DATA / "examples.fasta").write_text("".join(f">{name}\n{records[name].seq}\n" for name in wanted))


if __name__ == "__main__":
    build_examples()
