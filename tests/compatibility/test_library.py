"""The names in `alignlab.__all__`. A recorded call is a Python expression, and ".name" in its result an attribute."""

import inspect
from collections.abc import Sequence
from pathlib import Path
from typing import get_args, get_type_hints

import numpy as np
import pytest

import alignlab
from tests.compatibility.records import cases, records
from tests.replies import holds


def outcome(call):
    try:
        return eval(call, {"alignlab": alignlab})
    except alignlab.InputError as error:
        return error


def as_recorded(value, recorded):
    """The value as plain data, with just the attributes and keys that the record reads."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(recorded, dict):
        return {key: as_recorded(_part(value, key), part) for key, part in recorded.items()}
    if isinstance(recorded, list) and isinstance(value, Sequence) and not isinstance(value, str):
        return [as_recorded(item, recorded[k] if k < len(recorded) else None) for k, item in enumerate(value)]
    return value


def _part(value, key):
    return getattr(value, key[1:]) if key.startswith(".") else value[key]


def keywords_of(function):
    names = set()
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind is parameter.VAR_KEYWORD:
            (unpacked,) = get_args(get_type_hints(function)[name])
            names |= unpacked.__annotations__.keys()
        elif parameter.kind is not parameter.POSITIONAL_ONLY:
            names.add(name)
    return names


@pytest.mark.parametrize("case", cases("calls.jsonl", "call"))
def test_released_calls_give_the_same_results(case, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in case.get("files", {}).items():
        Path(name).write_text(text)
    result = outcome(case["call"])
    if "class" in case:
        assert isinstance(result, getattr(alignlab, case["class"]))
    assert holds(as_recorded(result, case["result"]), case["result"], 1e-4)


@pytest.mark.parametrize("released", cases("keywords.json"))
def test_released_keywords_remain(released):
    for name, keywords in released.items():
        assert set(keywords.split()) <= keywords_of(getattr(alignlab, name))


def test_the_public_names_are_the_recorded_ones():
    functions = {name for _, released in records("keywords.json") for name in released}
    classes = {case["class"] for _, case in records("calls.jsonl") if "class" in case}
    assert set(alignlab.__all__) == functions | classes
