"""Superposition: a beam as a sum of the cases of a table."""
