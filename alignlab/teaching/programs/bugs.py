"""The classic bugs, each as a way to fill the matrices, to read the score and to trace back."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from alignlab.pairwise.problem import Problem
from alignlab.teaching.mistakes import MISTAKES
from alignlab.teaching.programs import tracebacks
from alignlab.teaching.programs.fills import Fill, mistaken_fills
from alignlab.teaching.programs.tracebacks import Ends, Traceback

# For the rules that MISTAKES lacks, and for those that a program breaks in another way than a pencil does.
ADVICE = {
    "wrong_letters": "The pair score is not that of the cell's own letters. With borders, cell (i, j) pairs x[i − 1] "
    "with y[j − 1]. Check too that match and mismatch are not exchanged.",
    "border_step": "The borders go in the wrong steps. The border cell k letters from the corner holds the score of "
    "one gap of k letters.",
    "zero_for_infinity": "Border cells that no alignment reaches hold 0, so a gap can start there for nothing. They "
    "must hold minus infinity, or plus infinity among costs.",
    "missing_candidate": "One candidate is never considered. A cell can be reached by a pair, or by a gap in either "
    "sequence.",
    "loop_one_short": "A loop or the matrix stops one short. With its borders the matrix has len(x) + 1 by "
    "len(y) + 1 cells, and all must be filled.",
    "truncated": "Fractions are cut off, as in a matrix of integers.",
    "shared_rows": "All the rows of the matrix are one list, as [[0] * m] * n makes them. Build each row anew.",
    "row_not_copied": "The previous row and the current one are the same list, as previous = current makes them, so "
    "the diagonal cell is overwritten before it is read. Copy the row, or exchange the two.",
    "tie_falls_through": "Where the two best candidates tie, neither is greater than both others, and the third is "
    "taken. Compare with >=, or use max.",
    "max_of_max": "max(max(F)) compares the rows as lists, by their first differing cell, and so can miss the highest "
    "cell. Write max(map(max, F)).",
    "affine_in_one_matrix": "Affine gaps are done in one matrix, by looking at the neighbour's pointer. That loses a "
    "gap which is not yet the best way into a cell but is cheaper to extend. Keep a matrix for each kind of gap.",
    "corner_start": "The score or the traceback is taken from the last cell. In this mode it comes from the best "
    "cell in which an alignment may end.",
    "highest_cell_start": "The score or the traceback is taken from the highest cell of the matrix. In this mode an "
    "alignment cannot end just anywhere.",
    "one_edge_only": "The best end is sought in only the last row, or only the last column.",
    "main_matrix_only": "The score or the traceback is taken from the matrix of pairs alone. An alignment may end in "
    "a gap, so take the best of all three.",
    "stops_at_border": "The traceback stops at the first border, and the remaining letters are lost. Go on while "
    "i > 0 or j > 0.",
    "index_wraps": "On a border the traceback still tests the diagonal, and Python reads index −1 as the last row or "
    "column. Test it only if i > 0 and j > 0.",
    "runs_past_zero": "The traceback goes on past a cell of 0, which is where a local alignment starts.",
    "largest_neighbour": "The traceback goes to the best neighbour. It must go to the cell that the value came from.",
    "forgets_state": "The traceback chooses the best matrix afresh in every cell. Inside a gap it must stay in that "
    "gap's matrix, until the cell in which the gap was opened.",
    "rows_reversed": "The rows are back to front. A traceback finds the last column first, so reverse them.",
    "rows_exchanged": "The row of y comes first. Give the row of x first.",
}


@dataclass(frozen=True)
class Bug:
    """One way of making a mistake. Whatever is left out is done rightly."""

    name: str
    fill: Fill | None = None
    score_from: Ends = tracebacks.best_ends
    traceback: Traceback = field(default_factory=Traceback)
    advice: str = ""  # where the name does not say it all

    def advice_for(self, problem: Problem) -> str:
        """What to tell the student."""
        if own := self.advice or ADVICE.get(self.name):
            return own
        return next(mistake for mistake in MISTAKES if mistake.name == self.name).advice_for(problem)


def _wrong_ends(problem: Problem) -> Iterator[tuple[str, Ends]]:
    if not problem.mode.is_end_to_end:
        yield "corner_start", tracebacks.corner
        yield "one_edge_only", partial(tracebacks.highest_in_last, 0)
        yield "one_edge_only", partial(tracebacks.highest_in_last, 1)
        yield "max_of_max", partial(tracebacks.highest_in_greatest_row, 0)
        yield "max_of_max", partial(tracebacks.highest_in_greatest_row, 1)
    elif len(problem.model.states) > 1:
        yield "main_matrix_only", tracebacks.main_corner
    if not problem.mode.is_local:
        yield "highest_cell_start", tracebacks.highest_cells
        yield "highest_cell_start", partial(tracebacks.highest_cells, first=1)


def classic_bugs(problem: Problem) -> Iterator[Bug]:
    """Those that a program for these rules could have."""
    for name, fill in mistaken_fills(problem):
        yield Bug(name, fill)
        if name == "no_floor" and problem.mode.is_local:
            yield Bug(name, fill, traceback=Traceback(steps=tracebacks.while_positive))
    for name, ends in _wrong_ends(problem):
        yield Bug(name, score_from=ends, traceback=Traceback(ends))
        yield Bug(name, score_from=ends)
        yield Bug(name, traceback=Traceback(ends))
    yield Bug("stops_at_border", traceback=Traceback(steps=tracebacks.to_first_border))
    yield Bug("largest_neighbour", traceback=Traceback(steps=tracebacks.to_largest_neighbour))
    yield Bug("rows_reversed", traceback=Traceback(restored=lambda rows: (rows[0][::-1], rows[1][::-1])))
    yield Bug("rows_exchanged", traceback=Traceback(restored=lambda rows: (rows[1], rows[0])))
    if problem.mode.is_end_to_end and len(problem.model.states) == 1:
        yield Bug("index_wraps", traceback=Traceback(steps=tracebacks.round_the_border))
    if problem.mode.is_local:
        yield Bug("runs_past_zero", traceback=Traceback(steps=tracebacks.past_zero))
    if len(problem.model.states) > 1:
        yield Bug("forgets_state", traceback=Traceback(steps=tracebacks.forgetting_state))
