"""Marking a class's hand-ins against the teacher's assignment."""

from collections import Counter
from dataclasses import replace
from functools import cache
from statistics import fmean, median
from typing import Any

from pydantic import Field

from alignlab.core.messages import InputError, Note, listed, plural, within_field
from alignlab.core.progress import Progress
from alignlab.operations.shared.assignment import Assignment
from alignlab.operations.shared.exercise_options import ExerciseOptions
from alignlab.operations.shared.hand_in_fields import HandInInput, require_few_enough
from alignlab.operations.shared.job import Job
from alignlab.operations.shared.limits import Limits
from alignlab.operations.shared.marks import SECONDS_PER_MARKED_CANDIDATE, SMALL_EXAMPLE, Marks, marks_of
from alignlab.operations.shared.schema import Input, Reply, example
from alignlab.teaching.hand_ins.gradebook import gradebook_csv
from alignlab.teaching.hand_ins.grading import AnswerKey, Part, PartName
from alignlab.teaching.hand_ins.links import DamagedError
from alignlab.teaching.hand_ins.picture import (
    CellTally,
    RuleTally,
    cell_tallies,
    flawless_counts,
    named_rules,
    rule_tallies,
)
from alignlab.teaching.hand_ins.roll import Row, Status, mark_class
from alignlab.teaching.hand_ins.texts import Entry, entries_of_many, entries_of_one

_LONGEST_TEXT = 8_000_000
_MOST_CELLS_LISTED = 100_000


class ClassRequest(Input):
    """The teacher's assignment, and the hand-ins as pasted text, as a list, or both."""

    model_config = example({"assignment": {"request": SMALL_EXAMPLE}, "text": "Ada: http://127.0.0.1:8000/practice"})

    assignment: ExerciseOptions = Field(description="As for /exercises.")
    personal: bool = Field(False, description="Whether each student's sequences are drawn from their name.")
    follow_through: bool = Field(True, description="Whether what follows correctly from a slip earns its points.")
    text: str = Field("", max_length=_LONGEST_TEXT, description="Links, one to a line or in a table or in prose.")
    hand_ins: list[HandInInput] = Field([], description="As /hand-ins/read lists them.")
    details: bool = Field(False, description="Give each row the student's answers, and a mark for every one.")


class Details(Reply):
    """One student's exercise, answers and marks."""

    request: dict[str, Any] = Field(description="A request to /align, whose reply is the answer.")
    work: dict[str, Any] = Field(description="The answers, as the hand-in has them.")
    marks: Marks


class HandInRow(Reply):
    """One hand-in. Only one that is `marked` counts; a `duplicate` has marks too."""

    source: str
    sender: dict[str, str] = Field(description="Whose row it was in a platform's table, by its headings.")
    link: str
    student: str
    status: Status
    cause: str = Field(description="Why it does not count, or a remark.")
    percent: float | None
    parts: dict[PartName, Part]
    rules: list[str] = Field(description="The mistaken rules that its answers single out.")
    details: Details | None


class ClassReply(Reply):
    """A row for each hand-in, in the order given; and the class as a whole, without names."""

    verdict: str
    rows: list[HandInRow]
    counted: int
    mean: float | None
    median: float | None
    flawless: dict[PartName, int] = Field(description="By part, how many students earned all of it.")
    cells: list[CellTally]
    rules: list[RuleTally]
    gradebook_csv: str
    notes: list[Note]


def _entries(request: ClassRequest, limits: Limits, notes: list[Note]) -> list[Entry]:
    require_few_enough(len(request.hand_ins), limits, "hand_ins")
    entries = entries_of_many(request.text, "", notes) if request.text.strip() else []
    for number, given in enumerate(request.hand_ins, start=1):
        source = given.source or f"hand-in {number}"
        # A query is found in a text only after the page's name.
        text = f"/practice{given.link}" if given.link.startswith("?") else given.link
        found = [Entry(source, cause=given.cause)] if given.cause else entries_of_one(text, source)
        entries += [replace(entry, sender=given.sender) for entry in found]
    if not entries:
        raise InputError("text", "There are no hand-ins. Paste their links, or give their files.")
    require_few_enough(len(entries), limits, "text")
    return entries


