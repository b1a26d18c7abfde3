"""Reading the matrices that a program made, whose indices need no guessing."""

from collections.abc import Mapping

import numpy as np

from alignlab.core.arrays import Floats
from alignlab.core.messages import InputError
from alignlab.pairwise.problem import Problem
from alignlab.teaching.homework import FIELD
from alignlab.teaching.homework.comparison import LARGEST_VALUE, too_fine
from alignlab.teaching.homework.layouts import Layout
from alignlab.teaching.homework.namings import Naming, namings
from alignlab.teaching.homework.readings import Reading

# By state; or one array, [i, j] or [state, i, j].
Arrays = Mapping[str, Floats] | Floats


def _needed(problem: Problem) -> str:
    names = problem.model.state_names
    return f"These rules have {'the matrices' if len(names) > 1 else 'one matrix,'} {', '.join(names)}."


def _by_name(arrays: Mapping[str, Floats], problem: Problem) -> tuple[Floats, list[Naming]]:
    keys = list(map(str, arrays))
    try:
        found = namings(problem, [[key] for key in keys], []) if keys else []
    except InputError:
        found = []
    named = [naming for naming in found if [naming.problem.model.state_names[s] for s in naming.states] == keys]
    if not named:
        raise InputError(FIELD, f"{_needed(problem)} The keys given are {', '.join(keys) or 'none'}.")
    if len({array.shape for array in arrays.values()}) > 1:
        raise InputError(FIELD, "The matrices must all have the same shape.")
    return np.stack(list(arrays.values())), named


def _in_order(array: Floats, problem: Problem) -> tuple[Floats, list[Naming]]:
    stacked, names = array[None] if array.ndim == 2 else array, problem.model.state_names
    if stacked.ndim == 3 and len(stacked) != len(names):
        advice = "Give them as a dictionary by name, or for one matrix, choose linear gaps with `open` alone."
        raise InputError(FIELD, f"{_needed(problem)} {advice if len(names) > 1 else f'This has {len(stacked)}.'}")
    return stacked, namings(problem, [[name] for name in names], [])


def _refuse_non_values(values: Floats, naming: Naming) -> None:
    model = naming.problem.model
    unreachable = f"A cell that no path reaches holds {-model.sign * np.inf}."
    faults = [
        (np.isnan(values), f"is not a number. {unreachable}"),
        (model.sign * values > LARGEST_VALUE, f"is {{:g}}, which no score can be. {unreachable}"),
        (too_fine(values), "is {:g}, but no score has more than three decimal places."),
    ]
    for is_faulty, complaint in faults:
        for table, i, j in np.argwhere(is_faulty).tolist():
            name = model.state_names[naming.states[table]]
            raise InputError(FIELD, f"{name}({i},{j}) {complaint.format(values[table, i, j])}")


def array_readings(arrays: Arrays, problem: Problem) -> list[Reading]:
    """The first index is i, unless the array fits, or is wholly right, only as [j, i]."""
    values, named = _by_name(arrays, problem) if isinstance(arrays, Mapping) else _in_order(arrays, problem)
    if values.ndim != 3:
        raise InputError(FIELD, "A matrix must have two dimensions, [i, j].")
    shape = tuple(length + 1 for length in problem.lengths)
    found: list[Layout] = []
    # Printed, an array [i, j] has x down the side.
    for turned, is_transposed in ((values, True), (values.transpose(0, 2, 1), False)):
        if turned.shape[1:] == shape:
            found.append(Layout(turned, np.zeros(turned.shape, np.bool_), is_transposed, is_a_guess=bool(found)))
    if not found:
        raise InputError(
            FIELD, f"These sequences need the shape {shape}, borders included. This is {values.shape[1:]}."
        )
    _refuse_non_values(found[0].values, named[0])
    return [Reading(layout, naming) for naming in named for layout in found]
