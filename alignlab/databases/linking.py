"""BLAST's sum statistics: segments that follow one another in both sequences are judged together."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from alignlab.core.exact import SCALE
from alignlab.databases.engine import Search, Segment
from alignlab.stats.evalues import counted_scores, edge_length, log_evalues
from alignlab.stats.sums import log_sum_tail

# NCBI's defaults: how many letters may lie between linked segments, or in both.
_MOST_APART, _MOST_OVERLAP = 40, 9
# Sets of every size are tried, so each size gets a share of the E-value, falling by this factor.
_DECAY_WITH_GAPS, _DECAY_WITHOUT = 0.1, 0.5
_CODON = 3
_LEAST_SMALL_P = -20  # below this logarithm, E and p are the same


@dataclass(frozen=True)
class Chain:
    """Segments in their order along the query, with ln of the E-value of them all."""

    segments: list[Segment]
    log_evalue: float


def _strands(search: Search, segment: Segment) -> tuple[bool, bool]:
    return segment.query.reading.frame < 0, search.frames[segment.subject % len(search.frames)] < 0


def _follows(search: Search, first: Segment, second: Segment) -> bool:
    def follows_on(start: int, end: int, next_start: int, next_end: int) -> bool:
        return start < next_start and end < next_end and -_MOST_OVERLAP <= next_start - end <= _MOST_APART

    a, b = first.aligned.box, second.aligned.box
    is_in_step = follows_on(*a[:2], *b[:2]) and follows_on(*a[2:], *b[2:])
    return is_in_step and _strands(search, first) == _strands(search, second)


def _log_share(search: Search, segments: int) -> float:
    decay = _DECAY_WITH_GAPS if search.scheme.rules.gap.allows_gaps else _DECAY_WITHOUT
    return math.log(1 - decay) + (segments - 1) * math.log(decay)


def _alone(search: Search, segment: Segment) -> Chain:
    log_evalue = segment.log_evalue
    if search.program == "tblastn":
        # NCBI's tblastn divides the translated length by three again here. Its E-values are followed to the letter.
        length = max(1, int(search.subjects.lengths[segment.subject]) // _CODON)
        score = np.array(segment.worth * segment.aligned.score / SCALE)
        log_evalue = float(log_evalues(search.law, score, search.size, np.array(float(length))))
    return Chain([segment], log_evalue - _log_share(search, 1))


def _together(search: Search, segments: list[Segment]) -> Chain:
    law, size, count = search.law, search.size, len(segments)
    edge = edge_length(law, size)
    query, subject = (max(1, int(n) - edge) for n in (size.query, search.subjects.lengths[segments[0].subject]))
    scores = counted_scores(law, np.array([segment.worth * segment.aligned.score / SCALE for segment in segments]))
    # The first segment may start anywhere, and each further one only in a window after the last.
    log_places = math.log(query * subject) + 2 * (count - 1) * math.log(_MOST_APART + _MOST_OVERLAP + 1)
    nats = law.lambda_ * scores.sum() - count * math.log(law.k) - log_places - math.lgamma(count + 1)
    log_p = log_sum_tail(count, nats)
    if log_p == 0:
        return Chain(segments, math.inf)
    log_pair_evalue = log_p if log_p < _LEAST_SMALL_P else math.log(-math.log(-math.expm1(log_p)))
    subjects_like_it = max(1, size.letters - size.sequences * edge) / subject
    return Chain(segments, log_pair_evalue + math.log(subjects_like_it) - _log_share(search, count))


def _joined(search: Search, first: Chain, second: Chain) -> Chain | None:
    """The two as one chain, if they are in step and that is better than either."""
    segments = sorted(first.segments + second.segments, key=lambda segment: segment.aligned.box)
    if not all(_follows(search, a, b) for a, b in pairwise(segments)):
        return None
    chain = _together(search, segments)
    return chain if chain.log_evalue < min(first.log_evalue, second.log_evalue) else None


def link(search: Search, segments: list[Segment]) -> dict[Segment, Chain]:
    """Each segment's chain. Starting from the best segment, a chain takes whichever other improves it most."""
    waiting, finished = [_alone(search, segment) for segment in segments], list[Chain]()
    while waiting:
        search.progress.check()
        chain = waiting.pop(0)
        offers = [(joined, other) for other in waiting + finished if (joined := _joined(search, chain, other))]
        if not offers:
            finished.append(chain)
            continue
        joined, taken = min(offers, key=lambda offer: offer[0].log_evalue)
        (waiting if taken in waiting else finished).remove(taken)
        waiting.insert(0, joined)
    return {segment: chain for chain in finished for segment in chain.segments}
