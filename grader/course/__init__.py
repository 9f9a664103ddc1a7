"""Assignments, submissions, rosters, scores, review decisions and results."""
