"""LTI 1.3: people come in from an LMS, and their marks go back to it."""