def _row_reply(row: Row, assignment: Assignment, with_details: bool) -> HandInRow:
    grade, details = row.grade, None
    if with_details and grade and row.key and row.work:
        marks = marks_of(grade.marked, [place for place in row.key.tasks.cells if place in grade.marked.values])
        work = row.work.model_dump(by_alias=True)
        details = Details(request=assignment.request_for(row.key.exercise), work=work, marks=marks)
    return HandInRow(
        source=row.entry.source,
        sender=row.entry.sender,
        link=row.entry.link,
        student=row.student,
        status=row.status,
        cause=row.cause,
        percent=grade.percent if grade else None,
        parts=grade.parts if grade else {},
        rules=named_rules(grade) if grade else [],
        details=details,
    )


def _verdict(rows: list[Row]) -> str:
    counts = Counter(row.status for row in rows)
    others = {
        "duplicate": plural(counts["duplicate"], "duplicate"),
        "foreign": f"{counts['foreign']:,} for another exercise",
        "damaged": f"{counts['damaged']:,} unreadable",
    }
    uncounted = [words for status, words in others.items() if status in counts]
    marked = f"{plural(counts['marked'], 'hand-in')} marked."
    return f"{marked} Not counted: {listed(uncounted)}." if uncounted else marked


def _reply(request: ClassRequest, assignment: Assignment, rows: list[Row], notes: list[Note]) -> ClassReply:
    grades = [row.grade for row in rows if row.grade and row.status == "marked"]
    percents = [grade.percent for grade in grades]
    if not grades and any(row.status == "foreign" for row in rows):
        message = "No hand-in answers this assignment. Check that it is the one whose link the students were given."
        notes = [Note("other_assignment", message), *notes]
    return ClassReply(
        verdict=_verdict(rows),
        rows=[_row_reply(row, assignment, request.details) for row in rows],
        counted=len(grades),
        mean=round(fmean(percents), 1) if grades else None,
        median=round(median(percents), 1) if grades else None,
        flawless=flawless_counts(grades),
        cells=cell_tallies(assignment.common.problem, assignment.tasks.cells, grades, request.personal),
        rules=rule_tallies(grades),
        gradebook_csv=gradebook_csv(rows),
        notes=notes,
    )


def _marked(request: ClassRequest, assignment: Assignment, entries: list[Entry], progress: Progress) -> list[Row]:
    common = AnswerKey(assignment.common, assignment.tasks, request.follow_through)

    @cache
    def key_for(student: str) -> AnswerKey:
        if not request.personal:
            return common
        try:
            exercise = assignment.for_student(student, "personal", progress)
        except InputError as error:
            raise DamagedError(f"No exercise can be drawn for this name. {error.message}") from None
        return AnswerKey(exercise, assignment.tasks, request.follow_through)

    return mark_class(entries, key_for, request.personal, progress)


def plan_class(request: ClassRequest, limits: Limits) -> Job[ClassReply]:
    """Every mark is worked out from the answers and the assignment. A hand-in's own claims are never used."""
    notes: list[Note] = []
    with within_field("assignment"):
        assignment = Assignment(request.assignment, limits)
    entries = _entries(request, limits, notes)
    if request.details and len(entries) * assignment.cells > _MOST_CELLS_LISTED:
        most = max(1, _MOST_CELLS_LISTED // assignment.cells)
        raise InputError("details", f"For this assignment, details are given for {most:,} hand-ins at a time.")

    def run(progress: Progress) -> ClassReply:
        with within_field("assignment"):
            rows = _marked(request, assignment, entries, progress)
        return _reply(request, assignment, rows, notes)

    drawn = len(entries) if request.personal else 1
    return Job(drawn * assignment.seconds_to_draw + len(entries) * assignment.cells * SECONDS_PER_MARKED_CANDIDATE, run)
