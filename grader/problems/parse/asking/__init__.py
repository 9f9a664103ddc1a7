"""The formulas that a file asks for or sets limits on, as queries to a solver."""
