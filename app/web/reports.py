"""A reply of /align as a text report."""

from typing import Literal

from alignlab.export.pair_report import Heading, aligned_fasta, pair_report, with_overhangs
from app.web.schemas.align import AlignReply


def text_report(reply: AlignReply, layout: Literal["pair", "fasta"]) -> str:
    x, y = reply.sequences.x, reply.sequences.y
    names = (x.id or "x", y.id or "y")
    alignments = reply.alignments
    if reply.mode == "overlap":
        alignments = [with_overhangs(alignment, x.sequence, y.sequence) for alignment in alignments]
    if layout == "fasta":
        return "".join(aligned_fasta(names, alignment) for alignment in alignments)
    d = reply.gap.get("open")
    e = reply.gap.get("extend", d)
    heading = Heading(names, reply.mode, reply.substitution.name, reply.gap_cost, d, e, reply.alignment_count)
    return pair_report(heading, reply.score, alignments)
