"""Other problems that the homework may have solved: one rule away, or with rules that its numbers suggest."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.core.exact import LARGEST_SCORE, SCALE, to_number
from alignlab.core.messages import InputError
from alignlab.pairwise.entries import FreeEnd
from alignlab.pairwise.gaps import Affine, Gap, Gotoh, Linear
from alignlab.pairwise.modes import Global, Local, Mode, Overlap
from alignlab.pairwise.problem import Problem
from alignlab.scoring.matrix import Scoring, match_mismatch
from alignlab.scoring.named import named_matrix

_ENDS: list[frozenset[FreeEnd]] = [frozenset({"x_start", "x_end"}), frozenset({"y_start", "y_end"})]
_MODES: list[Mode] = [Global(), Local(), Overlap(), *map(Overlap, _ENDS)]
_COURSE_MATRICES = {"protein": ["BLOSUM50", "BLOSUM62", "PAM250", "BLOSUM45", "PAM120"], "dna": ["NUC.4.4"]}
_HIGHEST_STAND_IN = 90


class Rival(NamedTuple):
    """Another problem, and how it differs."""

    code: str
    problem: Problem
    theirs: str  # completes “The table is right for …”
    ours: str  # completes “this problem has …”


def _tightest(differences: Floats, tolerance: int) -> int | None:
    """The greatest of them that occurs more than `tolerance` times, in thousandths."""
    usable = differences[np.abs(differences) < LARGEST_SCORE]
    counts = Counter(np.rint(usable * SCALE).astype(int).tolist())
    return max((units for units, count in counts.items() if count > tolerance), default=None)


def _steps(source: Floats, target: Floats, axis: int) -> Floats:
    """What each cell of `target` lies below its neighbour in `source`. No gap can cost less."""
    return np.asarray(source[:-1] - target[1:] if axis == 0 else source[:, :-1] - target[:, 1:]).ravel()


def _suggested_gaps(problem: Problem, scores: Floats, tolerance: int) -> Iterator[Gap]:
    """`scores` are to be maximised, with NaN where there is none."""
    gap, main = problem.gap, scores[0]
    along_main = np.concatenate([_steps(main, main, 0), _steps(main, main, 1)])
    has_gap_matrices = not np.isnan(scores[1:]).all()
    if not has_gap_matrices and (d := _tightest(along_main, tolerance)) is not None:
        yield Linear(max(d, 0))
    if not isinstance(gap, Gotoh | Affine):
        return
    if has_gap_matrices:
        openings = np.concatenate([_steps(main, scores[1], 0), _steps(main, scores[2], 1)])
        extensions = np.concatenate([_steps(scores[1], scores[1], 0), _steps(scores[2], scores[2], 1)])
    else:
        openings, extensions = along_main, _steps(main[1:, :1], main[1:, :1], 0)
    d, e = _tightest(openings, tolerance), _tightest(extensions, tolerance)
    d = gap.first if d is None else max(d, 0)
    for extend in dict.fromkeys([gap.extend, gap.extend if e is None else max(e, 0)]):
        is_first_extended = gap.extend_first and d >= extend
        opening = d - extend if is_first_extended else d
        yield replace(gap, open=opening, extend=extend, extend_first=is_first_extended)


def _suggested_scorings(problem: Problem, scores: Floats, tolerance: int) -> Iterator[Scoring]:
    x, y, sign = problem.x.letters, problem.y.letters, problem.model.sign
    best_before = np.fmax.reduce(scores[:, :-1, :-1])
    losses = best_before - scores[0, 1:, 1:]
    is_match = np.array([[a == b for b in y] for a in x], np.bool_).reshape(losses.shape)
    match, mismatch = (_tightest(losses[which], tolerance) for which in (is_match, ~is_match))
    usual = problem.scoring.match_mismatch or (SCALE, -SCALE)
    matches = dict.fromkeys([usual[0], usual[0] if match is None else -sign * match])
    mismatches = dict.fromkeys([usual[1], usual[1] if mismatch is None else -sign * mismatch])
    for pair in product(matches, mismatches):
        yield match_mismatch(*pair, x + y)
    if not tolerance and not problem.rules.minimise:
        kind = "dna" if set(x + y) <= set("ACGTU") else "protein"
        yield from (m for m in map(named_matrix, _COURSE_MATRICES[kind]) if set(x + y) <= {*m.alphabet, *m.stand_ins})


def _gap_words(gap: Gap) -> str:
    if type(gap) is Linear:
        return f"a gap penalty of {to_number(gap.open)}"
    return f"gaps that cost {gap.written_cost}"


def _mode_words(mode: Mode) -> str:
    if isinstance(mode, Overlap) and len(mode.free_ends) < 4:
        return f"overlap alignment with {' and '.join(sorted(mode.free_ends)) or 'no end'} free"
    return f"{mode.name} alignment"


def _words(problem: Problem, other: Problem) -> str:
    """The rules of `problem` that are not those of `other`."""
    parts = [
        _mode_words(problem.mode)
        if problem.mode.name != other.mode.name or problem.mode.overhangs != other.mode.overhangs
        else "",
        problem.scoring.name if problem.scoring.name != other.scoring.name else "",
        _gap_words(problem.gap) if problem.gap != other.gap else "",
    ]
    return ", with ".join(filter(None, parts))


def _changed(problem: Problem, code: str, **changes: object) -> Iterator[Rival]:
    with suppress(InputError):
        other = problem.under(**changes)
        if theirs := _words(other, problem):
            yield Rival(code, other, theirs, _words(problem, other))


def _affine_rivals(problem: Problem) -> Iterator[Rival]:
    gap = problem.gap
    if not isinstance(gap, Gotoh | Affine):
        return
    recurrences = {
        Gotoh: "Gotoh's recurrence, in which a gap may directly follow a gap in the other sequence",
        Affine: "equation 2.16 of Durbin et al., in which a gap never directly follows a gap in the other sequence",
    }
    if type(gap) in recurrences and not problem.model.is_best_of_three:
        kind = Affine if type(gap) is Gotoh else Gotoh
        other = problem.under(gap=kind(gap.open, gap.extend, extend_first=gap.extend_first))
        short = "Gotoh's recurrence" if kind is Affine else "equation 2.16's gaps, none adjacent"
        yield Rival("other_recurrence", other, recurrences[kind], short)
    yield from _changed(problem, "other_gap_formula", gap=replace(gap, extend_first=not gap.extend_first))


def _edit_distance(problem: Problem) -> Iterator[Rival]:
    costs = match_mismatch(0, SCALE, problem.x.letters + problem.y.letters)
    if not problem.rules.minimise and not problem.rules.more_tables:
        with suppress(InputError):
            other = problem.under(scoring=costs, gap=Linear(SCALE), minimise=True, mode=Global())
            yield Rival("edit_distance", other, "edit distance, which is minimised", "scores to maximise")


def rivals(problem: Problem, values: Floats, tolerance: int) -> Iterator[Rival]:
    """`values` are by [state, i, j]. With a `tolerance`, that many cells may speak against a suggested number."""
    scores = np.where(np.isfinite(values), problem.model.sign * values, np.nan)
    # In the gap matrices, numbers far below the main one's stand in for minus infinity.
    lowest = np.fmin.reduce(scores[0, 1:, 1:], None, initial=0)
    gap_scores = scores[1:]
    gap_scores[gap_scores < min(-_HIGHEST_STAND_IN, 2 * lowest)] = np.nan
    gaps = list(dict.fromkeys(_suggested_gaps(problem, scores, tolerance)))
    scorings = [] if problem.rules.more_tables else list(_suggested_scorings(problem, scores, tolerance))
    yield from _affine_rivals(problem)
    for mode in _MODES:
        yield from _changed(problem, "other_mode", mode=mode)
    for gap in gaps:
        yield from _changed(problem, "other_penalty", gap=gap)
    for scoring in scorings:
        yield from _changed(problem, "other_scores", scoring=scoring)
    yield from _edit_distance(problem)
    modes = [problem.mode] if _is_like(problem.mode, scores) else []
    modes += [mode for mode in _MODES[:3] if _is_like(mode, scores) and mode != problem.mode]
    for mode, scoring, gap in product(modes, [problem.scoring, *scorings], dict.fromkeys([problem.gap, *gaps])):
        changed = [mode != problem.mode, scoring is not problem.scoring, gap != problem.gap]
        if changed.count(True) > 1:
            yield from _changed(problem, "other_rules", mode=mode, scoring=scoring, gap=gap)


def _is_like(mode: Mode, scores: Floats) -> bool:
    """Whether the borders and the signs allow this mode, which spares filling the others."""
    borders = np.concatenate([scores[0, 0, 1:], scores[0, 1:, 0]])
    if np.isnan(borders).all():
        return True
    has_free_borders, is_floored = bool((borders == 0).sum() * 2 > len(borders)), not (scores[0] < 0).any()
    if type(mode) is Global:
        return not has_free_borders
    return has_free_borders and is_floored == mode.is_local
