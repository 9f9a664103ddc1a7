"""An assignment: its problems, points and dates."""
