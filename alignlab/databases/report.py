"""Hits as they are reported: rows, coordinates on the original sequences, and BLAST's counts."""

import math
import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from alignlab.core.arrays import Ints
from alignlab.core.exact import SCALE, Number, to_number
from alignlab.databases.engine import Hit, Search, Segment
from alignlab.databases.library import Reading, readings
from alignlab.databases.linking import Chain, link
from alignlab.stats.evalues import bit_scores
from alignlab.stats.gumbel import log10_tail
from alignlab.stats.verdicts import Strength, strength

_WORKBENCH_SIDE = 1200
_GAP = re.compile("-+")


@dataclass(frozen=True)
class SegmentReport:
    """Coordinates are half-open, on the forward strand, and in nucleotides where the sequence is DNA.

    A frame is ±1 to ±3 for translated DNA, ±1 for a strand, and 0 for a sequence read as it is.
    Masked letters of the query are in lower case. `sum_evalue` is that of BLAST's sum statistics, for the
    `linked` segments that follow one another, this one included.
    """

    score: Number
    bit_score: float
    evalue: float
    strength: Strength
    sum_evalue: float
    linked: int
    query_start: int
    query_end: int
    query_frame: int
    subject_start: int
    subject_end: int
    subject_frame: int
    query: str
    midline: str
    subject: str
    length: int
    identities: int
    positives: int
    gaps: int
    gap_openings: int


@dataclass(frozen=True)
class HitReport:
    """The scores are the best segment's. `pair` is what it aligns, cut down if too long for the workbench.

    `strength` grades `evalue`. `sum_evalue` and `linked` are those of the best set of linked segments.
    """

    id: str
    description: str
    entry: int
    length: int
    score: Number
    bit_score: float
    total_bit_score: float
    evalue: float
    strength: Strength
    sum_evalue: float
    linked: int
    has_more_segments: bool
    coverage: float
    identity: float
    segments: list[SegmentReport]
    pair: tuple[str, str]


def subject_reading(search: Search, subject: int) -> tuple[Reading, str]:
    """How the subject of this number reads its entry, and its letters."""
    entry, frame = divmod(subject, len(search.frames))
    reading = readings(search.frames, search.genetic_code)[frame]
    return reading, reading.letters(search.library.records[entry].letters)


def window(start: int, end: int, length: int, side: int) -> slice:
    """At most `side` letters, round a stretch or from its start."""
    first = max(0, min(start - max(0, side - (end - start)) // 2, length - side))
    return slice(first, min(length, first + side))


def _row(letters: str, positions: Ints) -> str:
    return _text(_characters(letters + "-")[positions])


def _characters(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le"), np.uint32)


def _text(characters: NDArray[np.uint32]) -> str:
    return characters.tobytes().decode("utf-32-le")


def _midline(top: str, bottom: str, scores: Ints, is_dna: bool) -> str:
    """BLAST's sign between each two letters."""
    signs, below = np.full(len(scores), ord(" "), np.uint32), _characters(bottom)
    is_same = _characters(top.upper()) == below
    if is_dna:
        signs[is_same] = ord("|")
    else:
        signs[scores > 0] = ord("+")
        signs[is_same] = below[is_same]
    return _text(signs)


def _report_segment(
    search: Search, segment: Segment, chain: Chain, reading: Reading, letters: str, entry_length: int
) -> SegmentReport:
    aligned = segment.aligned
    top, bottom = _row(segment.query.letters, aligned.i), _row(letters, aligned.j)
    midline = _midline(top, bottom, aligned.scores, is_dna=search.program == "blastn")
    i_start, i_end, j_start, j_end = aligned.box
    query_start, query_end = segment.query.reading.locate(i_start, i_end, len(search.query.letters))
    subject_start, subject_end = reading.locate(j_start, j_end, entry_length)
    positives = len(midline) - midline.count(" ")
    return SegmentReport(
        score=to_number(aligned.score),
        bit_score=float(bit_scores(search.law, aligned.score / SCALE)),
        evalue=math.exp(segment.log_evalue),
        strength=strength(log10_tail(-segment.log_evalue)),
        sum_evalue=math.exp(chain.log_evalue),
        linked=len(chain.segments),
        query_start=query_start,
        query_end=query_end,
        query_frame=segment.query.reading.frame,
        subject_start=subject_start,
        subject_end=subject_end,
        subject_frame=reading.frame,
        query=top,
        midline=midline,
        subject=bottom,
        length=len(top),
        identities=positives - midline.count("+"),
        positives=positives,
        gaps=top.count("-") + bottom.count("-"),
        gap_openings=sum(len(_GAP.findall(row)) for row in (top, bottom)),
    )


def report_hit(search: Search, hit: Hit) -> HitReport:
    """A hit in the user's units and coordinates."""
    record = search.library.records[hit.entry]
    read = {number: subject_reading(search, number) for number in {segment.subject for segment in hit.segments}}
    chains = link(search, hit.segments)
    best_chain = min(chains.values(), key=lambda chain: chain.log_evalue)
    segments = [_report_segment(search, s, chains[s], *read[s.subject], len(record.letters)) for s in hit.segments]
    covered = np.zeros(len(search.query.letters), np.bool_)
    for segment in segments:
        covered[segment.query_start : segment.query_end] = True
    best, first = segments[0], hit.segments[0]
    x, y, box = first.query.letters.upper(), read[first.subject][1], first.aligned.box
    return HitReport(
        id=record.id,
        description=record.description,
        entry=hit.entry,
        length=len(record.letters),
        score=best.score,
        bit_score=best.bit_score,
        total_bit_score=sum(segment.bit_score for segment in segments),
        evalue=best.evalue,
        strength=best.strength,
        sum_evalue=math.exp(best_chain.log_evalue),
        linked=len(best_chain.segments),
        has_more_segments=hit.has_more,
        coverage=float(covered.mean()),
        identity=best.identities / best.length,
        segments=segments,
        pair=(x[window(*box[:2], len(x), _WORKBENCH_SIDE)], y[window(*box[2:], len(y), _WORKBENCH_SIDE)]),
    )
