"""A recurrence written out in a notation. In these strings `_{…}` is a subscript."""

import re
from dataclasses import dataclass
from functools import lru_cache

from alignlab.core.exact import to_number
from alignlab.pairwise.entries import field_specs
from alignlab.pairwise.model import GAP_MOVES, Model, Move, Region, State, Transition
from alignlab.pairwise.notations import DURBIN, GapLetters
from alignlab.pairwise.packed import NEG_INF, value_text
from alignlab.pairwise.rules import Rules


def plain(formula: str) -> str:
    """For text that has no subscripts: D_{i,j} becomes D(i,j), and W_{g} becomes Wg."""
    return re.sub(r"_\{(.*?)\}", lambda match: f"({match[1]})" if "," in match[1] else match[1], formula)


@lru_cache(maxsize=1024)  # every reply fills in the same few dozen
def filled_in(template: str, **values: str | int) -> str:
    """Unlike `str.format`, this leaves a subscript's braces alone."""
    return re.sub(r"(?<!_)\{(\w)\}", lambda match: str(values.get(match[1], match[0])), template)


@dataclass(frozen=True)
class Border:
    """One matrix's value along a border, or in the corner."""

    state: str
    where: Region
    formula: str


class Formulas:
    """The parts of a recurrence, as the notation of some rules writes them."""

    def __init__(self, rules: Rules) -> None:
        self._rules, self._notation = rules, rules.notation
        self._extends_first = rules.gap.extends_first
        self._minus = "+" if rules.minimise else "−"
        self.letters = self._gap_letters()
        is_added = rules.minimise or (self.letters is not None and self.letters.sign == "score")
        self._gap_sign = "+" if is_added else "−"

    def _gap_letters(self) -> GapLetters | None:
        """None for a gap model that is neither linear nor affine."""
        fields = field_specs(type(self._rules.gap))
        if "extend_first" in fields:
            return self._notation.affine
        if "open" not in fields or "extend" in fields:
            return None
        return (self._rules.mode.is_local and self._notation.local_linear) or self._notation.linear

    def cell(self, name: str) -> str:
        """Such as F({i},{j})."""
        if re.fullmatch("[A-Z][a-z]", name) and not self._notation.cell.startswith("_"):
            name = f"{name[0]}_{{{name[1]}}}"
        return name + self._notation.cell

    def cell_name(self, name: str, i: int, j: int) -> str:
        """One cell, in plain text."""
        return plain(filled_in(self.cell(name), i=i, j=j))

    def _gap_sum(self, *terms: str) -> str:
        """Gap costs that follow another term."""
        if len(terms) > 1 and self._gap_sign == "−" and self._notation.has_brackets:
            return f"− ({' + '.join(terms)})"
        return " ".join(f"{self._gap_sign} {term}" for term in terms)

    def _constant(self, t: Transition) -> str:
        letters = self.letters
        if t.by_position:
            return f"{self._minus if t.symbol else '+'} {t.by_position}({{i}},{{j}})"
        if letters and t.symbol == "e":
            return self._gap_sum(letters.extend)
        if letters and t.symbol == "d":
            opening = filled_in(letters.open, **{"b" if t.move.di else "a": "−"})
            return self._gap_sum(opening, letters.extend) if self._extends_first else self._gap_sum(opening)
        if t.jumps:
            return f"{self._minus} {self._notation.gap_function}({{g}})"
        if t.symbol:
            return f"{self._minus} {t.symbol}"
        if not t.score:
            return ""
        shown = to_number(-t.score if self._rules.minimise else t.score)
        return f"{'−' if shown < 0 else '+'} {abs(shown)}"

    def term(self, t: Transition) -> str:
        """What a transition adds, such as "+ s({a},{b})" or "− d". {g} is the length of a jump."""
        if not t.table:
            return self._constant(t)
        if t.move in GAP_MOVES:
            return f"{self._constant(t)} + {t.table}({'{a}' if t.move.di else '{b}'})"
        pair = self._notation.pair if t.table == "s" else f"{t.table}({{a}},{{b}})"
        return f"+ {pair} {self._constant(t)}".strip()

    def line(self, t: Transition) -> str:
        """A transition as a line of the general recurrence."""
        step = self._notation.length if t.jumps else "1"
        i, j = (f"i−{step}" if t.move.di else "i"), (f"j−{step}" if t.move.dj else "j")
        if t.from_rows:
            first, last = t.from_rows
            j = "0" if last == 0 else "m" if first == last else "j′"
        source = filled_in(self.cell(t.source), i=i, j=j)
        term = filled_in(self.term(t), i="i", j="j", a="x_{i}", b="y_{j}", g=step)
        return f"{source} {term}".strip()

    def condition(self, t: Transition) -> str:
        """When a line applies, or what it ranges over, if it is not the usual kind."""
        parts = [f"if j = {t.where.j_min}"] if t.move is Move.SKIP or (t.from_rows and t.move is Move.PAIR) else []
        if t.jumps:
            parts.append(f"any {self._notation.length}")
        if t.from_rows and t.from_rows[0] != t.from_rows[1]:
            parts.append("any j′")
        return ", ".join(parts)

    def gap_term(self, letters: str) -> str:
        """What this many letters of linear gaps add to a sum, such as "− d·k"."""
        assert self.letters
        return self._gap_sum(f"{filled_in(self.letters.open, a='x', b='−')}·{letters}")

    def gap_score(self, length: str) -> str:
        """The score of a whole gap, in letters; empty if its length alone does not decide it."""
        letters = self.letters
        if self._rules.gap.cost(1) is None or self._rules.gap.scores_of_letters:
            return ""
        if not letters:
            written = f"{self._minus} {self._notation.gap_function}({length})"
        elif not letters.extend:
            a, b = ("−", "y") if length == "j" else ("x", "−")
            written = self._gap_sum(f"{length}·{filled_in(letters.open, a=a, b=b)}")
        else:
            extensions = length if self._extends_first else f"({length}−1)"
            written = self._gap_sum(letters.open, f"{extensions}·{letters.extend}")
        return re.sub("^− ", "−", written.removeprefix("+ "))

    @property
    def gap_rule(self) -> str:
        """A sentence that says what a gap costs, with the book's letters and signs."""
        gap, letters, length = self._rules.gap, self.letters, self._notation.length
        if not gap.allows_gaps:
            return "There are no gaps."
        if not letters or (letters in (DURBIN.linear, DURBIN.affine) and length == DURBIN.length):
            return f"A gap of g letters costs {gap.written_cost}."
        return self.gap_rule_in_letters

    @property
    def gap_rule_in_letters(self) -> str:
        """The same for linear or affine gaps, always naming the letters that the recurrence uses."""
        gap, letters, length = self._rules.gap, self.letters, self._notation.length
        assert letters
        is_score = letters.sign == "score" and not self._rules.minimise
        verb = "scores" if is_score else "costs"
        names = {"open": filled_in(letters.open, a="x", b="−"), "extend": letters.extend}
        values = [
            f"{name} = {_signed(gap.user_values()[key], is_score)}".replace("-", "−")
            for key, name in names.items()
            if name
        ]
        aside = ", before its letters' own scores, r" if gap.scores_of_letters else ""
        if not letters.extend:
            return plain(f"Each letter of a gap {verb} {values[0]}{aside}.")
        formula = f"{letters.open} + {length if self._extends_first else f'({length} − 1)'}·{letters.extend}"
        return plain(f"A gap of {length} letters {verb} {formula}, with {' and '.join(values)}{aside}.")

    def borders(self, model: Model) -> list[Border]:
        """Each matrix's corner and two borders, where they have a closed form. Elsewhere the recurrence applies."""
        low, high = model.band
        if not low <= 0 <= high:
            return []
        sides = (
            (Region.cell(0, 0), None, "0", "0"),
            (Region(1, -low, 0, 0), Move.X_GAP, "i", "0"),
            (Region(0, 0, 1, high), Move.Y_GAP, "0", "j"),
        )
        found = []
        for state in model.states:
            for where, move, i, j in sides:
                if value := self._border_value(model, state, where, move):
                    found.append(Border(state.name, where, f"{filled_in(self.cell(state.name), i=i, j=j)} = {value}"))
        return found

    def _border_value(self, model: Model, state: State, where: Region, move: Move | None) -> str:
        cell = (where.i_min, where.j_min)
        starts = [start.score for start in state.starts if start.where.contains(*cell)]
        if not _is_entered(model, state, cell):
            return value_text(max(starts, default=NEG_INF), model.sign)
        has_starts = any(start.where.contains(*cell) for start in model.states[0].starts)
        if has_starts or model.extra_cell:
            return ""
        return self.gap_score("i" if move is Move.X_GAP else "j")


def _is_entered(model: Model, state: State, cell: tuple[int, int]) -> bool:
    """Whether a step can bring a path into the state at this border cell."""
    i, j = cell

    def is_reached(name: str) -> bool:
        source = model.states[model.state_names.index(name)]
        return any(start.where.contains(i, j) for start in source.starts) or _is_entered(model, source, cell)

    steps = (t for t in state.transitions if t.move.di <= i and t.move.dj <= j and t.where.contains(i, j))
    return any(t.move is not Move.SILENT or is_reached(t.source) for t in steps)


def _signed(penalty: float, is_score: bool) -> float:
    """As a score a penalty is negative, but never −0."""
    return -penalty if is_score and penalty else penalty
