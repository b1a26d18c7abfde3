"""Pairs whose scores depend on every entry of a substitution matrix, so that one mistyped entry shows."""

from itertools import product
from typing import NamedTuple

from alignlab.pairwise.solve import solve
from alignlab.teaching.programs.answers import Pair
from alignlab.teaching.programs.trials import Trials

Column = tuple[str, str]

_LONGEST = 22
_MOST_TIES = 4


class _Packing(NamedTuple):
    """Columns stand in runs between anchors: matches that are good enough to hold a poor column in the alignment."""

    run: int
    anchors: int
    runs: int


# Densest first. Each gets the columns that the ones before failed to hold.
_PACKINGS = (_Packing(2, 1, 7), _Packing(1, 1, 10), _Packing(1, 2, 6), _Packing(1, 2, 1))


class Covering(NamedTuple):
    """`missed` counts the entries on which none of these pairs' scores is sure to depend."""

    pairs: list[Pair]
    missed: int


def _anchor(trials: Trials, letters: str) -> str:
    """The letter with the best score against itself."""
    scoring = trials.rules.scoring
    codes = scoring.encode(letters, "x")
    own = scoring.units[codes, codes]
    return letters[int(own.argmin() if trials.rules.minimise else own.argmax())]


def _packed(columns: list[Column], packing: _Packing, anchor: str) -> Pair:
    anchors = [(anchor, anchor)] * packing.anchors
    laid = list(anchors)
    for start in range(0, len(columns), packing.run):
        laid += columns[start : start + packing.run] + anchors
    return "".join(a for a, _ in laid), "".join(b for _, b in laid)


def _in_every_optimum(trials: Trials, pair: Pair) -> set[Column]:
    """A change to the score of one of these columns, up or down, changes the pair's score."""
    if not trials.is_fair(pair):
        return set()
    solution = solve(trials.problem(pair), wanted=range(_MOST_TIES))
    if solution.count != len(solution.alignments):
        return set()
    return set.intersection(*(set(zip(found.x, found.y, strict=True)) for found in solution.alignments))


def covering_pairs(trials: Trials, letters: str, most: int, longest: int | None) -> Covering:
    """From at most `most` attempts. Match and mismatch need none."""
    if trials.rules.scoring.match_mismatch:
        return Covering([], 0)
    anchor, pairs, longest = _anchor(trials, letters), [], min(longest or _LONGEST, _LONGEST)
    missed: list[Column] = list(product(letters, letters))
    for packing in _PACKINGS:
        runs = min(packing.runs, (longest - packing.anchors) // (packing.run + packing.anchors))
        waiting, count = list(missed), runs * packing.run
        while waiting and count > 0 and most > 0:
            pair, most = _packed(waiting[:count], packing, anchor), most - 1
            held = _in_every_optimum(trials, pair)
            if not held.isdisjoint(missed):
                pairs.append(pair)
            waiting = [column for column in waiting[count:] if column not in held]
            missed = [column for column in missed if column not in held]
    return Covering(pairs, len(missed))
