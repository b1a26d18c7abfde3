"""One small file in each format, all holding the same made-up sequences."""

import io

from Bio import AlignIO, SeqIO
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

FIRST, SECOND = "GATTACACCGTTAGC" * 5, "GATTACAGGCATT" * 5
PEPTIDE = "MKWVHEAGAWGHEE"


def written(layout):
    records = [
        SeqRecord(Seq(letters), name, name, "made up", annotations={"molecule_type": "DNA"})
        for name, letters in (("one", FIRST), ("two", SECOND))
    ]
    out = io.StringIO()
    if layout in ("clustal", "stockholm"):
        records[1].seq += "-" * (len(FIRST) - len(SECOND))
        AlignIO.write(MultipleSeqAlignment(records), out, layout)
        return out.getvalue()
    for record in records:
        record.letter_annotations["phred_quality"] = [(31, 2, 10, 26, 29)[k % 5] for k in range(len(record))]
    SeqIO.write(records, out, layout)
    return out.getvalue()


UNIPROT_TEXT = """ID   TEST_HUMAN              Reviewed;          14 AA.
AC   P99990;
DE   RecName: Full=Made up;
SQ   SEQUENCE   14 AA;  1600 MW;  0000000000000000 CRC64;
     MKWVHEAGAW GHEE
//
"""
UNIPROT_XML = """<?xml version="1.0" encoding="UTF-8"?>
<uniprot xmlns="http://uniprot.org/uniprot">
<entry dataset="Swiss-Prot"><accession>P99990</accession><name>TEST_HUMAN</name>
<sequence length="14" mass="1600">MKWVHEAGAWGHEE</sequence></entry>
</uniprot>
"""
FILES = {
    layout: (written(layout), [FIRST, SECOND])
    for layout in ("fasta", "fastq", "genbank", "embl", "clustal", "stockholm")
}
FILES |= {"swiss": (UNIPROT_TEXT, [PEPTIDE]), "xml": (UNIPROT_XML, [PEPTIDE])}
