"""Dayhoff's Markov model of substitution."""

import json
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.scoring.derive.log_odds import log_odds
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import AMINO_ACIDS

ONE_PAM = 0.01


@dataclass(frozen=True, eq=False)
class Mutations:
    """Counted changes, and the Markov model that they give."""

    alphabet: str
    counts: Floats  # accepted changes between two letters, in either direction; no diagonal
    exposure: Floats  # in proportion to how often each letter was there to be changed

    @property
    def frequencies(self) -> Floats:
        """q_a: each letter's share of the exposure."""
        return np.asarray(self.exposure / self.exposure.sum())

    @property
    def mutabilities(self) -> Floats:
        """Each letter's changes for its exposure."""
        return np.asarray(self.counts.sum(axis=1) / self.exposure)

    @property
    def scale(self) -> float:
        """Makes one letter in a hundred change."""
        return float(ONE_PAM / (self.frequencies @ self.mutabilities))

    @cached_property
    def one_pam(self) -> Floats:
        """P(b|a), with a down the rows."""
        changes = self.scale * self.counts / self.exposure[:, None]
        return np.asarray(changes + np.diag(1 - changes.sum(axis=1)))

    def after(self, distance: int) -> Floats:
        """P(b|a) after this many PAM."""
        return np.asarray(np.linalg.matrix_power(self.one_pam, distance))

    def scores(self, distance: int, units_per_bit: float) -> Floats:
        """The log-odds at this distance, not rounded."""
        return log_odds(self.frequencies[:, None] * self.after(distance), self.frequencies, units_per_bit)

    def identity(self, distance: int) -> float:
        """The share of letters that are the same after this many PAM."""
        return float(self.frequencies @ np.diag(self.after(distance)))


@cache
def dayhoff() -> Mutations:
    """Her counts have no diagonal, so a letter's exposure comes from her relative mutabilities."""
    data = json.loads(files("alignlab.data").joinpath("dayhoff.json").read_text("utf-8"))
    counts = np.zeros((len(AMINO_ACIDS), len(AMINO_ACIDS)))
    counts[np.tril_indices(len(counts), -1)] = data["counts"]
    counts += counts.T
    return Mutations(AMINO_ACIDS, counts, counts.sum(axis=1) / data["mutabilities"])


def published_scores(distance: int) -> Floats | None:
    """NCBI's matrix over the twenty amino acids, if it has one for this distance."""
    if distance % 10:
        return None
    return np.array(named_matrix(f"PAM{distance}").rows)[: len(AMINO_ACIDS), : len(AMINO_ACIDS)]


@cache
def published_units(distance: int) -> int:
    """The units per bit of the nearest published matrix: they grow with distance, as the scores shrink."""
    nearest = max(10, round(distance, -1))
    published, in_bits = published_scores(nearest), dayhoff().scores(nearest, 1)
    assert published is not None
    return min(range(1, 11), key=lambda units: float(np.abs(units * in_bits - published).sum()))
