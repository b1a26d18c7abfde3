"""What an exercise asks of the student, and the code by which a hand-in says which exercise it answers."""

import hashlib
import json
import random
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

import numpy as np

from alignlab.core.messages import InputError
from alignlab.pairwise.candidates import Place, candidates
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.exercises import Exercise

Ask = Literal["arrows", "score", "path", "alignment"]
ALL_ASKS: tuple[Ask, ...] = get_args(Ask)
_STEPS: dict[Ask, str] = {
    "score": "Give the best score.",
    "path": "Trace back one optimal path.",
    "alignment": "Write out one optimal alignment.",
}
_DIGEST_LENGTH = 8


@dataclass(frozen=True)
class Tasks:
    """The blank cells, in the order of filling, and what is asked besides their values."""

    cells: list[Place]
    asks: tuple[Ask, ...]
    is_whole_matrix: bool

    @property
    def steps(self) -> list[str]:
        """As instructions."""
        filling = "Fill in the empty cells."
        if "arrows" in self.asks:
            filling = (
                "Fill in the empty cells. Draw an arrow to every cell that gives the value: on a tie, all of them."
            )
        others = [step for ask, step in _STEPS.items() if ask in self.asks]
        return [filling, *others] if self.cells else others


def fillable_cells(exercise: Exercise) -> list[Place]:
    """In the order of filling. A cell that has no candidates is always given."""
    values, order = exercise.truth.values, exercise.problem.model.fill_order()
    places = [Place(state, i, j) for i, j in np.ndindex(*values.shape[1:]) for state in order]
    return [place for place in places if candidates(exercise.problem, values, place)]


def some_cells(places: list[Place], blanks: int, seed: int) -> list[Place]:
    """So many of them, chosen by the seed."""
    if blanks > len(places):
        raise InputError("blanks", f"This matrix has only {len(places)} cells to fill.")
    rng = random.Random(seed)
    chosen = set(sorted(places, key=lambda _: rng.random())[:blanks])
    return [place for place in places if place in chosen]


class ExerciseId(NamedTuple):
    """Three digests, so that a foreign hand-in can be told in what it differs.

    Hand-ins store it, so it must never change. It is therefore made from the right answers, and not from the way
    that rules happen to be spelled.
    """

    sequences: str
    answers: str
    tasks: str

    def __str__(self) -> str:
        return ".".join(self)


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:_DIGEST_LENGTH]


def exercise_id(exercise: Exercise, tasks: Tasks) -> ExerciseId:
    """The same for any two exercises that are marked alike."""
    problem, truth = exercise.problem, exercise.truth
    values = [None if value == NEG_INF else value for value in truth.values.ravel().tolist()]
    return ExerciseId(
        _digest(problem.x.letters, problem.y.letters),
        _digest(problem.model.state_names, values, int(truth.optimum)),
        _digest(sorted(tasks.cells), sorted(tasks.asks)),
    )
