"""Alignment in linear space: the fast form for long pairs, and the textbook forms step by step."""
