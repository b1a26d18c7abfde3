"""What a cell would hold in a program with one bug, in each way that the bug is usually written."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from alignlab.core.exact import SCALE
from alignlab.pairwise.candidates import best_total, pair_score, winners
from alignlab.pairwise.model import GAP_MOVES, Move
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.teaching.mistakes import MISTAKES, Cell, Mistake

CellRule = Callable[[Cell], int]

_STEPS = (Move.PAIR, *GAP_MOVES)


def rightly(cell: Cell) -> int:
    """The rule without a bug."""
    return best_total(cell.options)


def _only(applies: Callable[[Cell], bool], rule: CellRule) -> CellRule:
    return lambda cell: rule(cell) if applies(cell) else rightly(cell)


def _one_way(mistake: Mistake, way: int, cell: Cell) -> int:
    return mistake.outcomes(cell)[way]


def _zero(cell: Cell) -> int:
    return 0


def _homework_rules(corner: Cell) -> Iterator[tuple[str, CellRule]]:
    """Each way of making each mistake: everywhere, or with the borders right, since programs fill those apart."""
    for mistake in MISTAKES:
        for way in range(len(mistake.outcomes(corner))):
            rule = partial(_one_way, mistake, way)
            yield mistake.name, rule
            yield mistake.name, _only(lambda cell: cell.is_inner, rule)


def _other_letters(di: int, dj: int, wraps: bool, cell: Cell) -> int:
    """Past a sequence's end, Python wraps round, and C reads a terminator that matches only another."""
    problem, (n, m), (_, i, j) = cell.problem, cell.problem.lengths, cell.place
    is_inside = (1 <= i + di <= n, 1 <= j + dj <= m)
    if wraps or all(is_inside):
        score = pair_score(problem, "s", (i + di - 1) % n + 1, (j + dj - 1) % m + 1)
    else:
        match, mismatch = problem.scoring.match_mismatch or (0, 0)
        score = problem.model.sign * (mismatch if any(is_inside) else match)
    return cell.best_if((Move.PAIR,), lambda c: c._replace(gain=score))


def _scores_exchanged(cell: Cell) -> int:
    both = cell.problem.model.sign * sum(cell.problem.scoring.match_mismatch or (0, 0))
    return cell.best_if((Move.PAIR,), lambda c: c._replace(gain=both - c.gain))


def _without(move: Move, cell: Cell) -> int:
    return cell.best_if((move,), lambda c: c._replace(before=NEG_INF))


def _tie_falls_to(move: Move, cell: Cell) -> int:
    """A chain of tests with > in which no candidate beats all the others, so that the last branch is taken."""
    steps = [c for c in cell.options if c.transition and c.transition.move in _STEPS]
    last = [c for c in steps if c.transition and c.transition.move is move]
    if len(winners(steps)) < 2 or len(last) != 1:
        return rightly(cell)
    return best_total([c for c in cell.options if c in last or c not in steps])


def _row_overwritten(axis: int, cell: Cell) -> int:
    """From the second row on, the previous row is the current one, so the diagonal cell has been overwritten."""
    if cell.place[1 + axis] < 2:
        return rightly(cell)
    return cell.best_if((Move.PAIR,), cell.read_from(1, 0) if axis else cell.read_from(0, 1))


def _border_of(value: Callable[[Problem, int], int]) -> CellRule:
    """With this value, by the distance from the corner, on a global alignment's borders, where a path reaches them."""
    return _only(
        lambda cell: cell.is_border and cell.problem.mode.is_end_to_end and rightly(cell) != NEG_INF,
        lambda cell: value(cell.problem, cell.place.i + cell.place.j),
    )


def _first_letter_cost(problem: Problem) -> int:
    return problem.gap.cost(1) or 0


def _is_last(axes: tuple[int, ...], cell: Cell) -> bool:
    return any(cell.place[1 + axis] == cell.problem.lengths[axis] for axis in axes)


def _truncated(cell: Cell) -> int:
    return int(rightly(cell) / SCALE) * SCALE


def _unreached_side_zero(cell: Cell) -> int:
    """0 where no gap of this kind can end, while the other border has its right values."""
    if cell.is_border and cell.options and cell.problem.mode.is_end_to_end:
        return -(cell.problem.gap.cost(cell.place.i + cell.place.j) or 0)
    return rightly(cell) if cell.is_inner else 0


