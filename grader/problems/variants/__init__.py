"""Each student's own numbers."""
