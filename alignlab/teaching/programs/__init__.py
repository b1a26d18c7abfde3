"""Checking a student's program: run it on many pairs, read what it gives, and explain the smallest failure."""
