"""The user's own automaton, checked and turned into a model."""

import re
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError

from alignlab.core.messages import InputError, excerpt
from alignlab.pairwise.model import Model, Move, State, Transition

MAX_STATES = 8
MAX_TRANSITIONS = 40
_FIELD = "gap.automaton"


@dataclass(frozen=True)
class Edge:
    """A transition, and the state that it leads into."""

    target: str
    transition: Transition


def _check_states(names: tuple[str, ...]) -> None:
    if not 1 <= len(names) <= MAX_STATES:
        raise InputError(f"{_FIELD}.states", f"An automaton has 1 to {MAX_STATES} states; this one has {len(names):,}.")
    for name in names:
        if not re.fullmatch(r"[^\W\d_]\w{0,3}", name):
            raise InputError(
                f"{_FIELD}.states",
                f"“{excerpt(name)}” cannot name a state: use a letter, and up to three more letters or digits.",
            )
        if names.count(name) > 1:
            raise InputError(f"{_FIELD}.states", f"Two states are called {name}.")


def _check_edges(names: tuple[str, ...], edges: tuple[Edge, ...]) -> None:
    if len(edges) > MAX_TRANSITIONS:
        raise InputError(
            f"{_FIELD}.transitions",
            f"An automaton has at most {MAX_TRANSITIONS} transitions; this one has {len(edges):,}.",
        )
    seen = set()
    for index, edge in enumerate(edges):
        t, field, which = edge.transition, f"{_FIELD}.transitions.{index}", f"Transition {index + 1}"
        for name in (t.source, edge.target):
            if name not in names:
                raise InputError(field, f"{which} names “{excerpt(name)}”, which is not one of the states.")
        if t.table and t.move is not Move.PAIR:
            raise InputError(field, f"{which} pairs no letters, so it cannot use a table of pair scores.")
        if t.score > 0 and t.move is not Move.PAIR:
            raise InputError(
                field, f"{which} pairs no letters but would improve the alignment. Give it a penalty, or 0."
            )
        if (key := (t.source, edge.target, t.move, t.table)) in seen:
            raise InputError(field, f"{which} repeats an earlier one between the same states.")
        seen.add(key)


@dataclass(frozen=True)
class UserAutomaton:
    """States and transitions that have been checked to make a recurrence."""

    names: tuple[str, ...]
    edges: tuple[Edge, ...]

    def __post_init__(self) -> None:
        _check_states(self.names)
        _check_edges(self.names, self.edges)
        try:
            self.model.fill_order()
        except CycleError as error:
            cycle = " → ".join(self.names[index] for index in error.args[1])
            message = (
                f"The cycle {cycle} uses up no letters, so a path could go round it "
                "for ever. Make one of its steps take a letter."
            )
            raise InputError(f"{_FIELD}.transitions", message) from None

    @cached_property
    def model(self) -> Model:
        """The same, as the kernels read it."""
        states = []
        for name in self.names:
            entering = tuple(edge.transition for edge in self.edges if edge.target == name)
            states.append(State(name, f"the best score that ends in state {name}", entering))
        return Model(tuple(states), labelled=True)
