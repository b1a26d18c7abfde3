"""Reading the matrices that a program made, whose indices need no guessing."""

import math
from collections.abc import Mapping

import numpy as np

from alignlab.core.arrays import Floats, Ints
from alignlab.core.exact import SCALE
from alignlab.core.messages import InputError, Note
from alignlab.pairwise.candidates import Place
from alignlab.pairwise.fill import Filled
from alignlab.pairwise.packed import NEG_INF
from alignlab.teaching.homework import written_cells

# By state; or one array, [i, j] or [state, i, j].
Arrays = Mapping[str, Floats] | Floats
_FIELD = "matrix"
_LARGEST_UNITS = 10**15  # past any sum of allowed scores
# How far a sum in floating point may stray, as a share of its size.
_DOUBLE_DRIFT, _SINGLE_DRIFT = 1e-11, 2e-5


def _stacked(arrays: Arrays, names: list[str]) -> Floats:
    has_several = len(names) > 1
    needed = f"These rules have {'the matrices' if has_several else 'one matrix,'} {', '.join(names)}."
    if isinstance(arrays, Mapping):
        if set(arrays) != set(names):
            raise InputError(_FIELD, f"{needed} The keys given are {', '.join(map(str, arrays)) or 'none'}.")
        if len({array.shape for array in arrays.values()}) > 1:
            raise InputError(_FIELD, "The matrices must all have the same shape.")
        stacked = np.stack([arrays[name] for name in names])
    else:
        stacked = arrays[None] if arrays.ndim == 2 else arrays
    if stacked.ndim != 3:
        raise InputError(_FIELD, "A matrix must have two dimensions, [i, j].")
    if len(stacked) != len(names):
        advice = "Give them as a dictionary by name, or for one matrix, choose linear gaps with `open` alone."
        raise InputError(_FIELD, f"{needed} {advice}" if has_several else f"{needed} This has {len(stacked)}.")
    return stacked


def _cell_units(value: float, true: int, sign: int) -> int:
    """A value as a score to maximise, in thousandths."""
    units = sign * value * SCALE
    if units < -_LARGEST_UNITS:
        return NEG_INF
    if math.isnan(units):
        raise InputError(_FIELD, f"is not a number. A cell that no path reaches holds {-sign * math.inf}.")
    if units > _LARGEST_UNITS:
        raise InputError(
            _FIELD, f"is {value:g}, which no score can be. A cell that no path reaches holds {-sign * math.inf}."
        )
    nearest = round(units)
    if math.isclose(units, nearest, rel_tol=_DOUBLE_DRIFT, abs_tol=_DOUBLE_DRIFT * SCALE):
        return nearest
    # It lies between two thousandths, as sums in single precision come to do.
    for meant in (true, nearest):
        if math.isclose(units, meant, rel_tol=_SINGLE_DRIFT, abs_tol=_SINGLE_DRIFT * SCALE):
            return meant
    raise InputError(_FIELD, f"is {value:g}, but no score has more than three decimal places.")


def _in_units(values: Floats, truth: Filled) -> Ints:
    units = np.empty(values.shape, np.int64)
    for (state, i, j), value in np.ndenumerate(values):
        try:
            units[state, i, j] = _cell_units(float(value), int(truth.values[state, i, j]), truth.model.sign)
        except InputError as error:
            raise InputError(_FIELD, f"{truth.model.state_names[state]}({i},{j}) {error.message}") from None
    return units


def _wrong_count(written: dict[Place, int], truth: Filled) -> int:
    return sum(truth.values[place] != value for place, value in written.items())


def read_arrays(arrays: Arrays, truth: Filled, notes: list[Note]) -> tuple[dict[Place, int], bool]:
    """The values, and whether x runs down the side. The first index is i, unless the array is plainly [j, i]."""
    values, (_, columns, rows) = _stacked(arrays, truth.model.state_names), truth.values.shape
    turned = values.transpose(0, 2, 1)
    if truth.values.shape not in (values.shape, turned.shape):
        message = f"These sequences need the shape {(columns, rows)}, borders included. This is {values.shape[1:]}."
        raise InputError(_FIELD, message)

    x_is_first = values.shape == truth.values.shape
    chosen = values if x_is_first else turned
    written = written_cells(_in_units(chosen, truth), truth)
    if columns == rows and (wrong := _wrong_count(written, truth)):
        written_if_turned = written_cells(_in_units(turned, truth), truth)
        wrong_if_turned = _wrong_count(written_if_turned, truth)
        if wrong_if_turned == 0:
            x_is_first, chosen, written = False, turned, written_if_turned
        elif wrong_if_turned < wrong:
            message = "The array was read as [i, j], with i along x. If its rows are letters of y, pass its transpose."
            notes.append(Note("orientation", message))
    if not x_is_first:
        notes.append(Note("orientation", "The array fits only as [j, i], so its rows were read as letters of y."))
    if any(units == NEG_INF and np.isfinite(chosen[place]) for place, units in written.items()):
        notes.append(Note("stand_ins", "Numbers far beyond every true value were read as infinite."))
    return written, x_is_first
