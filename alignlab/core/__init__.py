"""What every layer shares: errors, notes, exact numbers, progress and compilation."""
