"""A report in words. “Right” covers only what was checked, and the verdict says what was not."""

import numpy as np

from alignlab.core.messages import Note, excerpt, listed, plural
from alignlab.teaching.homework.layouts import Layout
from alignlab.teaching.homework.letters import disagreement, other_letters
from alignlab.teaching.homework.report import Report
from alignlab.teaching.marking import place_name, shown
from alignlab.teaching.mistakes import PRINTED_BORDERS


def _runs(is_transposed: bool) -> str:
    return "down the side" if is_transposed else "across the top"


def cause_sentence(report: Report) -> str:
    """The one cause, as a sentence of its own."""
    assert report.cause
    clause, remaining = report.cause.clause, report.judged.rival_slips
    if not report.judged.rival:
        return f"{clause[0].upper()}{clause[1:]}."
    if remaining:
        return f"Apart from {plural(remaining, 'slip')}, your work {clause}."
    return f"All your work {clause}."


def _on_wrong_values(report: Report) -> str:
    wrong, carried = report.places(report.values, "wrong"), report.places(report.values, "carried")
    name, cause = place_name(report.marker.problem, wrong[0]), report.cause
    if cause and cause.code == PRINTED_BORDERS:
        return f"There is no slip, but the borders, from {name} on, are ones that some books misprint."
    if cause:
        return f"The first wrong cell is {name}. {cause_sentence(report)}"
    into = f", carried into {plural(len(carried), 'more cell')}" if carried else ""
    return f"The first wrong cell is {name}. In all: {plural(len(wrong), 'slip')}{into}."


def _on_values(report: Report) -> list[str]:
    reading = report.judged.reading
    names, given = report.marker.problem.model.state_names, reading.naming.states
    missing = [name for state, name in enumerate(names) if state not in given]
    blank = [place for place in report.unfilled if place.state in given]
    if report.places(report.values, "wrong"):
        sentences = [_on_wrong_values(report)]
    elif blank:
        sentences = [f"Right so far: {plural(len(report.values), 'cell')} checked."]
    else:
        noun = "value" if report.places(report.arrows, "wrong") else "cell"
        inner = "" if reading.layout.has_borders else "inner "
        of_which = f" of {listed([names[state] for state in given])}" if missing else ""
        sentences = [f"Every {inner}{noun}{of_which} is right."]
    if blank:
        sentences.append(
            f"Still to fill: {plural(len(blank), 'cell')}, from {place_name(report.marker.problem, blank[0])}."
        )
    unchecked = missing if reading.layout.has_borders else ["the borders", *missing]
    if unchecked:
        sentences.append(f"Not given, and so not checked: {listed(unchecked)}.")
    return sentences


def _condition(report: Report) -> str | None:
    """What a verdict of "wrong" rests on, where the table does not show it."""
    layout = report.judged.reading.layout
    if report.cause or not report.places(report.values, "wrong"):
        return None
    if report.judged.is_in_doubt:
        return f"x runs {_runs(layout.is_transposed)}"
    return "this is the start of the matrix for x and y" if layout.is_bare_block else None


def verdict(report: Report) -> str:
    """On the values, and then on the arrows and a stated score, where they are wrong."""
    problem, sentences = report.marker.problem, _on_values(report)
    if condition := _condition(report):
        sentences[0] = f"If {condition}, {sentences[0][0].lower()}{sentences[0][1:]}"
    if wrong := report.places(report.arrows, "wrong"):
        first = f"{'the first being ' * (len(wrong) > 1)}{place_name(problem, wrong[0])}"
        sentences.append(f"The arrows are wrong in {plural(len(wrong), 'cell')}, {first}.")
    if report.score and report.score.status == "wrong":
        sentences.append(f"The score that you state is wrong: it is {shown(problem, report.marker.truth.optimum)}.")
    return " ".join(sentences)


def _orientation_note(layout: Layout, is_in_doubt: bool) -> Note:
    reasons = {
        "chosen": "as you chose",
        "letters": "as its letters show",
        "shape": "as its shape shows",
        "none": "which its values fit. Neither letters nor its shape tell",
    }
    if is_in_doubt:
        message = (
            f"Nothing shows which way x runs, and the values fit either way about as well. Does it run "
            f"{_runs(layout.is_transposed)}? If not, correct the reading, or put the letters on the edges."
        )
        return Note("orientation", message)
    bottom = ", with row 0 at the bottom" if layout.is_upside_down else ""
    return Note(
        "orientation", f"Your matrix was read with x {_runs(layout.is_transposed)}, {reasons[layout.evidence]}{bottom}."
    )


def layout_notes(report: Report) -> list[Note]:
    """On how pasted text was laid on the grid."""
    layout, problem = report.judged.reading.layout, report.marker.problem
    notes = [_orientation_note(layout, report.judged.is_in_doubt)]
    if layout.has_index_row or layout.has_index_column:
        edges = {"row": layout.has_index_row, "column": layout.has_index_column}
        parts = [name for name, is_index in edges.items() if is_index]
        notes.append(
            Note("indices", f"Its first {listed(parts)} counted up, and did not fit as values: read as indices.")
        )
    if not layout.has_borders:
        notes.append(Note("no_borders", "It has no border row and column, so the right ones were assumed."))
    x, y = problem.x.letters, problem.y.letters
    if spelled := other_letters(layout.tables, x, y, layout.is_transposed):
        notes.append(Note("other_letters", f"{disagreement(spelled, x, y)} It was marked for the problem's."))
    top, axis = (y, "y") if layout.is_transposed else (x, "x")
    if not spelled and (start := next((t.top for t in layout.tables if 0 < len(t.top) < len(top)), None)):
        message = f"The letters along the top, {excerpt(start)}, are only the start of the problem's {axis}."
        notes.append(Note("other_letters", message))
    if (problem.model.sign * layout.values == np.inf).any():
        unreachable = "−∞" if problem.model.sign > 0 else "∞"
        notes.append(Note("infinity_sign", f"An infinity of the other sign was read as {unreachable}."))
    if any(entry.text.upper() == "#NAME?" for table in layout.tables for row in table.rows for entry in row):
        notes.append(Note("spreadsheet_error", "#NAME?, which a spreadsheet makes of -Inf, was read as −∞."))
    return notes


def value_notes(report: Report) -> list[Note]:
    """On the notation, and on values that were read as others."""
    notes = list(report.judged.reading.naming.notes)
    if report.judged.comparison.is_stand_in.any():
        notes.append(Note("stand_ins", "Numbers far beyond every true value were read as infinite."))
    return notes
