"""From one student's work to a mark out of 100. Nothing that the hand-in says about its own marks is read."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from alignlab.pairwise.candidates import Place, candidates
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.answers import Answers, Marked, mark_answers, number_in
from alignlab.teaching.exercises import Exercise
from alignlab.teaching.hand_ins.links import DamagedError, Work
from alignlab.teaching.marking import Mark, MatrixMarker
from alignlab.teaching.tasks import Ask, ExerciseId, Tasks, exercise_id
from alignlab.teaching.tracing import from_the_end, is_whole_traceback
from alignlab.teaching.weights import cell_weights

PartName = Literal["values"] | Ask
# Parts that are not asked drop out, and the others keep their proportions.
POINTS: dict[PartName, int] = {"values": 60, "arrows": 15, "score": 5, "path": 10, "alignment": 10}
PART_TITLES: dict[PartName, str] = {
    "values": "Values",
    "arrows": "Arrows",
    "score": "Score",
    "path": "Traceback",
    "alignment": "Alignment",
}
_BEST_WITH_A_FLAW = 99.9
# Up to these, all cells weigh the same, which is easier to explain to a student.
_FEW_BLANKS, _FEW_ZEROS = 12, 1 / 4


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


def _idle_value(marked: Marked) -> int | None:
    """The one value that fills most of the answers, if any does."""
    written = Counter(marked.marker.as_written.values())
    return next((value for value, count in written.items() if count > written.total() / 2), None)


def _is_idle(marked: Marked, place: Place, idle_value: int | None) -> bool:
    """Where 0, −∞ or any one number is typed throughout, many cells follow from their neighbours by no work."""
    problem, values = marked.marker.problem, marked.marker.values
    if values[place] == NEG_INF:
        return True
    if values[place] != idle_value:
        return False
    neighbours = [c.before for c in candidates(problem, values, place) if c.source]
    return all(value in (idle_value, NEG_INF) for value in neighbours)


class AnswerKey:
    """One exercise, ready to grade any number of students' work. It may give points for what follows from a slip."""

    def __init__(self, exercise: Exercise, tasks: Tasks, follows_through: bool) -> None:
        self.exercise, self.tasks, self._follows_through = exercise, tasks, follows_through
        self.id: ExerciseId = exercise_id(exercise, tasks)
        true_values = [int(exercise.truth.values[place]) for place in tasks.cells]
        has_many_zeros = len(true_values) > _FEW_BLANKS and true_values.count(0) > _FEW_ZEROS * len(true_values)
        weights = cell_weights(true_values) if has_many_zeros else [1] * len(true_values)
        self._weights = dict(zip(tasks.cells, weights, strict=True))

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

    def _earns(self, mark: Mark | None, may_follow: bool) -> bool:
        """`may_follow` is false where following from the student's own values takes no work."""
        status = mark and mark.status
        return status == "right" or (status == "carried" and may_follow and self._follows_through)

    def _earning_cells(self, marked: Marked, shown: frozenset[Place]) -> list[Place]:
        idle_value = _idle_value(marked)
        return [
            place
            for place, mark in marked.values.items()
            if place not in shown
            and self._earns(mark, may_follow=mark.status == "carried" and not _is_idle(marked, place, idle_value))
        ]

    def _values_part(self, marked: Marked, earned: list[Place]) -> Part:
        share = sum(self._weights[place] for place in earned) / sum(self._weights.values())
        return Part.of([marked.values[place] for place in earned], len(self._weights), share)

    def _arrows_part(self, marked: Marked, earned: set[Place], shown: frozenset[Place]) -> Part:
        """Over the cells that need an arrow, and those that were given a wrong one."""
        drawn = [place for place, bits in marked.answers.arrows.items() if bits]
        asked = self._needing_arrows | {place for place in drawn if marked.arrows[place].status == "wrong"}
        earning = [
            marked.arrows[place]
            for place in asked.intersection(drawn) - shown
            if self._earns(marked.arrows[place], may_follow=place in earned)
        ]
        return Part.of(earning, len(asked))

    def _final_parts(self, marked: Marked, shown: list[str]) -> dict[PartName, Part]:
        answers = marked.answers
        score, idle_value = number_in(self.exercise.problem, answers.score or ""), _idle_value(marked)
        path = from_the_end(self.exercise.problem, answers.path)
        is_traced = len(path) > 1 and marked.marker.values[path[0]] not in (idle_value, NEG_INF)
        finals: dict[PartName, tuple[Mark | None, bool]] = {
            "score": (marked.score, score not in (idle_value, NEG_INF)),
            "path": (marked.path, is_traced),
            "alignment": (marked.alignment, is_traced and is_whole_traceback(marked.marker, answers.path)),
        }
        return {
            name: Part.of([mark] if mark and name not in shown and self._earns(mark, may_follow) else [], asked=1)
            for name, (mark, may_follow) in finals.items()
            if name in self.tasks.asks
        }

    def grade(self, work: Work) -> Grade:
        """Raises DamagedError for work that cannot be for this exercise."""
        marked = mark_answers(self.exercise.problem, self.exercise.truth, self._answers(work))
        shown = frozenset(self._places[key] for key in work.shown if key in self._places)
        earned = self._earning_cells(marked, shown)
        parts: dict[PartName, Part] = {}
        if self.tasks.cells:
            parts["values"] = self._values_part(marked, earned)
        if "arrows" in self.tasks.asks and self._needing_arrows:
            parts["arrows"] = self._arrows_part(marked, set(earned), shown)
        parts |= self._final_parts(marked, work.shown)
        return Grade(_percent(parts), parts, marked, shown)
