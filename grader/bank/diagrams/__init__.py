"""The data behind shear, moment and deflection diagrams."""
