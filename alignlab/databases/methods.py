"""The three methods behind one interface: from a query and subjects to candidate segments."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from alignlab.core.arrays import Bytes, Codes, Ints
from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError
from alignlab.databases import fasta
from alignlab.databases.blast import SCORE, SUBJECT, BlastLimits, blast_subjects
from alignlab.databases.extension import Query
from alignlab.databases.words import WordTable, word_table
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.many import Subjects, score_many
from alignlab.pairwise.rules import Rules
from alignlab.stats.karlin import Ungapped
from alignlab.stats.parameters import Parameters

MethodName = Literal["exact", "blast", "fasta"]
_NOTHING_TOUCHED: Bytes = np.zeros((0, 0), np.uint8)
_LN_2 = math.log(2)
# NCBI's defaults, in bits: the three X-drops, and the ungapped score that triggers a gapped extension.
_BITS = {False: (7, 15, 25, 22), True: (20, 30, 100, 27)}
_TWO_HIT_WINDOW = 40
# A gap cost above anything that a band could gain, and small enough to be shifted.
_NO_GAP = 1 << 32


@dataclass(frozen=True)
class Tuning:
    word_size: int
    threshold: int | None  # in thousandths; None seeds on identical words only
    two_hit: bool
    ktup: int


@dataclass(frozen=True, eq=False)
class Scheme:
    """What stays the same throughout one search."""

    rules: Rules  # local
    word_letters: Codes
    is_dna: bool
    tuning: Tuning
    ungapped: Ungapped
    law: Parameters
    cutoff: int  # in thousandths: no lower score can reach the E-value asked for

    @property
    def unit(self) -> int:
        """The kernels' unit: the greatest common divisor of all scores and penalties."""
        d, e, _ = gap_costs(self.rules.gap)
        return int(np.gcd.reduce([*self.rules.scoring.units.flat, d, e]))

    def raw(self, nats: float, lambda_: float) -> int:
        """In the kernels' units."""
        return math.ceil(nats / lambda_ * SCALE / self.unit)

    def query(self, codes: Codes, touched: Bytes) -> Query:
        """The query with its scores and gap costs, in the kernels' units."""
        unit, (d, e, _) = self.unit, gap_costs(self.rules.gap)
        costs = (d // unit, e // unit) if self.rules.gap.allows_gaps else (_NO_GAP, _NO_GAP)
        return Query(codes, self.rules.scoring.units // unit, *costs, touched)


class Exact:
    """Rows of (subject, score), with no coordinates: the whole pair is aligned afterwards."""

    def __init__(self, scheme: Scheme, query: Codes, touched: Bytes = _NOTHING_TOUCHED) -> None:
        self._scheme, self._query = scheme, query

    def find(self, subjects: Subjects) -> Ints:
        scores = score_many(self._scheme.rules, self._query, subjects)
        chosen = np.flatnonzero(scores >= self._scheme.cutoff)
        found = np.full((len(chosen), 6), -1)
        found[:, SUBJECT], found[:, SCORE] = chosen, scores[chosen]
        return found


class Blast:
    def __init__(self, scheme: Scheme, query: Codes, touched: Bytes = _NOTHING_TOUCHED) -> None:
        tuning, law, plain = scheme.tuning, scheme.law, scheme.ungapped
        self._unit, self._query = scheme.unit, scheme.query(query, touched)
        self.words: WordTable = word_table(
            query, scheme.rules.scoring.units, scheme.word_letters, tuning.word_size, tuning.threshold
        )
        ungapped_drop, gapped_drop, final_drop, trigger = (bits * _LN_2 for bits in _BITS[scheme.is_dna])
        cutoff = -(-scheme.cutoff // self._unit)
        trigger = min(scheme.raw(trigger + math.log(plain.k), plain.lambda_) - 1, cutoff)
        self._limits = BlastLimits(
            _TWO_HIT_WINDOW * tuning.two_hit,
            scheme.raw(ungapped_drop, plain.lambda_),
            0 if not scheme.rules.gap.allows_gaps else scheme.raw(gapped_drop, law.lambda_),
            scheme.raw(final_drop, law.lambda_),
            max(1, trigger),
            cutoff,
        )

    def find(self, subjects: Subjects) -> Ints:
        n, room = len(self._query.codes), 1024
        while room <= 1 << 16:
            diagonals = np.zeros((2, n + int(subjects.lengths.max(initial=0)) + 1), np.int64)
            rows, found = np.empty((2, n + 2), np.int64), np.empty((room + len(subjects), 6), np.int64)
            count = blast_subjects(
                self._query, self.words, self._limits, subjects.letters, subjects.offsets, diagonals, rows, found
            )
            if count >= 0:
                found[:count, SCORE] *= self._unit
                return found[:count]
            room *= 8
        raise InputError(
            "query", "The query matches in too many places. Mask low-complexity stretches, or lower the E-value limit."
        )


class Fasta:
    def __init__(self, scheme: Scheme, query: Codes, touched: Bytes = _NOTHING_TOUCHED) -> None:
        plain, self._unit, self._query = scheme.ungapped, scheme.unit, scheme.query(query, touched)
        if len(query) * int(self._query.table.max()) >= 1 << 32 or len(query) > 100_000:
            raise InputError("query", "This query is too long for the fasta method with these scores. Use blast.")
        self.words = word_table(query, scheme.rules.scoring.units, scheme.word_letters, scheme.tuning.ktup, None)
        cutoff = -(-scheme.cutoff // self._unit)
        # About the best ungapped score of two unrelated sequences of the query's length, and a little more.
        typical = scheme.raw(math.log(plain.k * max(len(query), 50) * 350) + 1, plain.lambda_)
        match, miss = (4, 3) if scheme.is_dna else (5 * scheme.tuning.ktup, 1)
        join = scheme.raw(6, plain.lambda_) if scheme.rules.gap.allows_gaps else 1 << 40
        self._limits = fasta.FastaLimits(
            match, miss, scheme.raw(7 * _LN_2, plain.lambda_), join, max(1, min(typical, cutoff)), cutoff
        )

    def find(self, subjects: Subjects) -> Ints:
        runs = np.zeros((len(self._query.codes) + int(subjects.lengths.max(initial=0)) + 1, 3), np.int64)
        regions, found = np.zeros((fasta.REGIONS, 6), np.int64), np.empty((len(subjects) + 1, 6), np.int64)
        rows = np.empty((2, fasta.REGIONS * fasta.WIDEST_JOIN + 2 * fasta.BAND + 2), np.int64)
        count = fasta.fasta_subjects(
            self._query, self.words, self._limits, subjects.letters, subjects.offsets, runs, regions, rows, found
        )
        found[:count, SCORE] *= self._unit
        return found[:count]


METHODS: dict[MethodName, type[Exact | Blast | Fasta]] = {"exact": Exact, "blast": Blast, "fasta": Fasta}
