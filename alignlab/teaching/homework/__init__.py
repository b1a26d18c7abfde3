"""Checking a matrix that someone else filled.

Reading goes in stages: text to cells (`cells`), cells to titled and labelled tables (`tables`), and tables to the
readings that the evidence allows (`layouts`, `namings`). `judging` chooses among them, and `verdicts` words the result.
"""

FIELD = "matrix"
