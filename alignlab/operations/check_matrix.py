"""Finding the first wrong cell of a matrix that someone else filled."""

from dataclasses import replace
from typing import Any

from alignlab.core.messages import InputError, Note, excerpt
from alignlab.core.progress import Progress
from alignlab.operations.shared.homework_fields import (
    CauseReply,
    HomeworkCell,
    HomeworkProblem,
    HomeworkReply,
    HomeworkRequest,
    NextCell,
    ReadingInput,
    ReadingUsed,
)
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.marks import SECONDS_PER_MARKED_CANDIDATE, pose_markable
from alignlab.operations.shared.posing import Posed
from alignlab.operations.shared.rules import gap_used, scoring_used
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.model import Move
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.arrays import Arrays, array_readings
from alignlab.teaching.homework.comparison import Truths
from alignlab.teaching.homework.judging import Judged, judge
from alignlab.teaching.homework.letters import completed_pair
from alignlab.teaching.homework.placings import Corrections, misfit
from alignlab.teaching.homework.readings import Reading, drawn_arrows, readings, refuse_unreadable
from alignlab.teaching.homework.report import Report, report
from alignlab.teaching.homework.tables import Paste, read_paste
from alignlab.teaching.homework.verdicts import cause_sentence, layout_notes, value_notes, verdict
from alignlab.teaching.marking import shown

_SECONDS_PER_CHARACTER = 1e-5
_SECONDS_FOR_RIVALS = 0.05


def _changes(problem: Problem, other: Problem) -> dict[str, Any]:
    """The fields of a request that turn one problem into the other."""
    changes: dict[str, Any] = {}
    if (other.x, other.y) != (problem.x, problem.y):
        changes |= {"x": other.x.letters, "y": other.y.letters}
    if (other.mode.name, other.mode.user_values()) != (problem.mode.name, problem.mode.user_values()):
        changes |= {"mode": other.mode.name} | dict.fromkeys(MODES.fields) | other.mode.user_values()
    if other.rules.minimise != problem.rules.minimise:
        changes["objective"] = "min"
    if other.scoring is not problem.scoring:
        changes["scoring"] = scoring_used(other.scoring)
    # A gap that was left to the default would change with the scores.
    if other.gap != problem.gap or ("scoring" in changes and "automaton" not in vars(other.gap)):
        changes["gap"] = gap_used(other.gap)
    return changes


def _cells(marked: Report, drawn: dict[Place, frozenset[Move]]) -> dict[Place, HomeworkCell]:
    problem, written = marked.marker.problem, marked.marker.as_written
    names = problem.model.state_names
    return {
        place: HomeworkCell(
            place.i,
            place.j,
            names[place.state],
            shown(problem, written[place]) if place in written else None,
            marked.values.get(place),
            marked.arrows.get(place),
            [move.name.lower() for move in sorted(drawn.get(place, ()))],
        )
        for place in marked.values | marked.arrows
    }


def _next_cell(marked: Report) -> NextCell | None:
    if not marked.unfilled:
        return None
    place, marker = marked.unfilled[0], marked.marker
    state = marker.problem.model.state_names[place.state]
    hint, value = marker.hint(place)
    return NextCell(i=place.i, j=place.j, state=state, hint=hint, value=value)


def _reading_used(judged: Judged) -> ReadingUsed:
    layout, naming = judged.reading.layout, judged.reading.naming
    names, cell = naming.problem.model.state_names, naming.problem.rules.notation.cell
    return ReadingUsed(
        is_transposed=layout.is_transposed,
        is_upside_down=layout.is_upside_down,
        has_borders=layout.has_borders,
        has_index_row=layout.has_index_row,
        has_index_column=layout.has_index_column,
        matrices=[names[state] for state in naming.states],
        states=names,
        affine_family="best" if naming.problem.model.is_best_of_three else "endings",
        cell_name="{state}" + ("({i},{j})" if cell.startswith("_") else cell),
        evidence=layout.evidence,
        is_in_doubt=judged.is_in_doubt,
    )


def _reply(posed: Posed, marked: Report, drawn: dict[Place, frozenset[Move]]) -> HomeworkReply:
    cells, rival = _cells(marked, drawn), marked.judged.rival
    wrong, wrong_arrows = marked.places(marked.values, "wrong"), marked.places(marked.arrows, "wrong")
    changes = _changes(posed.problem, rival.problem) if rival else {}
    return HomeworkReply(
        **posed.used(*value_notes(marked)),
        verdict=verdict(marked),
        is_transposed=marked.judged.reading.layout.is_transposed,
        first_wrong=cells[wrong[0]] if wrong else None,
        cells=list(cells.values()),
        mistakes=len(wrong),
        first_wrong_arrow=cells[wrong_arrows[0]] if wrong_arrows else None,
        arrow_mistakes=len(wrong_arrows),
        stated_score=marked.score,
        cause=marked.cause
        and CauseReply(
            code=marked.cause.code, message=cause_sentence(marked), fits=rival and rival.theirs, changes=changes
        ),
        next_cell=_next_cell(marked),
        unfilled=len(marked.unfilled),
        reading=_reading_used(marked.judged),
    )


