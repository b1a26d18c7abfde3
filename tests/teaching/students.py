"""Simulated students, whose rules and hand-ins are written out here apart from the product's own."""

import base64
import json
import zlib
from collections import defaultdict
from math import inf
from urllib.parse import urlencode

from Bio.Align import substitution_matrices

BLOSUM50 = substitution_matrices.load("BLOSUM50")
PAGE = "https://align.example.org/practice"


def fill_by_hand(request, habit=None):
    """Equations 2.8, 2.9 and 2.16, with one habitual mistake."""
    x, y, scoring, gap = (request[key] for key in ("x", "y", "scoring", "gap"))
    local, free = request["mode"] == "local", request["mode"] != "global"
    d, e = gap["open"], gap.get("extend", gap["open"])
    d, e = {"penalty_added": (-d, -e), "open_for_extend": (d, d), "extension_on_first_letter": (d + e, e)}.get(
        habit, (d, e)
    )
    floor = [0] * ((local and habit != "no_floor") or habit == "stray_floor")

    def best(*options):
        finite = [option for option in options if option > -inf]
        return (min if habit == "min_for_max" else max)(finite, default=-inf)

    def s(i, j):
        a, b = x[i - 1 - (habit == "wrong_letters" and i > 1)], y[j - 1]
        return BLOSUM50[a, b] if "matrix" in scoring else scoring["match" if a == b else "mismatch"]

    v, is_linear = defaultdict(lambda: -inf), gap["model"] == "linear"
    home = "F" if is_linear else "M"
    for i, j in ((i, j) for i in range(len(x) + 1) for j in range(len(y) + 1)):
        before = (i - 1, j - (habit != "wrong_neighbour"))
        if i == j == 0 or (0 in (i, j) and (free or habit == "zero_borders")):
            v[i, j, home] = -d * (i + j) * (habit == "charged_borders")
        elif is_linear:
            paired = [v[*before, "F"] + s(i, j), *floor] if i and j else []
            v[i, j, "F"] = best(*paired, v[i - 1, j, "F"] - d, v[i, j - 1, "F"] - d)
        else:
            v[i, j, "M"] = (
                best(*(v[*before, name] + s(i, j) for name in ("M", "Ix", "Iy")), *floor) if i and j else -inf
            )
            v[i, j, "Ix"] = best(v[i - 1, j, "M"] - d, v[i - 1, j, "Ix"] - e)
            v[i, j, "Iy"] = best(v[i, j - 1, "M"] - d, v[i, j - 1, "Iy"] - e)
    return v


def _sources(request, values, i, j):
    """With linear gaps, the neighbours that give a cell its value, by their pointers' bits."""
    x, y, scoring, d = request["x"], request["y"], request["scoring"], request["gap"]["open"]
    if 0 in (i, j) and request["mode"] != "global":
        return {}
    steps = {2: ((i - 1, j), -d), 4: ((i, j - 1), -d)}
    if i and j:
        a, b = x[i - 1], y[j - 1]
        steps[1] = (i - 1, j - 1), BLOSUM50[a, b] if "matrix" in scoring else scoring["match" if a == b else "mismatch"]
    return {
        bit: cell
        for bit, (cell, gain) in sorted(steps.items())
        if min(cell) >= 0 and values[*cell, "F"] + gain == values[i, j, "F"]
    }


def work_by_hand(exercise, habit=None):
    """A whole global or local exercise with linear gaps, as the page would store it."""
    request = exercise["request"]
    x, y, is_local = request["x"], request["y"], request["mode"] == "local"
    values = fill_by_hand(request, habit)
    cells = [(i, j) for i in range(len(x) + 1) for j in range(len(y) + 1)]
    path = [max(cells, key=lambda cell: values[*cell, "F"]) if is_local else cells[-1]]
    rows = ["", ""]
    while (sources := _sources(request, values, *path[-1])) and not (is_local and values[*path[-1], "F"] == 0):
        (i, j), back = path[-1], next(iter(sources.values()))
        rows = [(x[i - 1] if back[0] < i else "-") + rows[0], (y[j - 1] if back[1] < j else "-") + rows[1]]
        path.append(back)

    def arrows(i, j):
        bits = list(_sources(request, values, i, j))
        return sum(bits[:1] if habit == "missed_tie" else bits)

    blanks = [(i, j) for i, j, _ in exercise["tasks"]["cells"]]
    return {
        "version": 2,
        "exercise": exercise["id"],
        "editedAt": "2026-03-02T10:00:00.000Z",
        "values": {f"{i},{j},F": f"{values[i, j, 'F']:g}" for i, j in blanks},
        "arrows": {f"{i},{j},F": arrows(i, j) for i, j in blanks},
        "path": [f"{i},{j},F" for i, j in path],
        "score": f"{values[*path[0], 'F']:g}",
        "x": rows[0],
        "y": rows[1],
    }


def hand_in_link(student, work, **params):
    query = urlencode({"assignment": "1", **params, "student": student, "work": json.dumps(work)})
    return f"{PAGE}#v1.{base64.urlsafe_b64encode(zlib.compress(query.encode())).decode().rstrip('=')}"
