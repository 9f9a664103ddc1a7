"""Shear, moment and deflection diagrams."""
