"""The three methods behind one interface: from a query and subjects to candidate segments.

Each counts its `cells_examined`. A heuristic counts a cell every time that a word hit, an extension or a band uses it.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from alignlab.core.arrays import Bytes, Codes, Ints
from alignlab.core.exact import SCALE, ceiling_division
from alignlab.core.messages import InputError
from alignlab.databases import fasta
from alignlab.databases.bands import align_in_bands, cells_in_bands, promising_bands
from alignlab.databases.blast import SCORE, SUBJECT, BlastLimits, blast_subjects
from alignlab.databases.extension import Query
from alignlab.databases.profile import MARGIN, query_profile
from alignlab.databases.words import WordTable, word_table
from alignlab.pairwise.basic import common_unit, gap_costs
from alignlab.pairwise.many import Subjects, score_many
from alignlab.pairwise.rules import Rules
from alignlab.stats.evalues import Parameters
from alignlab.stats.karlin import Ungapped

MethodName = Literal["exact", "blast", "fasta"]
_NOTHING_TOUCHED: Bytes = np.zeros((0, 0), np.uint8)
_LN_2 = math.log(2)


class _BlastBits(NamedTuple):
    """NCBI's defaults, in bits."""

    ungapped_drop: int
    gapped_drop: int
    final_drop: int
    trigger: int  # the ungapped score that earns a gapped extension


_PROTEIN_BITS = _BlastBits(ungapped_drop=7, gapped_drop=15, final_drop=25, trigger=22)
_DNA_BITS = _BlastBits(ungapped_drop=20, gapped_drop=30, final_drop=100, trigger=27)
_TWO_HIT_WINDOW = 40
# A gap cost above anything that a band could gain, and small enough to be shifted.
_NO_GAP = 1 << 32
_NO_JOIN = 1 << 40
# The FASTA-style search's own settings, whose sensitivity docs/benchmarks.md measures.
_TYPICAL_SUBJECT_LENGTH = 350  # about that of an average protein
_SHORTEST_QUERY_ASSUMED = 50  # so that a short query does not send every subject on to the band
_NATS_ABOVE_CHANCE = 1
_JOIN_NATS = 6


@dataclass(frozen=True)
class Tuning:
    """How the heuristics seed."""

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

    @cached_property
    def unit(self) -> int:
        """The kernels' unit: the greatest common divisor of all scores and penalties."""
        return common_unit(self.rules.scoring.units, self.rules.gap)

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
        self.cells_examined = 0

    def find(self, subjects: Subjects) -> Ints:
        """A row for each subject that reaches the cutoff."""
        scores = score_many(self._scheme.rules, self._query, subjects)
        self.cells_examined += len(self._query) * int(subjects.lengths.sum())
        chosen = np.flatnonzero(scores >= self._scheme.cutoff)
        found = np.full((len(chosen), 6), -1)
        found[:, SUBJECT], found[:, SCORE] = chosen, scores[chosen]
        return found


class Blast:
    """Candidates by BLAST's heuristic."""

    def __init__(self, scheme: Scheme, query: Codes, touched: Bytes = _NOTHING_TOUCHED) -> None:
        tuning, law, plain = scheme.tuning, scheme.law, scheme.ungapped
        self._unit, self._query = scheme.unit, scheme.query(query, touched)
        self.words: WordTable = word_table(
            query, scheme.rules.scoring.units, scheme.word_letters, tuning.word_size, tuning.threshold
        )
        defaults = _DNA_BITS if scheme.is_dna else _PROTEIN_BITS
        ungapped_drop, gapped_drop, final_drop, trigger = (bits * _LN_2 for bits in defaults)
        cutoff = ceiling_division(scheme.cutoff, self._unit)
        trigger = min(scheme.raw(trigger + math.log(plain.k), plain.lambda_) - 1, cutoff)
        self._limits = BlastLimits(
            _TWO_HIT_WINDOW if tuning.two_hit else 0,
            scheme.raw(ungapped_drop, plain.lambda_),
            scheme.raw(gapped_drop, law.lambda_) if scheme.rules.gap.allows_gaps else 0,
            scheme.raw(final_drop, law.lambda_),
            max(1, trigger),
            cutoff,
        )
        # Without gaps the profile goes unused, and a gap's huge cost would only have the kernel compiled for 64 bits.
        d, e = (self._query.d, self._query.e) if scheme.rules.gap.allows_gaps else (0, 0)
        self._profile = query_profile(query, self._query.table, d, e, deepest=self._limits.final_drop)
        self.cells_examined = 0

    def find(self, subjects: Subjects) -> Ints:
        """A row for each segment that reaches the cutoff, with its ends."""
        n, room = len(self._query.codes), 1024
        while room <= 1 << 16:
            diagonals = np.zeros((2, n + int(subjects.lengths.max(initial=0)) + 1), np.int64)
            rows = np.zeros((2, n + 1 + MARGIN), self._profile.scores.dtype)
            found = np.empty((room + len(subjects), 6), np.int64)
            count, cells = blast_subjects(
                self._query,
                self._profile,
                self.words,
                self._limits,
                subjects.letters,
                subjects.offsets,
                diagonals,
                rows,
                found,
            )
            if count >= 0:
                self.cells_examined += cells
                found[:count, SCORE] *= self._unit
                return found[:count]
            room *= 8
        raise InputError(
            "query", "The query matches in too many places. Mask low-complexity stretches, or lower the E-value limit."
        )


