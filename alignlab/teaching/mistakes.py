"""Mistaken rules. Each says what a cell would hold under it, in every way that the mistake can be made."""

from collections.abc import Callable
from dataclasses import dataclass

from alignlab.core.arrays import Ints
from alignlab.pairwise.candidates import Candidate, Place, best_total, candidates, pair_score
from alignlab.pairwise.formulas import Formulas
from alignlab.pairwise.model import GAP_MOVES, Move
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem

PRINTED_BORDERS = "printed_borders"


@dataclass(frozen=True, eq=False)
class Cell:
    """A cell as the student saw it, among their own values."""

    problem: Problem
    values: Ints
    place: Place
    options: list[Candidate]

    @classmethod
    def at(cls, problem: Problem, values: Ints, place: Place) -> "Cell":
        """With its candidates worked out from these values."""
        return cls(problem, values, place, candidates(problem, values, place))

    @property
    def is_border(self) -> bool:
        """Whether it is in row 0 or column 0, the corner apart."""
        return (self.place.i == 0) != (self.place.j == 0)

    @property
    def is_inner(self) -> bool:
        """Whether it has a letter of each sequence."""
        return self.place.i > 0 and self.place.j > 0

    def best_if(self, moves: tuple[Move, ...], change: Callable[[Candidate], Candidate]) -> int:
        """The value, with the candidates that make these moves changed."""
        return best_total([change(c) if c.transition and c.transition.move in moves else c for c in self.options])

    def read_from(self, di: int, dj: int) -> Callable[[Candidate], Candidate]:
        """A change that makes a candidate read the cell this far back."""
        return lambda c: (
            c._replace(before=int(self.values[c.source.state, self.place.i - di, self.place.j - dj])) if c.source else c
        )


def _penalty_added(cell: Cell) -> list[int]:
    return [cell.best_if(GAP_MOVES, lambda c: c._replace(gain=-c.gain))]


def _min_for_max(cell: Cell) -> list[int]:
    return [min((c.total for c in cell.options if c.total != NEG_INF), default=NEG_INF)]


def _wrong_neighbour(cell: Cell) -> list[int]:
    slips = (((Move.PAIR,), 1, 0), ((Move.PAIR,), 0, 1), (GAP_MOVES, 1, 1))
    return [
        cell.best_if(moves, cell.read_from(di, dj)) if cell.is_inner else best_total(cell.options)
        for moves, di, dj in slips
    ]


def _wrong_letters(cell: Cell) -> list[int]:
    (n, m), (_, i, j) = cell.problem.lengths, cell.place

    def shifted(di: int, dj: int) -> int:
        if not (cell.is_inner and 1 <= i + di <= n and 1 <= j + dj <= m):
            return best_total(cell.options)
        change = pair_score(cell.problem, "s", i + di, j + dj) - pair_score(cell.problem, "s", i, j)
        return cell.best_if((Move.PAIR,), lambda c: c._replace(gain=c.gain + change))

    return [shifted(*shift) for shift in ((-1, 0), (0, -1), (-1, -1), (1, 0), (0, 1), (1, 1))]


def _no_floor(cell: Cell) -> list[int]:
    return [
        best_total(
            [c for c in cell.options if not cell.is_inner or (c.transition and c.transition.move is not Move.START)]
        )
    ]


def _stray_floor(cell: Cell) -> list[int]:
    may_be_floored = cell.is_inner and cell.place.state == 0 and not cell.problem.rules.minimise
    return [max(best_total(cell.options), 0 if may_be_floored else NEG_INF)]


def _zero_borders(cell: Cell) -> list[int]:
    return [0 if cell.is_border and best_total(cell.options) != NEG_INF else best_total(cell.options)]


def _charged_borders(cell: Cell) -> list[int]:
    is_free = cell.is_border and any(c.transition is None for c in cell.options)
    cost = cell.problem.gap.cost(cell.place.i + cell.place.j) if is_free else None
    return [best_total(cell.options) if cost is None else -cost]


def _printed_borders(cell: Cell) -> list[int]:
    _, i, j = cell.place
    is_unreachable = cell.is_border and cell.place.state > 0 and not cell.options and not cell.problem.model.labelled
    cost = cell.problem.gap.cost(i + j) if is_unreachable and cell.problem.mode.is_end_to_end else None
    return [best_total(cell.options) if cost is None else -cost]


def _penalties(cell: Cell) -> dict[str, int]:
    """The model's penalties, by their symbols."""
    return {t.symbol: -t.score for t in cell.problem.model.transitions}


def _with_penalties(cell: Cell, d: int, e: int) -> int:
    scores = {"d": -d, "e": -e}

    def charged(c: Candidate) -> Candidate:
        assert c.transition
        return c._replace(gain=c.gain - c.transition.score + scores.get(c.transition.symbol, c.transition.score))

    return cell.best_if(GAP_MOVES, charged)


