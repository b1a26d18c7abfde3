"""Choosing among the readings that remain, and asking whether one other convention explains the whole answer."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from alignlab.core.arrays import Flags, Floats
from alignlab.core.messages import InputError
from alignlab.pairwise.problem import Problem
from alignlab.sequences.record import Record
from alignlab.teaching.homework.comparison import Comparison, Truths
from alignlab.teaching.homework.letters import other_letters
from alignlab.teaching.homework.readings import Reading
from alignlab.teaching.homework.rivals import Rival, rivals

_MOST_SLIPS = 60  # beyond this, one reading is as poor as another
_MOST_READINGS_TRIED = 8
_FEWEST_FOR_A_NEAR_RIVAL = 6
_MOST_SLIPS_IN_A_BLOCK = 3
# Gotoh's recurrence and 2.16 may differ in one cell. Any other rule that explains just one is a coincidence.
_SUBTLE = ("other_recurrence", "other_letters")


@dataclass(frozen=True)
class Judged:
    """The reading to mark."""

    reading: Reading
    comparison: Comparison
    is_in_doubt: bool = False  # its values fit about as well with x running the other way
    rival: Rival | None = None
    rival_slips: int = 0  # that remain under the rival

    @property
    def may_be_for_other_sequences(self) -> bool:
        """Whether too little ties the table to this problem for its slips to mean anything."""
        layout = self.reading.layout
        if layout.is_a_guess and not self.comparison.is_right:
            return True
        if not layout.is_bare_block:
            return False
        slips = self.rival_slips if self.rival else self.comparison.slips(_MOST_SLIPS_IN_A_BLOCK + 1)
        return slips > _MOST_SLIPS_IN_A_BLOCK


def _count_slips(comparisons: list[Comparison]) -> list[int]:
    """Exact only up to twice the fewest, which is all that choosing needs."""
    counts, most = [0] * len(comparisons), _MOST_SLIPS
    for k in sorted(range(len(comparisons)), key=lambda k: comparisons[k].differing):
        counts[k] = comparisons[k].slips(most)
        most = min(most, 2 * counts[k] + 1)
    return counts


def _choose(readings: list[Reading], comparisons: list[Comparison], slips: list[int]) -> Judged:
    """The likeliest reading stands unless another has at most half its slips. One stray cell never overturns it."""
    sure = [k for k, reading in enumerate(readings) if not (reading.layout.is_a_guess and slips[k])] or [0]
    fewest = min(slips[k] for k in sure)
    close = [k for k in sure if slips[k] < 2 * fewest or slips[k] == fewest]
    if comparisons[sure[0]].differing == 1:
        close = [sure[0], *close]
    chosen = close[0]
    turned = any(readings[k].layout.is_transposed != readings[chosen].layout.is_transposed for k in close)
    return Judged(readings[chosen], comparisons[chosen], is_in_doubt=turned and slips[chosen] > 0)


def _other_pairs(reading: Reading, values: Floats, dashes: Flags) -> Iterator[tuple[Rival, Floats, Flags]]:
    problem, layout = reading.naming.problem, reading.layout
    with suppress(InputError):
        if spelled := other_letters(layout.tables, problem.x.letters, problem.y.letters, layout.is_transposed):
            other = Problem(Record(spelled[0]), Record(spelled[1]), problem.rules)
            other.packed  # noqa: B018  refuses letters that the scores lack
            yield Rival("other_letters", other, "the letters on its edges", "others"), values, dashes
    with suppress(InputError):
        order = [0, 2, 1, *range(3, len(values))] if len(values) > 2 else list(range(len(values)))
        other = Problem(problem.y, problem.x, problem.rules)
        rival = Rival("sequences_exchanged", other, "x and y exchanged", "rules that do not treat them alike")
        yield rival, values[order].transpose(0, 2, 1), dashes[order].transpose(0, 2, 1)


def _rivals(reading: Reading, truths: Truths, tolerance: int) -> Iterator[tuple[Rival, Comparison]]:
    values, dashes = reading.by_state()
    for rival, own_values, own_dashes in _other_pairs(reading, values, dashes):
        yield rival, Comparison(rival.problem, truths.of(rival.problem), own_values, own_dashes)
    for rival in rivals(reading.naming.problem, values, tolerance):
        states = len(rival.problem.model.states)
        if max(reading.naming.states) < states <= len(values):
            yield rival, Comparison(rival.problem, truths.of(rival.problem), values[:states], dashes[:states])


def _whole_rival(tried: list[Judged], truths: Truths) -> Judged | None:
    """One changed rule is preferred to several, under whichever reading."""
    several = None
    for judged in tried:
        is_one_cell = judged.comparison.differing == 1
        for rival, comparison in _rivals(judged.reading, truths, tolerance=0):
            if comparison.is_right and (rival.code in _SUBTLE or not is_one_cell):
                found = Judged(judged.reading, judged.comparison, rival=rival)
                if rival.code != "other_rules":
                    return found
                several = several or found
                break
    return several


def _near_rival(tried: list[Judged], truths: Truths, slips: int) -> Judged | None:
    """Other rules under which a quarter as many slips remain, or fewer."""
    found, most = None, slips // 4 + 1
    for judged in tried:
        for rival, comparison in _rivals(judged.reading, truths, tolerance=1):
            if (remaining := comparison.slips(most)) < most:
                found, most = Judged(judged.reading, judged.comparison, rival=rival, rival_slips=remaining), remaining
            if most <= 1:
                return found
    return found


def judge(readings: list[Reading], truths: Truths) -> Judged:
    """Values choose only among readings that labels, titles and shape have left open."""
    first = readings[0].compared(truths)
    if first.is_right:
        return Judged(readings[0], first)
    comparisons = [first, *(reading.compared(truths) for reading in readings[1:])]
    slips = _count_slips(comparisons)
    chosen = _choose(readings, comparisons, slips)
    own_slips = chosen.comparison.slips(_MOST_SLIPS)
    if not own_slips:
        return chosen
    tried = [chosen]
    if own_slips > 1:
        ranked = sorted(range(len(readings)), key=lambda k: (comparisons[k].misplaced_infinities, k))
        others = [k for k in ranked if readings[k] is not chosen.reading and not readings[k].layout.is_a_guess]
        tried += [Judged(readings[k], comparisons[k]) for k in others[: _MOST_READINGS_TRIED - 1]]
    found = _whole_rival(tried, truths)
    if not found and own_slips >= _FEWEST_FOR_A_NEAR_RIVAL:
        found = _near_rival(tried[: _MOST_READINGS_TRIED // 2], truths, own_slips)
    return found or chosen
