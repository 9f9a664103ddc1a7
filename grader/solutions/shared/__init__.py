"""What every method builds on: the notation, the unknowns, statics and stiffness."""
