"""From the tables of a paste to every reading that their labels, titles and shape allow."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from alignlab.core.arrays import Flags, Floats
from alignlab.core.messages import InputError, Note, excerpt, listed, plural
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.gaps import Gotoh, Linear
from alignlab.pairwise.model import Move
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.arrows import moves_of
from alignlab.teaching.homework.comparison import Comparison, Truths, too_fine
from alignlab.teaching.homework.layouts import Layout, layouts
from alignlab.teaching.homework.letters import of_this_pair
from alignlab.teaching.homework.namings import Naming, namings
from alignlab.teaching.homework.placings import Corrections
from alignlab.teaching.homework.tables import Table
from alignlab.teaching.homework.titles import SCHEMES, is_other_table, name_in, own_name
from alignlab.teaching.marking import place_name

_MOST_STRAY_CELLS = 6  # a table this small beside larger ones is a list of settings, or a score
_STAND_IN = 90


@dataclass(frozen=True, eq=False)
class Reading:
    """Where the tables' cells lie, and which matrix each table is."""

    layout: Layout
    naming: Naming

    def by_state(self) -> tuple[Floats, Flags]:
        """The values and the dashes, as [state, i, j]."""
        shape = (len(self.naming.problem.model.states), *self.layout.values.shape[1:])
        values, dashes = np.full(shape, np.nan), np.zeros(shape, np.bool_)
        values[list(self.naming.states)], dashes[list(self.naming.states)] = self.layout.values, self.layout.dashes
        if self.naming.has_idle_zeros:
            for gaps in values[1:3]:
                if not (gaps[0].any() or gaps[:, 0].any()):
                    gaps[0] = gaps[:, 0] = -np.inf
        return values, dashes

    def compared(self, truths: Truths) -> Comparison:
        """Beside the true matrices in its own notation."""
        return Comparison(self.naming.problem, truths.of(self.naming.problem), *self.by_state())

    def place(self, table: int, i: int, j: int) -> Place:
        """Of a table's cell."""
        return Place(self.naming.states[table], i, j)


def _cells(table: Table) -> int:
    return sum(map(len, table.rows))


def _matrices(tables: list[Table], problem: Problem, notes: list[Note]) -> list[Table]:
    """The tables of cell values, without a substitution matrix or a list of settings that came along."""
    valued = [table for table in tables if not table.is_of_arrows] or tables
    largest = max(map(_cells, valued))

    def is_stray(table: Table) -> bool:
        is_small = _cells(table) <= min(_MOST_STRAY_CELLS, largest // 3) and not (
            own_name(table.above) and table.rows[1:]
        )
        is_square_of_letters = len(table.top) > 1 and table.top == table.side and table.has_row_zero is False
        is_substitution = is_square_of_letters and table.top not in (problem.x.letters, problem.y.letters)
        return is_small or is_substitution or is_other_table(table.above)

    kept = of_this_pair(
        [table for table in valued if not is_stray(table)] or valued, problem.x.letters, problem.y.letters
    )
    if strays := [table for table in valued if table not in kept and _cells(table) > 1]:
        start = excerpt(strays[0].top or " ".join(entry.text for entry in strays[0].rows[0]))
        more = f", nor {plural(len(strays) - 1, 'other')}" if strays[1:] else ""
        notes.append(
            Note("table_unread", f"The table that begins “{start}” is not of this problem, and was not checked{more}.")
        )
    return kept


def _with_room_for(problem: Problem, tables: list[Table], notes: list[Note]) -> Problem:
    """Linear gaps are affine ones that cost as much to extend as to open, so three matrices can be marked."""
    gap = problem.gap
    has_infinities = any(
        entry.is_dash or abs(entry.value) > _STAND_IN for table in tables for row in table.rows for entry in row
    )
    titled = max(len({name_in(table.above, scheme.names) for table in tables} - {None}) for scheme in SCHEMES)
    if type(gap) is not Linear or len(tables) == 1 or not (titled > 1 or (len(tables) > 2 and has_infinities)):
        return problem
    message = (
        "The gaps are linear, which takes one matrix. Yours were marked as affine, with opening and extending alike."
    )
    notes.append(Note("affine_for_linear", message))
    return problem.under(gap=Gotoh(gap.open, gap.open))


def _chosen_titles(given: list[str], count: int, problem: Problem) -> list[list[str]]:
    known = {*problem.model.state_names, *(name for scheme in SCHEMES for name in scheme.names)}
    if len(given) != count or not set(given) <= known or len(set(given)) < count:
        message = f"Give {count} different names, one for each table, from {listed(problem.model.state_names)}."
        raise InputError("reading.matrices", message)
    return [[name] for name in given]


def readings(
    tables: list[Table], problem: Problem, corrections: Corrections, titles: list[str] | None, notes: list[Note]
) -> list[Reading]:
    """The likeliest first. `titles` are the user's own for the tables, in place of those in the text."""
    found = layouts(_matrices(tables, problem, notes), problem, corrections)
    tables = found[0].tables
    problem = _with_room_for(problem, tables, notes)
    above = _chosen_titles(titles, len(tables), problem) if titles else [table.above for table in tables]
    named = namings(problem, above, [] if titles else [table.below for table in tables])
    return [Reading(layout, naming) for naming in named for layout in found if len(layout.tables) == len(tables)]


def refuse_unreadable(reading: Reading) -> None:
    """Name the first cell that holds no value, and what it holds."""
    problem, layout = reading.naming.problem, reading.layout

    def refusal(table: int, i: int, j: int, complaint: str) -> InputError:
        row, column = (i, j) if layout.is_transposed else (j, i)
        name = place_name(problem, reading.place(table, i, j))
        return InputError(FIELD, f"{name}, in row {row} and column {column}, has {complaint}")

    for place, entry in layout.entries.items():
        if entry.is_unreadable:
            raise refusal(*place, f"“{excerpt(entry.text)}” where a number belongs. Write ? to leave a cell blank.")
    for table, i, j in np.argwhere(too_fine(layout.values)).tolist():
        raise refusal(
            table, i, j, f"“{layout.values[table, i, j]:g}”, but no score has more than three decimal places."
        )


def drawn_arrows(reading: Reading, tables: list[Table], notes: list[Note]) -> dict[Place, frozenset[Move]]:
    """Those beside the values, or in a traceback matrix of their own."""
    problem, layout = reading.naming.problem, reading.layout
    entries = {reading.place(*place): entry for place, entry in layout.entries.items()}
    separate = [table for table in tables if table.is_of_arrows]
    if len(separate) == len(problem.model.states) == 1 and not entries:
        with suppress(InputError):
            own = layouts(separate, problem, Corrections(layout.is_transposed, layout.is_upside_down))[0]
            entries = {Place(*place): entry for place, entry in own.entries.items()}
            separate = []
    if separate or (entries and (problem.model.extra_cell or problem.model.labelled)):
        notes.append(
            Note("arrows_unchecked", "The arrows could not be matched to this problem's cells, and were not checked.")
        )
        return {}
    return {place: moves_of(entry.arrows, layout.is_transposed) for place, entry in entries.items() if entry.arrows}
