"""Reading the sequences that people paste or upload."""
