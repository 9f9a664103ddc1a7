"""Solving a problem once for a whole class, though each student has numbers of their own."""