def _main_borders_charged(cell: Cell) -> int:
    """As above, but the matrix of pairs has the cost of a gap along both borders."""
    if cell.is_border and cell.place.state == 0 and cell.problem.mode.is_end_to_end:
        return -(cell.problem.gap.cost(cell.place.i + cell.place.j) or 0)
    return _unreached_side_zero(cell)


def _in_gap_matrices(rule: CellRule) -> CellRule:
    """The main matrix keeps its borders, which programs set by a formula and not from the other matrices."""

    def changed(cell: Cell) -> int:
        problem, (state, i, j) = cell.problem, cell.place
        if state > 0:
            return rule(cell)
        is_set = not cell.is_inner and problem.model.is_best_of_three and problem.mode.is_end_to_end
        return -(problem.gap.cost(i + j) or 0) if is_set else rightly(cell)

    return changed


def _border_rules() -> Iterator[tuple[str, CellRule]]:
    yield "zero_borders", _only(lambda cell: not cell.is_inner, _zero)
    yield "zero_borders", _only(lambda cell: cell.place.i == 0 and rightly(cell) != NEG_INF, _zero)
    yield "zero_borders", _only(lambda cell: cell.place.j == 0 and rightly(cell) != NEG_INF, _zero)
    yield "border_step", _border_of(lambda problem, length: -length * SCALE)
    yield "border_step", _border_of(lambda problem, length: -_first_letter_cost(problem))
    yield "border_step", _border_of(lambda problem, length: -(length - 1) * _first_letter_cost(problem))
    yield "border_step", _border_of(lambda problem, length: -length * _first_letter_cost(problem))
    yield "border_step", _border_of(lambda problem, length: -(problem.gap.cost(length + 1) or 0))
    yield "penalty_added", _border_of(lambda problem, length: problem.gap.cost(length) or 0)
    yield "zero_for_infinity", _only(lambda cell: rightly(cell) == NEG_INF, _zero)
    yield "zero_for_infinity", _in_gap_matrices(_only(lambda cell: rightly(cell) == NEG_INF, _zero))
    yield "zero_for_infinity", _in_gap_matrices(_only(lambda cell: not cell.is_inner, _zero))
    yield "zero_for_infinity", _in_gap_matrices(_unreached_side_zero)
    yield "zero_for_infinity", _unreached_side_zero
    yield "zero_for_infinity", _main_borders_charged


def _is_last_inner(axes: tuple[int, ...], cell: Cell) -> bool:
    return cell.is_inner and _is_last(axes, cell)


def _programming_rules() -> Iterator[tuple[str, CellRule]]:
    """Mistakes that no one makes by hand."""
    inner_rules: list[tuple[str, CellRule]] = [
        ("wrong_letters", _scores_exchanged),
        ("min_for_max", lambda cell: min((c.total for c in cell.options), default=NEG_INF)),
        *(("missing_candidate", partial(_without, move)) for move in GAP_MOVES),
        *(("tie_falls_through", partial(_tie_falls_to, move)) for move in _STEPS),
        *(("row_not_copied", partial(_row_overwritten, axis)) for axis in (0, 1)),
    ]
    for (di, dj), wraps in product(((1, 1), (1, 0), (0, 1), (-1, -1), (-1, 0), (0, -1)), (True, False)):
        inner_rules.append(("wrong_letters", partial(_other_letters, di, dj, wraps)))
    for name, rule in inner_rules:
        yield name, _only(lambda cell: cell.is_inner, rule)
    for axes in ((0, 1), (0,), (1,)):
        yield "loop_one_short", _only(partial(_is_last, axes), _zero)
        yield "loop_one_short", _only(partial(_is_last_inner, axes), _zero)
    yield "loop_one_short", _only(lambda cell: cell.is_border and _is_last((0, 1), cell), _zero)
    yield "truncated", _truncated


def mistaken_cell_rules(corner: Cell) -> list[tuple[str, CellRule]]:
    """With the name of each one's bug. `corner` is the first cell of any problem under the rules in question."""
    return [*_homework_rules(corner), *_border_rules(), *_programming_rules()]
