"""Multiple alignment: the sum of pairs, the exact cube, and progressive alignment with refinement."""
