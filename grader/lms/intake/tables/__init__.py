"""Submissions that come as a table, a row for each student or answer."""
