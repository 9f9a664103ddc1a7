"""Structures, sections, the exact solver and the finite-element check."""
