"""How many alignments there are, in the two ways of counting them."""

import math
from itertools import accumulate, pairwise


def delannoy(n: int, m: int) -> int:
    """Paths through the matrix: the sum over k pairs of C(n, k)·C(m, k)·2^k."""
    total = term = 1
    for k in range(min(n, m)):
        term = term * 2 * (n - k) * (m - k) // (k + 1) ** 2
        total += term
    return total


def delannoy_table(n: int, m: int) -> list[list[int]]:
    """Equation 2.8 with a sum in place of the maximum."""
    table = [[1] * (m + 1)]
    for _ in range(n):
        table.append(list(accumulate((diagonal + left for diagonal, left in pairwise(table[-1])), initial=1)))
    return table


def log10_stirling(n: int, m: int) -> float:
    """Stirling's estimate of C(n + m, n); for n = m it is equation 2.7."""
    if not n or not m:
        return 0

    def log_factorial(k: int) -> float:
        return (k + 0.5) * math.log(k) - k + math.log(2 * math.pi) / 2

    return (log_factorial(n + m) - log_factorial(n) - log_factorial(m)) / math.log(10)
