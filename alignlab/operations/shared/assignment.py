"""From a teacher's options to the exercises that students get, and to each one as a request to align."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from alignlab.core.messages import InputError, Note
from alignlab.core.progress import UNWATCHED, Progress
from alignlab.operations.shared.exercise_options import STOCK_FIELDS, ExerciseOptions
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.marks import pose_request
from alignlab.operations.shared.posing import Posed
from alignlab.operations.shared.problem_fields import NotationInput
from alignlab.operations.shared.rules import gap_used, scoring_used
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.notations import NOTATIONS, Notation
from alignlab.sequences.alphabet import USUAL_LETTERS
from alignlab.teaching.exercises import (
    Constraints,
    Exercise,
    drawn_exercises,
    in_notation,
    letters_like,
    name_key,
    stock_rules,
    student_seed,
)
from alignlab.teaching.marking import place_name
from alignlab.teaching.tasks import ALL_ASKS, Tasks, fillable_cells, some_cells

# These would keep the reply of /align from being the whole answer.
_LISTING_FIELDS = {"matrices", "max_alignments", "alignment_offset"}
_STOCK_MATRICES = {"linear": 1, "affine": 3}
_USUAL_CELLS = 30  # of the default exercise, for which the costs below were timed
_SECONDS_TO_SOLVE, _SECONDS_TO_MEET_CONSTRAINTS = 0.005, 0.03


def _own_problem(options: ExerciseOptions, limits: Limits) -> Posed | None:
    if options.request is None:
        return None
    for name in STOCK_FIELDS:
        if getattr(options, name) != ExerciseOptions.model_fields[name].default:
            raise InputError(name, "With your own problem, `request` states this. Leave it out here.")
    posed = pose_request(options.request, limits)
    for axis, length in zip("xy", posed.problem.lengths, strict=True):
        if not length:
            raise InputError(f"request.{axis}", f"An exercise needs at least one letter in {axis}.")
        if length > limits.max_exercise_length:
            message = f"{axis} has {length:,} letters. An exercise is filled by hand, so the limit is"
            raise InputError(f"request.{axis}", f"{message} {limits.max_exercise_length}.", "too_large")
    return posed


class Assignment:
    """Checked options. All its exercises have the same rules, lengths and tasks."""

    def __init__(self, options: ExerciseOptions, limits: Limits) -> None:
        if options.blanks is not None and options.cells is not None:
            raise InputError("blanks", "Give either a number of blanks, or their cells.")
        self._options = options
        self._own = _own_problem(options, limits)

    @property
    def notes(self) -> list[Note]:
        """On how the teacher's problem was read."""
        return self._own.notes if self._own else []

    @property
    def cells(self) -> int:
        """Of one exercise, in all its matrices."""
        if self._own:
            return self._own.problem.cells * len(self._own.problem.model.states)
        options = self._options
        return (options.n + 1) * (options.m + 1) * _STOCK_MATRICES[options.gaps]

    @property
    def seconds_to_draw(self) -> float:
        """Roughly, for one exercise."""
        is_constrained = self._options.must_contain_gap or self._options.optima != "any"
        seconds = _SECONDS_TO_MEET_CONSTRAINTS if is_constrained else _SECONDS_TO_SOLVE
        return seconds * math.sqrt(self.cells / _USUAL_CELLS)

    @cached_property
    def _notation(self) -> Notation:
        notation = self._options.read_notation()
        if self._options.extend_first is None:
            return notation
        return replace(notation, extend_first=self._options.extend_first)

    def _drawn(self, seed: int, progress: Progress) -> Iterator[Exercise]:
        options = self._options
        wanted = Constraints(options.n, options.m, options.must_contain_gap, options.optima, options.local_differs)
        if self._own:
            problem, (n, m) = self._own.problem, self._own.problem.lengths
            # Under some rules, such as edit distance, nearly every pair has many optima.
            wanted = replace(wanted, n=n, m=m, most_optima=math.inf)
            return drawn_exercises(problem.rules, letters_like(problem, self._own.kind), wanted, seed, progress)
        rules = stock_rules(options.mode, options.gaps, options.alphabet)
        drawn = drawn_exercises(rules, USUAL_LETTERS[options.alphabet], wanted, seed, progress)
        return (in_notation(exercise, self._notation) for exercise in drawn)

    @cached_property
    def common(self) -> Exercise:
        """The teacher's own problem, or the seed's."""
        return Exercise.of(self._own.problem) if self._own else next(self._drawn(self._options.seed, UNWATCHED))

    def variants(self, progress: Progress) -> Iterator[Exercise]:
        """The common exercise, and then others, all different."""
        yield self.common
        first = self.common.problem
        for exercise in self._drawn(self._options.seed, progress):
            if (exercise.problem.x.letters, exercise.problem.y.letters) != (first.x.letters, first.y.letters):
                yield exercise

    def for_student(self, student: str, field: str, progress: Progress) -> Exercise:
        """With sequences that follow from the seed and the name."""
        if not name_key(student):
            raise InputError(field, "Give a name or a number, from which the sequences are drawn.")
        return next(self._drawn(student_seed(self._options.seed, student), progress))

    def _chosen_cells(self, fillable: list[Place]) -> list[Place]:
        problem, chosen, allowed = self.common.problem, set(), set(fillable)
        for index, cell in enumerate(self._options.cells or []):
            place = cell.place(problem, f"cells.{index}")
            if place not in allowed:
                raise InputError(f"cells.{index}", f"No path reaches {place_name(problem, place)}, so it is given.")
            chosen.add(place)
        return [place for place in fillable if place in chosen]

    @cached_property
    def tasks(self) -> Tasks:
        """What every student is asked."""
        options, fillable = self._options, fillable_cells(self.common)
        if options.cells is not None:
            cells = self._chosen_cells(fillable)
        else:
            cells = fillable if options.blanks is None else some_cells(fillable, options.blanks, options.seed)
        # Where the best alignment is the empty one, there is nothing to trace or to write.
        has_alignment = any(alignment.x for alignment in self.common.solution.alignments)
        is_possible = {"arrows": bool(cells), "score": True, "path": has_alignment, "alignment": has_alignment}
        asks = tuple(ask for ask in ALL_ASKS if ask in options.asks and is_possible[ask])
        if not cells and not asks:
            raise InputError("cells", "Nothing is asked. Choose some cells, or ask for the score, path or alignment.")
        return Tasks(cells, asks, is_whole_matrix=cells == fillable)

    def request_for(self, exercise: Exercise) -> dict[str, Any]:
        """A request to align, whose reply is the exercise's answer."""
        problem, options = exercise.problem, self._options
        request: dict[str, Any] = {"x": problem.x.letters, "y": problem.y.letters, "mode": problem.mode.name}
        gap = gap_used(problem.gap)
        if options.request:
            given = options.request.model_dump(by_alias=True, exclude_unset=True, exclude={"x", "y", *_LISTING_FIELDS})
            # The defaults follow the letters, which differ from student to student.
            defaults = {"scoring": scoring_used(problem.scoring), "gap": gap}
            return request | defaults | {name: value for name, value in given.items() if value is not None}
        numbers = {name: value for name, value in problem.mode.user_values().items() if name != "free_ends"}
        request |= options.model_dump(include=set(NotationInput.model_fields), exclude_defaults=True)
        if "extend" in gap and NOTATIONS[options.notation].extend_first:
            gap.setdefault("extend_first", False)  # unsaid, it would earn a note
        return request | {"scoring": scoring_used(problem.scoring), "gap": gap} | numbers
