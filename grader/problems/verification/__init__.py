"""Keys held against the finite-element solver and the printed answers."""
