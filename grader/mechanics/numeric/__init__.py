"""The finite-element check: floating point throughout, and sharing no code with the exact solver."""
