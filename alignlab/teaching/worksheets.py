"""Exercises as sheets to print and as Moodle questions."""

import re
from dataclasses import replace
from typing import Any

from jinja2 import PackageLoader
from markupsafe import Markup, escape

from alignlab.core.exact import to_number
from alignlab.export.figure import draw_matrices
from alignlab.export.moodle import box_width, numerical_gap, to_moodle
from alignlab.export.shapes import Figure
from alignlab.export.steps import fill_steps, state_steps
from alignlab.export.svg import to_svg
from alignlab.export.templates import template_environment
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.packed import NEG_INF, value_text
from alignlab.pairwise.problem import Problem
from alignlab.teaching.exercises import Exercise
from alignlab.teaching.statement import recurrence_lines, rules_in_words, title_of
from alignlab.teaching.tasks import Tasks
from alignlab.teaching.weights import cell_weights

# The room for the matrices, in millimetres: below the rules, or on a page of their own.
_SHARED_PAGE_SHAPE, _OWN_PAGE_SHAPE = 180 / 140, 180 / 235
_LONGEST_ON_ONE_PAGE = 12
_templates = template_environment(PackageLoader("alignlab.teaching", "sheets"))


def _question_figure(figure: Figure, problem: Problem, tasks: Tasks) -> Figure:
    """The empty boxes, and the cells that are given."""
    cell_steps = fill_steps(problem.model, *problem.lengths, "row", problem.rules.notation.transposed)
    steps = state_steps(problem.model, cell_steps)
    blank = {int(steps[place]) for place in tasks.cells}
    shown = {0} if tasks.is_whole_matrix else {0, *steps.ravel().tolist()} - blank
    return replace(figure, shapes=[shape for shape in figure.shapes if shape.step in shown])


def _moodle_tables(exercise: Exercise, tasks: Tasks) -> tuple[dict[str, list[list[str]]], str | None]:
    """Each matrix as rows of given values and blanks, and the blank for the score. Moodle's blanks cannot take −∞."""
    problem, values = exercise.problem, exercise.truth.values
    sign, (n, m) = problem.model.sign, problem.lengths
    places = [place for place in tasks.cells if values[place] != NEG_INF]
    answers = [int(values[place]) for place in places]
    asks_score = "score" in tasks.asks or not places
    if asks_score:
        answers.append(exercise.solution.score)
    numbers = [to_number(sign * units) for units in answers]
    width = box_width(numbers)
    gaps = [numerical_gap(number, weight, width) for number, weight in zip(numbers, cell_weights(answers), strict=True)]
    blanks = dict(zip(places, gaps, strict=False))

    def rows_of(state: int) -> list[list[str]]:
        by_i = [[Place(state, i, j) for j in range(m + 1)] for i in range(n + 1)]
        rows = by_i if problem.rules.notation.transposed else zip(*by_i, strict=True)
        return [[blanks.get(place) or value_text(int(values[place]), sign) for place in row] for row in rows]

    tables = {name: rows_of(state) for state, name in enumerate(problem.model.state_names)}
    return tables, gaps[-1] if asks_score else None


def _pair_tables(problem: Problem) -> dict[str, dict[str, dict[str, float]]]:
    """By table, by letter of y and by letter of x. Match and mismatch need no table."""
    pair_letter = problem.rules.notation.pair.partition("(")[0]
    tables = {} if problem.scoring.match_mismatch else {pair_letter: problem.scoring.units}
    tables |= {name: scoring.units for name, scoring in problem.rules.more_tables.items()}
    x_codes = dict(zip(problem.x.letters, problem.x_codes.tolist(), strict=True))
    y_codes = dict(zip(problem.y.letters, problem.y_codes.tolist(), strict=True))
    return {
        name: {b: {a: to_number(units[row, column]) for a, row in x_codes.items()} for b, column in y_codes.items()}
        for name, units in tables.items()
    }


def _with_subscripts(formula: str) -> Markup:
    return Markup(re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", str(escape(formula))))


def _variant(number: int, exercise: Exercise, tasks: Tasks, student: str | None) -> dict[str, Any]:
    """What the templates show of one exercise."""
    problem, solution = exercise.problem, exercise.solution
    assert solution.graph
    top, side = (problem.y, problem.x) if problem.rules.notation.transposed else (problem.x, problem.y)
    needs_own_page = max(problem.lengths) > _LONGEST_ON_ONE_PAGE
    shape = _OWN_PAGE_SHAPE if needs_own_page else _SHARED_PAGE_SHAPE
    figure = draw_matrices(problem, solution.graph, next(iter(solution.alignments), None), shape=shape)
    moodle_tables, score_gap = _moodle_tables(exercise, tasks)
    return {
        "number": number,
        "student": student,
        "title": title_of(problem),
        "problem": problem,
        "solution": solution,
        "tasks": tasks,
        "rules": rules_in_words(problem),
        "recurrence": [_with_subscripts(line) for line in recurrence_lines(problem)],
        "top": top.letters,
        "side": side.letters,
        "score": to_number(problem.model.sign * solution.score),
        "pair_tables": _pair_tables(problem),
        "needs_own_page": needs_own_page,
        "empty_figure": Markup(to_svg(_question_figure(figure, problem, tasks))),
        "full_figure": Markup(to_svg(figure)),
        "moodle_tables": moodle_tables,
        "score_gap": score_gap,
    }


class Worksheets:
    """A numbered set of variants of one exercise."""

    def __init__(self, seed: int, heading: str) -> None:
        self._shared = {"seed": seed, "heading": heading}
        self._variants: list[dict[str, Any]] = []

    def add(self, exercise: Exercise, tasks: Tasks, student: str | None) -> None:
        """Draw the exercise as the next variant, with the student's name on it if it is for one."""
        self._variants.append(_variant(len(self._variants) + 1, exercise, tasks, student))

    def html(self, is_key: bool) -> str:
        """A whole document of questions or of answers, in which each variant begins a printed page."""
        return _templates.get_template("sheet.html").render(self._shared, variants=self._variants, is_key=is_key)

    def moodle_xml(self) -> str:
        """One question to a variant, with its answer as the feedback."""
        template, questions = _templates.get_template("moodle.html"), []
        for variant in self._variants:
            context = self._shared | {"v": variant}
            name = f"{context['heading'] or variant['title']} {context['seed']}-{variant['number']}"
            questions.append((name, template.render(context, is_key=False), template.render(context, is_key=True)))
        return to_moodle(questions)
