"""Which parts of a program's answers are its score, its matrices and its rows. All the pairs decide together."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from alignlab.core.messages import excerpt
from alignlab.pairwise.gaps import Gotoh, Linear
from alignlab.teaching.programs.answers import Answer, Answers, Grid
from alignlab.teaching.programs.conventions import AFFINE_MATRICES, GEOMETRIES, Convention, Geometry
from alignlab.teaching.programs.scores import score_key, sounds_like_a_score
from alignlab.teaching.programs.trials import Trials

Item = TypeVar("Item")

_POINTERS = re.compile(r"trace|pointer|dir|arrow|ptr|back|path|move|prev|parent|^tb$", re.IGNORECASE)
_POINTER_CODES = range(-1, 256)
_SHARE_WITH_ROWS = 1 / 4  # not a majority, because an empty local alignment prints as nothing


@dataclass(frozen=True)
class Form:
    """`score` and `grids` are keys of an answer's numbers and grids, as are `rival_scores`."""

    score: str | None
    grids: tuple[str, ...]
    has_rows: bool
    unchecked: tuple[str, ...]
    rival_scores: tuple[str, ...] = ()  # other numbers whose names could be the score's
    convention: Convention | None = None

    def grids_of(self, answer: Answer) -> list[Grid]:
        """Empty unless all are there."""
        return [answer.grids[key] for key in self.grids] if set(self.grids) <= set(answer.grids) else []


def _usual(items_by_answer: Iterable[Iterable[Item]], answers: Answers) -> list[Item]:
    """Those that more than half of the answers have."""
    counts = Counter(item for items in items_by_answer for item in dict.fromkeys(items))
    return [item for item, count in counts.items() if 2 * count > len(answers)]


def _times_fitting(geometry: Geometry, key: str, answers: Answers) -> int:
    return len([pair for pair, a in answers.items() if key in a.grids and geometry.fits(a.grids[key], pair)])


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
    with_rows = [answer for answer in given if answer.alignments]
    has_rows = len(with_rows) > _SHARE_WITH_ROWS * len(answers) and not is_echo
    score = score_key(trials, answers, numbers, has_other_parts=has_rows or bool(matrices))
    if not (matrices or has_rows or score is not None):
        matrices = list(grids)[:1]  # so that its shape is reported
    unchecked = [
        *(_described(name, "another number") for key, name in numbers.items() if key != score),
        *(_described(name, _table_words(key, answers)) for key, name in grids.items() if key not in matrices),
        *(["two lines that only repeat x and y"] if is_echo else []),
        *_usual((answer.unread for answer in given), answers),
    ]
    rivals = tuple(key for key, name in numbers.items() if key != score and sounds_like_a_score(name))
    return Form(score, tuple(matrices), has_rows, tuple(dict.fromkeys(unchecked)), rivals)