class Fasta:
    """Candidates by FASTA's heuristic."""

    def __init__(self, scheme: Scheme, query: Codes, touched: Bytes = _NOTHING_TOUCHED) -> None:
        plain, self._unit, self._query = scheme.ungapped, scheme.unit, scheme.query(query, touched)
        if len(query) * int(self._query.table.max()) >= 1 << 32 or len(query) > 100_000:
            raise InputError("query", "This query is too long for the fasta method with these scores. Use blast.")
        self.words = word_table(query, scheme.rules.scoring.units, scheme.word_letters, scheme.tuning.ktup, None)
        self._cutoff = ceiling_division(scheme.cutoff, self._unit)
        # By Karlin and Altschul, the best ungapped score of an unrelated pair is about ln(K·m·n) nats.
        chance_nats = math.log(plain.k * max(len(query), _SHORTEST_QUERY_ASSUMED) * _TYPICAL_SUBJECT_LENGTH)
        trigger = scheme.raw(chance_nats + _NATS_ABOVE_CHANCE, plain.lambda_)
        self._limits = fasta.FastaLimits(
            match=4 if scheme.is_dna else 5 * scheme.tuning.ktup,
            miss=3 if scheme.is_dna else 1,
            drop=scheme.raw(_PROTEIN_BITS.ungapped_drop * _LN_2, plain.lambda_),
            join=scheme.raw(_JOIN_NATS, plain.lambda_) if scheme.rules.gap.allows_gaps else _NO_JOIN,
            trigger=max(1, min(trigger, self._cutoff)),
        )
        self.cells_examined = 0

    def _bands(self, subjects: Subjects) -> Ints:
        n = len(self._query.codes)
        runs = np.zeros((n + int(subjects.lengths.max(initial=0)) + 1, 3), np.int64)
        regions, bands = np.zeros((fasta.REGIONS, 6), np.int64), np.empty((len(subjects), 3), np.int64)
        count, cells = fasta.choose_bands(
            self._query, self.words, self._limits, subjects.letters, subjects.offsets, runs, regions, bands
        )
        self.cells_examined += cells + cells_in_bands(n, subjects, bands[:count])
        return bands[:count]

    def find(self, subjects: Subjects) -> Ints:
        """A row for each subject that reaches the cutoff, with its ends."""
        bands = self._bands(subjects)
        if not len(self._query.touched):  # only the exact pass marks a band's cells
            bands = promising_bands(self._query, subjects, bands, self._cutoff)
        rows = np.empty((2, fasta.REGIONS * fasta.WIDEST_JOIN + 2 * fasta.BAND + 2), np.int64)
        found = np.empty((len(bands), 6), np.int64)
        align_in_bands(self._query, subjects.letters, subjects.offsets, bands, rows, found)
        found = found[found[:, SCORE] >= self._cutoff]
        found[:, SCORE] *= self._unit
        return found


METHODS: dict[MethodName, type[Exact | Blast | Fasta]] = {"exact": Exact, "blast": Blast, "fasta": Fasta}
