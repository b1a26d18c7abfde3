"""The λ and K that fit a whole scoring scheme: computed, published by NCBI, or simulated."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

import numpy as np

from alignlab.core.exact import SCALE
from alignlab.core.memo import Memo
from alignlab.core.messages import InputError
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.gaps import Gap
from alignlab.pairwise.modes import Local
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.pairwise.solve import solve
from alignlab.scoring.background import Background, usual_background
from alignlab.scoring.matrix import Scoring
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import AMINO_ACIDS
from alignlab.stats.draws import sampled
from alignlab.stats.growth import measure_growth, random_scores
from alignlab.stats.gumbel import fit_gumbel
from alignlab.stats.karlin import ungapped

Source = Literal["computed", "published", "simulated"]
SIMULATED_LENGTH = 2400
SIMULATED_PAIRS = 2048
SIMULATION_SECONDS = 1.0
_SEED = 1
LINEAR_GROWTH = (
    "Gaps are so cheap that the local score of unrelated sequences grows in proportion to their length. "
    "Gumbel's law and E-values are not valid here: make gaps dearer."
)


@dataclass(frozen=True)
class Spread:
    """NCBI's figures for the variance of an alignment's length, gapped and ungapped."""

    alpha_v: float
    sigma: float
    ungapped_alpha: float
    ungapped_alpha_v: float
    first_gap_letter: float


@dataclass(frozen=True)
class Parameters:
    """What an E-value needs to know of a scoring scheme."""

    source: Source
    lambda_: float
    k: float
    h: float
    alpha: float  # an alignment of score S is about alpha·S + beta long
    beta: float = 0
    spread: Spread | None = None
    even_scores: bool = False  # NCBI's figures hold for odd scores only once they are rounded down


@cache
def _published_rows() -> dict[tuple[str, float, float], dict[str, float]]:
    """By scores, d and e. The row with d = e = 0 is a matrix's ungapped one."""
    rows = csv.DictReader(files("alignlab.data").joinpath("ncbi_parameters.csv").read_text().splitlines())
    return {
        (row.pop("scores"), float(row["d"]), float(row["e"])): {k: float(v) for k, v in row.items()} for row in rows
    }


def _ncbi_name(scoring: Scoring, background: Background) -> str | None:
    """Goes by the entries, so that a pasted copy of a matrix is recognised too."""
    if not np.allclose(background.frequencies, usual_background(scoring).frequencies, atol=1e-6):
        return None
    used = np.flatnonzero(background.frequencies)
    letters, table = "".join(scoring.alphabet[code] for code in used), scoring.units[np.ix_(used, used)]
    if set(letters) == set(AMINO_ACIDS):
        for name in (name for name, d, _ in _published_rows() if d == 0):
            codes = named_matrix(name).encode(letters, "scoring")
            if (named_matrix(name).units[np.ix_(codes, codes)] == table).all():
                return name
    elif len(used) == 4 and (table == np.where(np.eye(4, dtype=bool), table[0, 0], table[0, 1])).all():
        return f"{table[0, 0] / SCALE:g}/{table[0, 1] / SCALE:g}"
    return None


def published(scoring: Scoring, gap: Gap, background: Background) -> Parameters | None:
    """NCBI's figures, if it has them for exactly this scheme."""
    d, e, allows_adjacent = gap_costs(gap)
    name = _ncbi_name(scoring, background) if allows_adjacent and d else None
    if not name or not (row := _published_rows().get((name, d / SCALE, e / SCALE))):
        return None
    plain = _published_rows().get((name, 0, 0))
    spread = Spread(row["alpha_v"], row["sigma"], plain["alpha"], plain["alpha_v"], row["d"]) if plain else None
    return Parameters(
        "published", row["lambda"], row["K"], row["H"], row["alpha"], row["beta"], spread, bool(row["even"])
    )


def _key(scoring: Scoring, gap: Gap, background: Background) -> object:
    return scoring.units.tobytes(), gap, background.frequencies.tobytes()


_linear = Memo[bool](256)
_simulated = Memo[Parameters](256)


def grows_linearly(scoring: Scoring, gap: Gap, background: Background, progress: Progress = UNWATCHED) -> bool:
    """Whether gaps are so cheap that chance scores grow in proportion to length."""
    if not gap.allows_gaps or published(scoring, gap, background):
        return False
    return _linear.get(
        _key(scoring, gap, background),
        lambda: measure_growth(Rules(Local(), scoring, gap), background, 1, _SEED, progress).is_linear,
    )


def _letters_per_score(rules: Rules, background: Background) -> float:
    """From the optimal alignments of a few random pairs."""
    xs, ys = np.split(sampled(background.frequencies, 300, range(24), _SEED), 2)
    found = [a for x, y in zip(xs, ys, strict=True) for a in solve(Problem.of_codes(x, y, rules)).alignments]
    return sum(a.length for a in found) / (sum(a.score for a in found) or 1)


def simulate(scoring: Scoring, gap: Gap, background: Background, progress: Progress = UNWATCHED) -> Parameters:
    """λ and K from Gumbel's law fitted to random pairs."""
    rules = Rules(Local(), scoring, gap)
    fit = fit_gumbel(random_scores(rules, background, SIMULATED_LENGTH, SIMULATED_PAIRS // 64, _SEED, progress))
    if fit is None or not (alpha := _letters_per_score(rules, background)):
        raise InputError("scoring", "Unrelated sequences all score alike here, so λ cannot be estimated.", "no_lambda")
    usable = max(SIMULATED_LENGTH - alpha * fit.mu, SIMULATED_LENGTH / 2)
    return Parameters(
        "simulated",
        fit.lambda_,
        math.exp(min(fit.lambda_ * fit.mu - 2 * math.log(usable), 0)),
        fit.lambda_ / alpha,
        alpha,
    )


def is_known(scoring: Scoring, gap: Gap, background: Background) -> bool:
    """Whether `parameters` will answer at once."""
    key = _key(scoring, gap, background)
    return not gap.allows_gaps or key in _simulated or published(scoring, gap, background) is not None


def parameters(scoring: Scoring, gap: Gap, background: Background, progress: Progress = UNWATCHED) -> Parameters:
    """Published if possible, computed if there are no gaps, and otherwise simulated."""
    if found := published(scoring, gap, background):
        return found
    exact = ungapped(scoring, background)
    if not gap.allows_gaps:
        return Parameters("computed", exact.lambda_, exact.k, exact.h, exact.lambda_ / exact.h)
    if grows_linearly(scoring, gap, background, progress):
        raise InputError("gap", f"{LINEAR_GROWTH} A gap of g letters now costs {gap.written_cost}.", "linear_growth")
    return _simulated.get(_key(scoring, gap, background), lambda: simulate(scoring, gap, background, progress))
