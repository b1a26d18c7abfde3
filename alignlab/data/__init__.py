"""Examples and public data, credited in CREDITS.md."""
