"""Proof by SymPy that a solution and its keys are right. Only `proving` sees a solver."""
