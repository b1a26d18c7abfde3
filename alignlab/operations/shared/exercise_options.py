"""What a teacher may ask of an exercise, and the exercise as a request to align."""

from typing import Any, Literal

from pydantic import Field

from alignlab.operations.shared.rules import gap_used, scoring_used
from alignlab.operations.shared.schema import Input, Seed
from alignlab.teaching.exercises import Constraints, Exercise, ExerciseMode


class ExerciseOptions(Input):
    """A seed, and the constraints on its exercise."""

    seed: Seed = 1
    mode: ExerciseMode = "global"
    gaps: Literal["linear", "affine"] = "linear"
    alphabet: Literal["dna", "protein"] = "dna"
    n: int = Field(5, ge=1, le=12, description="Letters in x.")
    m: int = Field(4, ge=1, le=12, description="Letters in y.")
    must_contain_gap: bool = False
    optima: Literal["any", "one", "several"] = "any"
    local_differs: bool = Field(False, description="The local score must differ from the global one.")

    def constraints(self) -> Constraints:
        """All but the seed."""
        return Constraints(**self.model_dump(include=set(ExerciseOptions.model_fields) - {"seed"}))


def exercise_request(exercise: Exercise) -> dict[str, Any]:
    """The exercise as a request to align. Its free ends are the default ones, and are left out."""
    problem = exercise.problem
    request = {"x": problem.x.letters, "y": problem.y.letters, "mode": problem.mode.name}
    numbers = {name: value for name, value in problem.mode.user_values().items() if name != "free_ends"}
    return request | {"scoring": scoring_used(problem.scoring), "gap": gap_used(problem.gap)} | numbers
