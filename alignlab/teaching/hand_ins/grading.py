"""From one student's work to a mark out of 100. Nothing that the hand-in says about its own marks is read."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from alignlab.pairwise.candidates import Place
from alignlab.teaching.answers import Answers, Marked, mark_answers, number_in
from alignlab.teaching.exercises import Exercise
from alignlab.teaching.hand_ins.links import DamagedError, Work
from alignlab.teaching.marking import Mark, MatrixMarker
from alignlab.teaching.tasks import Ask, ExerciseId, Tasks, exercise_id
from alignlab.teaching.weights import ZERO_WEIGHT, cell_weights

PartName = Literal["values"] | Ask
# Parts that are not asked drop out, and the others keep their proportions.
POINTS: dict[PartName, int] = {"values": 60, "arrows": 15, "score": 5, "path": 10, "alignment": 10}
_BEST_WITH_A_FLAW = 99.9


@dataclass(frozen=True)
class Part:
    """Of the `asked` answers, `earned` are right or are `carried` from a slip. `share` is of the part's points."""

    earned: int
    carried: int
    asked: int
    share: float

    @classmethod
    def of(cls, earning: list[Mark], asked: int, share: float | None = None) -> "Part":
        """By default, every answer weighs the same."""
        carried = [mark for mark in earning if mark.status == "carried"]
        return cls(len(earning), len(carried), asked, len(earning) / asked if share is None else share)


@dataclass(frozen=True)
class Grade:
    """`shown` are the cells whose answers the page gave away."""

    percent: float
    parts: dict[PartName, Part]
    marked: Marked
    shown: frozenset[Place]


def _percent(parts: dict[PartName, Part]) -> float:
    earned = sum(POINTS[name] * part.share for name, part in parts.items())
    percent = round(100 * earned / sum(POINTS[name] for name in parts), 1)
    return percent if all(part.share == 1 for part in parts.values()) else min(percent, _BEST_WITH_A_FLAW)


class AnswerKey:
    """One exercise, ready to grade any number of students' work."""

    def __init__(self, exercise: Exercise, tasks: Tasks) -> None:
        self.exercise, self.tasks = exercise, tasks
        self.id: ExerciseId = exercise_id(exercise, tasks)
        true_values = [int(exercise.truth.values[place]) for place in tasks.cells]
        self._weights = dict(zip(tasks.cells, cell_weights(true_values), strict=True))

    @cached_property
    def _places(self) -> dict[str, Place]:
        problem = self.exercise.problem
        (n, m), names = problem.lengths, problem.model.state_names
        return {
            f"{i},{j},{name}": Place(state, i, j)
            for state, name in enumerate(names)
            for i in range(n + 1)
            for j in range(m + 1)
        }

    @cached_property
    def _needing_arrows(self) -> set[Place]:
        marker = MatrixMarker(self.exercise.problem, self.exercise.truth, {})
        return {place for place in self.tasks.cells if not marker.may_go_without_arrows(place)}

    def _answers(self, work: Work) -> Answers:
        """Only those that are asked for."""
        if not {*work.values, *work.arrows, *work.path} <= self._places.keys():
            raise DamagedError("It has answers for cells that this exercise lacks, so the link was altered.")
        asks = self.tasks.asks
        keys = [key for key, text in work.values.items() if text.strip() and self._places[key] in self._weights]
        arrows = {self._places[key]: work.arrows.get(key, 0) for key in keys}
        return Answers(
            values={self._places[key]: work.values[key] for key in keys},
            arrows=arrows if "arrows" in asks else {},
            score=work.score if "score" in asks and work.score.strip() else None,
            path=[self._places[key] for key in dict.fromkeys(work.path)] if "path" in asks else [],
            rows=(work.x, work.y) if "alignment" in asks and (work.x + work.y).strip() else None,
        )

    def _values_part(self, marked: Marked, shown: frozenset[Place]) -> Part:
        earned = [place for place, mark in marked.values.items() if mark.status != "wrong" and place not in shown]

        def weight(place: Place) -> int:
            # In a local matrix of nothing but zeros, most of them follow from their neighbours.
            is_carried_zero = marked.values[place].status == "carried" and marked.marker.as_written[place] == 0
            return ZERO_WEIGHT if is_carried_zero else self._weights[place]

        share = sum(map(weight, earned)) / sum(self._weights.values())
        return Part.of([marked.values[place] for place in earned], len(self._weights), share)

    def _arrows_part(self, marked: Marked, shown: frozenset[Place]) -> Part:
        """Over the cells that need an arrow, and those that were given a wrong one."""

        def earns(place: Place) -> bool:
            mark = marked.arrows.get(place)
            if mark is None or place in shown:
                return False
            follows = marked.values[place].status != "wrong" and marked.answers.arrows[place] != 0
            return mark.status == "right" or (mark.status == "carried" and follows)

        strays = {
            place for place, bits in marked.answers.arrows.items() if bits and marked.arrows[place].status == "wrong"
        }
        asked = self._needing_arrows | strays
        return Part.of([marked.arrows[place] for place in asked if earns(place)], len(asked))

    def _final_parts(self, marked: Marked, shown: Iterable[str]) -> dict[PartName, Part]:
        answers = marked.answers
        is_zero = number_in(self.exercise.problem, answers.score or "") == 0
        # A score of 0 and a path of one cell follow from any matrix of zeros.
        finals: dict[PartName, tuple[Mark | None, bool]] = {
            "score": (marked.score, not is_zero),
            "path": (marked.path, len(answers.path) > 1),
            "alignment": (marked.alignment, True),
        }
        parts: dict[PartName, Part] = {}
        for name, (mark, may_carry) in finals.items():
            if name in self.tasks.asks:
                earns = mark is not None and (mark.status == "right" or (mark.status == "carried" and may_carry))
                parts[name] = Part.of([mark] if mark and earns and name not in shown else [], asked=1)
        return parts

    def grade(self, work: Work) -> Grade:
        """Raises DamagedError for work that cannot be for this exercise."""
        marked = mark_answers(self.exercise.problem, self.exercise.truth, self._answers(work))
        shown = frozenset(self._places[key] for key in work.shown if key in self._places)
        parts: dict[PartName, Part] = {}
        if self.tasks.cells:
            parts["values"] = self._values_part(marked, shown)
        if "arrows" in self.tasks.asks and self._needing_arrows:
            parts["arrows"] = self._arrows_part(marked, shown)
        parts |= self._final_parts(marked, work.shown)
        return Grade(_percent(parts), parts, marked, shown)
