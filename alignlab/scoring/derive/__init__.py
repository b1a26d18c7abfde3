"""Where scores come from: counts, probabilities, and their logarithms."""
