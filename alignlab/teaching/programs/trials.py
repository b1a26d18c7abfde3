"""One program's runs under one set of rules. No pair is run or solved twice."""

import time

from alignlab.core.messages import InputError
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.packed import NEG_INF
from alignlab.pairwise.problem import Problem
from alignlab.pairwise.rules import Rules
from alignlab.sequences.record import Record
from alignlab.teaching.homework.comparison import Truths
from alignlab.teaching.programs.answers import Answer, Outcome, Pair, Program


def problem_of(pair: Pair, rules: Rules) -> Problem:
    """Raises InputError if the rules cannot align these lengths."""
    return Problem(Record(pair[0]), Record(pair[1]), rules)


class Trials:
    """`outcomes` and `seconds` are by pair, in the order of the runs."""

    def __init__(self, program: Program, rules: Rules, with_empty: bool) -> None:
        self.program, self.rules, self._with_empty = program, rules, with_empty
        self.outcomes: dict[Pair, Outcome] = {}
        self.seconds: dict[Pair, float] = {}
        self.truths = Truths()
        self._problems: dict[Pair, Problem] = {}

    def problem(self, pair: Pair) -> Problem:
        """The pair under the rules."""
        if pair not in self._problems:
            self._problems[pair] = problem_of(pair, self.rules)
        return self._problems[pair]

    def truth(self, pair: Pair) -> Filled:
        """Its matrices and optimum."""
        return self.truths.of(self.problem(pair))

    def is_fair(self, pair: Pair) -> bool:
        """Whether the program may be asked this. Within a band, or without gaps, some pairs have no alignment."""
        try:
            return (self._with_empty or all(pair)) and self.truth(pair).optimum != NEG_INF
        except InputError:
            return False

    def run(self, pair: Pair) -> Outcome:
        """What the program gives."""
        if pair not in self.outcomes:
            start = time.perf_counter()
            self.outcomes[pair] = self.program(*pair)
            self.seconds[pair] = time.perf_counter() - start
        return self.outcomes[pair]

    @property
    def answers(self) -> dict[Pair, Answer]:
        """Of the runs that gave one."""
        return {pair: outcome for pair, outcome in self.outcomes.items() if isinstance(outcome, Answer)}

    @property
    def usual_answers(self) -> dict[Pair, Answer]:
        """Without those for empty sequences, which many programs treat apart."""
        return {pair: answer for pair, answer in self.answers.items() if all(pair)}
