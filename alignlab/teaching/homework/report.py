"""Marking the chosen reading: its values, its arrows and its score, and what is left to fill."""

from dataclasses import dataclass

import numpy as np

from alignlab.core.exact import SCALE
from alignlab.export.steps import fill_steps, state_steps
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.model import Move
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.homework.arrows import mark_arrows
from alignlab.teaching.homework.comparison import LARGEST_VALUE
from alignlab.teaching.homework.judging import Judged
from alignlab.teaching.marking import Mark, MatrixMarker, shown
from alignlab.teaching.mistakes import PRINTED_BORDERS
from alignlab.teaching.tracing import mark_score

_SAME_CAUSE = Mark(
    "carried", message="This differs for the same reason as the first wrong cell, which is counted once."
)
# Under any other cause, a mistaken rule that fits the first wrong cell is a coincidence.
_NAMED_BY_RULES = (PRINTED_BORDERS, "border_step", "other_mode", "other_gap_formula")
_MISPRINT = "the borders are ones that some books misprint"
_GAPS_IN_M = "the borders of the main matrix hold the cost of a gap, where no alignment ends in a pair"


@dataclass(frozen=True)
class Cause:
    """One reason for all the wrong cells, or for most."""

    code: str
    clause: str


@dataclass(frozen=True)
class Report:
    """Places are in the order of filling."""

    judged: Judged
    marker: MatrixMarker
    values: dict[Place, Mark]
    arrows: dict[Place, Mark]
    score: Mark | None
    cause: Cause | None
    unfilled: list[Place]  # in the matrices that were given, and then in the others

    def places(self, marks: dict[Place, Mark], status: str) -> list[Place]:
        """Those with this status."""
        return [place for place, mark in marks.items() if mark.status == status]


def _border_cause(marker: MatrixMarker) -> Cause | None:
    """Whether every slip is a gap's cost on a border that no path reaches."""
    problem = marker.problem
    along = [place for place in marker.slips if place.i or place.j]

    def is_gap_cost(place: Place) -> bool:
        is_unreached = 0 in (place.i, place.j) and marker.truth.values[place] == NEG_INF
        return is_unreached and -marker.as_written[place] == problem.gap.cost(place.i + place.j)

    are_corners_zero = all(marker.as_written[place] == 0 for place in marker.slips if place not in along)
    if len(along) < 2 or not problem.mode.is_end_to_end or not are_corners_zero or not all(map(is_gap_cost, along)):
        return None
    return (
        Cause(PRINTED_BORDERS, _MISPRINT) if all(place.state for place in along) else Cause("gaps_in_main", _GAPS_IN_M)
    )


def _border_step_cause(marker: MatrixMarker) -> Cause | None:
    """Whether the only slips are borders that go in even steps of the wrong size."""
    problem, written = marker.problem, marker.as_written
    border = [place for place in written if (place.i == 0) != (place.j == 0)]
    steps = {written[place] / (place.i + place.j) for place in border}
    if len(problem.model.states) > 1 or len(steps) != 1 or len(marker.slips) < 2 or set(marker.slips) - set(border):
        return None
    step = shown(problem, round(steps.pop()))
    return Cause(
        "border_step", f"the borders go in steps of {step}, which these rules do not give; no other cell has a slip"
    )


def _cause(judged: Judged, marker: MatrixMarker) -> Cause | None:
    if rival := judged.rival:
        return Cause(rival.code, f"is right for {rival.theirs}, but this problem has {rival.ours}")
    return _border_cause(marker) or _border_step_cause(marker)


def _as_one_mistake(marks: dict[Place, Mark], marker: MatrixMarker, cause: Cause) -> dict[Place, Mark]:
    wrong = [place for place, mark in marks.items() if mark.status == "wrong"]
    first = marks[wrong[0]]
    if not first.rule or cause.code not in _NAMED_BY_RULES:
        first = Mark("wrong", message=f"Under this problem's rules, {marker.working(wrong[0])}")
    return marks | dict.fromkeys(wrong[1:], _SAME_CAUSE) | {wrong[0]: first}


def _stated_score(marker: MatrixMarker, stated: float | None, is_finished: bool) -> Mark | None:
    if stated is None or not is_finished or abs(stated) > LARGEST_VALUE:
        return None
    return mark_score(marker, round(marker.problem.model.sign * stated * SCALE))


def report(judged: Judged, drawn: dict[Place, frozenset[Move]], stated_score: float | None) -> Report:
    """With one cause for the whole answer, only the first wrong cell counts as a mistake."""
    comparison, layout, given = judged.comparison, judged.reading.layout, judged.reading.naming.states
    problem, model = comparison.problem, comparison.problem.model
    missing = [state for state in range(len(model.states)) if state not in given]
    marker = MatrixMarker(problem, comparison.truth, comparison.written, derived_states=missing)
    steps = state_steps(model, fill_steps(model, *problem.lengths, "row", layout.is_transposed))

    def turn(place: Place) -> tuple[bool, int]:
        return not steps[place], int(steps[place])  # cells outside a band come last

    values = {place: marker.value(place) for place in sorted(marker.as_written, key=turn)}
    cause = _cause(judged, marker)
    if cause and not judged.rival_slips:
        values = _as_one_mistake(values, marker, cause)

    is_wanted = ~comparison.is_written & ~comparison.may_be_blank
    if not layout.has_borders:
        is_wanted[:, 0, :] = is_wanted[:, :, 0] = False
    unfilled = [Place(*place) for place in np.argwhere(is_wanted).tolist()]
    unfilled.sort(key=lambda place: (place.state in missing, turn(place)))
    arrows = mark_arrows(marker, {place: drawn[place] for place in sorted(drawn, key=turn)})
    score = _stated_score(marker, stated_score, is_finished=all(place.state in missing for place in unfilled))
    return Report(judged, marker, values, arrows, score, cause, unfilled)
