"""The λ, K and H that NCBI publishes for BLAST's scoring schemes."""

import csv
import math
from collections.abc import Iterator
from functools import cache
from importlib.resources import files

import numpy as np

from alignlab.core.exact import SCALE
from alignlab.pairwise.basic import gap_costs
from alignlab.pairwise.gaps import Gap, Gotoh
from alignlab.scoring.background import Background, usual_background
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.scoring.named import named_matrix
from alignlab.sequences.alphabet import AMINO_ACIDS
from alignlab.stats.evalues import Parameters, Spread
from alignlab.stats.karlin import Ungapped, ungapped

# From these costs of opening and extending, as BLAST writes them, blastn takes the gapless figures.
_AS_IF_GAPLESS = {
    "1/-5": (3, 3), "1/-4": (2, 2), "2/-7": (4, 4), "1/-3": (2, 2), "2/-5": (4, 4), "1/-2": (2, 2),
    "2/-3": (6, 4), "3/-4": (6, 3), "4/-5": (12, 8), "1/-1": (4, 2), "3/-2": (5, 5), "5/-4": (25, 10),
}  # fmt: skip
_GAPLESS_BETA = {"1/-1": -2, "2/-3": -2}  # 0 for the others


@cache
def _published_rows() -> dict[tuple[str, float, float], dict[str, float]]:
    """By scores, d and e. The row with d = e = 0 is a matrix's ungapped one."""
    rows = csv.DictReader(files("alignlab.data").joinpath("ncbi_parameters.csv").read_text("utf-8").splitlines())
    return {
        (row.pop("scores"), float(row["d"]), float(row["e"])): {k: float(v) for k, v in row.items()} for row in rows
    }


def _ncbi_name(scoring: Scoring, background: Background) -> tuple[str, int] | None:
    """NCBI's name for the scores, and what it multiplies them by. Goes by the entries, so a pasted copy counts."""
    if not np.allclose(background.frequencies, usual_background(scoring).frequencies, atol=1e-6):
        return None
    used = np.flatnonzero(background.frequencies)
    letters, table = "".join(scoring.alphabet[code] for code in used), scoring.units[np.ix_(used, used)]
    if set(letters) == set(AMINO_ACIDS):
        for name in (name for name, d, _ in _published_rows() if d == 0):
            codes = named_matrix(name).encode(letters, "scoring")
            if (named_matrix(name).units[np.ix_(codes, codes)] == table).all():
                return name, 1
    elif len(used) == 4 and (table == np.where(np.eye(4, dtype=bool), table[0, 0], table[0, 1])).all():
        match, mismatch = table[0, :2].tolist()
        divisor = math.gcd(match, mismatch)
        if divisor and divisor % SCALE == 0:
            return f"{match // divisor}/{mismatch // divisor}", divisor // SCALE
    return None


def _of_row(name: str, row: dict[str, float], multiple: int) -> Parameters:
    plain = _published_rows().get((name, 0, 0))
    spread = Spread(row["alpha_v"], row["sigma"], plain["alpha"], plain["alpha_v"], row["d"]) if plain else None
    lambda_, alpha = row["lambda"] / multiple, row["alpha"] / multiple
    return Parameters("published", lambda_, row["K"], row["H"], alpha, row["beta"], spread, bool(row["even"]))


def _as_if_gapless(name: str, plain: Ungapped) -> Parameters:
    is_even = any(row["even"] for key, row in _published_rows().items() if key[0] == name)
    alpha, beta = plain.lambda_ / plain.h, _GAPLESS_BETA.get(name, 0)
    return Parameters(
        "published", plain.lambda_, plain.k, plain.h, alpha, beta, even_scores=is_even, is_as_if_gapless=True
    )


def published(scoring: Scoring, gap: Gap, background: Background) -> Parameters | None:
    """The figures that NCBI's BLAST uses for exactly this scheme, if it has any."""
    costs = gap_costs(gap)
    named = _ncbi_name(scoring, background) if costs.allows_adjacent and costs.d else None
    if not named:
        return None
    name, multiple = named
    d, e = costs.d / SCALE / multiple, costs.e / SCALE / multiple
    if row := _published_rows().get((name, d, e)):
        return _of_row(name, row, multiple)
    least_open, least_extend = _AS_IF_GAPLESS.get(name, (math.inf, math.inf))
    if d - e >= least_open and e >= least_extend:
        return _as_if_gapless(name, ungapped(scoring, background))
    return None


def published_schemes() -> Iterator[tuple[Scoring, Gap]]:
    """The gapped schemes in NCBI's tables."""
    for name, d, e in _published_rows():
        if not d:
            continue
        if "/" in name:
            match, mismatch = (int(score) * SCALE for score in name.split("/"))
            scoring = match_mismatch(match, mismatch, "", "dna")
        else:
            scoring = named_matrix(name)
        yield scoring, Gotoh(round(d * SCALE), round(e * SCALE))
