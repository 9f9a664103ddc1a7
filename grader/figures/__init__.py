"""Drawings and descriptions of a problem, generated from its structure."""
