"""Exercises, marking and lessons."""