def _judged(problem: Problem, found: list[Reading], truths: Truths) -> Judged:
    optimum = truths.of(problem).optimum
    if optimum == NEG_INF:
        raise InputError("gap", "Under these rules the sequences have no alignment.")
    # The best-of-three family exists only for Gotoh's gaps, which may score higher than equation 2.16.
    same = [r for r in found if r.naming.problem.gap == problem.gap or truths.of(r.naming.problem).optimum == optimum]
    judged = judge(found, truths)
    if judged.reading not in same:
        raise InputError(
            FIELD,
            "These matrices keep the best of all endings, which exists only under Gotoh's recurrence. For this pair "
            "that gives another score than the gaps that were chosen. Choose “Affine (Gotoh)” to check them.",
        )
    return judged


def _with_table_letters(posed: Posed, request: HomeworkProblem, paste: Paste, limits: Limits) -> Posed:
    x, y = posed.problem.x.letters, posed.problem.y.letters
    chosen = request.reading.is_transposed if request.reading else None
    pair = completed_pair(paste.tables, x, y, posed.problem.rules.notation.transposed if chosen is None else chosen)
    taken = {axis: new for axis, old, new in zip("xy", (x, y), pair, strict=True) if new != old}
    if not any(pair) and sum(len(row) for table in paste.tables for row in table.rows) > len(paste.tables):
        raise InputError("x", "Enter the two sequences. The table has no letters on its edges to take them from.")
    if not taken:
        return posed
    completed = pose_markable(request.model_copy(update=taken), limits)
    spelled = " and ".join(f"{axis} = {excerpt(letters)}" for axis, letters in taken.items())
    return replace(completed, notes=[Note("letters_taken", f"From the table's edges: {spelled}."), *completed.notes])


def _check_text(posed: Posed, request: HomeworkProblem, text: str, limits: Limits) -> HomeworkReply:
    notes: list[Note] = []
    paste = read_paste(text, notes)
    posed = _with_table_letters(posed, request, paste, limits)
    chosen = request.reading or ReadingInput()
    corrections = Corrections(**chosen.model_dump(exclude={"matrices"}))
    judged = _judged(
        posed.problem, readings(paste.tables, posed.problem, corrections, chosen.matrices, notes), Truths()
    )
    refuse_unreadable(judged.reading)
    if judged.may_be_for_other_sequences:
        raise misfit(judged.reading.layout.tables, posed.problem)
    drawn = drawn_arrows(judged.reading, paste.tables, notes)
    marked = report(judged, drawn, paste.stated_score(posed.problem.rules.minimise, notes))
    posed.notes.extend([*layout_notes(marked), *notes])
    return _reply(posed, marked, drawn)


def _check_arrays(posed: Posed, arrays: Arrays) -> HomeworkReply:
    found, truths = array_readings(arrays, posed.problem), Truths()
    judged = _judged(posed.problem, found, truths)
    turned = [r for r in found if r.naming is judged.reading.naming and r is not judged.reading]
    if not judged.reading.layout.is_transposed:
        posed.notes.append(Note("orientation", "The array fits only as [j, i], so its rows were read as letters of y."))
    elif any(reading.compared(truths).differing < judged.comparison.differing for reading in turned):
        message = "The array was read as [i, j], with i along x. If its rows are letters of y, pass its transpose."
        posed.notes.append(Note("orientation", message))
    return _reply(posed, report(judged, {}, None), {})


def plan_check(request: HomeworkProblem, homework: str | Arrays, limits: Limits) -> Job[HomeworkReply]:
    """Check pasted text, or a program's arrays."""
    posed = pose_markable(request, limits)

    def run(progress: Progress) -> HomeworkReply:
        if isinstance(homework, str):
            return _check_text(posed, request, homework, limits)
        return _check_arrays(posed, homework)

    reading_seconds = len(homework) * _SECONDS_PER_CHARACTER if isinstance(homework, str) else 0
    marking_seconds = 3 * posed.problem.candidates * SECONDS_PER_MARKED_CANDIDATE
    return Job(reading_seconds + marking_seconds + _SECONDS_FOR_RIVALS, run)


def plan_homework(request: HomeworkRequest, limits: Limits) -> Job[HomeworkReply]:
    """Check the matrix that is pasted in the request."""
    return plan_check(request, request.matrix, limits)
