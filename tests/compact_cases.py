"""Requests to /align that between them use every part of the compact form."""

from alignlab.pairwise.gaps import GAP_MODELS
from alignlab.pairwise.modes import MODES
from alignlab.pairwise.notations import NOTATIONS

COMPACT = {"Accept": "application/json; matrices=compact-v1"}

_PAIR = {"x": "HEAGAWGHEEUPAW", "y": "PAWHEAEGAWGHEO", "scoring": {"matrix": "BLOSUM50"}}
_MOVES = [(1, 1, {"table": "s"}), (1, 0, {"score": -3.5}), (0, 1, {"score": -4})]
_STATES = ["A", "B", "C"]
# Nine transitions lead into B, so its pointers need two bytes.
_WIDE_AUTOMATON = {
    "states": _STATES,
    "transitions": [
        *({"from": name, "to": "B", "di": di, "dj": dj, **more} for name in _STATES for di, dj, more in _MOVES),
        *({"from": "B", "to": name, "di": 1, "dj": 1, "score": k} for k, name in enumerate(["A", "C"])),
    ],
}
_GAP_FIELDS = {
    "open": 7.1,
    "extend": 0.201,
    "costs": [5, 7.5, 8],
    "letter_scores": {"G": 0.125, "P": -1.5},
    "switch": 4,
    "automaton": _WIDE_AUTOMATON,
}
_MODE_FIELDS = {"threshold": 12.5, "start_penalty": 3, "end_penalty": 2.25}


def _fields(entry, values):
    return {name: values[name] for name in entry.__dataclass_fields__ if name in values}


def _request(mode, gap):
    second = {"second_scoring": {"matrix": "PAM250"}} if gap == "four_state" else {}
    rules = {"mode": mode, "gap": {"model": gap, **_fields(GAP_MODELS[gap], _GAP_FIELDS)}}
    return _PAIR | second | rules | _fields(MODES[mode], _MODE_FIELDS)


_GOTOH = _request("global", "gotoh")
_COSTS = {"scoring": {"match": 0, "mismatch": 1.5}, "objective": "min"}
CASES = {
    **{f"{mode} {gap}": _request(mode, gap) for mode in MODES for gap in GAP_MODELS},
    **{f"notation {name}": _GOTOH | {"notation": name} for name in NOTATIONS},
    "band": _GOTOH | {"band": 2, "band_centre": 1},
    "costs": _GOTOH | _COSTS,
    "costs with jumps": _request("global", "general") | _COSTS,
    "empty x": _GOTOH | {"x": ""},
    "empty y": _GOTOH | {"y": ""},
    "both empty": _GOTOH | {"x": "", "y": ""},
    "any letters": {"x": "naïve𐐀café", "y": "𐐀naive", "kind": "text", "preset": "edit_distance"},
    "lopsided table": _GOTOH | {"x": "ACCA", "y": "CAAC", "scoring": {"matrix_text": "  A C\nA 2 -1\nC -3.5 1"}},
    "large scores": _request("global", "general") | {"scoring": {"match": 300.001, "mismatch": -200}},
    "largest scores": _PAIR
    | {"scoring": {"match": 999_999.999, "mismatch": -1e6}, "gap": {"model": "general", "costs": [1e6]}, "band": 5},
}
