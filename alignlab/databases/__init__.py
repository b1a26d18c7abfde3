"""Searching a library: exactly, or by the heuristics of BLAST and FASTA."""
