"""A homework checker for beam deflection."""
