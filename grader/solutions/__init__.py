"""Worked solutions: one subpackage a method, on shared steps and statics."""
