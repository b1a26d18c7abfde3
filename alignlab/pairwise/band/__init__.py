"""Long pairs: a band of diagonals that widens until it provably holds the optimum."""
