"""Solving a problem once for a whole class, with each student's numbers left as symbols."""
