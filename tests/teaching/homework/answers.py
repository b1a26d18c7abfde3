"""Homework filled by the books' recurrences, written out here apart from the product's own."""

from dataclasses import dataclass
from math import inf

import numpy as np

# The names of the main matrix, x over a gap and y over a gap; whether the first is the best of all three.
BOOKS = {
    "durbin": (("M", "Ix", "Iy"), False),
    "setubal": (("M", "Ix", "Iy"), False),
    "gusfield": (("V", "F", "E"), True),
    "compeau": (("middle", "lower", "upper"), True),
    "freiburg": (("D", "P", "Q"), True),
    "wikipedia": (("H", "P", "Q"), True),
}


def linear(x, y, d=2, mode="global", match=1, mismatch=-1):
    f = np.zeros((len(x) + 1, len(y) + 1))
    for i, j in np.ndindex(f.shape):
        if i and j:
            pair = f[i - 1, j - 1] + (match if x[i - 1] == y[j - 1] else mismatch)
            f[i, j] = max(pair, f[i - 1, j] - d, f[i, j - 1] - d, 0 if mode == "local" else -inf)
        elif mode == "global":
            f[i, j] = -d * (i + j)
    return f + 0.0


def affine(x, y, d=3, e=1, mode="global", is_best=False, allows_adjacent=True, match=1, mismatch=-1, borders=None):
    """`borders` gives the gap matrices' cells that no path reaches a value, from their distance to the corner."""
    m, ix, iy = np.full((3, len(x) + 1, len(y) + 1), -inf)
    for i, j in np.ndindex(m.shape):
        if not (i and j):
            cost = -d - (i + j - 1) * e
            if borders:
                ix[i, j] = iy[i, j] = borders(i + j)
            if mode != "global" or i == j:
                m[i, j] = 0
            else:
                (ix if i else iy)[i, j] = cost
                m[i, j] = cost if is_best else -inf
            continue
        turns = allows_adjacent and not is_best
        ix[i, j] = max(m[i - 1, j] - d, ix[i - 1, j] - e, iy[i - 1, j] - d if turns else -inf)
        iy[i, j] = max(m[i, j - 1] - d, iy[i, j - 1] - e, ix[i, j - 1] - d if turns else -inf)
        before = m[i - 1, j - 1] if is_best else max(m[i - 1, j - 1], ix[i - 1, j - 1], iy[i - 1, j - 1])
        m[i, j] = max(before + (match if x[i - 1] == y[j - 1] else mismatch), 0 if mode == "local" else -inf)
        if is_best:
            m[i, j] = max(m[i, j], ix[i, j], iy[i, j])
    return [m, ix, iy]


@dataclass
class Sheet:
    """One matrix as a student lays it out."""

    values: np.ndarray  # [row, column]
    top: str
    side: str

    @classmethod
    def of(cls, matrix, x, y, is_x_down=False):
        return cls(matrix, y, x) if is_x_down else cls(matrix.T, x, y)

    def cells(self, infinity="-inf"):
        return [[infinity if value == -inf else f"{value + 0.0:g}" for value in row] for row in self.values]

    def labelled(self, empty="-", corner="", infinity="-inf"):
        rows = zip([empty, *self.side], self.cells(infinity), strict=True)
        return [[corner, empty, *self.top], *([label, *row] for label, row in rows)]


def lines(rows, between=" "):
    return "\n".join(between.join(row) for row in rows)


def plain(matrix):
    """With x across the top."""
    return lines(Sheet(matrix.T, "", "").cells())


def titled(names, matrices):
    return "\n\n".join(f"{name}\n{plain(matrix)}" for name, matrix in zip(names, matrices, strict=True))
