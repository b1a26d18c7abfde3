"""Whether a score is more than chance."""
