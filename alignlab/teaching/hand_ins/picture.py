"""What a class got wrong, by cell and by rule. It holds no names, so that it can be projected."""

from collections import Counter
from dataclasses import dataclass

from alignlab.pairwise.candidates import Place
from alignlab.pairwise.problem import Problem
from alignlab.teaching.hand_ins.grading import Grade, PartName
from alignlab.teaching.marking import shown
from alignlab.teaching.mistakes import RULE_TITLES

_MOST_WRONG_VALUES = 3
_FAIR_SHARE = 1 / 2


@dataclass(frozen=True)
class CellTally:
    """Counts of students. `unanswered` includes those who asked to be shown the value."""

    i: int
    j: int
    state: str
    wrong: int
    carried: int
    unanswered: int
    wrong_arrows: int
    wrong_values: list[tuple[str, int]]  # the commonest, with their counts; none if sequences differ among students


@dataclass(frozen=True)
class RuleTally:
    """`students` made this mistake. For `possibly` more, it is one of several that fit a wrong answer."""

    rule: str
    title: str
    students: int
    possibly: int


def _cell_tally(problem: Problem, place: Place, grades: list[Grade], is_personal: bool) -> CellTally:
    answered = [grade.marked for grade in grades if place in grade.marked.values and place not in grade.shown]
    wrong = [marked for marked in answered if marked.values[place].status == "wrong"]
    numbers = Counter(marked.marker.as_written[place] for marked in wrong if place in marked.marker.as_written)
    commonest = [] if is_personal else numbers.most_common(_MOST_WRONG_VALUES)
    return CellTally(
        place.i,
        place.j,
        problem.model.state_names[place.state],
        wrong=len(wrong),
        carried=len([marked for marked in answered if marked.values[place].status == "carried"]),
        unanswered=len(grades) - len(answered),
        wrong_arrows=len([m for m in answered if place in m.arrows and m.arrows[place].status == "wrong"]),
        wrong_values=[(shown(problem, number), count) for number, count in commonest],
    )


def cell_tallies(problem: Problem, blanks: list[Place], grades: list[Grade], is_personal: bool) -> list[CellTally]:
    """For each blank. Where students have their own sequences, cells are still alike in their places."""
    return [_cell_tally(problem, place, grades, is_personal) for place in blanks]


def named_rules(grade: Grade) -> list[str]:
    """The mistaken rules that a student's answers single out, in the order met.

    Among many wrong values, some rule will fit one by chance. So a rule must fit a fair share of them.
    """
    wrong_values = [mark for mark in grade.marked.values.values() if mark.status == "wrong"]
    fits = Counter(rule for mark in wrong_values for rule in mark.rules)
    by_chance = {rule for rule, count in fits.items() if count < _FAIR_SHARE * len(wrong_values)}
    return list(dict.fromkeys(mark.rule for mark in grade.marked.mistakes if mark.rule and mark.rule not in by_chance))


def rule_tallies(grades: list[Grade]) -> list[RuleTally]:
    """The commonest first."""
    sure, possible = Counter[str](), Counter[str]()
    for grade in grades:
        named = named_rules(grade)
        sure.update(named)
        open_marks = [mark for mark in grade.marked.mistakes if set(named).isdisjoint(mark.rules)]
        possible.update({rule for mark in open_marks for rule in mark.rules})
    tallies = [RuleTally(rule, RULE_TITLES[rule], sure[rule], possible[rule]) for rule in sure | possible]
    return sorted(tallies, key=lambda tally: (-tally.students, -tally.possibly, tally.rule))


def flawless_counts(grades: list[Grade]) -> dict[PartName, int]:
    """For each part, how many students earned all of its points."""
    names = grades[0].parts if grades else {}
    return {name: len([g for g in grades if name in g.parts and g.parts[name].share == 1]) for name in names}
