"""Programs as students write them, with no help from the library. `edited` gives one of them a bug."""

import inspect

import numpy as np

LINEAR = {"match": 1, "mismatch": -1, "open": 2}
LOCAL = {"mode": "local", "match": 2, "mismatch": -1, "open": 1}
AFFINE = {"match": 2, "mismatch": -1, "open": 3, "extend": 1}
INF = float("inf")


def needleman_wunsch(x, y):
    n, m, gap = len(x), len(y), -2
    table = [[0] * (m + 1) for _ in range(n + 1)]
    for i in range(n + 1):
        table[i][0] = i * gap
    for j in range(m + 1):
        table[0][j] = j * gap
    came_from = {}
    for i in range(1, n + 1):
        for j in range(1, m + 1):
            pair = 1 if x[i - 1] == y[j - 1] else -1
            options = [table[i - 1][j - 1] + pair, table[i - 1][j] + gap, table[i][j - 1] + gap]
            table[i][j] = max(options)
            came_from[i, j] = options.index(table[i][j])
    top, bottom, i, j = "", "", n, m
    while i > 0 or j > 0:
        move = 2 if i == 0 else 1 if j == 0 else came_from[i, j]
        top += "-" if move == 2 else x[i - 1]
        bottom += "-" if move == 1 else y[j - 1]
        i, j = i - (move != 2), j - (move != 1)
    return {"matrix": table, "score": table[n][m], "rows": (top[::-1], bottom[::-1])}


def two_rows(x, y):
    previous = [-2 * j for j in range(len(y) + 1)]
    current = list(previous)
    for i, a in enumerate(x, 1):
        current[0] = -2 * i
        for j, b in enumerate(y, 1):
            current[j] = max(previous[j - 1] + (1 if a == b else -1), previous[j] - 2, current[j - 1] - 2)
        previous = current[:]
    return {"score": previous[-1]}


def smith_waterman(x, y):
    h = np.zeros((len(y) + 1, len(x) + 1), int)
    for r, b in enumerate(y, 1):
        for c, a in enumerate(x, 1):
            h[r, c] = max(0, h[r - 1, c - 1] + (2 if a == b else -1), h[r - 1, c] - 1, h[r, c - 1] - 1)
    r, c = np.unravel_index(h.argmax(), h.shape)
    score, top, bottom = h[r, c], [], []
    while r > 0 and c > 0 and h[r, c] != 0:
        if h[r, c] == h[r, c - 1] - 1:
            top, bottom, c = [x[c - 1], *top], ["-", *bottom], c - 1
        elif h[r, c] == h[r - 1, c] - 1:
            top, bottom, r = ["-", *top], [y[r - 1], *bottom], r - 1
        else:
            top, bottom, r, c = [x[c - 1], *top], [y[r - 1], *bottom], r - 1, c - 1
    return {"matrix": h, "score": score, "rows": (top, bottom)}


def gotoh(x, y):
    n, m, d, e = len(x), len(y), 3, 1
    pairs, in_x, in_y = t = np.full((3, n + 1, m + 1), -INF)
    pairs[0, 0] = 0
    in_x[1:, 0] = -d - e * np.arange(n)
    in_y[0, 1:] = -d - e * np.arange(m)
    costs = np.array([[0, 0, 0], [d, e, d], [d, d, e]])
    for i in range(1, n + 1):
        for j in range(1, m + 1):
            pairs[i, j] = max(t[:, i - 1, j - 1]) + (2 if x[i - 1] == y[j - 1] else -1)
            in_x[i, j] = max(t[:, i - 1, j] - costs[1])
            in_y[i, j] = max(t[:, i, j - 1] - costs[2])
    state = t[:, n, m].argmax()
    score, top, bottom, i, j = t[state, n, m], "", "", n, m
    while i or j:
        state = 2 if i == 0 else 1 if j == 0 else state
        top, bottom = ("-" if state == 2 else x[i - 1]) + top, ("-" if state == 1 else y[j - 1]) + bottom
        i, j = i - int(state != 2), j - int(state != 1)
        state = (t[:, i, j] - costs[state]).argmax()
    return {"matrix": (pairs, in_x, in_y), "score": score, "rows": (top, bottom)}


def best_of_three(x, y):
    n, m, d, e = len(x), len(y), 3, 1
    best, lower, upper = ([[-(10**9)] * (m + 1) for _ in range(n + 1)] for _ in range(3))
    best[0][0] = 0
    for i in range(1, n + 1):
        best[i][0] = -d - (i - 1) * e
    for j in range(1, m + 1):
        best[0][j] = -d - (j - 1) * e
    for i in range(1, n + 1):
        for j in range(1, m + 1):
            lower[i][j] = max(lower[i - 1][j] - e, best[i - 1][j] - d)
            upper[i][j] = max(upper[i][j - 1] - e, best[i][j - 1] - d)
            best[i][j] = max(lower[i][j], upper[i][j], best[i - 1][j - 1] + (2 if x[i - 1] == y[j - 1] else -1))
    return {"matrix": {"lower": lower, "middle": best, "upper": upper}, "score": best[n][m]}


def affine_in_one_matrix(x, y):
    table, last = {(0, 0): 0}, {(0, 0): "start"}
    for i in range(len(x) + 1):
        for j in range(len(y) + 1):
            options = {}
            if i and j:
                options["diagonal"] = table[i - 1, j - 1] + (2 if x[i - 1] == y[j - 1] else -1)
            if i:
                options["up"] = table[i - 1, j] - (1 if last[i - 1, j] == "up" else 3)
            if j:
                options["left"] = table[i, j - 1] - (1 if last[i, j - 1] == "left" else 3)
            if options:
                last[i, j] = max(options, key=options.get)
                table[i, j] = options[last[i, j]]
    return {"matrix": table, "score": table[len(x), len(y)]}


def source_of(program, *edits):
    """Each edit is a piece of the source and what to put in its place."""
    source = inspect.getsource(program)
    for old, new in edits:
        assert old in source, old
        source = source.replace(old, new)
    return source


def edited(program, *edits):
    names = dict(globals())
    exec(source_of(program, *edits), names)
    return names[program.__name__]


def only(part, program):
    return lambda x, y: program(x, y)[part]