def _open_for_extend(cell: Cell) -> list[int]:
    penalties = _penalties(cell)
    d = penalties.get("d", 0)
    e = penalties.get("e", d)
    return [_with_penalties(cell, *confused) for confused in ((d, d), (e, e), (e, d))]


def _extension_on_first_letter(cell: Cell) -> list[int]:
    penalties = _penalties(cell)
    d, e = penalties.get("d", 0), penalties.get("e", 0)
    return [_with_penalties(cell, d if cell.problem.gap.extends_first else d + e, e)]


def _no_extension_on_first_letter(cell: Cell) -> list[int]:
    penalties = _penalties(cell)
    d, e = penalties.get("d", 0), penalties.get("e", 0)
    return [_with_penalties(cell, d - e if cell.problem.gap.extends_first else d, e)]


def _no_threshold(cell: Cell) -> list[int]:
    return [cell.best_if((Move.SKIP,), lambda c: c._replace(gain=0))]


@dataclass(frozen=True)
class Mistake:
    """A mistaken rule, and what to tell a student who follows it."""

    name: str
    outcomes: Callable[[Cell], list[int]]
    advice: str  # {gap_rule} is the problem's own

    def advice_for(self, problem: Problem) -> str:
        """In the problem's notation."""
        return self.advice.format(gap_rule=Formulas(problem.rules).gap_rule)


NO_FLOOR = Mistake(
    "no_floor",
    _no_floor,
    "The option to start afresh was left out. In this mode it is a floor, below which no value falls.",
)
MISTAKES = [
    Mistake(
        "penalty_added",
        _penalty_added,
        "The gap penalty was applied with the wrong sign: a gap always makes an alignment worse.",
    ),
    Mistake("min_for_max", _min_for_max, "The worst candidate was kept. A cell takes the best one."),
    Mistake(
        "wrong_neighbour",
        _wrong_neighbour,
        "A candidate was read from the wrong neighbour. The pair score goes with the diagonal cell, and the gap "
        "penalty with the cells beside and above.",
    ),
    Mistake(
        "wrong_letters",
        _wrong_letters,
        "The pair score is not that of this cell's letters: a match and a mismatch may have been confused. "
        "Use the letters of its own column and row.",
    ),
    NO_FLOOR,
    Mistake(
        "stray_floor",
        _stray_floor,
        "The cell was raised to 0. Only local alignment may start afresh; here values can be negative.",
    ),
    Mistake(
        "zero_borders",
        _zero_borders,
        "The border was set to 0. Here the letters along it stand against a gap, which has to be paid for.",
    ),
    Mistake(
        "charged_borders",
        _charged_borders,
        "The border was charged as a gap. In this mode an alignment may start there for nothing.",
    ),
    Mistake(
        PRINTED_BORDERS,
        _printed_borders,
        "Gusfield's book, Gotoh's paper and many slides print this value, so it is no slip of yours. But no alignment "
        "ends in this kind of gap here, and a finite value lets a gap turn the corner without paying to open.",
    ),
    Mistake(
        "open_for_extend",
        _open_for_extend,
        "Opening and extending were confused. Coming from another matrix opens a gap; staying in this one extends it.",
    ),
    Mistake(
        "extension_on_first_letter",
        _extension_on_first_letter,
        "The gap's first letter was charged the extension too, as BLAST does. {gap_rule}",
    ),
    Mistake(
        "no_extension_on_first_letter",
        _no_extension_on_first_letter,
        "The gap's first letter was not charged the extension. {gap_rule}",
    ),
    Mistake("no_threshold", _no_threshold, "The threshold T was not taken off when the match ended."),
]

# For a list of a class's mistakes. The last three are mistakes of arrows and of tracing back.
RULE_TITLES = {
    "penalty_added": "Gap penalty with the wrong sign",
    "min_for_max": "Worst candidate kept",
    "wrong_neighbour": "Read from the wrong neighbour",
    "wrong_letters": "Pair score of the wrong letters",
    "no_floor": "No floor: not starting afresh",
    "stray_floor": "Negative values raised to 0",
    "zero_borders": "Borders set to 0",
    "charged_borders": "Free borders charged as gaps",
    PRINTED_BORDERS: "Borders as some books misprint them",
    "open_for_extend": "Opening and extending confused",
    "extension_on_first_letter": "Extension charged on a gap's first letter",
    "no_extension_on_first_letter": "No extension on a gap's first letter",
    "no_threshold": "Threshold not paid",
    "missed_tie": "A tie's second arrow missed",
    "largest_neighbour": "Traced back to the largest neighbour",
    "corner_start": "Traceback begun in the corner",
}
