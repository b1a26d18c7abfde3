"""Which parts of a program's answers are its score, its matrices and its rows. All the pairs decide together."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from alignlab.core.exact import SCALE
from alignlab.core.messages import excerpt
from alignlab.pairwise.gaps import Gotoh, Linear
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.programs.answers import Answer, Grid, Pair
from alignlab.teaching.programs.conventions import AFFINE_MATRICES, GEOMETRIES, Convention, Geometry
from alignlab.teaching.programs.trials import Trials

Item = TypeVar("Item")
Answers = dict[Pair, Answer]

_SCORE = re.compile(r"score|dist|cost|^(s|sc|best|result|optimum|total)$", re.IGNORECASE)
_OTHER_SCORE = re.compile(r"match|gap|indel|penalt|bit|norm", re.IGNORECASE)
_POINTERS = re.compile(r"trace|pointer|dir|arrow|ptr|back|path|move|^tb$", re.IGNORECASE)
_POINTER_CODES = range(-1, 256)
# Single precision drifts by less than this, and two scores differ by at least a thousandth.
_SCORE_TOLERANCE = 4e-4
_LARGEST_SCORE = 1e8


@dataclass(frozen=True)
class Form:
    """`score` and `grids` are keys of an answer's numbers and grids."""

    score: str | None
    grids: tuple[str, ...]
    has_rows: bool
    unchecked: tuple[str, ...]
    convention: Convention | None = None

    def grids_of(self, answer: Answer) -> list[Grid]:
        """Empty unless all are there."""
        return [answer.grids[key] for key in self.grids] if set(self.grids) <= set(answer.grids) else []


def is_score(value: float, units: int, sign: int) -> bool:
    """Whether a program's number is this score."""
    if units == NEG_INF:
        return sign * value < -_LARGEST_SCORE
    return math.isclose(value, sign * units / SCALE, rel_tol=1e-7, abs_tol=_SCORE_TOLERANCE)


def _usual(items_by_answer: Iterable[Iterable[Item]], answers: Answers) -> list[Item]:
    """Those that more than half of the answers have."""
    counts = Counter(item for items in items_by_answer for item in dict.fromkeys(items))
    return [item for item, count in counts.items() if 2 * count > len(answers)]


def _are_positions(keys: list[str], answers: Answers) -> bool:
    """Whether the numbers could be the cells in which a local alignment starts and ends."""
    return len(keys) % 2 == 0 and all(
        answer.numbers[key].value in range(-1, max(map(len, pair)) + 2)
        for pair, answer in answers.items()
        for key in keys
        if key in answer.numbers
    )


def _score_key(trials: Trials, answers: Answers, names: dict[str, str], has_other_parts: bool) -> str | None:
    """A name decides. Among unnamed numbers, the score is the one that is most often right."""

    def times_right(key: str) -> int:
        given = {pair: answer.numbers[key].value for pair, answer in answers.items() if key in answer.numbers}
        sign = -1 if trials.rules.minimise else 1
        return sum(is_score(value, trials.truth(pair).optimum, sign) for pair, value in given.items())

    if named := [key for key, name in names.items() if _SCORE.search(name) and not _OTHER_SCORE.search(name)]:
        return max(named, key=times_right)
    best = max(names, key=times_right, default=None)
    if best is None or not has_other_parts or 2 * times_right(best) > len(answers):
        return best
    unnamed = [key for key, name in names.items() if not name]
    return None if _are_positions(unnamed, answers) else max(unnamed, key=times_right)


def _times_fitting(geometry: Geometry, key: str, answers: Answers) -> int:
    return sum(geometry.fits(answer.grids[key], pair) for pair, answer in answers.items() if key in answer.grids)


def best_geometries(key: str, answers: Answers) -> list[Geometry]:
    """Those that this grid fits most often."""
    counts = [_times_fitting(geometry, key, answers) for geometry in GEOMETRIES]
    return [geometry for geometry, count in zip(GEOMETRIES, counts, strict=True) if count == max(counts)]


def _has_a_matrix_shape(key: str, answers: Answers) -> bool:
    return 2 * _times_fitting(best_geometries(key, answers)[0], key, answers) > len(answers)


def _table_words(key: str, answers: Answers) -> str:
    return "another table" if _has_a_matrix_shape(key, answers) else "a table that has not the shape of a matrix"


def _matrix_keys(trials: Trials, answers: Answers, names: dict[str, str]) -> list[str]:
    """Of the grids that have a matrix's shape, those that hold scores rather than codes for pointers."""
    keys = [key for key in names if _has_a_matrix_shape(key, answers)]
    keys = [key for key in keys if not _POINTERS.search(names[key])] or keys
    values = {
        key: np.unique(np.concatenate([a.grids[key].values.ravel() for a in answers.values() if key in a.grids]))
        for key in keys
    }
    of_codes = {key for key in keys if np.isin(values[key][~np.isnan(values[key])], _POINTER_CODES).all()}
    likeliest = sorted(keys, key=lambda key: (key in of_codes, -len(values[key])))
    gap, not_codes = trials.rules.gap, len(keys) - len(of_codes)
    states = len(trials.rules.automaton(1).states)
    if type(gap) is Linear and not_codes == AFFINE_MATRICES:
        wanted = AFFINE_MATRICES
    elif isinstance(gap, Gotoh) and not_codes == AFFINE_MATRICES + 1:
        wanted = not_codes  # Gusfield's four
    elif len(keys) >= min(states, AFFINE_MATRICES):
        wanted = states
    else:
        wanted = max(1, not_codes)
    return [key for key in keys if key in likeliest[:wanted]]


def _only_repeats_the_pair(answers: Answers) -> bool:
    repeats = [a.is_printed and a.alignments == [pair] for pair, a in answers.items() if a.alignments]
    return all(repeats) and 2 * len(repeats) > len(answers)


def _described(name: str, otherwise: str) -> str:
    return f"“{excerpt(name)}”" if name else otherwise


def form_of(trials: Trials) -> Form:
    """The form of the answers so far, without a convention for its matrices."""
    answers = trials.usual_answers or trials.answers
    given = answers.values()
    numbers = dict(_usual(([(key, n.name) for key, n in a.numbers.items()] for a in given), answers))
    names = {key: grid.name for answer in given for key, grid in answer.grids.items()}
    grids = {key: names[key] for key in _usual((answer.grids for answer in given), answers)}
    matrices = _matrix_keys(trials, answers, grids)
    is_echo = bool(numbers or grids) and _only_repeats_the_pair(answers)
    # Not a majority, because an empty local alignment prints as nothing.
    has_rows = 4 * sum(bool(answer.alignments) for answer in given) > len(answers) and not is_echo
    score = _score_key(trials, answers, numbers, has_other_parts=has_rows or bool(matrices))
    if not (matrices or has_rows or score is not None):
        matrices = list(grids)[:1]  # so that its shape is reported
    unchecked = [
        *(_described(name, "another number") for key, name in numbers.items() if key != score),
        *(_described(name, _table_words(key, answers)) for key, name in grids.items() if key not in matrices),
        *(["two lines that only repeat x and y"] if is_echo else []),
        *_usual((answer.unread for answer in given), answers),
    ]
    return Form(score, tuple(matrices), has_rows, tuple(dict.fromkeys(unchecked)))
